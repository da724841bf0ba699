import { type Admitted, rewrite } from "../../../core/cache/admission.ts";
import { isFresh, suits } from "../../../core/cache/copy.ts";
import { keyOf } from "../../../core/cache/key.ts";
import { type EdgeRequest, ownRequest, parseTarget } from "../../../core/cache/messages.ts";
import { basePathOf, originTarget } from "../../../core/cache/origin-request.ts";
import type { RuleSet } from "../../../core/cache/rules.ts";
import { CLOUDS } from "../../../core/cloud.ts";
import { isWildcard } from "../../../core/domains/names.ts";
import { findInCloud } from "../../../core/domains/repository.ts";
import { discard } from "../fetch.ts";
import { mappedOrigin, mappingNames } from "../hosts.ts";
import { lookUp } from "../lookup.ts";
import type { EdgeNode } from "../node.ts";
import { hasBucket, hasMappedServer, originOf, serversOf } from "../origins/index.ts";
import { OriginError } from "../origins/origin.ts";
import { serverOf } from "../remote-check.ts";
import { findSite, inEachRegion, type Site, servingRegion, siteAt, stateOf } from "../sites.ts";
import { inBatches } from "./batches.ts";

interface NotWarmed {
  url: string;
  reason: string;
}

interface Planned {
  url: string;
  site: Site;
  request: EdgeRequest;
}

const isMapped = (site: Site, host: string) =>
  mappedOrigin(site.sandbox, site.domain, host) !== undefined ||
  inEachRegion(site).some((one) => hasMappedServer(one) || hasBucket(one));

/** The mappings that would stand for a site's own servers, and so are no accelerated names. */
function serverNamesOf(site: Site): string[] {
  const origins = inEachRegion(site).flatMap(serversOf);
  const checkers = site.rules.remoteChecks.flatMap((check) => serverOf(check) ?? []);
  return [
    ...origins.flatMap(({ address, ports }) => Object.values(ports).flatMap((port) => mappingNames(address, port))),
    ...checkers.flatMap(({ address, port }) => mappingNames(address, port)),
  ];
}

/** Every host that has an origin of the operator's: by a mapping, by its domain's seed, or as a bucket. */
function mappedHosts({ sandbox }: EdgeNode): string[] {
  const { store, clock, origins } = sandbox;
  const sites = store.all<{ id: number }>("SELECT id FROM domains").flatMap(({ id }) => {
    const site = siteAt(sandbox, id);
    return site && findInCloud(store, site.cloud, site.domain.name, clock.now())?.id === id ? [site] : [];
  });
  const servers = new Set(sites.flatMap(serverNamesOf));
  const names = sites.filter((site) => isMapped(site, site.domain.name)).map(({ domain }) => domain.name);
  return [...new Set([...[...origins.keys()].filter((name) => !servers.has(name)), ...names])].sort();
}

