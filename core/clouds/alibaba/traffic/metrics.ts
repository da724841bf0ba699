import { SECOND } from "../../../time.ts";
import { bucketOf, bucketStarts, type Grid, type Span } from "../../../traffic/grid.ts";
import { type Kind, MEASURES, type Measure } from "../../../traffic/request.ts";
import { FIVE_MINUTES, type Traffic } from "../../../traffic/traffic.ts";
import type { PartFilter, Parts } from "./parts.ts";

/** A value for each bucket of a grid. */
export type Metric = (traffic: Parts, grid: Grid) => number[];

/** 0 of nothing. */
export const ratio = (part: number, whole: number) => (whole === 0 ? 0 : part / whole);

/** Unrounded, as Alibaba gives it. */
export const percentage = (part: number, whole: number) => ratio(part, whole) * 100;

function sumOf(measure: Measure): Metric {
  return (traffic, grid) => traffic.series(measure, grid);
}

function rateOf(measure: Measure): Metric {
  return (traffic, grid) => traffic.series(measure, grid).map((count) => count / (grid.step / SECOND));
}

function bandwidthOf(measure: Measure): Metric {
  return (traffic, grid) => traffic.bandwidth(measure, grid);
}

function quotientOf(part: Measure, whole: Measure, divide = ratio): Metric {
  return (traffic, grid) => {
    const wholes = traffic.series(whole, grid);
    return traffic.series(part, grid).map((amount, bucket) => divide(amount, wholes[bucket] ?? 0));
  };
}

/** Guess: over more than five minutes, bandwidth is the peak and requests a second are the mean. */
export const METRICS = {
  bytes: sumOf(MEASURES.bytes),
  requests: sumOf(MEASURES.requests),
  bps: bandwidthOf(MEASURES.bytes),
  qps: rateOf(MEASURES.requests),
  originBytes: sumOf(MEASURES.pullBytes),
  originBps: bandwidthOf(MEASURES.pullBytes),
  originQps: rateOf(MEASURES.pulls),
  byteHitPercent: quotientOf(MEASURES.hitBytes, MEASURES.bytes, percentage),
  requestHitPercent: quotientOf(MEASURES.hits, MEASURES.requests, percentage),
  byteHitShare: quotientOf(MEASURES.hitBytes, MEASURES.bytes),
  requestHitShare: quotientOf(MEASURES.hits, MEASURES.requests),
  responseTime: quotientOf(MEASURES.duration, MEASURES.requests),
  visitors: (traffic, grid) => traffic.visitors(grid),
} satisfies Record<string, Metric>;

/** A metric of only those requests that pass a filter. */
export function only(metric: Metric, filter: PartFilter): Metric {
  return (traffic, grid) => metric(traffic.where(filter), grid);
}

/** Only one reply has such columns, so the IP version is no `Part`. */
const overIpv6 =
  (measure: Measure): Measure =>
  (kind) =>
    kind.ipVersion === 6 ? measure(kind) : 0;
const [ipv6Bytes, ipv6Requests] = [overIpv6(MEASURES.bytes), overIpv6(MEASURES.requests)];

export const IPV6_METRICS = {
  bytes: sumOf(ipv6Bytes),
  requests: sumOf(ipv6Requests),
  bps: bandwidthOf(ipv6Bytes),
  qps: rateOf(ipv6Requests),
};

export const domestic: PartFilter = ({ region }) => region === "mainland";
export const overseas: PartFilter = ({ region }) => region === "overseas";
export const https: PartFilter = ({ protocol }) => protocol === "https";

/** Which status a count goes by: the one the visitor got, or the origin's. */
export interface Side {
  statusOf(kind: Kind): number;
  requests: Measure;
  bytes: Measure;
}

export const EDGE: Side = { statusOf: ({ status }) => status, requests: MEASURES.requests, bytes: MEASURES.bytes };

/** A pull that got no answer has the status 0. */
export const ORIGIN: Side = {
  statusOf: ({ origin }) => origin?.status ?? 0,
  requests: MEASURES.pulls,
  bytes: MEASURES.pullBytes,
};

/** For each bucket, the statuses that occurred in it with their counts, lowest first. */
export function statusCounts(traffic: Traffic, grid: Grid, side = EDGE): [code: string, count: number][][] {
  const series = [...traffic.seriesBy(side.statusOf, side.requests, grid)].sort(([a], [b]) => a - b);
  const buckets = bucketStarts(grid).map((): [string, number][] => []);
  for (const [status, counts] of series) {
    const code = String(status).padStart(3, "0");
    counts.forEach((count, bucket) => {
      if (count > 0) buckets[bucket]?.push([code, count]);
    });
  }
  return buckets;
}

/** The bandwidth of the five minutes that start at a time. */
export interface Sample {
  at: number;
  bps: number;
}

export function samplesOf(traffic: Parts, bytes: Measure, { from, to }: Span): Sample[] {
  const values = traffic.bandwidth(bytes, { from, to, step: FIVE_MINUTES });
  return values.map((bps, index) => ({ at: from + index * FIVE_MINUTES, bps }));
}

/** The earliest of each bucket's highest samples. */
export function peaksOf(traffic: Traffic, bytes: Measure, grid: Grid): Sample[] {
  const peaks = bucketStarts(grid).map((at) => ({ at, bps: 0 }));
  traffic.bandwidth(bytes, { ...grid, step: FIVE_MINUTES }).forEach((bps, index) => {
    const at = grid.from + index * FIVE_MINUTES;
    const bucket = bucketOf(grid, at);
    if (bps > (peaks[bucket]?.bps ?? 0)) peaks[bucket] = { at, bps };
  });
  return peaks;
}

/** The earliest of the highest. There must be one. */
export function highest(samples: readonly Sample[]): Sample {
  return samples.reduce((most, sample) => (sample.bps > most.bps ? sample : most));
}

/** The highest that is left once the top twentieth is dropped. */
export function percentile95(samples: readonly Sample[]): Sample | undefined {
  return [...samples].sort((a, b) => b.bps - a.bps)[Math.floor(samples.length / 20)];
}
