import { isAddressRange } from "../../addresses.ts";
import { parseJson } from "../../schema/json.ts";
import { isRecord } from "../../schema/schema.ts";

/** What an argument of a configuration function may be. */
export interface ValueRule {
  /** Completes "must be". */
  wanted: string;
  accepts(value: string): boolean;
}

export const TEXT: ValueRule = { wanted: "text", accepts: () => true };

export function word(...words: string[]): ValueRule {
  return { wanted: `one of ${words.join(", ")}`, accepts: (value) => words.includes(value) };
}

export function between(least: number, most: number): ValueRule {
  return {
    wanted: `a whole number from ${least} to ${most}`,
    accepts: (value) => /^\d+$/.test(value) && Number(value) >= least && Number(value) <= most,
  };
}

export function matching(pattern: RegExp, wanted: string): ValueRule {
  return { wanted, accepts: (value) => pattern.test(value) };
}

export function listOf({ wanted, accepts }: ValueRule, most: number): ValueRule {
  return {
    wanted: `at most ${most} entries between commas, each ${wanted}`,
    accepts(value) {
      const entries = value.split(",").map((entry) => entry.trim());
      return entries.length <= most && entries.every((entry) => entry === "" || accepts(entry));
    },
  };
}

export const SWITCH = word("on", "off");
export const SECONDS = between(0, Number.MAX_SAFE_INTEGER);
export const STATUS_CODE = between(100, 999);
export const PATH = matching(/^\//, "a path that starts with /");
export const HEADER_NAME = matching(/^[\w!#$%&'*+.^`|~-]+$/, "a header's name");
export const ONE_LINE = matching(/^[^\r\n\0]*$/, "one line of text");
export const ADDRESSES = listOf({ wanted: "an IP address or a CIDR range", accepts: isAddressRange }, 5000);
export const STATUS_LIFETIMES = listOf(matching(/^[1-9](\d\d|xx)=\d+$/, "like 404=10 or 5xx=1"), 100);
export const JSON_OBJECT: ValueRule = { wanted: "a JSON object", accepts: (value) => isRecord(parseJson(value)) };
