import type { Region } from "../domains/domain.ts";
import type { Admitted } from "./admission.ts";
import { cookieOf, fieldOf } from "./fields.ts";
import { type EdgeRequest, formatTarget, type RequestTarget } from "./messages.ts";
import { ruleFor } from "./paths.ts";
import { replaceIn } from "./patterns.ts";
import { editQuery, filterQuery } from "./query.ts";
import { type CustomKey, type KeyRule, type RuleSet, WHOLE_QUERY } from "./rules.ts";

/** Where a copy is kept. Purges look at all but the variant. */
export interface CacheKey extends RequestTarget {
  domainId: number;
  host: string;
  /** The path is in lower case, since the rules ignore its case. */
  folded: boolean;
  /** The domain, host, path and query as one text, with whatever a custom key appends. */
  resource: string;
  /** What else the rules tell copies apart by: the scheme, headers, cookies and region. */
  variant: string;
  /** Set if each region has copies of its own. */
  region?: Region | undefined;
  /** A custom key has changed it, so no purge of a URL finds it. */
  isCustom?: boolean;
  /** It is on a staging node. */
  isStaged?: boolean;
}

export function keyRuleFor({ keys }: RuleSet, request: EdgeRequest): KeyRule {
  return ruleFor(keys, request) ?? { query: WHOLE_QUERY };
}

function variantOf(
  { scheme, headers = [], cookies = [], tag }: KeyRule,
  request: EdgeRequest,
  region?: Region,
): string {
  return JSON.stringify([
    scheme && request.secure,
    headers.map((name) => fieldOf(request.headers, name)),
    cookies.map((name) => cookieOf(request.headers, name)?.replace(/^/, () => `${name}=`)),
    tag,
    region,
  ]);
}

/** A key as people read it: the host and target, then whatever else tells its copies apart. */
export function formatKey(key: CacheKey): string {
  const [secure, headers, cookies, tag]: [boolean | null, unknown[], unknown[], string | null] = JSON.parse(
    key.variant,
  );
  const parts = [
    secure && "https",
    headers.length > 0 && `headers ${JSON.stringify(headers)}`,
    cookies.length > 0 && `cookies ${JSON.stringify(cookies)}`,
    tag && `tag ${tag}`,
    key.region,
    key.isStaged && "staging",
  ];
  return [key.resource.slice(key.resource.indexOf(" ") + 1), ...parts].filter(Boolean).join(", ");
}

/** A variant of its own, so that staging shares no copy with production, and yet one purge finds both. */
export function stagedKey(key: CacheKey): CacheKey {
  return { ...key, variant: JSON.stringify([...JSON.parse(key.variant), "staging"]), isStaged: true };
}

export function resourceOf(domainId: number, host: string, target: RequestTarget): string {
  return `${domainId} ${host}${formatTarget(target)}`;
}

/** The key before any custom rule, which is what a purge's URL stands for. */
export function plainKeyOf(rules: RuleSet, domainId: number, request: Admitted): CacheKey {
  const rule = keyRuleFor(rules, request);
  const [{ host }, { region }] = [request, rules];
  const folded = rule.ignoresCase ?? false;
  const path = folded ? request.path.toLowerCase() : request.path;
  const query = filterQuery(request.query, rule.query);
  const resource = resourceOf(domainId, host, { path, query });
  const key = { path, query, domainId, host, folded, resource, variant: variantOf(rule, request, region), region };
  request.explain?.(rule, `made the cache key ${formatKey(key)}`);
  return key;
}

function customPath({ rewrites }: CustomKey, path: string, { budget }: EdgeRequest): string {
  for (const rewrite of rewrites) {
    const changed = replaceIn(path, rewrite, budget);
    if (changed !== undefined) return changed.startsWith("/") ? changed : `/${changed}`;
  }
  return path;
}

export function keyOf(rules: RuleSet, domainId: number, request: Admitted): CacheKey {
  const plain = plainKeyOf(rules, domainId, request);
  const rule = ruleFor(rules.customKeys, request);
  if (!rule) return plain;
  const target = { path: customPath(rule, plain.path, request), query: editQuery(plain.query, rule.query) };
  const appended = rule.headers.map((name) => fieldOf(request.headers, name) ?? "").join("");
  const resource = resourceOf(domainId, plain.host, target) + appended;
  if (resource === plain.resource) {
    request.explain?.(rule, "left the cache key as it is");
    return plain;
  }
  const key = { ...plain, ...target, resource, isCustom: true };
  request.explain?.(rule, `changed the cache key to ${formatKey(key)}, which no purge of a URL finds`);
  return key;
}
