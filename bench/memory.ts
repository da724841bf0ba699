import { alibabaCall, send } from "./calls.ts";
import { load } from "./load.ts";
import { atMost, figure, type Goal, printTable } from "./report.ts";
import { cdnsim, type Servers } from "./servers.ts";
import { alibabaSeed, alibabaWorkloads, projectDomains, SMALL, tencentSeed, tencentWorkloads } from "./world.ts";

const STEPS = 10;
const MOST_MIB = 200;
const HALF_STEP = { calls: 50_000, seconds: 120 };

/** A million reads, half on each cloud. Purges are left out, since each is a row that the store must keep. */
export async function memory(servers: Servers): Promise<Goal[]> {
  const tencent = tencentWorkloads("ops", projectDomains(SMALL)).read;
  const server = await servers.start(cdnsim({ ...tencentSeed(SMALL), ...alibabaSeed(SMALL) }), tencent);
  const { Domains } = JSON.parse(await send(server.port, alibabaCall("ci", "DescribeUserDomains", {})));
  const alibaba = alibabaWorkloads("ci", [Domains.PageData[0].DomainName]).read;

  const samples: { calls: number; size: number }[] = [];
  for (let step = 0, calls = 0; step < STEPS; step++) {
    for (const workload of [tencent, alibaba]) calls += (await load(server, workload, HALF_STEP)).calls;
    samples.push({ calls, size: server.residentMiB() });
  }
  printTable(
    ["Calls, thousands", ...samples.map(({ calls }) => figure(calls / 1000))],
    [["Memory, MiB", ...samples.map(({ size }) => figure(size))]],
  );
  // It rises and falls with garbage collection, so peaks are compared.
  const peak = (from: number, to: number) => Math.max(...samples.slice(from, to).map(({ size }) => size));
  const growth = peak(STEPS / 2, STEPS) / peak(0, STEPS / 2);
  const most = peak(0, STEPS);
  return [
    atMost("Peak memory in the second half of a million calls, against the first", growth, 1.1),
    {
      measure: "Peak memory over a million calls",
      goal: `at most ${MOST_MIB} MiB`,
      measured: `${figure(most)} MiB`,
      holds: most <= MOST_MIB,
    },
  ];
}
