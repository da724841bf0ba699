import { CHINA_OFFSET } from "../time.ts";

/** From `from` up to, and without, `to`. */
export interface Span {
  from: number;
  to: number;
}

/** A span cut into buckets of `step`. The last one may be short. */
export interface Grid extends Span {
  step: number;
}

/** The start of the bucket that holds a time. Days start at midnight in the zone of `offset`. */
export function roundDown(time: number, step: number, offset = CHINA_OFFSET): number {
  return Math.floor((time + offset) / step) * step - offset;
}

/** The whole buckets from the one that holds `first` to the one that holds `last`. */
export function gridOver(first: number, last: number, step: number, offset = CHINA_OFFSET): Grid {
  return { from: roundDown(first, step, offset), to: roundDown(last, step, offset) + step, step };
}

export function oneBucket({ from, to }: Span): Grid {
  return { from, to, step: Math.max(to - from, 1) };
}

export function bucketCount({ from, to, step }: Grid): number {
  return Math.max(Math.ceil((to - from) / step), 0);
}

export function bucketOf({ from, step }: Grid, time: number): number {
  return Math.floor((time - from) / step);
}

export function bucketStarts(grid: Grid): number[] {
  return Array.from({ length: bucketCount(grid) }, (_, bucket) => grid.from + bucket * grid.step);
}

export function zeros(grid: Grid): number[] {
  return new Array<number>(bucketCount(grid)).fill(0);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** 0 for no values. */
export function peak(values: ArrayLike<number>): number {
  let most = 0;
  for (let index = 0; index < values.length; index++) most = Math.max(most, values[index] ?? 0);
  return most;
}

/** To two decimals, and 0 of nothing. */
export function percent(part: number, whole: number): number {
  return whole === 0 ? 0 : Math.round((part / whole) * 10_000) / 100;
}

/** Largest first. Equals keep their order. */
export function ranked<Key>(totals: Iterable<[Key, number]>, limit?: number): [Key, number][] {
  return [...totals].sort((a, b) => b[1] - a[1]).slice(0, limit);
}
