import { type Static, Type } from "@sinclair/typebox";
import { findAccount } from "../core/accounts.ts";
import type { Cloud } from "../core/cloud.ts";
import type { AlibabaSettings } from "../core/clouds/alibaba/account.ts";
import { quotaOf as alibabaQuota, submit as submitToAlibaba } from "../core/clouds/alibaba/tasks.ts";
import type { TencentSettings } from "../core/clouds/tencent/account.ts";
import { submit as submitToTencent, quotaOf as tencentQuota } from "../core/clouds/tencent/tasks.ts";
import { regionsOf } from "../core/domains/domain.ts";
import { INSTANT } from "../core/pace.ts";
import { oneOf } from "../core/schema/types.ts";
import type { Scope } from "../core/scope.ts";
import { durationOf } from "../core/seeding/durations.ts";
import { eachOf, warnOfSeed } from "../core/seeding/mistake.ts";
import { Duration, mapping, Name } from "../core/seeding/schema-parts.ts";
import type { Store } from "../core/store/store.ts";
import { spend } from "../core/tasks/quotas.ts";
import { extendLastTask } from "../core/tasks/tasks.ts";
import { SERVICES } from "../handlers/services.ts";

export const MOST_URLS_PER_TASK = 1000;

export const TaskSeed = mapping({
  kind: Type.Optional(oneOf("url", "directory", "prefetch")),
  urls: Type.Array(Name, { minItems: 1 }),
  age: Type.Optional(Duration),
});

export type TaskSeed = Static<typeof TaskSeed>;

type Settings = TencentSettings & AlibabaSettings;

/** A past task spends its day's quota, but was plainly not refused by it. */
function pastScope(store: Store, cloud: Cloud, id: string): Omit<Scope<Settings>, "now"> {
  const account = findAccount<Settings>(store, cloud, id);
  if (!account) throw new Error(`The account ${id} was not loaded`);
  const unlimited = Object.keys(account.settings.quotas).map((name) => [name, Number.POSITIVE_INFINITY]);
  const settings = { ...account.settings, overdue: false, quotas: Object.fromEntries(unlimited) };
  return { store, account: { ...account, settings }, pace: INSTANT, services: SERVICES, warn: warnOfSeed };
}

const PLAIN_URL = /^(https?:\/\/[\w.-]{1,253}\/)[\w./-]{0,500}$/;

/** Distinct, plain URLs of one host: what a cloud's rules say of the first, they say of all. */
function areAlike(urls: readonly string[]): boolean {
  const site = PLAIN_URL.exec(urls[0] ?? "")?.[1];
  if (site === undefined || urls.length > MOST_URLS_PER_TASK) return false;
  return urls.every((url) => url.startsWith(site) && PLAIN_URL.test(url)) && new Set(urls).size === urls.length;
}

/** As if the newest purge had named these URLs too. Checking and inserting millions one by one takes much longer. */
function purgeAlso(scope: Scope<Settings>, urls: readonly string[]): void {
  const { area } = extendLastTask(scope, urls);
  const quotas =
    scope.account.cloud === "tencent"
      ? regionsOf(area).map((region) => tencentQuota(scope, "url", region))
      : [alibabaQuota(scope, "urlPurges")];
  for (const quota of quotas) spend(scope, quota, urls.length);
}

/** Gives a loaded account its history of purges and prefetches. */
export function loadTasks(store: Store, now: number, cloud: Cloud, id: string, tasks: TaskSeed[] | undefined): void {
  const scope = pastScope(store, cloud, id);
  const submit = cloud === "tencent" ? submitToTencent : submitToAlibaba;
  eachOf("tasks", tasks, (task) => {
    const { kind = "url", urls } = task;
    const then = { ...scope, now: now - (durationOf(task, "age") ?? 0) };
    const inBulk = kind === "url" && ("isGenerated" in task || areAlike(urls));
    const checked = inBulk ? urls.slice(0, 1) : urls;
    submit(then, { kind, urls: checked, perCall: MOST_URLS_PER_TASK, stale: kind === "directory" });
    if (inBulk) purgeAlso(then, urls.slice(1));
  });
}
