import type { Domain, Region } from "../domains/domain.ts";
import { addEffort } from "../effort.ts";
import { entry } from "../maps.ts";
import type { Scope } from "../scope.ts";
import { MINUTE, SECOND } from "../time.ts";
import { rankClients } from "./clients.ts";
import type { Cycle, Template } from "./cycle.ts";
import { bucketCount, bucketOf, type Grid, oneBucket, peak, type Span, sum, zeros } from "./grid.ts";
import { groupByName } from "./history.ts";
import { Ledger, type Locate } from "./ledger.ts";
import { type Positions, positionsOf } from "./positions.ts";
import type { Filter, Kind, Measure, Request } from "./request.ts";
import { expandRequest, requestsOf, type Stream, streamsOf } from "./stream.ts";
import { eachTemplateIn } from "./tallies.ts";
import { rankUrls, type UrlSums } from "./urls.ts";
import { countVisitors } from "./visitors.ts";
import { visitsIn } from "./visits.ts";

/** Both clouds measure bandwidth over five minutes. */
export const FIVE_MINUTES = 5 * MINUTE;

export type Moment = Pick<Scope, "store" | "now">;

type KeyOf<Key> = (kind: Kind) => Key;

/** The positions of the latest pass. Finding them is most of a pass, and a reply often makes several over one grid. */
interface LatestPass {
  domains?: readonly Domain[];
  grid?: string;
  positions?: Map<Cycle, Positions[]>;
}

/** Streams times buckets. Each takes 2 to 10 bytes. */
const MOST_POSITIONS_KEPT = 12_000_000;

const WHOLE = "whole";
const whole = () => WHOLE;

/**
 * The requests of some domains, made-up and real, up to now. Every figure is a sum over these same
 * requests, which is why all views agree. Nothing is computed until it is asked for.
 */
export class Traffic {
  readonly #moment: Moment;
  readonly #domains: readonly Domain[];
  readonly #region: Region | undefined;
  readonly #wanted: Filter;
  #ledgers = new WeakMap<Measure, WeakMap<KeyOf<unknown>, Map<Cycle, Ledger<unknown>>>>();
  #latest: LatestPass = {};

  /** Both regions, unless one is given. */
  constructor(moment: Moment, domains: readonly Domain[], region?: Region, wanted: Filter = () => true) {
    this.#moment = moment;
    this.#domains = domains;
    this.#region = region;
    this.#wanted = wanted;
  }

