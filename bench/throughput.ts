import { send, type Workload } from "./calls.ts";
import { cloudFrontWorkloads, createDistribution } from "./cloudfront.ts";
import { load } from "./load.ts";
import { atLeast, type Goal, median, printTable, spread } from "./report.ts";
import { canned, cdnsim, moto, type Program, type Server, type Servers, wiremock } from "./servers.ts";
import { projectDomains, SMALL, tencentSeed, tencentWorkloads } from "./world.ts";

const ROUNDS = 7;
const RUN = { seconds: 2 };
/** Seconds until compiled code has reached its speed. */
const WARM_UP = 8;
const JVM_WARM_UP = 30;

const CDNSIM = "cdnsim --quiet";
const EXPRESS = "Stock Express, canned";
const WIREMOCK = "WireMock, canned";
const MOTO = "moto_server, CloudFront";

/** Calls a second of each server. They take turns, so that a slow minute of the machine hits all alike. */
async function race(servers: Servers, kind: "read" | "purge"): Promise<Map<string, number[]>> {
  const workload = tencentWorkloads("ops", projectDomains(SMALL))[kind];
  const runners: { name: string; server: Server; workload: Workload }[] = [];
  async function enter(name: string, program: Program) {
    const server = await servers.start(program, workload);
    runners.push({ name, server, workload });
    return server;
  }
  const reply = await send((await enter(CDNSIM, cdnsim(tencentSeed(SMALL)))).port, workload.call(0));
  await enter("cdnsim, printing a line per call", cdnsim(tencentSeed(SMALL), []));
  await enter("node:http, canned", canned("http", reply));
  await enter(EXPRESS, canned("express", reply));
  await enter(WIREMOCK, wiremock(reply));
  const aws = await servers.start(moto, createDistribution);
  runners.push({ name: MOTO, server: aws, workload: cloudFrontWorkloads(aws.firstReply)[kind] });

  for (const { name, server, workload } of runners) {
    await load(server, workload, { seconds: name === WIREMOCK ? JVM_WARM_UP : WARM_UP });
  }
  const rates = new Map(runners.map(({ name }): [string, number[]] => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, server, workload } of runners)
      rates.get(name)?.push((await load(server, workload, RUN)).perSecond);
  }
  await servers.stop();
  return rates;
}

export async function throughput(servers: Servers): Promise<Goal[]> {
  const [reads, purges] = [await race(servers, "read"), await race(servers, "purge")];
  printTable(
    ["Calls a second", "Read one domain", "Purge one URL"],
    [...reads].map(([name, rates]) => [name, spread(rates), spread(purges.get(name) ?? [])]),
  );
  const against = (peer: string, rates: typeof reads) =>
    median(rates.get(CDNSIM) ?? []) / median(rates.get(peer) ?? []);
  return [
    atLeast("A sub-user's read of one domain, against stock Express", against(EXPRESS, reads), 1.5),
    atLeast("The same, against WireMock", against(WIREMOCK, reads), 1),
    atLeast("The same, against moto", against(MOTO, reads), 10),
    atLeast("A purge of one URL, against stock Express", against(EXPRESS, purges), 1),
  ];
}
