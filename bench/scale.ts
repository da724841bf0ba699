import { alibabaCall, type SignedRequest, send, tencentCall, type Workload } from "./calls.ts";
import { load } from "./load.ts";
import { atMost, figure, type Goal, median, printTable, spread } from "./report.ts";
import { cdnsim, type Server, type Servers } from "./servers.ts";
import {
  alibabaSeed,
  alibabaWorkloads,
  HEALTH,
  LARGE,
  projectDomains,
  type Size,
  SMALL,
  tencentSeed,
  tencentWorkloads,
} from "./world.ts";

const ROUNDS = 5;
const RUN = { seconds: 2, calls: 2000 };
const PAGE = 500;
const MOST_AT_START = { seconds: 10, mib: 700 };

const KINDS = { read: "one domain", page: "first page of domains", tasks: "first page of tasks", purge: "purge" };

type Workloads = Partial<Record<keyof typeof KINDS, Workload>>;

interface Cloud {
  name: string;
  seed(size: Size): object;
  pageOfNames(page: number): SignedRequest;
  callers(size: Size, names: string[]): Record<string, Workloads>;
}

const CLOUDS: Cloud[] = [
  {
    name: "Tencent",
    seed: tencentSeed,
    pageOfNames: (page) => tencentCall("tencent-root", "DescribeDomains", { Offset: page * PAGE, Limit: PAGE }),
    callers: (size, names) => ({
      "Tencent, root": tencentWorkloads("tencent-root", names),
      "Tencent, project grant": tencentWorkloads("ops", projectDomains(size)),
    }),
  },
  {
    name: "Alibaba",
    seed: alibabaSeed,
    pageOfNames: (page) => alibabaCall("ci", "DescribeUserDomains", { PageNumber: `${page + 1}`, PageSize: `${PAGE}` }),
    callers: (_size, names) => ({ "Alibaba, RAM user": alibabaWorkloads("ci", names) }),
  },
];

async function open(servers: Servers, cloud: Cloud, size: Size) {
  const server = await servers.start(cdnsim(cloud.seed(size)), HEALTH);
  const start = { seconds: server.startTime / 1000, cpuSeconds: server.cpuTime() / 1000, mib: server.residentMiB() };
  const names: string[] = [];
  for (let page = 0; page * PAGE < size.domains; page++) {
    const reply = await send(server.port, cloud.pageOfNames(page));
    for (const [, name = ""] of reply.matchAll(/"Domain(?:Name)?":"([^"]+)"/g)) names.push(name);
  }
  if (names.length !== size.domains) throw new Error(`${names.length} of ${size.domains} domains were listed.`);
  return { server, start, callers: cloud.callers(size, names) };
}

async function microsecondsEach(server: Server, workload: Workload): Promise<number> {
  return 1e6 / (await load(server, workload, RUN)).perSecond;
}

async function compare(small: [Server, Workload], large: [Server, Workload]) {
  const began = performance.now();
  await send(large[0].port, large[1].call(0), large[1].expected);
  const costs = { first: performance.now() - began, small: [] as number[], large: [] as number[] };
  for (const pair of [small, large]) await load(...pair, RUN);
  for (let round = 0; round < ROUNDS; round++) {
    costs.small.push(await microsecondsEach(...small));
    costs.large.push(await microsecondsEach(...large));
  }
  return { ...costs, ratio: median(costs.large) / median(costs.small) };
}

export async function scale(servers: Servers): Promise<Goal[]> {
  const results = [];
  const starts = [];
  for (const cloud of CLOUDS) {
    const [small, large] = [await open(servers, cloud, SMALL), await open(servers, cloud, LARGE)];
    starts.push({ name: cloud.name, ...large.start });
    // Purges come last, since they make the small world larger.
    for (const kind of ["read", "page", "tasks", "purge"] as const) {
      for (const caller of Object.keys(small.callers)) {
        const [inSmall, inLarge] = [small.callers[caller]?.[kind], large.callers[caller]?.[kind]];
        if (!inSmall || !inLarge) continue;
        const costs = await compare([small.server, inSmall], [large.server, inLarge]);
        results.push({ name: `${caller}: ${KINDS[kind]}`, ...costs });
      }
    }
    await servers.stop();
  }
  printTable(
    ["Call", "Small, µs", "Large, µs", "Ratio", "Large, first call, ms"],
    results.map(({ name, small, large, ratio, first }) => [
      name,
      spread(small),
      spread(large),
      figure(ratio),
      figure(first),
    ]),
  );
  printTable(
    ["Large world", "Start, s", "Its CPU, s", "Memory, MiB"],
    starts.map(({ name, seconds, cpuSeconds, mib }) => [name, ...[seconds, cpuSeconds, mib].map(figure)]),
  );
  const worst = Math.max(...results.map(({ ratio }) => ratio));
  const [seconds, mib] = [Math.max(...starts.map((one) => one.seconds)), Math.max(...starts.map((one) => one.mib))];
  return [
    atMost("A call in the large world against the small, the worst of all kinds", worst, 2),
    {
      measure: "The large world's start",
      goal: `at most ${MOST_AT_START.seconds} s and ${MOST_AT_START.mib} MiB`,
      measured: `${figure(seconds)} s and ${figure(mib)} MiB`,
      holds: seconds <= MOST_AT_START.seconds && mib <= MOST_AT_START.mib,
    },
  ];
}
