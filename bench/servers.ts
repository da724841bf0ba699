import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { HOST, send, type Workload } from "./calls.ts";

const PEERS = join(import.meta.dirname, "peers");
const MS_PER_TICK = 10;
const START_LIMIT = 10 * 60_000;

/** Nothing of the user's reaches a server: no proxy, no real key, no setting of cdnsim's or Node's. */
const ENVIRONMENT = {
  PATH: `${process.env.PATH}:/usr/sbin`,
  AWS_ACCESS_KEY_ID: "dummy",
  AWS_SECRET_ACCESS_KEY: "dummy",
  AWS_EC2_METADATA_DISABLED: "true",
};

/** Gives the command that serves on a port. It may write its files into the folder. */
export type Program = (port: string, folder: string) => [string, ...string[]];

export function cdnsim(
  seed: string | object,
  flags = ["--quiet"],
  checkout = join(import.meta.dirname, ".."),
): Program {
  return (port, folder) => {
    if (typeof seed === "object") writeFileSync(join(folder, "seed.json"), JSON.stringify(seed));
    const cli = join(checkout, "dist/cli.js");
    return [process.execPath, cli, "--port", port, "--seed", typeof seed === "object" ? "seed.json" : seed, ...flags];
  };
}

export function canned(kind: "http" | "express", reply: string): Program {
  return (port) => [process.execPath, join(PEERS, `canned-${kind}.cjs`), port, reply];
}

/** At its fastest. As it ships, it keeps a journal of requests, as cdnsim does. */
export const WITHOUT_JOURNAL = ["--no-request-journal", "--disable-request-logging"];

export function wiremock(reply: string, flags: string[] = []): Program {
  return (port, folder) => {
    const response = { status: 200, headers: { "Content-Type": "application/json" }, body: reply };
    mkdirSync(join(folder, "mappings"));
    writeFileSync(
      join(folder, "mappings/reply.json"),
      JSON.stringify({ request: { method: "POST", url: "/" }, response }),
    );
    const jar = join(PEERS, "node_modules/wiremock/build/wiremock-standalone-3.13.2.jar");
    return ["java", "-jar", jar, "--bind-address", HOST, "--port", port, ...flags];
  };
}

/** A caching proxy in one process. It logs each request to a file, as cdnsim stores each visit. */
export function nginx(originPort: number): Program {
  return (port, folder) => {
    const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
    const proxy = `proxy_pass http://${HOST}:${originPort}; proxy_cache files; proxy_cache_valid 200 1d;`;
    const configuration = `daemon off; master_process off; pid pid; events {}
      http {
        access_log access.log; keepalive_requests 1000000; ${temporary.join(" ")}
        proxy_cache_path cache keys_zone=files:1m;
        server { listen ${HOST}:${port}; location / { ${proxy} } }
      }`;
    writeFileSync(join(folder, "nginx.conf"), configuration);
    return ["nginx", "-p", folder, "-c", "nginx.conf", "-e", "error.log"];
  };
}

export const moto: Program = (port) => [join(PEERS, ".venv/bin/moto_server"), "--host", HOST, "--port", port];

export interface Server {
  port: number;
  folder: string;
  /** Milliseconds from spawning it to its first successful reply. */
  startTime: number;
  firstReply: string;
  residentMiB(): number;
  /** Milliseconds that its main thread has run. Only Linux tells: elsewhere it is NaN. */
  cpuTime(): number;
  /** The same of all its threads, to 10 ms. */
  cpuTimeOfAll(): number;
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const probe = createServer();
  await once(probe.listen(0, HOST), "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

async function firstReplyOf(child: ChildProcess, ask: () => Promise<string>): Promise<string> {
  const deadline = Date.now() + START_LIMIT;
  while (child.exitCode === null && child.signalCode === null && Date.now() < deadline) {
    try {
      return await ask();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ECONNREFUSED") throw error;
      await setTimeout(1);
    }
  }
  throw new Error(`This did not start: ${child.spawnargs.join(" ")}`);
}

function ticksOf({ pid }: ChildProcess): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)?.split(" ") ?? [];
  return Number(fields[11]) + Number(fields[12]);
}

/** The servers of one benchmark. */
export class Servers {
  readonly #stops = new Set<() => Promise<void>>();

  async start(program: Program, { call, expected }: Workload): Promise<Server> {
    const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), "cdnsim-bench-"))];
    const [command, ...args] = program(String(port), folder);
    const began = performance.now();
    const child = spawn(command, args, { cwd: folder, env: { ...ENVIRONMENT, HOME: folder }, stdio: "ignore" });
    const exited = once(child, "exit");
    const stop = async () => {
      this.#stops.delete(stop);
      child.kill("SIGKILL");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    };
    this.#stops.add(stop);
    const firstReply = await firstReplyOf(child, () => send(port, call(0), expected));
    const residentMiB = () => Number(execFileSync("ps", ["-o", "rss=", "-p", String(child.pid)])) / 1024;
    const cpuTime = () =>
      process.platform === "linux"
        ? Number.parseInt(readFileSync(`/proc/${child.pid}/schedstat`, "utf8"), 10) / 1e6
        : Number.NaN;
    const cpuTimeOfAll = () => (process.platform === "linux" ? ticksOf(child) * MS_PER_TICK : Number.NaN);
    const startTime = performance.now() - began;
    return { port, folder, startTime, firstReply, residentMiB, cpuTime, cpuTimeOfAll, stop };
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#stops].map((stop) => stop()));
  }
}
