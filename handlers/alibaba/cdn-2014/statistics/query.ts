import { OptionalText } from "../../../../core/schema/types.ts";
import { DAY, HOUR, SECOND } from "../../../../core/time.ts";
import { gridOver } from "../../../../core/traffic/grid.ts";
import { FIVE_MINUTES } from "../../../../core/traffic/traffic.ts";
import type { AlibabaContext } from "../../shared/call.ts";
import { type Query, queryOf, type Subject } from "../../shared/cdn/statistics/query.ts";
import { checkSpan, type Limits, readSpan } from "../../shared/cdn/statistics/ranges.ts";
import { choice, type Times } from "../../shared/parameters.ts";

export const RANGE = { DomainName: OptionalText, StartTime: OptionalText, EndTime: OptionalText };
export const INTERVAL = { ...RANGE, Interval: OptionalText };
export const MERGING = { ...INTERVAL, TimeMerge: OptionalText };
export const FILTERS = { ...MERGING, LocationNameEn: OptionalText, IspNameEn: OptionalText };

/** No page limits a range's length, but its end may lie in the future. */
export const LIMITS: Limits = { history: 90 * DAY, longest: 366 * DAY };

const STEPS = [FIVE_MINUTES, HOUR, 4 * HOUR, 8 * HOUR, DAY];

type Input = Subject & Times & { Interval?: string; TimeMerge?: string };

/** The bucket that starts at `EndTime` is included, as in the documented examples. */
export function readQuery(call: AlibabaContext, input: Input, stepOf: (length: number) => number, mostNames?: number) {
  const span = checkSpan(readSpan(input, call.now), call.now, LIMITS);
  return queryOf(call, input, span, gridOver(span.from, span.to, stepOf(span.to - span.from)), mostNames);
}

/** Guess: `TimeMerge` coarsens at the lengths at which API 2018-05-10 does. */
export function readSeries(call: AlibabaContext, input: Input): Query {
  const merges = choice("TimeMerge", input.TimeMerge?.toLowerCase() ?? "on", ["on", "off"]) === "on";
  const asked = STEPS.find((step) => String(step / SECOND) === input.Interval) ?? FIVE_MINUTES;
  return readQuery(call, input, (length) => {
    if (!merges && length <= 31 * DAY) return asked;
    if (!merges) {
      call.warn("TimeMerge=off is for ranges of up to 31 days");
      return Math.max(asked, HOUR);
    }
    if (length > 30 * DAY) return DAY;
    return Math.max(asked, length > 3 * DAY ? HOUR : 0);
  });
}
