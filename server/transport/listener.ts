import { once } from "node:events";
import { createServer, IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Express } from "express";
import { Entrance } from "./entrance.ts";
import { MAX_CONNECTIONS, MAX_HEADER, TIMEOUTS, type Timeouts } from "./limits.ts";
import type { Observer } from "./observer.ts";
import { bind, type EarlyPort } from "./port.ts";
import { refuseRequest, refuseUnreadable } from "./refusals.ts";
import { toOriginForm } from "./targets.ts";
import type { Presenter } from "./tls/presented.ts";

/** The first request calls it. */
type AppLoader = () => Express | Promise<Express>;

export interface Listener {
  port: number;
  /** Resolves when what clients have sent so far has been read. */
  drain(): Promise<void>;
  close(): Promise<void>;
}

/**
 * Serves requests with an app, once that is loaded. Express swaps the prototype of every request and response, which
 * halves its throughput. Objects of these classes are born with its prototypes, and make that swap a no-op.
 */
function handlerFor(loadApp: AppLoader) {
  class Request extends IncomingMessage {}
  class Response extends ServerResponse<Request> {}
  let app: Express | undefined;
  async function load(): Promise<Express> {
    const loaded = await loadApp();
    loaded.request = Object.setPrototypeOf(Request.prototype, loaded.request);
    loaded.response = Object.setPrototypeOf(Response.prototype, loaded.response);
    app = loaded;
    return loaded;
  }
  let loading: Promise<Express> | undefined;
  return {
    classes: { IncomingMessage: Request, ServerResponse: Response as typeof ServerResponse },
    handle(request: IncomingMessage, response: ServerResponse): void {
      if (app) return void app(request, response);
      loading ??= load();
      loading.then((loaded) => loaded(request, response));
    },
  };
}

function httpServerOf(loadApp: AppLoader, timeouts: Timeouts, observer?: Observer) {
  const { classes, handle } = handlerFor(loadApp);
  const options = {
    ...classes,
    maxHeaderSize: MAX_HEADER,
    headersTimeout: timeouts.headers,
    requestTimeout: timeouts.request,
    keepAliveTimeout: timeouts.idle,
    connectionsCheckingInterval: timeouts.check,
    // Checked below, where the answer can say so.
    requireHostHeader: false,
  };
  const server = createServer(options, (request, response) => {
    if (!request.url?.startsWith("/") && !toOriginForm(request)) {
      refuseRequest(response, "the target of a request is a path, or an http or https URL");
    } else if (request.headers.host === undefined && request.httpVersion === "1.1") {
      refuseRequest(response, "an HTTP/1.1 request needs a Host header");
    } else {
      const refusal = observer?.refusalOf(request.socket, request.headers.host ?? "");
      if (refusal) refuseRequest(response, refusal, 403);
      else handle(request, response);
    }
  });
  server.maxConnections = MAX_CONNECTIONS;
  return server.on("clientError", (error, socket) => refuseUnreadable(error, socket, timeouts));
}

/** Serves the app on one port: plain or over TLS, directly or as a proxy. */
export async function listen(
  loadApp: AppLoader,
  host: string,
  port: number | EarlyPort,
  timeouts = TIMEOUTS,
  observer?: Observer,
  presenter?: Presenter,
): Promise<Listener> {
  const server = httpServerOf(loadApp, timeouts, observer);
  // The HTTP server keeps the port, since it enforces its timeouts only while it listens, but the entrance sees each socket first.
  const parsers = server.listeners("connection");
  const entrance = new Entrance(
    (socket) => {
      for (const parse of parsers) parse.call(server, socket);
    },
    timeouts,
    observer,
    presenter,
  );
  server
    .removeAllListeners("connection")
    .on("connection", (socket: Socket) => entrance.accept(socket))
    .on("connect", (request, _socket, head) => entrance.tunnel(request, head));
  const listening = typeof port === "number" ? bind(server, host, port) : port.handTo(server);
  return {
    port: await listening.catch(async (error: unknown) => {
      await entrance.close();
      throw error;
    }),
    drain: () => entrance.drain(),
    async close() {
      await Promise.all([once(server.close(), "close"), entrance.close()]);
    },
  };
}
