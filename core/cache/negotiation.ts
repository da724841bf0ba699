import parseRanges from "range-parser";
import { matchesWildcard } from "../authorization/wildcard.ts";
import { splitList } from "../text.ts";
import { type Fields, fieldOf, itemsOf } from "./fields.ts";
import type { EdgeRequest, ResponseHead } from "./messages.ts";
import { applies } from "./paths.ts";
import type { CompressionRule, Encoding, RuleSet } from "./rules.ts";

// Which form of a whole response a visitor gets: none, a part, or a compressed one.

export function isUnchanged(request: Fields, response: Fields): boolean {
  const strong = (tag: string | undefined) => tag?.replace(/^W\//, "");
  const tags = splitList(fieldOf(request, "if-none-match"), ",");
  if (tags.length > 0) return tags.some((tag) => tag === "*" || strong(tag) === strong(fieldOf(response, "etag")));
  const since = fieldOf(request, "if-modified-since");
  return since !== undefined && Date.parse(fieldOf(response, "last-modified") ?? "") <= Date.parse(since);
}

/** Both ends are included. Several ranges, or a malformed one, get the whole body, as HTTP allows. */
export function rangeOf(
  request: Fields,
  response: Fields,
  size: number,
): { first: number; last: number } | "unsatisfiable" | undefined {
  const header = fieldOf(request, "range");
  if (header === undefined) return undefined;
  if (/^bytes=-0+$/.test(header)) return "unsatisfiable";
  // Parsed against a body without end, so that what fails here is malformed, not merely too far out.
  const asked = parseRanges(Number.MAX_SAFE_INTEGER, header);
  if (typeof asked !== "object" || asked.type !== "bytes" || asked.length > 1) return undefined;
  const condition = fieldOf(request, "if-range");
  const validators = [fieldOf(response, "etag"), fieldOf(response, "last-modified")];
  if (condition && (condition.startsWith("W/") || !validators.includes(condition))) return undefined;
  const ranges = parseRanges(size, header);
  const range = typeof ranges === "object" ? ranges[0] : undefined;
  if (range) return { first: range.start, last: range.end };
  // The library refuses a suffix that is longer than the body, where HTTP gives all of it.
  return size > 0 && /=\s*-/.test(header) ? { first: 0, last: size - 1 } : "unsatisfiable";
}

/** The rules that offer to compress a response of this size. */
export function compressionRulesFor(
  rules: RuleSet,
  request: EdgeRequest,
  { status, headers }: ResponseHead,
  size: number,
): CompressionRule[] {
  if (status !== 200 || fieldOf(headers, "content-encoding")) return [];
  const [type = ""] = splitList(fieldOf(headers, "content-type")?.toLowerCase(), ";");
  return rules.compression
    .filter((rule) => size >= rule.leastBytes && size <= rule.mostBytes && applies(rule, request))
    .filter(({ types }) => types?.some((pattern) => matchesWildcard(pattern, type)) ?? true);
}

export function acceptedEncodings({ headers }: EdgeRequest): (string | undefined)[] {
  return itemsOf(headers, "accept-encoding")
    .filter((item) => !/q=0(\.0*)?$/.test(item))
    .map((item) => splitList(item, ";")[0]);
}

/** Brotli wins where both are offered and accepted. */
export function chooseEncoding(offered: readonly Encoding[], request: EdgeRequest): Encoding | undefined {
  const accepted = acceptedEncodings(request);
  return (["br", "gzip"] as const).find((encoding) => offered.includes(encoding) && accepted.includes(encoding));
}
