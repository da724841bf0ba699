import { entry } from "../maps.ts";
import type { Cycle, Template } from "./cycle.ts";
import { bucketCount, type Grid } from "./grid.ts";
import { countBefore, countsBefore } from "./rhythm.ts";
import { eachRun, type Stream, servedIn } from "./stream.ts";

/** What each template of a cycle adds, and to which of the series. */
interface Ledger {
  amounts: Float64Array;
  columns: Int32Array;
  series: number[][];
}

function ledgerOf(cycle: Cycle, weigh: (template: Template) => number, seriesOf: (template: Template) => number[]) {
  const [amounts, columns] = [new Float64Array(cycle.length), new Int32Array(cycle.length)];
  const numbers = new Map<number[], number>();
  const next = () => numbers.size;
  cycle.forEach((template, index) => {
    amounts[index] = weigh(template);
    if (amounts[index] !== 0) columns[index] = entry(numbers, seriesOf(template), next);
  });
  return { amounts, columns, series: [...numbers.keys()] };
}

/** Adds streams that share a cycle to the series of their templates. */
export function addStreams(
  cycle: Cycle,
  streams: readonly Stream[],
  grid: Grid,
  weigh: (template: Template) => number,
  seriesOf: (template: Template) => number[],
): void {
  const ledger = ledgerOf(cycle, weigh, seriesOf);
  if (ledger.series.length === 0) return;
  let requests = 0;
  for (const stream of streams) {
    for (const { from, to } of servedIn(stream, grid)) {
      requests += countBefore(stream.rhythm, to) - countBefore(stream.rhythm, from);
    }
  }
  const runs = streams.length * bucketCount(grid);
  const isSparse = Math.min(requests, runs * cycle.length) < ledger.series.length * (cycle.length + runs);
  (isSparse ? addByTemplate : addByPrefix)(ledger, streams, grid);
}

/** A bucket costs a step for each of its requests, up to one lap. */
function addByTemplate({ amounts, columns, series }: Ledger, streams: readonly Stream[], grid: Grid): void {
  const { length } = amounts;
  const addRun = (bucket: number, first: number, end: number) => {
    const laps = Math.floor((end - first) / length);
    const extra = end - first - laps * length;
    for (let offset = 0, index = first % length; offset < (laps > 0 ? length : extra); offset++) {
      const points = series[columns[index] ?? 0] ?? [];
      points[bucket] = (points[bucket] ?? 0) + (amounts[index] ?? 0) * (offset < extra ? laps + 1 : laps);
      if (++index === length) index = 0;
    }
  };
  for (const stream of streams) eachRun(stream, grid, addRun);
}

/** Columns are summed so many at a time, in local variables, which is three times as fast as one by one. */
const LANES = 4;
/** And so many buckets, which keeps the work in the processor's cache. */
const BATCH = 288;

/** Row n holds each series' sum over the first n templates. */
function prefixSums({ amounts, columns }: Ledger, width: number): Float64Array {
  const table = new Float64Array((amounts.length + 1) * width);
  const row = new Float64Array(width);
  for (let index = 0; index < amounts.length; index++) {
    const column = columns[index] ?? 0;
    row[column] = (row[column] ?? 0) + (amounts[index] ?? 0);
    table.set(row, (index + 1) * width);
  }
  return table;
}

/**
 * A bucket costs a step for each series, however many requests it holds. All that came before one of its borders is
 * some whole laps and a row of the prefix sums. Those are added up over the streams, and then subtracted once.
 */
function addByPrefix(ledger: Ledger, streams: readonly Stream[], grid: Grid): void {
  const { length } = ledger.amounts;
  const width = Math.ceil(ledger.series.length / LANES) * LANES;
  const table = prefixSums(ledger, width);
  const borders = Math.min(BATCH, bucketCount(grid)) + 1;
  const [counts, laps, rests] = [
    new Float64Array(borders),
    new Float64Array(borders),
    new Float64Array(borders * width),
  ];
  const spans = streams.flatMap((stream) => servedIn(stream, grid).map((span) => ({ rhythm: stream.rhythm, span })));
  const rows = new Int32Array(borders * spans.length);
  for (let first = 0; first < bucketCount(grid); first += BATCH) {
    const buckets = Math.min(BATCH, bucketCount(grid) - first);
    const start = grid.from + first * grid.step;
    const serving = spans.filter(({ span }) => span.to > start && span.from < start + buckets * grid.step);
    if (serving.length === 0) continue;
    laps.fill(0);
    serving.forEach(({ rhythm, span }, index) => {
      countsBefore(rhythm, span, start, grid.step, counts);
      splitCounts(counts, length, laps, rows, index, serving.length);
    });
    sumRows(table, width, rows, serving.length, rests);
    for (const [column, points] of ledger.series.entries()) {
      const perLap = table[length * width + column] ?? 0;
      addDifferences(points, first, buckets, laps, perLap, rests.subarray(column), width);
    }
  }
}

/** Adds to some points, from `first`, what came between their borders. The rests are `stride` apart. */
function addDifferences(
  points: number[],
  first: number,
  count: number,
  laps: Float64Array,
  perLap: number,
  rests: Float64Array,
  stride: number,
): void {
  for (let border = 0, cell = 0; border < count; border++, cell += stride) {
    const whole = ((laps[border + 1] ?? 0) - (laps[border] ?? 0)) * perLap;
    const rest = (rests[cell + stride] ?? 0) - (rests[cell] ?? 0);
    points[first + border] = (points[first + border] ?? 0) + (whole + rest);
  }
}

/** Adds each count's whole laps to `laps`, and puts the rest in `rows`, from `first` and `stride` apart. */
function splitCounts(
  counts: Float64Array,
  length: number,
  laps: Float64Array,
  rows: Int32Array,
  first: number,
  stride: number,
): void {
  for (let border = 0, at = first; border < counts.length; border++, at += stride) {
    const count = counts[border] ?? 0;
    const lap = Math.floor(count / length);
    laps[border] = (laps[border] ?? 0) + lap;
    rows[at] = count - lap * length;
  }
}

/** Each row of `sums` becomes the sum of the table's next `count` rows, as `rows` lists them. */
function sumRows(table: Float64Array, width: number, rows: Int32Array, count: number, sums: Float64Array): void {
  for (let cell = 0, first = 0; cell < sums.length; first += count) {
    for (let column = 0; column < width; column += LANES) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let index = first; index < first + count; index++) {
        const at = (Math.imul(rows[index] ?? 0, width) + column) | 0;
        a += table[at] ?? 0;
        b += table[(at + 1) | 0] ?? 0;
        c += table[(at + 2) | 0] ?? 0;
        d += table[(at + 3) | 0] ?? 0;
      }
      sums[cell++] = a;
      sums[cell++] = b;
      sums[cell++] = c;
      sums[cell++] = d;
    }
  }
}
