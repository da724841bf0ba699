import { hostResources, type Resource } from "../../authorization/access.ts";
import { type Region, regionsOf } from "../../domains/domain.ts";
import { findServingDomain } from "../../domains/repository.ts";
import { Refusal } from "../../refusal.ts";
import type { Scope } from "../../scope.ts";
import { type TaskRecord as AnyTaskRecord, keptRange, pageTasks, type TaskQuery } from "../../tasks/history.ts";
import { type Quota, spend } from "../../tasks/quotas.ts";
import { insertTask, type Task, type TaskKind } from "../../tasks/tasks.ts";
import { hostOf, requireHost } from "../../tasks/urls.ts";
import { MINUTE, SECOND } from "../../time.ts";
import type { AlibabaScope } from "./account.ts";
import type { AlibabaConfig, AlibabaDomain } from "./domain.ts";
import { checkOperation } from "./status.ts";

const QUOTA_NAMES = {
  urlPurges: "URL refreshes",
  directoryPurges: "directory refreshes",
  regexPurges: "regex refreshes",
  anyQueryPurges: "refreshes that ignore the query",
  prefetches: "prefetches",
  urlBlocks: "URL blocks",
} as const;

export const QUOTA_OF_KIND = {
  url: "urlPurges",
  directory: "directoryPurges",
  regex: "regexPurges",
  prefetch: "prefetches",
} as const;

/** No version takes more in one call. */
const MAX_URLS = 1000;
const MAX_PREFETCH_LENGTH = 1024;
/** Guess: only the limit of a prefetch is published. */
const MAX_URL_LENGTH = 4096;
const MAX_URLS_PER_ID = 2000;
const FIRST_ID = 15_000_000_000;

export type DailyQuota = keyof typeof QUOTA_NAMES;

export function quotaOf({ account }: AlibabaScope, quota: DailyQuota): Quota {
  return { name: QUOTA_NAMES[quota], perDay: account.settings.quotas[quota] };
}

/** The scheme is optional in a request, and always there in the store. */
export function withScheme(url: string): string {
  return /^[a-z][a-z0-9+.-]*:\/\//i.test(url) ? url : `http://${url}`;
}

/** The URLs of an `ObjectPath`, one to a line. */
export function readObjectPath(text: string): string[] {
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  if (lines.length === 0) throw new Refusal("bad-url", "at least one URL is needed");
  checkCount(lines, MAX_URLS);
  return lines.map(withScheme);
}

function checkCount({ length }: readonly string[], most: number): void {
  if (length <= most) return;
  throw new Refusal("too-many-urls", `one call takes at most ${most} URLs, not ${length}`, { expected: String(most) });
}

/** The domains that these URLs would act on: a host under a wildcard is that wildcard's. */
export function urlResources(scope: Scope, urls: readonly string[]): Resource[] {
  return hostResources(scope, urls.map(requireHost));
}

/** The hosts of an `ObjectPath`, as far as they can be read. */
export function hostsIn(text: string): string[] {
  return [...new Set(text.split("\n", MAX_URLS).flatMap((line) => hostOf(withScheme(line.trim())) ?? []))];
}

export interface Submission extends Pick<Task, "kind" | "stale" | "anyQuery" | "headers" | "cacheTags"> {
  urls: readonly string[];
  /** The API version's limits for one call. */
  perCall: number;
  domainsPerCall?: number;
  /** Each domain's own area, unless given. */
  area?: Region;
}

function checkUrl(url: string, kind: TaskKind): void {
  const most = kind === "prefetch" ? MAX_PREFETCH_LENGTH : MAX_URL_LENGTH;
  if (url.length > most) throw new Refusal("url-too-long", `a URL has at most ${most} characters`);
  if (/^\.|\*/.test(requireHost(url))) throw new Refusal("wildcard-url", `${url} must name one host, not a wildcard`);
  if (kind === "directory" && !url.endsWith("/")) throw new Refusal("bad-url", `the directory ${url} must end in /`);
  if (kind !== "regex") return;
  try {
    new RegExp(url);
  } catch {
    throw new Refusal("bad-url", `${url} is not a regular expression`);
  }
}

