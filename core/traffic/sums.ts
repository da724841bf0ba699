import type { Cycle, Template } from "./cycle.ts";
import type { Grid } from "./grid.ts";
import { eachRun, type Stream } from "./stream.ts";

/** For each key, the sum over the first n templates of a cycle, for every n. */
export type PrefixSums<Key> = Map<Key, Float64Array>;

export function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export function add<Key>(totals: Map<Key, number>, key: Key, amount: number): void {
  if (amount !== 0) totals.set(key, (totals.get(key) ?? 0) + amount);
}

export function prefixSums<Key>(
  cycle: Cycle,
  keyOf: (template: Template) => Key,
  weigh: (template: Template) => number,
): PrefixSums<Key> {
  const tables: PrefixSums<Key> = new Map();
  const blank = () => new Float64Array(cycle.length + 1);
  cycle.forEach((template, index) => {
    const weight = weigh(template);
    if (weight !== 0) entry(tables, keyOf(template), blank)[index + 1] = weight;
  });
  for (const table of tables.values()) {
    for (let index = 1; index < table.length; index++) table[index] = (table[index] ?? 0) + (table[index - 1] ?? 0);
  }
  return tables;
}

/** Adds a stream to each key's series. A bucket costs the same however many requests it holds. */
export function addStream<Key>(
  stream: Stream,
  grid: Grid,
  tables: PrefixSums<Key>,
  seriesOf: (key: Key) => number[],
): void {
  if (tables.size === 0) return;
  const { length } = stream.cycle;
  const targets = [...tables].map(([key, table]) => ({ table, series: seriesOf(key) }));
  eachRun(stream, grid, (bucket, first, end) => {
    const firstLap = Math.floor(first / length);
    const lastLap = Math.floor(end / length);
    const start = first - firstLap * length;
    const stop = end - lastLap * length;
    for (const { table, series } of targets) {
      const amount = (lastLap - firstLap) * (table[length] ?? 0) + (table[stop] ?? 0) - (table[start] ?? 0);
      series[bucket] = (series[bucket] ?? 0) + amount;
    }
  });
}
