import type { Socket } from "node:net";
import { monotonicTime, nextTurn, startInterval, type Timer } from "../../core/timers.ts";
import type { Timeouts } from "./limits.ts";

/** Milliseconds. A client that never stops sending must not hold a drain up. */
const LONGEST_DRAIN = 1000;

/** A reply that waits for its client to read. */
interface Backlog {
  written: number;
  since: number;
}

/** Every open socket, also those that the HTTP server does not know yet, or any more. */
export class Connections {
  readonly #sockets = new Map<Socket, Backlog | undefined>();
  readonly #check: Timer;
  #added = 0;

  constructor({ check, reply }: Timeouts) {
    this.#check = startInterval(check, () => this.#dropStalled(reply));
  }

  add(socket: Socket): void {
    this.#added += 1;
    this.#sockets.set(socket, undefined);
    socket.on("error", () => socket.destroy()).on("close", () => this.#sockets.delete(socket));
  }

  /** Resolves when a turn of the event loop brings no connection and no byte. */
  async drain(): Promise<void> {
    const arrived = () => `${this.#added} ${Array.from(this.#sockets.keys(), ({ bytesRead }) => bytesRead)}`;
    // The turn that is under way has polled already.
    await nextTurn();
    const began = monotonicTime();
    let before: string;
    do {
      before = arrived();
      await nextTurn();
    } while (arrived() !== before && monotonicTime() - began < LONGEST_DRAIN);
  }

  close(): void {
    this.#check.cancel();
    for (const socket of this.#sockets.keys()) socket.destroy();
  }

  /** Not a socket timeout, which would also end a call that a fault rule delays. */
  #dropStalled(patience: number): void {
    const now = monotonicTime();
    for (const [socket, backlog] of this.#sockets) {
      if (socket.writableLength === 0) continue;
      const written = socket.bytesWritten;
      if (backlog?.written !== written) this.#sockets.set(socket, { written, since: now });
      else if (now - backlog.since > patience) socket.destroy();
    }
  }
}