function servingDomain(scope: AlibabaScope, url: string, area: Region | undefined): AlibabaDomain {
  const host = requireHost(url);
  const domain = findServingDomain<AlibabaConfig>(scope, host);
  if (!domain) throw new Refusal("no-such-domain", `the account has no domain ${host}`);
  checkOperation(scope, domain, "purge");
  if (area && !regionsOf(domain.area).includes(area)) {
    throw new Refusal("area-not-served", `${domain.name} is not served in the area ${area}`);
  }
  return domain;
}

function countSince({ store, account }: Scope, since: number, condition: string, value: number): number {
  const sql = `SELECT count(*) AS count FROM tasks WHERE account = ? AND created_at > ? AND ${condition}`;
  return store.get<{ count: number }>(sql, account.row, since, value)?.count ?? 0;
}

function checkBacklog(scope: AlibabaScope, kind: TaskKind, domain: AlibabaDomain, added: number): void {
  const { now, pace, account } = scope;
  const { urlPurgesPerMinute: perMinute, prefetchQueue: queue } = account.settings.quotas;
  if (
    kind === "url" &&
    countSince(scope, now - MINUTE, "kind = 'url' AND domain_id = ?", domain.id) + added > perMinute
  ) {
    throw new Refusal("minute-quota-spent", `at most ${perMinute} URLs of ${domain.name} are refreshed in a minute`);
  }
  if (
    kind === "prefetch" &&
    countSince(scope, now - pace.prefetch, "kind = 'prefetch' AND done_at > ?", now) + added > queue
  ) {
    throw new Refusal("queue-full", `at most ${queue} URLs may be waiting to be prefetched`);
  }
}

function newId({ store }: Scope): string {
  return String(FIRST_ID + store.next("alibaba-task"));
}

/** The URLs of one domain that are submitted in the same second share an id, even across calls. */
function sharedId(scope: Scope, kind: TaskKind, domain: AlibabaDomain, added: number): string {
  const { store, account, now } = scope;
  const sql = `SELECT id, count(*) AS count FROM tasks WHERE account = ? AND created_at BETWEEN ? AND ?
    AND kind = ? AND domain_id = ? GROUP BY id ORDER BY id DESC LIMIT 1`;
  const last = store.get<{ id: string; count: number }>(sql, account.row, now - (now % SECOND), now, kind, domain.id);
  return last && last.count + added <= MAX_URLS_PER_ID ? last.id : newId(scope);
}

/** Records a refresh or a prefetch, and gives its ids. Guesses: one bad URL refuses all, and a repeated one counts once. */
export function submit(scope: AlibabaScope, submission: Submission): string[] {
  const { urls, perCall, domainsPerCall = perCall, area, ...task } = submission;
  const { kind } = task;
  checkCount(urls, perCall);
  const distinct = new Set(urls);
  const groups = new Map<number, { domain: AlibabaDomain; urls: string[] }>();
  for (const url of distinct) {
    checkUrl(url, kind);
    const domain = servingDomain(scope, url, area);
    const group = groups.get(domain.id) ?? { domain, urls: [] };
    group.urls.push(url);
    groups.set(domain.id, group);
  }
  if (groups.size > domainsPerCall) throw new Refusal("bad-url", `one call names at most ${domainsPerCall} domains`);
  spend(scope, quotaOf(scope, task.anyQuery ? "anyQueryPurges" : QUOTA_OF_KIND[kind]), distinct.size);

  const ids = new Set<string>();
  for (const { domain, urls } of groups.values()) {
    checkBacklog(scope, kind, domain, urls.length);
    const shared = kind === "url" || kind === "prefetch" ? sharedId(scope, kind, domain, urls.length) : undefined;
    for (const url of urls) {
      const id = shared ?? newId(scope);
      insertTask(scope, { id, url, domainId: domain.id, area: area ?? domain.area, ...task });
      ids.add(id);
    }
  }
  return [...ids];
}

export type TaskRecord = AnyTaskRecord<AlibabaConfig>;

export interface HistoryQuery extends Partial<TaskQuery<AlibabaConfig>> {
  /** How long the API version shows a task. */
  keptFor: number;
}

/** Newest first. */
export function pageOfHistory(scope: Scope, { keptFor, ...query }: HistoryQuery) {
  return pageTasks(scope, { ...query, ...keptRange(scope, keptFor, query) });
}

export function history(scope: Scope, query: HistoryQuery): TaskRecord[] {
  return pageOfHistory(scope, query).page;
}
