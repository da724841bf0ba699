import { alibabaCall, controlCall, tencentCall, type Workload } from "./calls.ts";

const PROJECT = 1001;
const UNLIMITED = 1_000_000_000;
const URLS_PER_TASK = 1000;

/** What any seed answers, to know that a server has started. */
export const HEALTH = { call: () => controlCall("GET", "health"), expected: '"ok"', distinct: 1 };

export interface Size {
  domains: number;
  users: number;
  purges: number;
}

export const SMALL: Size = { domains: 100, users: 1, purges: 1000 };
export const LARGE: Size = { domains: 100_000, users: 1000, purges: 1_000_000 };

const times = <Item>(length: number, make: (n: number) => Item) => Array.from({ length }, (_, n) => make(n));
const keysOf = (id: string) => [{ id, secret: `${id}-secret` }];

/** A fifth of the domains, which is a page of the small world's. */
export const projectDomains = ({ domains }: Size) => times(domains / 5, (n) => `s${n}.example.com`);

/** The sub-user `ops` administers one project, which has a fifth of the domains and a tenth of the purges. */
export function tencentSeed(size: Size) {
  const names = projectDomains(size);
  const inProject = size.purges / 10;
  const tasks = times(Math.ceil(inProject / URLS_PER_TASK), (task) => ({
    age: `${24 * 60 + task * 20}m`,
    urls: times(Math.min(inProject, URLS_PER_TASK), (n) => `https://${names[task]}/${n}`),
  }));
  const account = {
    uin: "100000000001",
    keys: keysOf("tencent-root"),
    quotas: { domains: size.domains, urlPurges: UNLIMITED },
    projects: [{ id: PROJECT }],
    domains: names.map((name) => ({ name, project: PROJECT })),
    users: [{ name: "ops", keys: keysOf("ops"), projectAdmin: [PROJECT] }],
    tasks,
    generate: { domains: size.domains - names.length, users: size.users - 1, purges: size.purges - inProject },
  };
  return { tencent: [account] };
}

export function alibabaSeed(size: Size) {
  const account = {
    id: "1000000000000001",
    keys: keysOf("alibaba-root"),
    quotas: { urlPurges: UNLIMITED, urlPurgesPerMinute: UNLIMITED },
    users: [{ name: "ci", keys: keysOf("ci"), presets: ["AliyunCDNFullAccess"] }],
    generate: { ...size, users: size.users - 1 },
  };
  return { alibaba: [account] };
}

/** Both clouds have that many domains, which serve the whole world and have 90 days of history. */
export function busySeed(count: number, requestsPerDay: number) {
  const domainsOf = (cloud: string) =>
    times(count, (n) => ({ name: `s${n}.${cloud}.example.com`, area: "global", traffic: { requestsPerDay } }));
  return {
    tencent: [
      { uin: "100000000001", keys: keysOf("tencent-root"), quotas: { domains: count }, domains: domainsOf("tencent") },
    ],
    alibaba: [
      {
        id: "1000000000000001",
        keys: keysOf("alibaba-root"),
        quotas: { domains: count },
        domains: domainsOf("alibaba"),
      },
    ],
  };
}

/** Each call takes another name, from wherever the last run left off, so that a cache helps no more than it would. */
function inTurn(names: readonly string[]): () => string | undefined {
  let turn = 0;
  return () => names[turn++ % names.length];
}

export function tencentWorkloads(key: string, names: readonly string[]) {
  const next = inTurn(names);
  const workload = (action: string, expected: string, distinct: number, input: () => object): Workload => ({
    call: () => tencentCall(key, action, input()),
    expected,
    distinct,
  });
  const StartTime = `${new Date(Date.now() - 7 * 86_400_000).toISOString().slice(0, 10)} 00:00:00`;
  return {
    read: workload("DescribeDomains", '"TotalNumber":1,', names.length, () => ({
      Filters: [{ Name: "domain", Value: [next()] }],
    })),
    page: workload("DescribeDomains", '"Domain":', 1, () => ({ Limit: 20 })),
    tasks: workload("DescribePurgeTasks", '"TaskId":', 1, () => ({ StartTime })),
    purge: workload("PurgeUrlsCache", '"TaskId":', names.length, () => ({ Urls: [`https://${next()}/app.js`] })),
  };
}

export function alibabaWorkloads(key: string, names: readonly string[]) {
  const next = inTurn(names);
  const workload = (action: string, expected: string, input: () => Record<string, string>): Workload => ({
    call: () => alibabaCall(key, action, input()),
    expected,
    distinct: Number.POSITIVE_INFINITY,
  });
  return {
    read: workload("DescribeUserDomains", '"TotalCount":1,', () => ({ DomainName: `${next()}` })),
    page: workload("DescribeUserDomains", '"DomainName":', () => ({})),
    tasks: workload("DescribeRefreshTasks", '"TaskId":', () => ({})),
    purge: workload("RefreshObjectCaches", '"RefreshTaskId":', () => ({ ObjectPath: `https://${next()}/app.js` })),
  };
}

export const listOfDomains: Workload = {
  call: () => tencentCall("tencent-root", "DescribeDomains", { Limit: 1 }),
  expected: '"TotalNumber":',
  distinct: 1,
};
