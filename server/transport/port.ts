import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { UsageError } from "../../core/usage-error.ts";

const CAUSES: Record<string, string> = {
  EADDRINUSE: "the port is taken. Choose another with --port, or a free one with --port 0",
  EACCES: "this user may not use that port",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "that host name is not known",
};

/** Makes a server listen, and gives its port's number. */
export async function bind(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot listen on ${host}:${port}: ${CAUSES[code] ?? message}.`, { cause: error });
  }
  return (server.address() as AddressInfo).port;
}

export const urlOf = (host: string, port: number) => `http://${host.includes(":") ? `[${host}]` : host}:${port}`;

/** A port that is open before its server is ready. Connections wait for that server, unread. */
export class EarlyPort {
  readonly number: number;
  #holder: Server | undefined;
  readonly #waiting: Socket[] = [];

  private constructor(holder: Server, number: number, onConnection: () => void) {
    this.number = number;
    this.#holder = holder.on("connection", (socket) => {
      this.#waiting.push(socket.on("error", () => socket.destroy()));
      onConnection();
    });
  }

  static async open(host: string, port: number, onConnection: () => void): Promise<EarlyPort> {
    // But for the pause, as an HTTP server makes its sockets.
    const holder = createServer({ pauseOnConnect: true, allowHalfOpen: true, noDelay: true });
    return new EarlyPort(holder, await bind(holder, host, port), onConnection);
  }

  /** From now on the port is the server's, and closes with it. Gives the port's number. */
  async handTo(server: Server): Promise<number> {
    // Given nothing, a server would listen on every address.
    if (!this.#holder) throw new Error("The port has been closed");
    await once(server.listen(this.#holder), "listening");
    this.#holder = undefined;
    for (const socket of this.#waiting.splice(0)) {
      if (!socket.destroyed) server.emit("connection", socket.resume());
    }
    return this.number;
  }

  /** Unless it was handed over. */
  close(): void {
    this.#holder?.close();
    this.#holder = undefined;
    for (const socket of this.#waiting.splice(0)) socket.destroy();
  }
}
