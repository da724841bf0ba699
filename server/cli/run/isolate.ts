import type { Socket as DatagramSocket } from "node:dgram";
import { appendFileSync } from "node:fs";
import type { Server } from "node:net";
import { oneLine } from "../../../core/one-line.ts";
import { UsageError } from "../../../core/usage-error.ts";
import { answerQuery } from "./name-server.ts";
import type { Namespace } from "./namespace.ts";
import { Relay } from "./relay.ts";
import type { RunEmulator } from "./session.ts";
import { endpointOf } from "./variables.ts";

/** A network namespace in which every name and every web port leads to the emulator. */
export interface Isolation {
  /** The emulator's address, inside. */
  url: string;
  /** What goes before a command to run it inside. */
  prefix: string[];
  close(): void;
}

function serveNames(socket: DatagramSocket, log: string): DatagramSocket {
  const asked = new Set<string>();
  return socket.on("message", (query, from) => {
    const { name = "", reply } = answerQuery(query) ?? {};
    if (!reply) return;
    if (!asked.has(name)) appendFileSync(log, `${oneLine(name)}\n`);
    asked.add(name);
    socket.send(reply, from.port, from.address, () => {});
  });
}

function refusalOf(error: unknown): UsageError {
  const cause = oneLine(error instanceof Error ? error.message : String(error));
  const advice = /not permitted|denied|No space/i.test(cause)
    ? " This system does not let this user make namespaces: allow user namespaces, or run as root."
    : "";
  return new UsageError(`Cannot isolate the command, so it was not run: ${cause}.${advice}`);
}

/** The names that the command looks up are noted in `log`. */
export async function isolate(session: RunEmulator, opening: Promise<Namespace>, log: string): Promise<Isolation> {
  const { port } = endpointOf(session.url);
  const ports = new Set([port, 80, 443, endpointOf(session.joined ?? session.url).port]);
  const relay = new Relay(session.url);
  const handles: (Server | DatagramSocket)[] = [];
  function close(): void {
    for (const handle of handles) handle.close();
    relay.close();
  }
  try {
    const { prefix, listen } = await opening;
    await listen([...ports], (kind, handle) => {
      handles.push(
        kind === "dns" ? serveNames(handle as DatagramSocket, log) : (handle as Server).on("connection", relay.carry),
      );
    });
    return { url: `http://127.0.0.1:${port}`, prefix, close };
  } catch (error) {
    close();
    throw refusalOf(error);
  }
}
