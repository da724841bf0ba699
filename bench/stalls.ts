import { get } from "node:http";
import { setTimeout } from "node:timers/promises";
import { DAY } from "../core/time.ts";
import { demoSeed } from "../seed/demo/index.ts";
import { alibabaCall, controlCall, HOST, type SignedRequest, send, tencentCall, tencentCall2 } from "./calls.ts";
import { atMost, figure, type Goal, printTable } from "./report.ts";
import { cdnsim, type Server, type Servers } from "./servers.ts";
import { type Input, type Ladder, ladders } from "./sweep.ts";
import { busySeed, HEALTH } from "./world.ts";

const VISITS = 30_000;
const STARTS = 5;
const SHOWN = 6;
const VISITORS = 16;
/** These are shown wherever they rank. */
const ALWAYS_SHOWN = /^(GetCdnStatTop|DescribeDomain(UvData|BpsData|TopUrlVisit)) /;
const ACTIONS = new RegExp(process.env.BENCH_ACTIONS ?? "");

type Seed = Record<string, { domains?: { name: string; traffic?: object }[] }[]>;

/** As far as a seed may ask. */
const tenfoldDemo = (): Seed =>
  JSON.parse(JSON.stringify(demoSeed()), (key, value) =>
    key === "requestsPerDay" ? Math.min(value * 10, 10_000_000) : value,
  );

const WORLDS: Record<string, { seed: () => Seed; visits?: number }> = {
  "100 busy domains": { seed: () => busySeed(100, 1_000_000) },
  "Ten times the demo": { seed: tenfoldDemo },
  "30,000 real visits": { seed: () => busySeed(1, 0), visits: VISITS },
};

function signed({ api, action }: Ladder, input: Input): SignedRequest {
  if (api === "tencent-api2") return tencentCall2("tencent-root", action, input);
  if (api === "tencent-api3") return tencentCall("tencent-root", action, input);
  const version = api === "alibaba-2014" ? "2014-11-11" : "2018-05-10";
  return alibabaCall("alibaba-root", action, input as Record<string, string>, version);
}

/** Each to a URL of its own. */
async function visit({ port }: Server, host: string, count: number): Promise<void> {
  let n = 0;
  const visitor = async () => {
    while (n < count) {
      const options = { host: HOST, port, path: `/files/${n++}.js`, headers: { Host: host } };
      await new Promise((resolve, reject) => {
        get(options, (response) => response.resume().on("end", resolve)).on("error", reject);
      });
    }
  };
  await Promise.all(Array.from({ length: VISITORS }, visitor));
}

/** After a long stall the server closes the connections that seem idle, also one with a request that it has not read. */
function ask({ port }: Server, request: SignedRequest): Promise<string> {
  return send(port, request).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ECONNRESET") throw error;
    return send(port, request);
  });
}

/** Undefined if the call is refused. Meanwhile another client asks for the health, again and again. */
async function measure(server: Server, request: SignedRequest) {
  let [isOver, wait] = [false, 0];
  const other = setTimeout(2).then(async () => {
    for (; !isOver; await setTimeout(2)) {
      const asked = performance.now();
      await ask(server, HEALTH.call());
      wait = Math.max(wait, performance.now() - asked);
    }
  });
  const [began, cpuBefore] = [performance.now(), server.cpuTime()];
  const reply = await ask(server, request).catch((error: Error) => {
    if (!/was answered with 4/.test(error.message)) throw error;
  });
  const [wall, cpu] = [performance.now() - began, server.cpuTime() - cpuBefore];
  isOver = true;
  await other;
  if (reply === undefined || /"Error":\{|^\{"code":[1-9]/.test(reply.slice(0, 200))) return undefined;
  return { wall, cpu, wait, size: reply.length };
}

async function sweep(servers: Servers, seed: Seed, visits: number) {
  const server = await servers.start(cdnsim(seed), HEALTH);
  const namesOf = (cloud: string) => seed[cloud]?.[0]?.domains?.flatMap((one) => (one.traffic ? one.name : [])) ?? [];
  if (visits > 0) {
    for (const cloud of Object.keys(seed)) await visit(server, namesOf(cloud)[0] ?? "", visits);
    // The sweep asks for whole days, up to yesterday.
    await send(server.port, controlCall("POST", "clock", { advance: "1d" }));
  }
  const results = [];
  const all = await ladders(namesOf, Date.now() + (visits > 0 ? DAY : 0), ACTIONS);
  for (const ladder of all) {
    for (const input of ladder.inputs) {
      const costs = await measure(server, signed(ladder, input));
      if (!costs) continue;
      results.push({ name: `${ladder.action} (${ladder.api})`, variant: ladder.variant, ...costs });
      break;
    }
  }
  await server.stop();
  const worstFirst = results.sort((a, b) => b.cpu - a.cpu || b.wall - a.wall);
  const worstOfEach = worstFirst.filter((one) => worstFirst.find(({ name }) => name === one.name) === one);
  return { worstOfEach, actions: new Set(all.map(({ api, action }) => api + action)).size };
}

/**
 * How long the heaviest legal form of each reading action of the CDN APIs keeps another client waiting. BENCH_ACTIONS,
 * a regular expression, narrows it to some actions.
 */
export async function stalls(servers: Servers): Promise<Goal[]> {
  // The quickest, so that a slow start on a busy machine does not excuse a stall.
  let startTime = Number.POSITIVE_INFINITY;
  for (let round = 0; round < STARTS; round++) {
    startTime = Math.min(startTime, (await servers.start(cdnsim("demo"), HEALTH)).startTime);
    await servers.stop();
  }
  const [goals, totals]: [Goal[], string[][]] = [[], []];
  for (const [world, { seed, visits = 0 }] of Object.entries(WORLDS)) {
    const { worstOfEach, actions } = await sweep(servers, seed(), visits);
    const over = worstOfEach.filter(({ wait }) => wait > startTime).length;
    totals.push([world, ...[actions, worstOfEach.length, over, startTime].map(figure)]);
    printTable(
      [world, "With", "Wall, ms", "CPU, ms", "Wait, ms", "Reply, KiB"],
      worstOfEach
        .filter(({ name }, rank) => rank < SHOWN || ALWAYS_SHOWN.test(name))
        .map(({ name, variant, wall, cpu, wait, size }) => [
          name,
          Object.entries(variant)
            .map(([name, value]) => `${name}=${String(value).replace(/,.*/, ",...")}`)
            .join(" "),
          ...[wall, cpu, wait, size / 1024].map(figure),
        ]),
    );
    const longest = Math.max(...worstOfEach.map(({ wait }) => wait));
    goals.push(atMost(`The longest wait behind a call, against a start: ${world}`, longest / startTime, 1));
  }
  printTable(["World", "Actions", "Answered", "With a wait longer than a start", "A start, ms"], totals);
  return goals;
}
