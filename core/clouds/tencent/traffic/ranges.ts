import { Refusal } from "../../../refusal.ts";
import { CHINA_OFFSET, DAY, formatDate, parseDateTime, startOfDay } from "../../../time.ts";

/** Both ends are included, as the caller wrote them. */
export interface Range {
  first: number;
  last: number;
}

export function badRange(reason: string): Refusal {
  return new Refusal("bad-time-range", reason);
}

export function readTime(name: string, text: string, offset = CHINA_OFFSET): number {
  const time = parseDateTime(text, offset);
  if (time === undefined) throw badRange(`${name} must be a real time, written as YYYY-MM-DD HH:mm:ss`);
  return time;
}

export function checkOrder(range: Range): Range {
  if (range.first > range.last) throw badRange("the range ends before it starts");
  return range;
}

/** Guess: history is counted in whole days, and a range may reach into the future, which is empty. */
export function checkHistory(range: Range, days: number, now: number, offset = CHINA_OFFSET): Range {
  const oldest = startOfDay(now, offset) - days * DAY;
  if (checkOrder(range).first < oldest) {
    throw badRange(`statistics go back ${days} days, to ${formatDate(oldest, offset)}`);
  }
  if (range.last - range.first > days * DAY) throw badRange(`a range may be ${days} days wide`);
  return range;
}

/** To the end of the last day. */
export function throughLastDay({ first, last }: Range) {
  return { from: first, to: startOfDay(last) + DAY };
}
