import { DAY, formatDateTime, HOUR } from "../core/time.ts";
import { alibabaCall, type SignedRequest, send, tencentCall, tencentCall2 } from "./calls.ts";
import { atMost, figure, type Goal, median, printTable } from "./report.ts";
import { cdnsim, type Server, type Servers } from "./servers.ts";
import { alibabaSeed, HEALTH, LARGE, SMALL, tencentSeed } from "./world.ts";

const ROUNDS = 5;
const CALLS = 100;

/** Its reply holds every purged URL, so it is a thousand times as long in the large world. */
const WHOLE_LOG = "GetCdnRefreshLog, all";

/** Lists, with text that their replies must hold. Each other gives as much in the small world as in the large. */
type Lists = Record<string, [call: () => SignedRequest, expected: string]>;

/** The newest domain. */
async function firstName({ port }: Server, list: SignedRequest): Promise<string> {
  return /"Domain(?:Name)?":"([^"]+)"/.exec(await send(port, list))?.[1] ?? "";
}

async function tencentLists(server: Server): Promise<Lists> {
  const api3 = (action: string, input: object) => () => tencentCall("tencent-root", action, input);
  const host = await firstName(server, api3("DescribeDomains", { Limit: 1 })());
  const url = `https://${host}/sought.js`;
  await send(server.port, api3("PurgeUrlsCache", { Urls: [url] })(), "TaskId");
  const [startDate, endDate] = [-7, 1].map((days) => formatDateTime(Date.now() + days * DAY));
  const log = (input: object) => () =>
    tencentCall2("tencent-root", "GetCdnRefreshLog", { startDate, endDate, ...input });
  const tasks = (input: object) => api3("DescribePurgeTasks", { StartTime: startDate, ...input });
  const domains = (filter: object) => api3("DescribeDomains", { Filters: [filter], Limit: 20 });
  return {
    "GetCdnRefreshLog, by host": [log({ host }), url],
    "GetCdnRefreshLog, by URL": [log({ url }), url],
    "GetCdnRefreshLog, the last hour": [log({ startDate: formatDateTime(Date.now() - HOUR) }), url],
    [WHOLE_LOG]: [log({}), url],
    "DescribePurgeTasks, by host": [tasks({ Keyword: host }), url],
    "DescribePurgeTasks, by URL": [tasks({ Keyword: url }), url],
    "DescribePurgeTasks, done": [tasks({ Status: "done" }), url],
    "DescribePurgeTasks, failed": [tasks({ Status: "fail" }), '"TotalCount":0'],
    "DescribeDomains, by status": [domains({ Name: "status", Value: ["online"] }), host],
    "DescribeDomains, by part of a name": [domains({ Name: "domain", Value: [host.slice(0, -1)], Fuzzy: true }), host],
  };
}

async function alibabaLists(server: Server): Promise<Lists> {
  const call = (action: string, input: Record<string, string>) => () => alibabaCall("ci", action, input);
  const host = await firstName(server, call("DescribeUserDomains", {})());
  const ObjectPath = `https://${host}/sought.js`;
  await send(server.port, call("RefreshObjectCaches", { ObjectPath })(), "RefreshTaskId");
  const part = { DomainName: host.slice(0, -1), DomainSearchType: "fuzzy_match" };
  return {
    "DescribeRefreshTasks, by URL": [call("DescribeRefreshTasks", { ObjectPath }), ObjectPath],
    "DescribeRefreshTasks, complete": [
      call("DescribeRefreshTasks", { ObjectType: "file", Status: "Complete" }),
      ObjectPath,
    ],
    "DescribeUserDomains, by status": [call("DescribeUserDomains", { DomainStatus: "online" }), host],
    "DescribeUserDomains, by part of a name": [call("DescribeUserDomains", part), host],
  };
}

/** Milliseconds a call. */
async function cost(server: Server, [call, expected]: Lists[string], calls: number) {
  const [began, cpuBefore] = [performance.now(), server.cpuTime()];
  for (let n = 0; n < calls; n++) await send(server.port, call(), expected);
  return { wall: (performance.now() - began) / calls, cpu: (server.cpuTime() - cpuBefore) / calls };
}

/** Filtered lists of tasks and domains, in the large world against the small. */
export async function filters(servers: Servers): Promise<Goal[]> {
  const rows: string[][] = [];
  const ratios: Record<string, number> = {};
  for (const [seed, listsOf] of [
    [tencentSeed, tencentLists],
    [alibabaSeed, alibabaLists],
  ] as const) {
    const worlds = [];
    for (const size of [SMALL, LARGE]) {
      const server = await servers.start(cdnsim(seed(size)), HEALTH);
      worlds.push({ server, lists: await listsOf(server) });
    }
    for (const name of Object.keys(worlds[0]?.lists ?? {})) {
      const costs = [];
      for (const { server, lists } of worlds) {
        const list = lists[name];
        if (!list) continue;
        const first = await cost(server, list, 1);
        const rounds = [];
        const [count, calls] = name === WHOLE_LOG ? [1, 2] : [ROUNDS, CALLS];
        for (let round = 0; round < count; round++) rounds.push(await cost(server, list, calls));
        costs.push({ first, wall: median(rounds.map(({ wall }) => wall)), cpu: median(rounds.map(({ cpu }) => cpu)) });
      }
      const [small, large] = costs;
      if (!small || !large) continue;
      const ratio = large.cpu / small.cpu || large.wall / small.wall;
      ratios[name] = ratio;
      rows.push([name, ...[small.wall, small.cpu, large.wall, large.cpu, ratio, large.first.cpu].map(figure)]);
    }
    await servers.stop();
  }
  printTable(
    ["List", "Small, ms", "Its CPU, ms", "Large, ms", "Its CPU, ms", "Ratio", "Large, first call's CPU, ms"],
    rows,
  );
  const { [WHOLE_LOG]: whole = Number.NaN, ...filtered } = ratios;
  return [
    atMost("A filtered list in the large world against the small, the worst", Math.max(...Object.values(filtered)), 2),
    atMost("GetCdnRefreshLog of all purges in the large world against the small", whole, 2),
  ];
}
