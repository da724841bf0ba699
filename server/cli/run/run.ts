import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { CLOUDS, type Cloud } from "../../../core/cloud.ts";
import { oneLine } from "../../../core/one-line.ts";
import { didYouMean } from "../../../core/spelling.ts";
import { startTimer } from "../../../core/timers.ts";
import { UsageError } from "../../../core/usage-error.ts";
import { cloudAt } from "../../calls/cloud-hosts.ts";
import type { AccessKey, EmulatorOptions } from "../../types.ts";
import type { WatchReport } from "../../watch/report.ts";
import { runCommand } from "./child.ts";
import { type Isolation, isolate } from "./isolate.ts";
import { joinSession } from "./joined-session.ts";
import { type Keys, keyVariables, ROOT_KEYS } from "./key-variables.ts";
import { type Namespace, openNamespace } from "./namespace.ts";
import { type RunEmulator, startSession } from "./session.ts";
import { shimVariables } from "./shims.ts";
import { writeTrust } from "./trust.ts";
import { wayVariables } from "./variables.ts";
import { type Failure, failuresOf, reportOf, verdictOf } from "./verdict.ts";

export interface RunOptions {
  url?: string;
  sandbox?: string;
  key?: string[];
  pass?: string[];
  warm?: boolean;
  isolate?: boolean;
  failOn?: Failure[];
  report?: string;
  emulator: EmulatorOptions;
}

/** A cloud for which no key is named gets its first root key. One that has no account still loses its real keys. */
function chooseKeys(known: AccessKey[], { key: wanted = [], sandbox }: RunOptions): Keys {
  const isNamed = ({ id }: AccessKey, name: string) => id === name || id === `${name}-${sandbox}`;
  const missing = wanted.find((name) => !known.some((key) => isNamed(key, name)));
  if (missing !== undefined) {
    const ids = known.map(({ id }) => id);
    throw new UsageError(oneLine(`The emulator has no key ${missing}${didYouMean(missing, ids)}`));
  }
  function keyOf(cloud: Cloud) {
    const held = known.filter((key) => key.cloud === cloud);
    const [named, second] = held.filter((key) => wanted.some((name) => isNamed(key, name)));
    if (second) throw new UsageError(`--key takes one key for each cloud, and names two of ${cloud}.`);
    return [cloud, named ?? held.find(({ owner }) => owner === "root") ?? held[0] ?? ROOT_KEYS[cloud]];
  }
  return Object.fromEntries(CLOUDS.map(keyOf));
}

function writeReport(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new UsageError(`Cannot write the report to ${path} (${(error as NodeJS.ErrnoException).code}).`);
  }
}

/** With those that the command dialled or looked up, but never asked the emulator for. */
function otherHostsOf({ otherHosts, reachedHosts }: WatchReport, log: string): string[] {
  const noted = readFileSync(log, "utf8").split("\n");
  return [
    ...new Set([...otherHosts, ...noted.filter((host) => host && !cloudAt(host) && !reachedHosts.includes(host))]),
  ];
}

/** One note for URLs that fared alike. */
function summed(what: string, urls: { url: string; reason: string }[]): string[] {
  const [first] = urls;
  return first ? [`URLs that ${what}: ${urls.length}, such as ${first.url} (${first.reason})`] : [];
}

/** Gives notes on what stayed cold, since a verdict without stale URLs says nothing about those. */
async function warm(session: RunEmulator): Promise<string[]> {
  const { warmed, notWarmed } = await session.warm();
  if (warmed + notWarmed.length > 0) return summed("could not be warmed", notWarmed);
  return ["--warm found no file, so nothing can be stale; give a domain its folder with --origin NAME=FOLDER"];
}

interface Place {
  session: RunEmulator;
  /** This run's own, which is removed afterwards. */
  folder: string;
  namespace: Promise<Namespace> | undefined;
}

async function runIn({ session, folder, namespace }: Place, command: string[], options: RunOptions): Promise<number> {
  const { pass = [], failOn = [] } = options;
  const keys = chooseKeys(session.keys, options);
  const trust = await writeTrust(session.ca, folder, process.env, pass.length > 0);
  const log = join(folder, "hosts.log");
  writeFileSync(log, "");
  let isolation: Isolation | undefined;
  try {
    if (namespace) isolation = await isolate(session, namespace, log);
    const { url } = isolation ?? session;
    // Now, so that a wrong path is known before the command runs, and an old report cannot pass for this one.
    if (options.report) writeReport(options.report, "");
    const warming = options.warm ? await warm(session) : [];
    const running = runCommand([...(isolation?.prefix ?? []), ...command], {
      ...process.env,
      ...wayVariables({ url, trust, pass, log, joined: session.joined }, process.env),
      ...shimVariables(folder, process.env),
      ...keyVariables(keys, process.env),
      CDNSIM_URL: url,
      CDNSIM_SANDBOX: options.sandbox,
      CDNSIM_ADMIN_TOKEN: session.adminToken,
    });
    // While a slow command starts, this process is idle. One that ends at once is not kept waiting.
    const idle = startTimer(2, () => session.prepare?.());
    const ending = await running.finally(idle.cancel);

    const report = await session.report();
    // Only a visit leaves a copy, and asking costs a fetch from the origin for each.
    const mayBeStale = options.warm || failOn.includes("stale") || report.reachedHosts.some((host) => !cloudAt(host));
    const { stale, unchecked } = mayBeStale ? await session.stale() : { stale: [], unchecked: [] };
    const notes = [...warming, ...summed("could not be checked for staleness", unchecked), ...report.notes];
    const result = { ...report, otherHosts: otherHostsOf(report, log), ending, keys, stale, notes };
    const failures = failuresOf(result, failOn);
    console.error(verdictOf(result, failures));
    if (options.report) writeReport(options.report, reportOf(result));
    return ending.code === 0 && failures.length > 0 ? 1 : ending.code;
  } finally {
    isolation?.close();
  }
}

/** Runs a command against an emulator, reports on it, and gives the exit code. */
export async function run(command: string[], options: RunOptions): Promise<number> {
  const { url, sandbox, emulator } = options;
  const folder = mkdtempSync(resolve(tmpdir(), "cdnsim-run-"));
  // It is made while the emulator starts. `isolate` reports a failure.
  const namespace = options.isolate ? openNamespace(folder) : undefined;
  const settled = namespace?.catch(() => undefined);
  let session: RunEmulator | undefined;
  try {
    session = await (url
      ? joinSession(url, folder, sandbox, emulator.adminToken)
      : startSession(emulator, options.key !== undefined));
    return await runIn({ session, folder, namespace }, command, options);
  } finally {
    (await settled)?.close();
    await session?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
