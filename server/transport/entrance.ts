import type { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { startTimer } from "../../core/timers.ts";
import { UsageError } from "../../core/usage-error.ts";
import { Connections } from "./connections.ts";
import type { Timeouts } from "./limits.ts";
import type { Observer } from "./observer.ts";
import { refuseConnection } from "./refusals.ts";
import { greetSocks, SOCKS_5 } from "./socks.ts";
import { hostOf } from "./targets.ts";
import type { Presenter } from "./tls/presented.ts";
import type { Terminator } from "./tls/terminator.ts";

/** The first byte of a TLS handshake. No HTTP method starts with it. */
const TLS_RECORD = 0x16;

/** Ends a socket whose client leaves or takes too long, unless the function that this gives is called first. */
function deadline(socket: Socket, timeout: number): () => void {
  const drop = () => socket.destroy();
  const timer = startTimer(timeout, drop);
  const cancel = () => {
    timer.cancel();
    socket.off("end", drop).off("close", cancel);
  };
  socket.on("end", drop).on("close", cancel);
  return cancel;
}

/**
 * Brings every kind of connection to the one HTTP server: plain or TLS, direct or through CONNECT or SOCKS.
 * A tunnel leads here whatever host it names; nothing is ever dialled.
 */
export class Entrance {
  readonly #serveHttp: (socket: Socket) => void;
  readonly #timeouts: Timeouts;
  readonly #connections: Connections;
  readonly #observer: Observer | undefined;
  readonly #presenter: Presenter | undefined;
  readonly #tunnels = new WeakSet<Socket>();
  #terminator: Promise<Terminator> | undefined;

  constructor(serveHttp: (socket: Socket) => void, timeouts: Timeouts, observer?: Observer, presenter?: Presenter) {
    this.#presenter = presenter;
    this.#serveHttp = serveHttp;
    this.#observer = observer;
    this.#timeouts = timeouts;
    this.#connections = new Connections(timeouts);
  }

  accept(socket: Socket): void {
    this.#connections.add(socket);
    this.#awaitFirstByte(socket);
  }

  /** `head` is what the client sent without waiting for the answer. */
  tunnel({ url = "", socket }: IncomingMessage, head: Buffer): void {
    const host = hostOf(url);
    if (host === undefined || this.#tunnels.has(socket)) {
      const reason = host ? "a tunnel ends here, so it cannot hold another" : "CONNECT needs a host and a port";
      refuseConnection(socket, 400, reason, this.#timeouts.linger);
      return;
    }
    const isGreeting = this.#observer?.claim(socket, host);
    const refusal = isGreeting ? undefined : this.#observer?.refusalOf(socket, host);
    if (refusal) {
      refuseConnection(socket, 403, refusal, this.#timeouts.linger);
      return;
    }
    if (!isGreeting) this.#tunnels.add(socket);
    socket.write("HTTP/1.1 200 Connection Established\r\n\r\n");
    if (head.length > 0) socket.unshift(head);
    this.#awaitFirstByte(socket, isGreeting ? undefined : host);
  }

  drain(): Promise<void> {
    return this.#connections.drain();
  }

  /** Also waits for the CA, so that no file is written after the emulator has closed. */
  async close(): Promise<void> {
    this.#connections.close();
    await Promise.allSettled([this.#terminator]);
  }

  #awaitFirstByte(socket: Socket, tunnelHost?: string): void {
    const arrived = deadline(socket, this.#timeouts.firstByte);
    socket.once("data", (chunk: Buffer) => {
      arrived();
      socket.pause().unshift(chunk);
      if (chunk[0] === TLS_RECORD) {
        this.#serveTls(socket, tunnelHost ?? socket.localAddress ?? "", chunk);
      } else if (chunk[0] === SOCKS_5 && !this.#tunnels.has(socket)) {
        this.#serveSocks(socket);
      } else {
        // Node gives the socket's handle to its native parser. Only this one chunk passes through JavaScript.
        this.#serveHttp(socket);
        socket.resume();
      }
    });
  }

  #serveSocks(socket: Socket): void {
    this.#tunnels.add(socket);
    const greeted = deadline(socket, this.#timeouts.handshake);
    greetSocks(socket, (host) => {
      greeted();
      this.#awaitFirstByte(socket, host);
    });
  }

  async #serveTls(socket: Socket, dialled: string, hello: Buffer): Promise<void> {
    try {
      this.#terminator ??= import("./tls/terminator.ts").then(({ Terminator }) => Terminator.open(this.#presenter));
      const terminator = await this.#terminator;
      if (socket.destroyed) return;
      const secure = terminator.wrap(socket, dialled, hello, (host, doubt) =>
        this.#observer?.handshakeRefused(socket, host, doubt),
      );
      this.#connections.add(secure);
      this.#observer?.wrapped(socket, secure);
      if (this.#tunnels.has(socket)) this.#tunnels.add(secure);
      const shaken = deadline(secure, this.#timeouts.handshake);
      secure.once("secure", () => {
        shaken();
        this.#serveHttp(secure);
      });
    } catch (error) {
      // A handshake cannot carry the cause, so the operator is told. The next client tries afresh.
      this.#terminator = undefined;
      console.error("cdnsim cannot serve TLS.", error instanceof UsageError ? error.message : error);
      socket.destroy();
    }
  }
}
