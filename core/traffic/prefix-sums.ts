import { bucketCount, type Grid } from "./grid.ts";
import { countsBefore } from "./rhythm.ts";
import { BATCH, eachBatch, type Stream, servedIn } from "./stream.ts";

/** Columns are summed so many at a time, in local variables, which is three times as fast as one by one. */
const LANES = 4;

/** Row n holds each column's sum over the first n of a cycle's `length` templates. */
export interface PrefixSums {
  table: Float64Array;
  width: number;
  length: number;
}

/** Each template adds its amount to its column, of `count`. */
export function prefixSumsOf(amounts: Float64Array, columns: Int32Array, count: number): PrefixSums {
  const { length } = amounts;
  const width = count === 1 ? 1 : Math.ceil(count / LANES) * LANES;
  const table = new Float64Array((length + 1) * width);
  for (let index = 0, row = width; index < length; index++, row += width) {
    table.copyWithin(row, row - width, row);
    const cell = row + (columns[index] ?? 0);
    table[cell] = (table[cell] ?? 0) + (amounts[index] ?? 0);
  }
  return { table, width, length };
}

/**
 * Adds streams to a series for each column. A bucket costs a step for each series, however many requests it holds: all
 * that came before one of its borders is some whole laps and a row of the prefix sums.
 */
export function addByPrefix(sums: PrefixSums, streams: readonly Stream[], grid: Grid, series: Float64Array[]): void {
  const [points] = series;
  if (sums.width > 1 || !points) {
    addColumns(sums, streams, grid, series);
    return;
  }
  for (const stream of streams) eachBatch(stream, grid, (first, counts) => addColumn(sums, counts, points, first));
}

/** Adds to some points, from `first`, what came between the counts of their borders. */
function addColumn({ table, length }: PrefixSums, counts: Float64Array, points: Float64Array, first: number): void {
  const perLap = table[length] ?? 0;
  for (let border = 0, lapBefore = 0, restBefore = 0; border < counts.length; border++) {
    const count = counts[border] ?? 0;
    const lap = Math.floor(count / length);
    const rest = table[(count - lap * length) | 0] ?? 0;
    const bucket = first + border - 1;
    if (border > 0) points[bucket] = (points[bucket] ?? 0) + ((lap - lapBefore) * perLap + (rest - restBefore));
    lapBefore = lap;
    restBefore = rest;
  }
}

/** Laps and rows are added up over the streams, and then subtracted once. */
function addColumns(sums: PrefixSums, streams: readonly Stream[], grid: Grid, series: Float64Array[]): void {
  const { table, width, length } = sums;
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
    for (const [column, points] of series.entries()) {
      const perLap = table[length * width + column] ?? 0;
      addDifferences(points, first, buckets, laps, perLap, rests.subarray(column), width);
    }
  }
}

/** Adds to some points, from `first`, what came between their borders. The rests are `stride` apart. */
function addDifferences(
  points: Float64Array,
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
