import { domainResource, type Resource } from "../../authorization/access.ts";
import { canonicalName, isWildcard } from "../../domains/names.ts";
import { Refusal } from "../../refusal.ts";
import type { Scope } from "../../scope.ts";

/** The store's spelling of a name that a caller typed. Alibaba writes a wildcard as `.example.com`. */
export function storedName(typed: string): string {
  if (typed.includes("*")) {
    const reason = `${typed} is not a domain name: a wildcard is written with a leading dot and no star`;
    throw new Refusal("bad-domain-name", reason, { value: typed });
  }
  return canonicalName(typed.startsWith(".") ? `*${typed}` : typed);
}

/** Alibaba's spelling of a stored name. */
export function shownName(name: string): string {
  return isWildcard(name) ? name.slice(1) : name;
}

/** What a call must be authorized for to act on the names that it typed. */
export function namedResources(scope: Scope, ...typed: string[]): Resource[] {
  return [...new Set(typed.map(storedName))].map((name) => domainResource(scope, name));
}