  /** Only the requests that also pass this. */
  where(filter: Filter): Traffic {
    const part = new Traffic(this.#moment, this.#domains, this.#region, (kind) => this.#wanted(kind) && filter(kind));
    part.#latest = this.#latest;
    return part;
  }

  /** The traffic of each name. They weigh each cycle only once between them, if they are given the same functions. */
  byName(): Map<string, Traffic> {
    const parts = new Map<string, Traffic>();
    for (const [name, domains] of groupByName(this.#domains)) {
      const part = new Traffic(this.#moment, domains, this.#region, this.#wanted);
      part.#ledgers = this.#ledgers;
      part.#latest = this.#latest;
      parts.set(name, part);
    }
    return parts;
  }

  total(measure: Measure, span: Span): number {
    return sum(this.series(measure, oneBucket(span)));
  }

  series(measure: Measure, grid: Grid): number[] {
    return toList(this.#series(measure, grid));
  }

  /** A series for each key that has something in the grid. For thousands of keys, use `totalsBy`. */
  seriesBy<Key>(keyOf: KeyOf<Key>, measure: Measure, grid: Grid): Map<Key, number[]> {
    const found = [...this.#seriesBy(keyOf, measure, grid)].filter(([, series]) =>
      series.some((amount) => amount !== 0),
    );
    return new Map(found.map(([key, series]) => [key, toList(series)]));
  }

  /** The highest point of each of `seriesBy`, without the cost of its lists. */
  peaksBy<Key>(keyOf: KeyOf<Key>, measure: Measure, grid: Grid): Map<Key, number> {
    const peaks = [...this.#seriesBy(keyOf, measure, this.#busyPart(grid))].map(
      ([key, series]) => [key, peak(series)] as const,
    );
    return new Map(peaks.filter(([, most]) => most > 0));
  }

  /** The sum for each key that has something in the span. */
  totalsBy<Key>(keyOf: KeyOf<Key>, measure: Measure, span: Span): Map<Key, number> {
    const totals = new Map<Key, number>();
    this.eachKind(span, (kind, times) => {
      const amount = measure(kind);
      if (amount !== 0) {
        const key = keyOf(kind);
        totals.set(key, (totals.get(key) ?? 0) + amount * times);
      }
    });
    return totals;
  }

  /** Calls back with each kind of request in the span, and how often it is there. A kind may come more than once. */
  eachKind(span: Span, take: (kind: Kind, times: number) => void): void {
    eachTemplateIn(this.#streams(), span, (template, times) => {
      addEffort(0.15);
      if (this.#wanted(template)) take(template, times);
    });
    for (const visit of this.#visits(span)) take(visit, 1);
  }

  /** The URLs with the largest sums, largest first, each with its sum of a second measure. */
  topUrls(measure: Measure, span: Span, limit: number, beside: Measure = () => 0): UrlSums[] {
    return rankUrls(this.#streams(), this.#visits(span), [this.#weigher(measure), this.#weigher(beside)], span, limit);
  }

  /** Bits a second, unrounded. A bucket longer than five minutes has the peak of its five-minute values. */
  bandwidth(bytes: Measure, grid: Grid): number[] {
    return bandwidthOf((fine) => this.#series(bytes, fine), grid);
  }

  /** Distinct client addresses in each bucket. */
  visitors(grid: Grid): number[] {
    return countVisitors(this.#streams(grid, 0.3), this.#visits(grid), this.#wanted, grid);
  }

  /** The client addresses with the largest sums, largest first, each with its sum of a second measure. */
  topClients(measure: Measure, span: Span, limit: number, beside: Measure = () => 0): [string, number, number][] {
    const measures: [Measure, Measure] = [this.#weigher(measure), this.#weigher(beside)];
    return rankClients(this.#streams(), this.#visits(span), measures, span, limit);
  }

  /** The bytes of a text written for every request. Its length must not depend on the request's time. */
  textSizes(textOf: (request: Request) => string, grid: Grid): number[] {
    const sizeOf = (request: Request) => Buffer.byteLength(textOf(request));
    const sizes = new Float64Array(bucketCount(grid));
    for (const stream of this.#streams(grid, 0.04)) {
      addEffort(stream.cycle.length * 5);
      const weigh = (one: Template) => (this.#wanted(one) ? sizeOf(expandRequest(stream, one, 0, grid.from)) : 0);
      const ledger = new Ledger(stream.cycle, weigh, whole);
      ledger.add(
        [stream],
        grid,
        ledger.keys.map(() => sizes),
      );
    }
    for (const visit of this.#visits(grid, 3)) addAt(sizes, bucketOf(grid, visit.at), sizeOf(visit));
    return toList(sizes);
  }

  /** One by one, made as they are read: a span may hold billions. The store is read at once, and not again. */
  requests(span: Span, order: "oldest-first" | "newest-first" = "oldest-first"): Generator<Request> {
    const newestFirst = order === "newest-first";
    const sign = newestFirst ? -1 : 1;
    const visits = this.#visits(span).sort((a, b) => a.at - b.at);
    const madeUp = this.#streams().map((stream) => requestsOf(stream, span, this.#wanted, newestFirst));
    return merge([...madeUp, (newestFirst ? visits.reverse() : visits).values()], ({ at }) => sign * at);
  }

  /** Without made-up traffic, the buckets from the first real request's to the last one's. They are often few. */
  #busyPart(grid: Grid): Grid {
    if (this.#streams().length > 0) return grid;
    let [first, last] = [bucketCount(grid), -1];
    for (const { at } of this.#visits(grid)) {
      first = Math.min(first, bucketOf(grid, at));
      last = Math.max(last, bucketOf(grid, at));
    }
    const { from, to, step } = grid;
    return { from: from + first * step, to: Math.min(to, from + (last + 1) * step), step };
  }

  #series(measure: Measure, grid: Grid): Float64Array {
    return this.#seriesBy(whole, measure, grid).get(WHOLE) ?? new Float64Array(bucketCount(grid));
  }

  #seriesBy<Key>(keyOf: KeyOf<Key>, measure: Measure, grid: Grid): Map<Key, Float64Array> {
    const sums = new Map<Key, Float64Array>();
    const blank = () => {
      addEffort(bucketCount(grid) * 0.01);
      return new Float64Array(bucketCount(grid));
    };
    const seriesOf = (key: Key) => entry(sums, key, blank);
    const cycles = new Map<Cycle, Stream[]>();
    const all = this.#streams(grid, 0.04);
    for (const stream of all) entry(cycles, stream.cycle, () => []).push(stream);
    const isKept = all.length * bucketCount(grid) <= MOST_POSITIONS_KEPT;
    for (const [cycle, streams] of cycles) {
      const ledger = this.#ledger(cycle, measure, keyOf);
      ledger.add(streams, grid, ledger.keys.map(seriesOf), isKept ? this.#locator(cycle) : positionsOf);
    }
    for (const visit of this.#visits(grid)) addAt(seriesOf(keyOf(visit)), bucketOf(grid, visit.at), measure(visit));
    return sums;
  }

  #locator(cycle: Cycle): Locate {
    return (streams, grid) => {
      const [latest, name] = [this.#latest, `${grid.from} ${grid.to} ${grid.step}`];
      if (!latest.positions || latest.domains !== this.#domains || latest.grid !== name) {
        latest.domains = this.#domains;
        latest.grid = name;
        latest.positions = new Map();
      }
      return entry(latest.positions, cycle, () => [...positionsOf(streams, grid)]);
    };
  }

  #ledger<Key>(cycle: Cycle, measure: Measure, keyOf: KeyOf<Key>): Ledger<Key> {
    const ofMeasure = entry(this.#ledgers, measure, () => new WeakMap());
    const ofKeys = entry(ofMeasure, keyOf, () => new Map());
    return entry(ofKeys, cycle, () => new Ledger(cycle, this.#weigher(measure), keyOf)) as Ledger<Key>;
  }

  #weigher(measure: Measure): Measure {
    return (kind) => (this.#wanted(kind) ? measure(kind) : 0);
  }

  /** With a grid, `effort` is what each of its buckets will cost for each stream. */
  #streams(grid?: Grid, effort = 0): Stream[] {
    const streams = this.#domains.flatMap((domain) => streamsOf(domain, this.#moment.now, this.#region));
    addEffort(this.#domains.length * 5 + streams.length * (grid ? bucketCount(grid) : 0) * effort);
    return streams;
  }

  /** `effort` is what each will cost. */
  #visits({ from, to }: Span, effort = 0.05): Request[] {
    const { store, now } = this.#moment;
    // On a frozen clock, a request that was just answered is dated now.
    const span = { from, to: Math.min(to, now + 1) };
    const visits: Request[] = [];
    for (const { id } of this.#domains) {
      for (const visit of visitsIn(store, id, span)) {
        if (visit.region === (this.#region ?? visit.region) && this.#wanted(visit)) visits.push(visit);
      }
    }
    addEffort(visits.length * effort);
    return visits;
  }
}

function addAt(series: Float64Array, bucket: number, amount: number): void {
  series[bucket] = (series[bucket] ?? 0) + amount;
}

/** Several times as fast as `Array.from`. Its effort includes what the caller makes of the list, such as JSON. */
function toList(series: Float64Array): number[] {
  addEffort(series.length * 0.15);
  const list = new Array<number>(series.length);
  for (let index = 0; index < series.length; index++) list[index] = series[index] ?? 0;
  return list;
}

/** `Traffic.bandwidth`, from any source of bytes. */
export function bandwidthOf(bytesIn: (grid: Grid) => ArrayLike<number>, grid: Grid): number[] {
  const step = Math.min(grid.step, FIVE_MINUTES);
  const amounts = bytesIn({ ...grid, step });
  addEffort(bucketCount(grid) * 0.2);
  let index = 0;
  return zeros(grid).map((_, bucket) => {
    const end = Math.min(Math.ceil(((bucket + 1) * grid.step) / step), amounts.length);
    let most = 0;
    for (; index < end; index++) most = Math.max(most, amounts[index] ?? 0);
    return bitsPerSecond(most, step);
  });
}

export function bitsPerSecond(bytes: number, duration: number): number {
  return (bytes * 8) / (duration / SECOND);
}

/** Sources that are each in rising order, as one. */
function* merge<Item>(sources: Iterator<Item>[], orderOf: (item: Item) => number): Generator<Item> {
  const heads = sources.flatMap((source) => {
    const first = source.next();
    return first.done ? [] : [{ source, item: first.value }];
  });
  while (heads.length > 0) {
    const head = heads.reduce((least, other) => (orderOf(other.item) < orderOf(least.item) ? other : least));
    yield head.item;
    const next = head.source.next();
    if (next.done) heads.splice(heads.indexOf(head), 1);
    else head.item = next.value;
  }
}
