import { setTimeout } from "node:timers/promises";
import { controlCall, send, tencentCall } from "./calls.ts";
import { createDistribution } from "./cloudfront.ts";
import { atMost, figure, type Goal, median, printTable, spread, underOneIn } from "./report.ts";
import { canned, cdnsim, moto, type Program, type Servers, WITHOUT_JOURNAL, wiremock } from "./servers.ts";
import { listOfDomains } from "./world.ts";

const STARTS = 15;
const SLOW_STARTS = 3;
const IDLE_FOR = 500;
const RESETS = 300;

function entrant(name: string, program: Program, starts: number, workload = listOfDomains) {
  return { name, program, starts, workload, times: [] as number[], sizes: [] as number[] };
}

/** Median milliseconds over HTTP, as a client sees them. */
async function timeResets(servers: Servers, seed: string) {
  const { port, stop } = await servers.start(cdnsim(seed), listOfDomains);
  const times = { reset: [] as number[], sandbox: [] as number[], next: [] as number[] };
  async function timed(kind: keyof typeof times, ask: () => Promise<string>): Promise<string> {
    const began = performance.now();
    const reply = await ask();
    times[kind].push(performance.now() - began);
    return reply;
  }
  const input = {
    Domain: "bench.example.com",
    ServiceType: "web",
    Origin: { Origins: ["203.0.113.1"], OriginType: "ip" },
  };
  const add = tencentCall("tencent-root", "AddCdnDomain", input);
  for (let round = 0; round < RESETS; round++) {
    // It succeeds only if the last reset took the domain away.
    await timed("next", () => send(port, add, '{"Response":{"RequestId"'));
    await timed("reset", () => send(port, controlCall("POST", "reset")));
    const { id } = JSON.parse(
      await timed("sandbox", () => send(port, controlCall("POST", "sandboxes", {}), '"keys":')),
    );
    await send(port, controlCall("DELETE", `sandboxes/${id}`));
  }
  await stop();
  return { reset: median(times.reset), sandbox: median(times.sandbox), next: median(times.next) };
}

export async function start(servers: Servers): Promise<Goal[]> {
  const { firstReply: reply, stop } = await servers.start(cdnsim("demo"), listOfDomains);
  await stop();
  const empty = entrant("cdnsim --seed empty", cdnsim("empty"), STARTS);
  const demo = entrant("cdnsim --seed demo", cdnsim("demo"), STARTS);
  const express = entrant("Stock Express", canned("express", reply), STARTS);
  const entrants = [
    empty,
    demo,
    entrant("node:http", canned("http", reply), STARTS),
    express,
    entrant("WireMock", wiremock(reply, WITHOUT_JOURNAL), SLOW_STARTS),
    entrant("moto_server", moto, SLOW_STARTS, createDistribution),
  ];
  for (let round = 0; round < STARTS; round++) {
    for (const { program, workload, times, sizes } of entrants.filter(({ starts }) => round < starts)) {
      const server = await servers.start(program, workload);
      await setTimeout(IDLE_FOR);
      times.push(server.startTime);
      sizes.push(server.residentMiB());
      await server.stop();
    }
  }
  printTable(
    ["Server", "Start to first answer, ms", "Memory when idle, MiB"],
    entrants.map(({ name, times, sizes }) => [name, spread(times), spread(sizes)]),
  );

  const resets = { empty: await timeResets(servers, "empty"), demo: await timeResets(servers, "demo") };
  printTable(
    ["Seed", "Reset, ms", "New sandbox, ms", "First AddCdnDomain after a reset, ms"],
    Object.entries(resets).map(([seed, { reset, sandbox, next }]) => [seed, ...[reset, sandbox, next].map(figure)]),
  );
  const [ofEmpty, ofDemo] = [median(empty.times), median(demo.times)];
  return [
    atMost("Start of `empty`, against stock Express", ofEmpty / median(express.times), 1.5),
    atMost("Start of `demo`, against stock Express", ofDemo / median(express.times), 2.5),
    underOneIn("Reset of `empty`, against its start", resets.empty.reset / ofEmpty, 100),
    underOneIn("New sandbox of `empty`, against its start", resets.empty.sandbox / ofEmpty, 100),
    underOneIn("Reset of `demo`, against its start", resets.demo.reset / ofDemo, 20),
    underOneIn("New sandbox of `demo`, against its start", resets.demo.sandbox / ofDemo, 20),
    atMost("Idle memory of `demo`, against stock Express", median(demo.sizes) / median(express.sizes), 1.6),
  ];
}
