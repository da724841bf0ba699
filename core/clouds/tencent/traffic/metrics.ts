import { type Grid, gridOver, peak, percent, type Span, sum } from "../../../traffic/grid.ts";
import { type Kind, MEASURES, type Measure } from "../../../traffic/request.ts";
import { FIVE_MINUTES, type Traffic } from "../../../traffic/traffic.ts";

export interface Reading {
  points: number[];
  summary: "sum" | "max" | "avg";
  overall: number;
}

/** Both API versions read their figures through these, so they cannot differ. */
export type Metric = (traffic: Traffic, grid: Grid) => Reading;

function summed(points: number[]): Reading {
  return { points, summary: "sum", overall: sum(points) };
}

export function count(measure: Measure): Metric {
  return (traffic, grid) => summed(traffic.series(measure, grid));
}

/** In whole bits a second. The peak is of five-minute values, even where the points are minutes. */
export function bandwidth(bytes: Measure): Metric {
  return (traffic, grid) => {
    const points = traffic.bandwidth(bytes, grid).map(Math.round);
    const isFiner = grid.step < FIVE_MINUTES;
    const fives = isFiner ? traffic.bandwidth(bytes, gridOver(grid.from, grid.to - 1, FIVE_MINUTES)) : points;
    return { points, summary: "max", overall: Math.round(peak(fives)) };
  };
}

/** Guess: the average is that of the whole range, so an idle point does not lower it. */
export function rate(part: Measure, whole: Measure): Metric {
  return (traffic, grid) => {
    const [parts, wholes] = [traffic.series(part, grid), traffic.series(whole, grid)];
    const points = parts.map((amount, bucket) => percent(amount, wholes[bucket] ?? 0));
    return { points, summary: "avg", overall: percent(sum(parts), sum(wholes)) };
  };
}

export const ACCESS = {
  flux: count(MEASURES.bytes),
  bandwidth: bandwidth(MEASURES.bytes),
  request: count(MEASURES.requests),
  hitFlux: count(MEASURES.hitBytes),
  hitRequest: count(MEASURES.hits),
  fluxHitRate: rate(MEASURES.hitBytes, MEASURES.bytes),
  requestHitRate: rate(MEASURES.hits, MEASURES.requests),
};

export const ORIGIN = {
  flux: count(MEASURES.pullBytes),
  bandwidth: bandwidth(MEASURES.pullBytes),
  request: count(MEASURES.pulls),
  failRequest: count(MEASURES.failedPulls),
  failRate: rate(MEASURES.failedPulls, MEASURES.pulls),
};

export const VISITORS: Metric = (traffic, grid) => summed(traffic.visitors(grid));

/** 0 for a request that has none on that side. */
export type StatusOf = (kind: Kind) => number;

export const accessStatus: StatusOf = ({ status }) => status;

/** Guess: a pull that got no answer counts under the status that the node made up for it. */
export const originStatus: StatusOf = ({ origin, status }) => (origin ? origin.status || status : 0);

/** Counts the requests of one code, or of a class such as `4XX`. */
export function withStatus(statusOf: StatusOf, name: string): Measure {
  const [least, most] = [Number(name.replace("XX", "00")), Number(name.replace("XX", "99"))];
  return (kind) => Number(statusOf(kind) >= least && statusOf(kind) <= most);
}

/** Ascending. */
export function codesSeen(statusOf: StatusOf, traffic: Traffic, span: Span): string[] {
  const codes = [...traffic.totalsBy(statusOf, MEASURES.requests, span).keys()];
  return codes
    .filter((code) => code > 0)
    .map(String)
    .sort();
}