/** A browser leaves most punctuation as it is, and a purge must match its spelling. */
function targetOf(path: string) {
  return parseTarget(path.replace(/[%?#\\\s]/g, encodeURIComponent));
}

/** HTTP and HTTPS share a copy, unless the key rules tell them apart. */
function schemesOf({ rules }: Site): boolean[] {
  if (rules.forcedScheme) return [rules.forcedScheme.secure];
  return !rules.refusesHttps && rules.keys.some(({ scheme }) => scheme) ? [false, true] : [false];
}

/**
 * The paths at which visitors get one of the origin's. A rewrite cannot be run backwards, so the ends of
 * the path are tried, alone and after the plain start of each rule. Where none fits, it is the path itself.
 */
function pathsLeadingTo(rules: RuleSet, full: string, requestFor: (path: string) => EdgeRequest): string[] {
  const own = full.slice(basePathOf(rules.origin).length);
  if (rules.origin.rewrites.length === 0) return [own];
  const starts = rules.origin.rewrites.map(({ pattern }) => /^\^?((?:\/[\w-]+)*)\//.exec(pattern)?.[1] ?? "");
  const ends = Array.from(own.matchAll(/\//g), ({ index }) => own.slice(index));
  const tried = new Set(["", ...starts].flatMap((start) => ends.map((end) => start + end)));
  const leading = [...tried].filter((path) => originTarget(rules, requestFor(path)).path === full);
  return leading.length > 0 ? leading : [own];
}

/** The files of each of a site's origins that can be listed, or why there are none. */
function filesOf(node: EdgeNode, site: Site, host: string): string[] | string {
  const servers = serversOf(site);
  const all = schemesOf(site).flatMap((secure) =>
    (servers.length > 0 ? servers : [undefined]).map((server) => originOf(node, site, { host, secure }, server)),
  );
  const origins = [...new Map(all.map((origin) => [origin.name, origin])).values()];
  const listable = origins.filter(({ list }) => list);
  const names = (listable.length > 0 ? listable : origins).map(({ name }) => name).join(" and ");
  if (listable.length === 0) return `the files of ${names} cannot be listed. Map a folder, or visit the URLs yourself`;
  let paths: string[];
  try {
    paths = listable.flatMap((origin) => origin.list?.() ?? []);
  } catch (error) {
    return `${names} cannot be listed: ${error instanceof Error ? error.message : error}`;
  }
  const base = basePathOf(site.rules.origin);
  const served = paths.map((path) => targetOf(path).path).filter((path) => path.startsWith(`${base}/`));
  return served.length > 0 ? served : `${names} has no files${base && ` below ${base}`}`;
}

/** The visits to make to a site, or why there are none. */
function planFor(node: EdgeNode, site: Site, host: string): Planned[] | string {
  const { rules, domain, sandbox } = site;
  const now = sandbox.clock.now();
  if (stateOf(domain, now) !== "serving") return "the domain is not serving";
  const files = filesOf(node, site, host);
  if (typeof files === "string") return files;
  return schemesOf(site).flatMap((secure) => {
    const urlOf = (path: string) => `${secure ? "https" : "http"}://${host}${path}`;
    const requestFor = (path: string) => ownRequest(urlOf(path), servingRegion(domain, rules.region), now);
    const paths = new Set(files.flatMap((full) => pathsLeadingTo(rules, full, requestFor)));
    return Array.from(paths, (path) => ({ url: urlOf(path), site, request: requestFor(path) }));
  });
}

function plansFor(node: EdgeNode, host: string): (Planned[] | string)[] {
  if (isWildcard(host)) return ["a wildcard names no host. Map each host that matters, as in www.example.com=FOLDER"];
  const sites = CLOUDS.flatMap((cloud) => findSite(node.sandbox, [cloud], host) ?? []);
  if (sites.length === 0) return [`no accelerated domain serves ${host}`];
  return sites
    .filter(({ site }) => isMapped(site, host))
    .flatMap(({ site }) => inEachRegion(site))
    .map((site) => planFor(node, site, host));
}

/** Gives the request whose copy is now cached, or why none is. */
async function fill(node: EdgeNode, { site, request: asked }: Planned): Promise<Admitted | string> {
  // The site's real visitors have the signature, the referer and the address that it asks for.
  const admission = rewrite(site.rules, asked);
  if ("redirect" in admission) return `it is redirected to ${admission.redirect.location}`;
  const request = admission.admitted;
  try {
    const found = await lookUp({ node, site, request });
    discard(found);
    const result = await node.pendingFetches.resultOf(keyOf(site.rules, site.domain.id, request));
    if (result instanceof OriginError) throw result;
    if (found.status >= 300) return `the origin answered ${found.status}${found.note ? `: ${found.note}` : ""}`;
    if (found.copy?.lifetime === 0) return "not cached: it is checked with the origin at every visit";
    return found.uncached ? `not cached: ${found.uncached}` : request;
  } catch (error) {
    if (error instanceof OriginError) return error.message;
    throw error;
  }
}

function isCached({ cache }: EdgeNode, { rules, domain }: Site, request: Admitted): boolean {
  const { resource, variant } = keyOf(rules, domain.id, request);
  return cache
    .variantsOf(resource)
    .some((copy) => suits(copy, variant, request.headers) && isFresh(copy, copy.storedAt));
}

/** Fills the cache as the sites' earlier visitors would have. Like a prefetch, it is in no statistic. */
export async function warmCache(node: EdgeNode): Promise<{ warmed: number; notWarmed: NotWarmed[] }> {
  node.catchUp();
  node.refills.begin();
  const notWarmed: NotWarmed[] = [];
  const planned = mappedHosts(node).flatMap((host) =>
    plansFor(node, host).flatMap((plan) => {
      if (typeof plan !== "string") return plan;
      notWarmed.push({ url: `http://${host}/`, reason: plan });
      return [];
    }),
  );
  const results = await inBatches(node, planned, async (visit) => ({ ...visit, result: await fill(node, visit) }));
  let warmed = 0;
  for (const { url, site, result } of results) {
    if (typeof result === "string") notWarmed.push({ url, reason: result });
    else if (isCached(node, site, result)) warmed += 1;
    else notWarmed.push({ url, reason: "the cache is full, and other files took its place" });
  }
  return { warmed, notWarmed };
}
