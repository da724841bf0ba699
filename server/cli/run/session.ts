import { nextTurn, wait } from "../../../core/timers.ts";
import { type CheckedOptions, isLoopback, readOptions } from "../../emulator/options.ts";
import { EarlyPort, urlOf } from "../../transport/port.ts";
import { caCertificate } from "../../transport/tls/authority.ts";
import type { AccessKey, Emulator, EmulatorOptions } from "../../types.ts";
import type { WatchReport } from "../../watch/report.ts";

/** The emulator of one run, whether it was started for it or was running already. */
export interface RunEmulator extends Pick<Emulator, "warm" | "stale"> {
  /** The address that the command is given. */
  url: string;
  /** The running emulator's own, if `url` is a relay to it. */
  joined?: string;
  adminToken: string | undefined;
  /** Empty if it has not started yet: it will have the built-in seeds' root keys. */
  keys: AccessKey[];
  /** The file of the CA's certificate. */
  ca: string;
  /** Does what the first call would wait for. */
  prepare?(): void;
  /** What the command did. Call it once. */
  report(): Promise<WatchReport>;
  close(): Promise<void>;
}

const NOTHING_DONE: WatchReport = {
  calls: 0,
  denied: 0,
  errors: 0,
  actions: [],
  refusals: [],
  warnings: [],
  notEmulated: [],
  otherHosts: [],
  reachedHosts: [],
  refusedHandshakes: [],
  policies: [],
  notes: [],
};

/** Milliseconds, for the calls that the command left unanswered. Another client could keep some under way for ever. */
const LONGEST_WAIT = 30_000;
const POLL = 10;

const loadStart = () => import("../../emulator/start.ts");
const loadApp = () => import("../../emulator/app.ts");

/** Whether nothing that the user gave can still be refused, and the command's keys and token are known. */
function isForeseeable({ seed = "demo", data, host }: CheckedOptions): boolean {
  return (seed === "demo" || seed === "empty") && data === undefined && isLoopback(host);
}

async function openWatched(options: CheckedOptions, port: EarlyPort, url: string) {
  const [{ openEmulator }, { Watch }] = await Promise.all([loadStart(), import("../../watch/watch.ts")]);
  const opened = await openEmulator(options, async (runtime) => (await loadApp()).createApp(runtime), port);
  const watch = new Watch(opened.runtime.sandboxes, url);
  opened.runtime.watches.openWhole(watch);
  return { ...opened, watch };
}

/**
 * Most commands take longer to reach their first call than the emulator takes to start. So if it can, this only opens
 * the port, and the emulator starts while the command does.
 */
export async function startSession(given: EmulatorOptions, needsKeys: boolean): Promise<RunEmulator> {
  // The command owns standard output, so there is no line for each call.
  const options = readOptions({ ...given, quiet: true });
  const { path: ca } = await caCertificate();
  const port = await EarlyPort.open(options.host, options.port, () => void opened());
  const url = urlOf(options.host, port.number).replace("//0.0.0.0:", "//127.0.0.1:").replace("//[::]:", "//[::1]:");
  let opening: ReturnType<typeof openWatched> | undefined;
  let isOver = false;

  function opened() {
    if (opening) return opening;
    opening = openWatched(options, port, url);
    // The command's calls then fail, and do not hang. `report` throws the cause.
    opening.catch(() => port.close());
    return opening;
  }
  /** In steps, so that a command which ends meanwhile does not wait for the rest. */
  async function prepare() {
    for (const step of [loadStart, opened, loadApp, () => import("../../transport/tls/terminator.ts")]) {
      if (isOver) return;
      await step();
      await nextTurn();
    }
  }

  const { emulator } = needsKeys || !isForeseeable(options) ? await opened() : {};
  return {
    url,
    adminToken: emulator?.adminToken ?? options.adminToken,
    keys: emulator?.keys() ?? [],
    ca,
    prepare: () => void prepare().catch(() => {}),
    async report() {
      isOver = true;
      // What the command sent with its last breath may not have been accepted or read yet.
      await nextTurn();
      await nextTurn();
      if (!opening) return NOTHING_DONE;
      const { listener, runtime, watch } = await opening;
      await listener.drain();
      for (let waited = 0; runtime.underWay > 0 && waited < LONGEST_WAIT; waited += POLL) await wait(POLL);
      return watch.report();
    },
    warm: async (...args) => (await opened()).emulator.warm(...args),
    stale: async (...args) => (await opened()).emulator.stale(...args),
    async close() {
      port.close();
      await opening?.then(
        (started) => started.emulator.close(),
        () => {},
      );
    },
  };
}
