// The worlds in which calls are heavy, and how one call is measured.
import { get } from "node:http";
import { setTimeout } from "node:timers/promises";
import { DAY } from "../core/time.ts";
import { demoSeed } from "../seed/demo/index.ts";
import { alibabaCall, controlCall, HOST, type SignedRequest, send, tencentCall, tencentCall2 } from "./calls.ts";
import type { Server } from "./servers.ts";
import { type Input, type Ladder, ladders } from "./sweep.ts";
import { busySeed, HEALTH } from "./world.ts";

const VISITS = 30_000;
const VISITORS = 16;

type Seed = Record<string, { domains?: { name: string; traffic?: object }[] }[]>;

/** As far as a seed may ask. */
const tenfoldDemo = (): Seed =>
  JSON.parse(JSON.stringify(demoSeed()), (key, value) =>
    key === "requestsPerDay" ? Math.min(value * 10, 10_000_000) : value,
  );

export interface World {
  seed(): Seed;
  visits?: number;
}

export const WORLDS = {
  "100 busy domains": { seed: () => busySeed(100, 1_000_000) },
  "Ten times the demo": { seed: tenfoldDemo },
  "30,000 real visits": { seed: () => busySeed(1, 0), visits: VISITS },
} satisfies Record<string, World>;

export function signed({ api, action }: Ladder, input: Input): SignedRequest {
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
export async function measure(server: Server, request: SignedRequest) {
  let [isOver, wait] = [false, 0];
  const other = setTimeout(2).then(async () => {
    for (; !isOver; await setTimeout(2)) {
      const asked = performance.now();
      await ask(server, HEALTH.call());
      wait = Math.max(wait, performance.now() - asked);
    }
  });
  const [began, cpuBefore] = [performance.now(), server.cpuTimeOfAll()];
  const reply = await ask(server, request).catch((error: Error) => {
    if (!/was answered with 4/.test(error.message)) throw error;
  });
  const [wall, cpu] = [performance.now() - began, server.cpuTimeOfAll() - cpuBefore];
  isOver = true;
  await other;
  if (reply === undefined || /"Error":\{|^\{"code":[1-9]/.test(reply.slice(0, 200))) return undefined;
  return { wall, cpu, wait, size: reply.length };
}

/** Makes the world's visits, and gives the ladders of its actions. */
export async function populate(server: Server, world: World, actions?: RegExp): Promise<Ladder[]> {
  const [seed, visits = 0] = [world.seed(), world.visits];
  const namesOf = (cloud: string) => seed[cloud]?.[0]?.domains?.flatMap((one) => (one.traffic ? one.name : [])) ?? [];
  if (visits > 0) {
    for (const cloud of Object.keys(seed)) await visit(server, namesOf(cloud)[0] ?? "", visits);
    // The sweep asks for whole days, up to yesterday.
    await send(server.port, controlCall("POST", "clock", { advance: "1d" }));
  }
  return ladders(namesOf, Date.now() + (visits > 0 ? DAY : 0), actions);
}

/** The first input of a ladder that is answered, with its costs. */
export async function heaviestOf(server: Server, ladder: Ladder) {
  for (const input of ladder.inputs) {
    const costs = await measure(server, signed(ladder, input));
    if (costs) return { ladder, input, ...costs };
  }
  return undefined;
}
