import { once } from "node:events";
import { createServer, IncomingMessage, ServerResponse } from "node:http";
import type { Express } from "express";
import { UsageError } from "../core/usage-error.ts";

/** Alibaba's clients put URL lists and certificates in the query. */
const MAX_HEADER = 2 * 1024 * 1024;

export interface Listener {
  port: number;
  close(): Promise<void>;
}

/**
 * Express swaps the prototype of every request and response, which halves its throughput. Objects
 * that are born with Express's prototypes make that swap a no-op.
 */
function messageClassesOf(app: Express) {
  class Request extends IncomingMessage {}
  class Response extends ServerResponse<Request> {}
  app.request = Object.setPrototypeOf(Request.prototype, app.request);
  app.response = Object.setPrototypeOf(Response.prototype, app.response);
  return { IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse };
}

const CAUSES: Record<string, string> = {
  EADDRINUSE: "the port is taken. Choose another with --port, or a free one with --port 0",
  EACCES: "this user may not use that port",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "that host name is not known",
};

export async function listen(app: Express, host: string, port: number): Promise<Listener> {
  const server = createServer({ ...messageClassesOf(app), maxHeaderSize: MAX_HEADER }, app);
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot listen on ${host}:${port}: ${CAUSES[code] ?? message}.`, { cause: error });
  }
  const address = server.address();
  return {
    port: typeof address === "object" && address ? address.port : port,
    async close() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}
