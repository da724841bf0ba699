import { randomUUID } from "node:crypto";
import type { Socket } from "node:net";
import type { Entry } from "../../core/journal/journal.ts";
import type { Trace } from "../calls/trace.ts";
import type { Sandboxes } from "../emulator/sandboxes.ts";
import { distrustLine, doubtLine, type Observer } from "../transport/observer.ts";
import type { Watch } from "./watch.ts";

/** A command that was killed never closes its watch, so past this many the oldest is dropped. */
const MOST_WATCHES = 200;

const ZONE = ".watch.invalid";

/** A connection that begins with a CONNECT to this host belongs to the watch, and then goes on as a new one. */
export const watchHost = (id: string) => id + ZONE;

/** Which connections belong to which command of `cdnsim run`. */
export class Watches implements Observer {
  readonly #open = new Map<string, Watch>();
  readonly #bySocket = new WeakMap<Socket, Watch>();
  readonly #sandboxes: Sandboxes;
  readonly #quiet: boolean;
  /** Of the command for which this emulator was started. It has every connection that no other claims. */
  #whole: Watch | undefined;

  constructor(sandboxes: Sandboxes, quiet: boolean) {
    this.#sandboxes = sandboxes;
    this.#quiet = quiet;
  }

  async open(address: string): Promise<string> {
    const { Watch } = await import("./watch.ts");
    const id = randomUUID();
    const [oldest] = this.#open.keys();
    if (oldest && this.#open.size >= MOST_WATCHES) this.#open.delete(oldest);
    this.#open.set(id, new Watch(this.#sandboxes, address));
    return id;
  }

  openWhole(watch: Watch): void {
    this.#whole = watch;
  }

  close(id: string): Watch | undefined {
    const watch = this.#open.get(id);
    this.#open.delete(id);
    return watch;
  }

  addCall(entry: Entry, trace: Trace): void {
    // The console's calls have no connection of their own.
    const { socket } = trace.request;
    if (!socket) return;
    const watch = this.#watchOf(socket);
    watch?.addCall(entry, trace);
    for (const other of this.#open.values()) if (other !== watch) other.addUnwatched();
  }

  claim(socket: Socket, host: string): boolean {
    const watch = host.endsWith(ZONE) && this.#open.get(host.slice(0, -ZONE.length));
    if (watch) this.#bySocket.set(socket, watch);
    return Boolean(watch);
  }

  wrapped(socket: Socket, secure: Socket): void {
    const watch = this.#bySocket.get(socket);
    if (watch) this.#bySocket.set(secure, watch);
  }

  refusalOf(socket: Socket, authority: string): string | undefined {
    return this.#watchOf(socket)?.admit(authority);
  }

  handshakeRefused(socket: Socket, host: string, doubt?: string): void {
    if (!doubt) this.#watchOf(socket)?.addRefusedHandshake(host);
    if (!this.#quiet) console.log(doubt ? doubtLine(host, doubt) : distrustLine(host));
  }

  #watchOf(socket: Socket): Watch | undefined {
    return this.#bySocket.get(socket) ?? this.#whole;
  }
}
