import { type Domain, type Region, regionsOf } from "../domains/domain.ts";
import { addEffort } from "../effort.ts";
import { HOUR } from "../time.ts";
import { Dice, seedOf } from "./chance.ts";
import { contentOf } from "./content.ts";
import { type Cycle, cycleOf, type Template } from "./cycle.ts";
import { bucketCount, bucketOf, type Grid, type Span } from "./grid.ts";
import type { Request } from "./request.ts";
import { countBefore, countsBefore, type Rhythm, timeOf } from "./rhythm.ts";

/**
 * Made-up requests, numbered from the epoch. The rhythm says when each number falls, and the cycle
 * what kind it is. Hits and misses are streams of their own, so that the hit rate moves.
 */
export interface Stream {
  host: string;
  rhythm: Rhythm;
  cycle: Cycle;
  /** When the domain served, up to now. */
  spans: Span[];
}

const EDITIONS = 3;
const OVERSEAS_LAG = 5 * HOUR;

export function streamsOf(domain: Domain, now: number, only?: Region): Stream[] {
  const { name, traffic, uptime } = domain;
  if (!traffic?.requestsPerDay) return [];
  const dice = new Dice(name);
  const edition = dice.between(0, EDITIONS);
  const missShare = 0.04 + 0.1 * dice.next();
  const overseasShare = 0.1 + 0.25 * dice.next();
  const lag = dice.between(-HOUR, HOUR);
  const spans = uptime.map(({ from, to = now }) => ({ from, to: Math.min(to, now) }));
  const regions = regionsOf(traffic.area).filter((region) => region === (only ?? region));
  return regions.flatMap((region) => {
    const isOverseas = region === "overseas";
    const share = traffic.area !== "global" ? 1 : isOverseas ? overseasShare : 1 - overseasShare;
    return [true, false].map((hit) => ({
      host: name.replace("*", "www"),
      rhythm: {
        seed: seedOf(`${name} ${region} ${hit}`),
        perDay: traffic.requestsPerDay * share * (hit ? 1 - missShare : missShare),
        lag: isOverseas ? lag + OVERSEAS_LAG : lag,
      },
      cycle: cycleOf({ content: contentOf(name), edition, region, hit }),
      spans,
    }));
  });
}

/** The parts of a span in which the stream's domain served. */
export function servedIn({ spans }: Stream, within: Span): Span[] {
  return spans
    .map(({ from, to }) => ({ from: Math.max(from, within.from), to: Math.min(to, within.to) }))
    .filter(({ from, to }) => from < to);
}

/** So many buckets are counted at a time, which keeps the work in the processor's cache. */
export const BATCH = 288;

/** Calls back with the counts of requests before each border of some buckets in a row, and the first of those buckets. */
function eachBatch(stream: Stream, grid: Grid, take: (bucket: number, counts: Float64Array) => void): void {
  for (const served of servedIn(stream, grid)) {
    const [first, end] = [bucketOf(grid, served.from), bucketCount({ ...grid, to: served.to })];
    const buffer = new Float64Array(Math.min(BATCH, end - first) + 1);
    for (let bucket = first; bucket < end; bucket += BATCH) {
      const counts = end - bucket + 1 < buffer.length ? buffer.subarray(0, end - bucket + 1) : buffer;
      countsBefore(stream.rhythm, served, grid.from + bucket * grid.step, grid.step, counts);
      take(bucket, counts);
    }
  }
}

/** Calls back with each bucket's run of request numbers, from `first` up to `end`. A restart gives a bucket two. */
export function eachRun(stream: Stream, grid: Grid, take: (bucket: number, first: number, end: number) => void): void {
  eachBatch(stream, grid, (bucket, counts) => {
    for (let index = 1; index < counts.length; index++) {
      const first = counts[index - 1] ?? 0;
      const end = counts[index] ?? 0;
      if (end > first) take(bucket + index - 1, first, end);
    }
  });
}

/** Calls back with the index of each template that a run holds, from its first on, and with how often it does. */
export function eachInRun(length: number, first: number, end: number, take: (index: number, times: number) => void) {
  const laps = Math.floor((end - first) / length);
  const extra = (end - first - laps * length) | 0;
  const count = laps > 0 ? length : extra;
  addEffort(count * 0.03);
  for (let offset = 0, index = (first % length) | 0; offset < count; offset++) {
    take(index, offset < extra ? laps + 1 : laps);
    if (++index === length) index = 0;
  }
}

/** Every group has four digits, so that a log's size does not depend on the lap. */
export function addressOf({ rhythm }: Stream, visitor: Template["visitor"], lap: number): string {
  if (typeof visitor === "string") return visitor;
  const { seed } = rhythm;
  const groups = [seed >>> 17, seed >>> 2, seed & 3, Math.floor(lap / 0x8000), lap, visitor];
  return `2001:db8:${groups.map((group) => (0x1000 + (group & 0x7fff)).toString(16)).join(":")}`;
}

export function expandRequest(stream: Stream, template: Template, lap: number, at: number): Request {
  const { visitor, ...kind } = template;
  return Object.assign(kind, { at, host: stream.host, client: addressOf(stream, visitor, lap) });
}

export function* requestsOf(
  stream: Stream,
  span: Span,
  wanted: (template: Template) => boolean,
  newestFirst: boolean,
): Generator<Request> {
  const { rhythm, cycle } = stream;
  // A filter that nothing passes would otherwise be tried on every request of the span.
  if (!cycle.some(wanted)) return;
  const served = servedIn(stream, span);
  for (const { from, to } of newestFirst ? served.reverse() : served) {
    const [first, end] = [countBefore(rhythm, from), countBefore(rhythm, to)];
    for (let done = 0; done < end - first; done++) {
      const index = newestFirst ? end - 1 - done : first + done;
      const template = cycle[index % cycle.length];
      addEffort(0.05);
      if (!template || !wanted(template)) continue;
      addEffort(5);
      yield expandRequest(stream, template, Math.floor(index / cycle.length), timeOf(rhythm, index, from, to));
    }
  }
}
