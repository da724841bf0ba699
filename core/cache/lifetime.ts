import CachePolicy from "http-cache-semantics";
import { SECOND } from "../time.ts";
import { wallClock } from "../timers.ts";
import { type Fields, fieldOf, itemsOf } from "./fields.ts";
import { type EdgeRequest, hasStatus, type ResponseHead } from "./messages.ts";
import { applies, ruleFor } from "./paths.ts";
import type { Heuristic, LifetimeRule, RuleSet } from "./rules.ts";

/** How long a response is kept, or why it is not. */
export type Lifetime = CopyLifetime | { uncached: string; rule: LifetimeRule | undefined };

export interface CopyLifetime {
  seconds: number;
  rule: LifetimeRule;
  /** Where the rule took the seconds from. */
  basis: keyof typeof BASES;
}

const BASES = { rule: "", origin: ", as the origin's headers say", age: ", guessed from the file's age" };

export function describeLifetime({ seconds, basis }: CopyLifetime): string {
  return `${seconds} s${BASES[basis]}`;
}

/** It is compared with other times of the origin's, so the sandbox's clock has no say. */
const sentAt = (headers: Fields) => Date.parse(fieldOf(headers, "date") ?? "") || wallClock();

/** What the three forms of an HTTP date share: a day's name first, and a time. */
const HTTP_DATE = /^[a-z]{3,9},? .*\d\d:\d\d:\d\d/i;

/** By `s-maxage`, `max-age` or `Expires`, in that order. */
function statedLifetime(headers: Fields): number | undefined {
  const ages = itemsOf(headers, "cache-control").filter((directive) => /^(s-maxage|max-age)=/.test(directive));
  const expires = fieldOf(headers, "expires");
  if (ages.length === 0 && expires === undefined) return undefined;
  // An invalid date means expired (RFC 9111, 5.3). Date.parse would take 3600 for a year.
  if (ages.length === 0 && !HTTP_DATE.test(expires ?? "")) return 0;
  // The library sees these alone, since the clouds have their own ideas of what forbids caching.
  const stated = { "cache-control": ages.join(), expires, date: new Date(sentAt(headers)).toISOString() };
  return Math.max(0, Math.floor(new CachePolicy({ headers: {} }, { headers: stated }).maxAge()));
}

function guessedLifetime({ least, most, withEtag }: Heuristic, headers: Fields): number {
  const modifiedAt = Date.parse(fieldOf(headers, "last-modified") ?? "");
  if (Number.isNaN(modifiedAt)) return fieldOf(headers, "etag") ? withEtag : 0;
  return Math.min(most, Math.max(least, Math.floor((sentAt(headers) - modifiedAt) / SECOND / 10)));
}

function secondsOf({ seconds, origin }: LifetimeRule, headers: Fields): Omit<CopyLifetime, "rule"> {
  const own = typeof seconds === "number" ? seconds : guessedLifetime(seconds, headers);
  const stated = origin === "ignored" ? undefined : statedLifetime(headers);
  if (stated !== undefined && (origin === "wins" || stated < own)) return { seconds: stated, basis: "origin" };
  return { seconds: own, basis: typeof seconds === "number" ? "rule" : "age" };
}

function prohibition({ forbiddenBy, cookies }: LifetimeRule, headers: Fields): string | undefined {
  const directive = itemsOf(headers, "cache-control").find((item) => forbiddenBy.includes(item));
  if (directive) return `Cache-Control: ${directive}`;
  if (forbiddenBy.includes("pragma") && itemsOf(headers, "pragma").includes("no-cache")) return "Pragma: no-cache";
  if (cookies === "uncached" && fieldOf(headers, "set-cookie") !== undefined) return "Set-Cookie";
  return itemsOf(headers, "vary").includes("*") ? "Vary: *" : undefined;
}

function ruleOf({ lifetimes, statuses }: RuleSet, request: EdgeRequest, status: number): LifetimeRule | undefined {
  if (status === 206 || status === 304) return undefined;
  if (status < 300) return ruleFor(lifetimes, request);
  return statuses.find((rule) => hasStatus([rule.status], status) && applies(rule, request));
}

export function lifetimeOf(rules: RuleSet, request: EdgeRequest, { status, headers }: ResponseHead): Lifetime {
  const rule = ruleOf(rules, request, status);
  if (!rule) return { uncached: `no rule caches the status ${status}`, rule };
  const header = prohibition(rule, headers);
  if (header) return { uncached: `the origin sent ${header}`, rule };
  const { seconds, basis } = secondsOf(rule, headers);
  if (seconds === 0 && !rule.revalidates) return { uncached: "its lifetime is 0", rule };
  return { seconds, rule, basis };
}

/** Whether nothing that the origin could answer for a path would be kept. */
export function isNeverCached({ lifetimes }: RuleSet, request: EdgeRequest): boolean {
  const rule = ruleFor(lifetimes, request);
  return !rule || (rule.seconds === 0 && rule.origin !== "wins" && !rule.revalidates);
}
