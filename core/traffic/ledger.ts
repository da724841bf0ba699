import { addEffort } from "../effort.ts";
import { entry } from "../maps.ts";
import type { Cycle, Template } from "./cycle.ts";
import { bucketCount, type Grid, oneBucket } from "./grid.ts";
import { type Positions, positionsOf } from "./positions.ts";
import { addByPrefix, type PrefixSums, prefixSumsOf } from "./prefix-sums.ts";
import { eachInRun, eachRun, type Stream } from "./stream.ts";

export type Locate = (streams: readonly Stream[], grid: Grid) => Iterable<Positions>;

/** What each template of a cycle adds to a sum, and under which key. */
export class Ledger<Key> {
  /** Those that some template adds to. */
  readonly keys: Key[];
  readonly #amounts: Float64Array;
  /** For each template, the index of its key. */
  readonly #columns: Int32Array;
  #prefixSums: PrefixSums | undefined;

  constructor(cycle: Cycle, weigh: (template: Template) => number, keyOf: (template: Template) => Key) {
    addEffort(cycle.length * 0.1);
    const [amounts, columns] = [new Float64Array(cycle.length), new Int32Array(cycle.length)];
    const numbers = new Map<Key, number>();
    const next = () => numbers.size;
    cycle.forEach((template, index) => {
      amounts[index] = weigh(template);
      if (amounts[index] !== 0) columns[index] = entry(numbers, keyOf(template), next);
    });
    this.keys = [...numbers.keys()];
    this.#amounts = amounts;
    this.#columns = columns;
  }

  /** Adds streams that repeat this cycle to a series for each key, in the cheaper of two ways. */
  add(streams: readonly Stream[], grid: Grid, series: Float64Array[], locate: Locate = positionsOf): void {
    if (series.length === 0) return;
    const { length } = this.#amounts;
    let requests = 0;
    for (const stream of streams) eachRun(stream, oneBucket(grid), (_, first, end) => (requests += end - first));
    const runs = streams.length * bucketCount(grid);
    if (Math.min(requests, runs * length) < series.length * (length + runs)) {
      this.#addByTemplate(streams, grid, series);
    } else {
      addEffort(series.length * (length + runs) * 0.003);
      this.#prefixSums ??= prefixSumsOf(this.#amounts, this.#columns, series.length);
      addByPrefix(this.#prefixSums, locate(streams, grid), series);
    }
  }

  /** A bucket costs a step for each of its requests, up to one lap. */
  #addByTemplate(streams: readonly Stream[], grid: Grid, series: Float64Array[]): void {
    const [amounts, columns] = [this.#amounts, this.#columns];
    const addRun = (bucket: number, first: number, end: number) =>
      eachInRun(amounts.length, first, end, (index, times) => {
        const points = series[columns[index] ?? 0];
        if (points) points[bucket] = (points[bucket] ?? 0) + (amounts[index] ?? 0) * times;
      });
    for (const stream of streams) eachRun(stream, grid, addRun);
  }
}
