import type { CloudEdge } from "../../core/cache/cloud-edge.ts";
import { NO_RULES, type RuleSet } from "../../core/cache/rules.ts";
import type { Cloud } from "../../core/cloud.ts";
import { alibabaEdge } from "../../core/clouds/alibaba/edge/index.ts";
import { tencentEdge } from "../../core/clouds/tencent/edge/index.ts";
import { type Domain, type Region, regionsOf } from "../../core/domains/domain.ts";
import { ONLINE } from "../../core/domains/lifecycle.ts";
import { wildcardsAbove, wildcardsServing } from "../../core/domains/names.ts";
import { domainAt, findInCloud } from "../../core/domains/repository.ts";
import type { Sandbox } from "../../core/sandbox.ts";

const CLOUD_EDGES: Record<Cloud, CloudEdge> = { tencent: tencentEdge, alibaba: alibabaEdge };

/** A domain as the edge serves it. */
export interface Site {
  sandbox: Sandbox;
  cloud: Cloud;
  cloudEdge: CloudEdge;
  domain: Domain;
  rules: RuleSet;
  /** Its rules include the staged ones, and its copies are kept apart. */
  isStaging?: boolean;
}

function siteOf(sandbox: Sandbox, cloud: Cloud, domain: Domain): Site {
  const cloudEdge = CLOUD_EDGES[cloud];
  const rules = sandbox.store.cached("domains", `edge rules ${domain.id}`, () => cloudEdge.compile(domain));
  return { sandbox, cloud, cloudEdge, domain, rules };
}

export function siteAt(sandbox: Sandbox, domainId: number): Site | undefined {
  const domain = domainAt(sandbox.store, domainId);
  const owner = domain && sandbox.store.get<{ cloud: Cloud }>("SELECT cloud FROM domains WHERE id = ?", domainId);
  return domain && owner && siteOf(sandbox, owner.cloud, domain);
}

/** The same site, as a visitor finds it whom DNS has sent straight to the origin. */
export function bypassed(site: Site): Site {
  return {
    ...site,
    rules: { ...NO_RULES, origin: { ...NO_RULES.origin, choices: site.rules.origin.choices.slice(-1) } },
  };
}

/** The same site, on one region's nodes. */
export function inRegion(site: Site, region: Region): Site {
  return site.rules.regional ? { ...site, rules: site.rules.regional[region] } : site;
}

/** The same site on a staging node, if its cloud has the one that is named: by its address, or as `staging`. */
export function onStagingNode(site: Site, node: string): Site | undefined {
  const { sandbox, cloudEdge, domain } = site;
  const { staging } = cloudEdge;
  if (!staging || (node !== "staging" && !staging.addresses.includes(node))) return undefined;
  const compile = () => cloudEdge.compile(staging.view(sandbox.store, domain, sandbox.clock.now()));
  return { ...site, isStaging: true, rules: sandbox.store.cached("domains", `staged rules ${domain.id}`, compile) };
}

/** The site once for each region that has copies of its own. */
export function inEachRegion(site: Site, area = site.domain.area): Site[] {
  return site.rules.regional ? regionsOf(area).map((region) => inRegion(site, region)) : [site];
}

/** The region whose nodes serve a visitor from `from`. */
export function servingRegion({ area }: Domain, from: Region = "mainland"): Region {
  return area === "global" ? from : area;
}

export interface Found {
  site: Site;
  /** The accelerated name, where the visitor used a CNAME. */
  host: string;
}

/** A CNAME names its cloud. Otherwise an exact name wins over a wildcard, and a nearer wildcard over a wider one. */
export function findSite(sandbox: Sandbox, clouds: readonly Cloud[], asked: string): Found | undefined {
  const now = sandbox.clock.now();
  for (const cloud of clouds) {
    const host = CLOUD_EDGES[cloud].hostBehind(asked);
    if (!host) continue;
    for (const name of [host, ...wildcardsServing(cloud, host)]) {
      const domain = findInCloud(sandbox.store, cloud, name, now);
      if (domain && CLOUD_EDGES[cloud].cnameOf(domain) === asked) return { site: siteOf(sandbox, cloud, domain), host };
    }
  }
  for (const name of [asked, ...wildcardsAbove(asked)]) {
    for (const cloud of clouds) {
      const domain = findInCloud(sandbox.store, cloud, name, now);
      if (domain && (name === asked || wildcardsServing(cloud, asked).includes(name)))
        return { site: siteOf(sandbox, cloud, domain), host: asked };
    }
  }
  return undefined;
}

/** Whose answer an unknown host gets: the cloud of its CNAME zone, or the one that once had it. */
export function likeliestCloudEdge({ store }: Sandbox, clouds: readonly Cloud[], host: string): CloudEdge {
  const knew = (cloud: Cloud) => findInCloud(store, cloud, host, Number.NEGATIVE_INFINITY);
  return CLOUD_EDGES[
    clouds.find((cloud) => CLOUD_EDGES[cloud].hostBehind(host) || knew(cloud)) ?? clouds[0] ?? "tencent"
  ];
}

/** Starting and stopping take effect when their deployment ends. `new` has never served. */
export function stateOf({ status, transition, uptime }: Domain, now: number): "serving" | "closed" | "new" {
  const serves =
    transition && now < transition.until
      ? uptime.some(({ from, to = Number.POSITIVE_INFINITY }) => from <= now && now < to)
      : status === ONLINE;
  if (serves) return "serving";
  return uptime.some(({ from }) => from <= now) ? "closed" : "new";
}
