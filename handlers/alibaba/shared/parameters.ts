import type { Tag } from "../../../core/cloud.ts";
import { Refusal } from "../../../core/refusal.ts";
import { DAY, parseDateTime, SECOND } from "../../../core/time.ts";
import { ApiError } from "../../shared/errors.ts";

/** `Invalid<parameter>.ValueNotSupported` */
export function unsupported(parameter: string, reason: string): Refusal {
  return new Refusal("bad-value", reason, { parameter });
}

/** `Invalid<parameter>.Malformed` */
export function malformed(parameter: string, reason: string): Refusal {
  return new Refusal("wrong-type", reason, { parameter });
}

/** `Missing<parameter>` */
export function required<Value>(parameter: string, value: Value | undefined): Value {
  if (value === undefined) throw new Refusal("missing-parameter", `${parameter} is required`, { parameter });
  return value;
}

/** One of the words that Alibaba's description lists in prose. `refuse` makes the error for any other. */
export function choice<const Word extends string>(
  parameter: string,
  value: string,
  words: readonly Word[],
  refuse: (parameter: string, reason: string) => Error = unsupported,
): Word {
  const word = words.find((candidate) => candidate === value);
  if (word === undefined) throw refuse(parameter, `${parameter} must be one of ${words.join(", ")}`);
  return word;
}

/** The distinct entries of a list with commas between them. A list that is given must have one. */
export function commaList(parameter: string, text: string | undefined, most: number): string[] {
  if (text === undefined) return [];
  const entries = [...new Set(text.split(",").flatMap((entry) => entry.trim() || []))];
  if (entries.length === 0 || entries.length > most) {
    throw malformed(
      parameter,
      `${parameter} must have ${entries.length === 0 ? "an entry" : `at most ${most} entries`}`,
    );
  }
  return entries;
}

/** Tags as calls send them, unchecked. */
export function tagsOf(sent: readonly { Key?: string; Value?: string }[]): Tag[] {
  return sent.map(({ Key = "", Value = "" }) => ({ key: Key, value: Value }));
}

const LAST_PAGE = 100_000;

export function paging(
  { PageNumber = 1, PageSize }: { PageNumber?: number; PageSize?: number },
  most: number,
  usual = 20,
) {
  const limit = PageSize ?? usual;
  if (PageNumber < 1 || PageNumber > LAST_PAGE) throw unsupported("PageNumber", `PageNumber is from 1 to ${LAST_PAGE}`);
  if (limit < 1 || limit > most) throw unsupported("PageSize", `PageSize is from 1 to ${most}`);
  const offset = (PageNumber - 1) * limit;
  return {
    offset,
    limit,
    /** The members that a reply echoes. */
    echo: { PageNumber, PageSize: limit },
    slice: <Item>(items: readonly Item[]) => items.slice(offset, offset + limit),
  };
}

/** Reads a UTC time with or without seconds, or a bare date as its midnight in UTC+8. */
export function readTime(parameter: string, text: string): number {
  const [, date, minutes, seconds = ":00"] = /^(.{10})T(\d\d:\d\d)(?:(:\d\d)(?:\.\d{1,9})?)?Z$/.exec(text) ?? [];
  const time = text.length === 10 ? parseDateTime(text) : parseDateTime(`${date} ${minutes}${seconds}`, 0);
  if (time === undefined) throw malformed(parameter, `${parameter} must read yyyy-MM-ddTHH:mm:ssZ`);
  return time;
}

export interface Times {
  StartTime?: string;
  EndTime?: string;
}

/** Either end may be left open. */
export function readBounds({ StartTime, EndTime }: Times): { from?: number; to?: number } {
  const from = StartTime === undefined ? undefined : readTime("StartTime", StartTime);
  const to = EndTime === undefined ? undefined : readTime("EndTime", EndTime);
  // One bare date as both times means that day. Guess: in every action, not only those that count by day.
  if (to !== undefined && EndTime === StartTime && EndTime?.length === 10) return { from, to: to + DAY - SECOND };
  if (from !== undefined && to !== undefined && to <= from) {
    throw new Refusal("bad-time-range", "EndTime must be after StartTime");
  }
  return { from, to };
}

/** Both ends, or neither. */
export function readRange(times: Times): { from: number; to: number } | undefined {
  const { from, to } = readBounds(times);
  if (from !== undefined && to !== undefined) return { from, to };
  if (from === undefined && to === undefined) return undefined;
  const error = { code: "MissingParameter", message: "StartTime and EndTime can not be single." };
  throw new ApiError(error, "StartTime and EndTime come together or not at all");
}
