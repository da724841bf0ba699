import type { Workload } from "./calls.ts";
import { load } from "./load.ts";
import { median, printTable, spread } from "./report.ts";
import type { Server } from "./servers.ts";

const ROUNDS = 7;
const RUN = { seconds: 2 };
const WARM_UP = 8;

export interface Runner {
  name: string;
  server: Server;
  workload: Workload;
  /** Seconds until its compiled code has reached its speed. */
  warmUp?: number;
}

export interface Result {
  perSecond: number[];
  /** Microseconds of all the server's threads, for each call. */
  cpuTime: number[];
}

/** The servers take turns, so that a slow minute of the machine hits all alike. */
export async function race(runners: readonly Runner[]): Promise<Map<string, Result>> {
  for (const { server, workload, warmUp = WARM_UP } of runners) await load(server, workload, { seconds: warmUp });
  const entries = runners.map((runner) => ({ ...runner, perSecond: [] as number[], cpuTime: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const entry of entries) {
      const before = entry.server.cpuTimeOfAll();
      const { calls, perSecond } = await load(entry.server, entry.workload, RUN);
      entry.perSecond.push(perSecond);
      entry.cpuTime.push((1000 * (entry.server.cpuTimeOfAll() - before)) / calls);
    }
  }
  return new Map(entries.map((entry) => [entry.name, entry]));
}

export function printResults(title: string, results: Map<string, Result>): void {
  printTable(
    [title, "Calls a second", "CPU time of a call, µs"],
    [...results].map(([name, { perSecond, cpuTime }]) => [name, spread(perSecond), spread(cpuTime)]),
  );
}

export function ratioOf(results: Map<string, Result>, measure: keyof Result, ours: string, peer: string): number {
  return median(results.get(ours)?.[measure] ?? []) / median(results.get(peer)?.[measure] ?? []);
}
