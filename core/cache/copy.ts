import { SECOND } from "../time.ts";
import type { Admitted } from "./admission.ts";
import { type Fields, fieldOf, itemsOf, only, without } from "./fields.ts";
import type { CacheKey } from "./key.ts";
import { type CopyLifetime, lifetimeOf } from "./lifetime.ts";
import { type BufferedResponse, formatTarget } from "./messages.ts";
import type { RuleSet, StaleRule } from "./rules.ts";

export const MAX_COPY_BYTES = 32 * 1024 * 1024;

export interface Copy extends BufferedResponse {
  key: CacheKey;
  /** What it was fetched for, so that the origin can be asked the same again. */
  request: Admitted;
  /** The request headers that the origin's `Vary` names, with the values that this copy was fetched for. */
  varies: readonly (readonly [name: string, value: string | undefined])[];
  storedAt: number;
  /** The origin's `Date`, which is by the clock of its `Last-Modified`. */
  originDate: string | undefined;
  lifetime: CopyLifetime;
  /** A purge has ended its lifetime early. */
  invalidated?: boolean;
}

/** The copy that the rules keep of an origin's response, if they keep one. */
export function copyOf(
  rules: RuleSet,
  key: CacheKey,
  request: Admitted,
  response: BufferedResponse,
  now: number,
): Copy | undefined {
  const lifetime = lifetimeOf(rules, request, response);
  if ("uncached" in lifetime) return undefined;
  const kept = rules.keptHeaders ? only(response.headers, rules.keptHeaders) : response.headers;
  return {
    key,
    request: { ...request, explain: undefined, budget: undefined },
    status: response.status,
    headers: lifetime.rule.cookies === "stripped" ? without(kept, "set-cookie") : kept,
    body: response.body,
    varies: itemsOf(response.headers, "vary").map((name) => [name, fieldOf(request.headers, name)]),
    storedAt: now,
    originDate: fieldOf(response.headers, "date"),
    lifetime,
  };
}

export function expiryOf({ storedAt, lifetime }: Copy): number {
  return storedAt + lifetime.seconds * SECOND;
}

export function isFresh(copy: Copy, now: number): boolean {
  return !copy.invalidated && copy.lifetime.seconds > 0 && now < expiryOf(copy);
}

/** Until when a rule serves a copy in the place of a failing origin. */
export function staleUntil({ seconds, originWins }: StaleRule, copy: Copy): number {
  const stated = /(?:^|[ ,])stale-if-error=(\d+)/i.exec(fieldOf(copy.headers, "cache-control") ?? "")?.[1];
  return expiryOf(copy) + (originWins && stated ? Number(stated) : seconds) * SECOND;
}

export function ageOf({ storedAt }: Copy, now: number): number {
  return Math.max(0, Math.floor((now - storedAt) / SECOND));
}

export function secondsUntil(time: number, now: number): number {
  return Math.max(0, Math.ceil((time - now) / SECOND));
}

export function suits({ key, varies }: Copy, variant: string, headers: Fields): boolean {
  return key.variant === variant && varies.every(([name, value]) => fieldOf(headers, name) === value);
}

/** The URL that a purge must name: after any rewrite, and with no more of the query than the key has. */
export function storedUrlOf({ key, request }: Copy): string {
  return `${request.secure ? "https" : "http"}://${key.host}${formatTarget({ path: request.path, query: key.query })}`;
}

/** The URL that a visitor asked for, without a signature. */
export function visitedUrlOf(copy: Copy): string {
  const { request, key } = copy;
  const target = request.rewrittenFrom ?? (key.isCustom ? request : undefined);
  return target ? `${request.secure ? "https" : "http"}://${request.host}${formatTarget(target)}` : storedUrlOf(copy);
}
