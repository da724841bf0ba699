// Measures the built cdnsim beside its peers, on loopback: tsx bench/run.ts [section ...]

import { cpus, loadavg, totalmem, type } from "node:os";
import { own } from "../core/schema/schema.ts";
import { baseline } from "./baseline.ts";
import { buckets } from "./buckets.ts";
import { edge } from "./edge.ts";
import { filters } from "./filters.ts";
import { memory } from "./memory.ts";
import { overhead } from "./overhead.ts";
import { figure, type Goal, printTable } from "./report.ts";
import { scale } from "./scale.ts";
import { Servers } from "./servers.ts";
import { stalls } from "./stalls.ts";
import { start } from "./start.ts";
import { throughput } from "./throughput.ts";

const BENCHMARKS = { throughput, edge, start, overhead, scale, memory, stalls, baseline, filters, buckets };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const chosen = names.map((name) => {
  const benchmark = own(BENCHMARKS, name);
  if (benchmark) return benchmark;
  console.error(`There is no benchmark ${name}. There are: ${Object.keys(BENCHMARKS).join(", ")}.`);
  return process.exit(2);
});

const machine = `${cpus().length} × ${cpus()[0]?.model}, ${figure(totalmem() / 2 ** 30)} GiB, ${type()}`;
console.log(`${machine}, Node ${process.version}. Load average at the start: ${loadavg()[0]}.`);

const servers = new Servers();
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => servers.stop().then(() => process.exit(1)));

const goals: Goal[] = [];
for (const benchmark of chosen) goals.push(...(await benchmark(servers).finally(() => servers.stop())));
printTable(
  ["Measure", "Goal", "Measured", "Holds"],
  goals.map(({ measure, goal, measured, holds }) => [measure, goal, measured, holds ? "yes" : "no"]),
);
