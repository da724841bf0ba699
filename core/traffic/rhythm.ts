import { CHINA_OFFSET, DAY, HOUR, MINUTE } from "../time.ts";
import { noise } from "./chance.ts";
import type { Span } from "./grid.ts";

/** A day of traffic starts at its quietest hour, so that one day's level gives way to the next unseen. */
const DAY_STARTS = 4 * HOUR;
const SLOT = 5 * MINUTE;
const SLOTS_A_DAY = DAY / SLOT;

/** From 04:00, hour by hour: a rise to lunch, and the peak in the evening. */
const HOURLY = [14, 16, 26, 45, 66, 84, 95, 100, 106, 100, 94, 95, 97, 99, 106, 120, 136, 142, 124, 90, 56, 34, 22, 16];

/** From Thursday, the first day of the epoch. They add up to 7. */
const DAILY = [0.95, 1.02, 1.17, 1.12, 0.9, 0.91, 0.93];

const DAY_NOISE = 0.14;
const SLOT_NOISE = 0.12;

function runningTotals(values: readonly number[]): Float64Array {
  const totals = new Float64Array(values.length + 1);
  for (const [index, value] of values.entries()) totals[index + 1] = (totals[index] ?? 0) + value;
  return totals;
}

function between(table: Float64Array, position: number): number {
  const index = position | 0;
  const low = table[index] ?? 0;
  return low + ((table[index + 1] ?? 0) - low) * (position - index);
}

const AROUND_THE_CLOCK = Float64Array.of(...HOURLY, ...HOURLY.slice(0, 1));
const WEEK_SO_FAR = runningTotals(DAILY);
const SLOT_TOTALS = runningTotals(
  Array.from({ length: SLOTS_A_DAY }, (_, slot) => between(AROUND_THE_CLOCK, (slot * SLOT) / HOUR)),
);
const DAY_SO_FAR = SLOT_TOTALS.map((total) => total / (SLOT_TOTALS[SLOTS_A_DAY] ?? 1));

export interface Rhythm {
  seed: number;
  perDay: number;
  /** How much later than in China the visitors' day runs. */
  lag: number;
}

/** Fills `slots` with each time as a count of slots, moved by noise. */
function noisySlots({ seed, lag }: Rhythm, { from, to }: Span, first: number, step: number, slots: Float64Array): void {
  const offset = CHINA_OFFSET - DAY_STARTS - lag;
  // One time's slot mostly ends where the next one's starts.
  let nextSlot = -(2 ** 30);
  let nextShift = 0;
  for (let index = 0; index < slots.length; index++) {
    let time = first + index * step;
    if (time < from) time = from;
    if (time > to) time = to;
    const position = (time + offset) / SLOT;
    const slot = Math.floor(position) | 0;
    const shift = slot === nextSlot ? nextShift : noise(seed, slot);
    nextSlot = (slot + 1) | 0;
    nextShift = noise(seed, nextSlot);
    slots[index] = position + SLOT_NOISE * (shift + (nextShift - shift) * (position - slot));
  }
}

/**
 * Fills `counts` with how many requests came before `first` and each `step` after it, counted from the epoch. A time
 * outside the span counts as its nearer end. The count never falls. Noise moves the borders of days and of five-minute
 * slots, so that no sum over the past is needed to know them.
 */
export function countsBefore(rhythm: Rhythm, span: Span, first: number, step: number, counts: Float64Array): void {
  const { seed, perDay } = rhythm;
  noisySlots(rhythm, span, first, step, counts);
  for (let index = 0; index < counts.length; ) {
    const day = Math.floor((counts[index] ?? 0) / SLOTS_A_DAY);
    const dayFrom = day * SLOTS_A_DAY;
    const start = daysBefore(seed, day);
    const length = daysBefore(seed, day + 1) - start;
    do {
      counts[index] = Math.floor(perDay * (start + length * between(DAY_SO_FAR, (counts[index] ?? 0) - dayFrom)));
    } while (++index < counts.length && (counts[index] ?? 0) - dayFrom < SLOTS_A_DAY);
  }
}

const ALWAYS = { from: Number.NEGATIVE_INFINITY, to: Number.POSITIVE_INFINITY };
const oneCount = new Float64Array(1);

export function countBefore(rhythm: Rhythm, time: number): number {
  countsBefore(rhythm, ALWAYS, time, 0, oneCount);
  return oneCount[0] ?? 0;
}

/** In average days. */
function daysBefore(seed: number, day: number): number {
  const week = Math.floor(day / 7);
  return week * 7 + (WEEK_SO_FAR[day - week * 7] ?? 0) + DAY_NOISE * noise(~seed, day);
}

/** The millisecond of a request that is known to be from `from` up to `to`. */
export function timeOf(rhythm: Rhythm, index: number, from: number, to: number): number {
  let [low, high] = [from, to - 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (countBefore(rhythm, middle + 1) > index) high = middle;
    else low = middle + 1;
  }
  return low;
}
