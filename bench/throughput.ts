import { send } from "./calls.ts";
import { cloudFrontWorkloads, createDistribution } from "./cloudfront.ts";
import { printResults, type Runner, race, ratioOf } from "./race.ts";
import { atLeast, atMost, type Goal } from "./report.ts";
import { canned, cdnsim, moto, type Program, type Servers, WITHOUT_JOURNAL, wiremock } from "./servers.ts";
import { projectDomains, SMALL, tencentSeed, tencentWorkloads } from "./world.ts";

const JVM_WARM_UP = 30;

const CDNSIM = "cdnsim --quiet";
const EXPRESS = "Stock Express, canned";
const WIREMOCK = "WireMock as it ships, canned";
const MOTO = "moto_server, CloudFront";

async function raceAt(servers: Servers, kind: "read" | "purge") {
  const workload = tencentWorkloads("ops", projectDomains(SMALL))[kind];
  const runners: Runner[] = [];
  async function enter(name: string, program: Program, warmUp?: number) {
    const server = await servers.start(program, workload);
    runners.push({ name, server, workload, warmUp });
    return server;
  }
  const reply = await send((await enter(CDNSIM, cdnsim(tencentSeed(SMALL)))).port, workload.call(0));
  await enter("cdnsim, printing a line per call", cdnsim(tencentSeed(SMALL), []));
  await enter("node:http, canned", canned("http", reply));
  await enter(EXPRESS, canned("express", reply));
  // A canned reply costs it the same whatever the call, and it is slow to warm up.
  if (kind === "read") {
    await enter(WIREMOCK, wiremock(reply), JVM_WARM_UP);
    await enter("WireMock without its journal, canned", wiremock(reply, WITHOUT_JOURNAL), JVM_WARM_UP);
  }
  const aws = await servers.start(moto, createDistribution);
  runners.push({ name: MOTO, server: aws, workload: cloudFrontWorkloads(aws.firstReply)[kind] });
  return race(runners).finally(() => servers.stop());
}

export async function throughput(servers: Servers): Promise<Goal[]> {
  const [reads, purges] = [await raceAt(servers, "read"), await raceAt(servers, "purge")];
  printResults("Read one domain", reads);
  printResults("Purge one URL", purges);
  return [
    atLeast(
      "A sub-user's read of one domain, against stock Express",
      ratioOf(reads, "perSecond", CDNSIM, EXPRESS),
      1.5,
    ),
    atLeast("The same, against WireMock as it ships", ratioOf(reads, "perSecond", CDNSIM, WIREMOCK), 1),
    atMost("Its CPU time, against WireMock as it ships", ratioOf(reads, "cpuTime", CDNSIM, WIREMOCK), 1),
    atLeast("The read, against moto", ratioOf(reads, "perSecond", CDNSIM, MOTO), 10),
    atLeast("A purge of one URL, against stock Express", ratioOf(purges, "perSecond", CDNSIM, EXPRESS), 1.2),
  ];
}
