import type { Positions } from "./positions.ts";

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
export function addByPrefix(sums: PrefixSums, batches: Iterable<Positions>, series: Float64Array[]): void {
  const { table, width, length } = sums;
  let rows = new Float64Array(0);
  for (const { first, buckets, laps, rests, streams } of batches) {
    if (rows.length !== laps.length * width) rows = new Float64Array(laps.length * width);
    if (width === 1) sumColumn(table, rests, streams, rows);
    else sumRows(table, width, rests, streams, rows);
    for (const [column, points] of series.entries()) {
      const perLap = table[length * width + column] ?? 0;
      addDifferences(points, first, buckets, laps, perLap, rows.subarray(column), width);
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

/** `sumRows` for a table of one column. */
function sumColumn(table: Float64Array, rows: Uint16Array, count: number, sums: Float64Array): void {
  for (let cell = 0, index = 0; cell < sums.length; cell++) {
    let sum = 0;
    for (const end = index + count; index < end; index++) sum += table[rows[index] ?? 0] ?? 0;
    sums[cell] = sum;
  }
}

/** Each row of `sums` becomes the sum of the table's next `count` rows, as `rows` lists them. */
function sumRows(table: Float64Array, width: number, rows: Uint16Array, count: number, sums: Float64Array): void {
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
