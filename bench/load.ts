import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { HOST, type SignedRequest, type Workload } from "./calls.ts";
import type { Server } from "./servers.ts";

const CONNECTIONS = 16;
/** wrk builds one call that it does not send, and every connection has one under way at the end. */
const SPARE_CALLS = CONNECTIONS + 2;

function toText({ method, path, headers, body }: SignedRequest): string {
  const lines = Object.entries({ Host: HOST, ...headers, "Content-Length": Buffer.byteLength(body) });
  return `${method} ${path} HTTP/1.1\r\n${lines.map(([name, value]) => `${name}: ${value}\r\n`).join("")}\r\n${body}`;
}

/** Keeps a server busy until either limit is reached. Throws if any reply is not a success. */
export async function load(
  { port, folder }: Server,
  { call, expected, distinct }: Workload,
  { seconds, calls = 1_000_000 }: { seconds: number; calls?: number },
): Promise<{ calls: number; perSecond: number }> {
  const file = join(folder, "calls");
  const length = Math.min(distinct, calls + SPARE_CALLS);
  writeFileSync(file, Array.from({ length }, (_, n) => toText(call(n))).join("\x01"));
  const script = join(import.meta.dirname, "load.lua");
  const flags = ["-t1", `-c${CONNECTIONS}`, `-d${Math.ceil(seconds) + 30}s`, "--timeout=30s", "-s", script];
  const args = [...flags, `http://${HOST}:${port}`, "--", file, expected, String(calls), String(seconds)];
  const { stdout } = await promisify(execFile)("wrk", args);
  const [, replies, elapsed] = /^(\d+) ([\d.]+)$/m.exec(stdout) ?? [];
  if (!replies) throw new Error(`The server stopped answering.\n${stdout}`);
  return { calls: Number(replies), perSecond: Number(replies) / Number(elapsed) };
}
