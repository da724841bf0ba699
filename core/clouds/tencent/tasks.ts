import { ANY, hostResources, type Resource } from "../../authorization/access.ts";
import { type Area, type Region, regionsOf } from "../../domains/domain.ts";
import { findServingDomain } from "../../domains/repository.ts";
import { Refusal } from "../../refusal.ts";
import { type Quota, spend } from "../../tasks/quotas.ts";
import { insertTask, type Task } from "../../tasks/tasks.ts";
import { hostOf, requireHost } from "../../tasks/urls.ts";
import type { TencentScope } from "./account.ts";
import type { TencentConfig, TencentDomain } from "./domain.ts";
import { checkOperation } from "./status.ts";

const KINDS = {
  url: { quota: "urlPurges", noun: "URL purges" },
  directory: { quota: "directoryPurges", noun: "directory purges" },
  prefetch: { quota: "prefetches", noun: "prefetches" },
} as const;

export type Kind = keyof typeof KINDS;

/** Guess: the limit of a submitted URL is not published. This is the edge's own. */
const MAX_URL_LENGTH = 2048;

/**
 * A purge's id is too long for a double, as on the cloud. API 2.0 shows a prefetch's as a number, and
 * gives short ones when it makes a task for each domain.
 */
const FIRST_IDS = { purge: 1_500_000_000_000_000_000n, prefetch: 1_500_000_000_000_000n, perDomain: 0n };

export function isPerDomainId(id: number): boolean {
  return id < FIRST_IDS.prefetch;
}

export function quotaOf({ account }: TencentScope, kind: Kind, region: Region): Quota {
  return { name: `${region} ${KINDS[kind].noun}`, perDay: account.settings.quotas[KINDS[kind].quota] };
}

/** The domains that these URLs would act on. A URL without a host is refused later, when the call runs. */
export function urlResources(scope: TencentScope, urls: readonly string[]): Resource[] {
  const hosts = urls.map(hostOf).filter((host) => host !== undefined);
  return hosts.length === 0 ? [ANY] : hostResources(scope, hosts);
}

export interface Submission extends Pick<Task, "stale" | "headers"> {
  kind: Kind;
  urls: readonly string[];
  /** The API version's limit. */
  perCall: number;
  /** Each domain's own area, unless given. */
  area?: Area;
  /** One id for each domain, in place of one for the call. */
  idPerDomain?: boolean;
}

function servingDomain(scope: TencentScope, url: string, area: Area | undefined): TencentDomain {
  if (url.length > MAX_URL_LENGTH) throw new Refusal("url-too-long", `a URL has at most ${MAX_URL_LENGTH} characters`);
  const host = requireHost(url);
  if (host.includes("*")) throw new Refusal("wildcard-url", `${url} must name one host, not a wildcard`);
  const domain = findServingDomain<TencentConfig>(scope, host);
  if (!domain) throw new Refusal("no-such-domain", `the account has no domain ${host}`);
  checkOperation(scope, domain, "purge");
  const unserved = regionsOf(area ?? domain.area).find((region) => !regionsOf(domain.area).includes(region));
  if (unserved) {
    throw new Refusal("area-not-served", `${domain.name} is not served in ${unserved}`, {
      value: host,
      expected: unserved,
    });
  }
  return domain;
}

/** Users report that such a purge failed on API 3.0, with a code that is not shown, and did nothing on API 2.0. */
const isUnencoded = (url: string) => /^[^/]*\/\/[^/?#]*[/?][^#]*\P{ASCII}/u.test(url);

/**
 * Records a purge or a prefetch, and gives its ids. Guesses: one bad URL refuses them all, a URL that
 * is repeated counts once, and a directory gains its missing slash.
 */
export function submit(scope: TencentScope, { urls, perCall, area, idPerDomain, ...task }: Submission) {
  if (urls.length === 0) throw new Refusal("bad-url", "at least one URL is needed");
  if (urls.length > perCall)
    throw new Refusal("too-many-urls", `one call takes at most ${perCall} URLs, not ${urls.length}`);
  const distinct = new Set(task.kind === "directory" ? urls.map((url) => (url.endsWith("/") ? url : `${url}/`)) : urls);
  const targets = [...distinct].map((url) => ({ url, domain: servingDomain(scope, url, area) }));

  for (const region of regionsOf("global")) {
    const count = targets.filter(({ domain }) => regionsOf(area ?? domain.area).includes(region)).length;
    if (count > 0) spend(scope, quotaOf(scope, task.kind, region), count);
  }
  const firstId = idPerDomain ? FIRST_IDS.perDomain : FIRST_IDS[task.kind === "prefetch" ? "prefetch" : "purge"];
  const ids = new Map<number, string>();
  for (const { url, domain } of targets) {
    const group = idPerDomain ? domain.id : 0;
    const id = ids.get(group) ?? String(firstId + BigInt(scope.store.next("tencent-task")));
    ids.set(group, id);
    const unencoded = task.kind !== "prefetch" && isUnencoded(url);
    if (unencoded)
      scope.warn(
        `${url.slice(0, 200)} is not percent-encoded, so the purge leaves the copy; encode it, or send UrlEncode on API 3.0`,
      );
    insertTask(scope, {
      id,
      url,
      domainId: domain.id,
      area: area ?? domain.area,
      ...task,
      ...(unencoded && { unencoded }),
    });
  }
  return { ids: [...ids.values()], count: targets.length };
}
