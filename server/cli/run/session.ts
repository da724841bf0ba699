import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { nextTurn } from "../../../core/timers.ts";
import { UsageError } from "../../../core/usage-error.ts";
import { caCertificate } from "../../transport/tls/authority.ts";
import type { AccessKey, AccountInfo, Emulator, EmulatorOptions } from "../../types.ts";
import type { WatchReport } from "../../watch/report.ts";
import { connect } from "../commands/remote.ts";
import { Relay } from "./relay.ts";

/** The emulator of one run, whether it was started for it or was running already. */
export interface RunEmulator extends Pick<Emulator, "warm" | "stale"> {
  /** The address that the command is given. */
  url: string;
  /** The running emulator's own, if `url` is a relay to it. */
  joined?: string;
  adminToken: string | undefined;
  keys: AccessKey[];
  /** The file of the CA's certificate. */
  ca: string;
  /** Loads the code that the first call would wait for. */
  prepare?(): void;
  /** What the command did. Call it once. */
  report(): Promise<WatchReport>;
  close(): Promise<void>;
}

const loadApp = () => import("../../emulator/app.ts");

export async function startSession(options: EmulatorOptions): Promise<RunEmulator> {
  // Not imported above, since joining needs none of it.
  const [{ path: ca }, { openEmulator }] = await Promise.all([caCertificate(), import("../../emulator/start.ts")]);
  // The command owns standard output, so there is no line for each call.
  const { emulator, runtime } = await openEmulator({ ...options, quiet: true }, async (opened) =>
    (await loadApp()).createApp(opened),
  );
  const url = emulator.url.replace("//0.0.0.0:", "//127.0.0.1:").replace("//[::]:", "//[::1]:");
  const watch = await runtime.watches.openWhole(url);
  return {
    url,
    adminToken: emulator.adminToken,
    keys: emulator.keys(),
    ca,
    prepare: () => void Promise.allSettled([loadApp(), import("../../transport/tls/terminator.ts")]),
    async report() {
      // What the command sent with its last breath may not have been read yet.
      await nextTurn();
      return watch.report();
    },
    warm: emulator.warm,
    stale: emulator.stale,
    close: emulator.close,
  };
}

function keysOf({ cloud, id: account, keys, principals }: AccountInfo): AccessKey[] {
  return [{ name: "root", keys }, ...principals].flatMap(({ name: owner, keys: held }) =>
    held.map(({ id, secret }) => ({ cloud, account, owner, id, secret })),
  );
}

/** Other clients may use that emulator meanwhile, so the command reaches it through a relay that marks its connections. */
export async function joinSession(
  url: string,
  folder: string,
  sandbox?: string,
  adminToken?: string,
): Promise<RunEmulator> {
  if (!/^http:/i.test(url)) throw new UsageError("--url must be an address such as http://127.0.0.1:4590.");
  const server = connect(url, undefined, adminToken);
  const remote = connect(url, sandbox, adminToken);
  const { accounts } = await remote.send<{ accounts: AccountInfo[] }>("GET", "accounts");
  const ca = join(folder, "ca.pem");
  const headers: Record<string, string> = adminToken ? { authorization: `Bearer ${adminToken}` } : {};
  await writeFile(ca, await (await fetch(new URL("/_cdnsim/ca.pem", url), { headers })).text());

  const { id } = await server.send<{ id: string }>("POST", "watches", {});
  const relay = new Relay(url, id);
  const listener = createServer(relay.carry).listen(0, "127.0.0.1");
  await once(listener, "listening");
  let report: Promise<WatchReport> | undefined;
  const endWatch = () => {
    report ??= server.send<WatchReport>("DELETE", `watches/${id}`);
    return report;
  };
  return {
    url: `http://127.0.0.1:${(listener.address() as AddressInfo).port}`,
    joined: url,
    adminToken,
    keys: accounts.flatMap(keysOf),
    ca,
    warm: () => remote.send("POST", "warm", {}),
    stale: () => remote.send("GET", "stale"),
    report: endWatch,
    async close() {
      listener.close();
      relay.close();
      await Promise.allSettled([endWatch()]);
    },
  };
}
