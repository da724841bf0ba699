import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { UsageError } from "../../../core/usage-error.ts";
import type { AccessKey, AccountInfo } from "../../types.ts";
import type { WatchReport } from "../../watch/report.ts";
import { connect } from "../commands/remote.ts";
import { Relay } from "./relay.ts";
import type { RunEmulator } from "./session.ts";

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
