// What the origin is asked for. None of it changes the cache key.
import type { Admitted } from "./admission.ts";
import { endToEnd, type Fields, fieldOf, replaced } from "./fields.ts";
import { applyHeaderRules } from "./header-rules.ts";
import { keyRuleFor } from "./key.ts";
import { formatTarget, parseTarget, type RequestTarget } from "./messages.ts";
import type { OriginServer } from "./origin-rules.ts";
import { applies, ruleFor } from "./paths.ts";
import { fill, matchOf } from "./patterns.ts";
import { editQuery, filterQuery } from "./query.ts";
import type { OriginRules, RuleSet } from "./rules.ts";

/** What is put before every path that the origin is asked for. Parsed apart, so that neither can climb out of the other. */
export function basePathOf({ basePath = "" }: Pick<OriginRules, "basePath">): string {
  return parseTarget(basePath).path.replace(/\/$/, "");
}

function rewritten({ origin }: RuleSet, request: Admitted, first: RequestTarget): RequestTarget {
  let target = first;
  for (const rule of origin.rewrites) {
    const seen = rule.withQuery ? formatTarget(target) : target.path;
    const groups = applies(rule, request) && matchOf(rule.pattern, seen, request.budget);
    if (!groups) continue;
    const { path, query } = parseTarget(fill(rule.target, groups));
    const next = { path, query: rule.withQuery ? query : [query, target.query].filter(Boolean).join("&") };
    request.explain?.(rule, `rewrote ${formatTarget(target)} to ${formatTarget(next)} for the origin`);
    target = next;
    if (rule.isLast) break;
  }
  return target;
}

/** Guess: the query is filtered, the path rewritten, the query edited, and the base path put in front. */
export function originTarget(rules: RuleSet, request: Admitted): RequestTarget {
  const keyRule = keyRuleFor(rules, request);
  const sent = keyRule.filtersOrigin
    ? filterQuery(request.query, keyRule.query)
    : (request.signedQuery ?? request.query);
  const target = rewritten(rules, request, { path: request.path, query: sent });
  const edit = ruleFor(rules.origin.queries, request);
  const query = edit ? editQuery(target.query, edit) : target.query;
  if (edit) request.explain?.(edit, query ? `made the origin's query ${query}` : "left the origin no query");
  const base = basePathOf(rules.origin);
  if (base) request.explain?.(rules.settings.basePath ?? "edge", `put ${base} before the path`);
  return { path: base + target.path, query };
}

export function originHeaders({ origin }: RuleSet, request: Admitted): Fields {
  const forwardedFor = [fieldOf(request.headers, "x-forwarded-for") ?? [], request.address].flat().join(", ");
  const forwarded = replaced(
    endToEnd(request.headers),
    ["X-Forwarded-For", forwardedFor],
    ["X-Forwarded-Proto", request.secure ? "https" : "http"],
    ...(origin.ownHeaders?.(request) ?? []),
  );
  return applyHeaderRules(forwarded, origin.requestHeaders, request);
}

export function originHost({ origin, settings }: RuleSet, request: Admitted, server: OriginServer | undefined): string {
  const rule = origin.hosts.find(
    (one) => (one.address ?? server?.address) === server?.address && applies(one, request),
  );
  const host = (rule ? (rule.host ?? server?.address) : (server?.host?.name ?? origin.host)) ?? request.host;
  if (host !== request.host) {
    request.explain?.(rule ?? server?.host?.setting ?? settings.host ?? "edge", `set the origin's Host to ${host}`);
  }
  return host;
}
