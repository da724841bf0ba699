import express, { type ErrorRequestHandler, type Express, type RequestHandler } from "express";
import { nextTurn } from "../../core/timers.ts";
import { bucketCalls, bucketVisits } from "../calls/buckets.ts";
import { handleCall } from "../calls/pipeline.ts";
import { replyTo } from "../calls/reply.ts";
import { otherServiceAt } from "../calls/unemulated.ts";
import { CONSOLE_PATH, consoleFiles, isBrowserAtRoot, sendToConsole } from "../console/index.ts";
import { guard } from "../control/guard.ts";
import { control } from "../control/index.ts";
import { fileDownloads, logDownloads } from "../downloads/index.ts";
import { edge } from "../edge/index.ts";
import { readRequest } from "../transport/http.ts";
import { API_PATHS } from "../wire/detect.ts";
import type { Runtime } from "./runtime.ts";

const notFound: RequestHandler = (_request, response) => {
  response.status(404).json({ error: `No such route. The cloud APIs are at ${API_PATHS.join(" and ")}.` });
};

/** Express's own would answer with an HTML page and a stack trace. */
const failed: ErrorRequestHandler = (error, request, response, _next) => {
  if (response.headersSent || request.socket.destroyed) response.destroy();
  else response.status(error instanceof URIError ? 400 : 500).json({ error: String(error?.message) });
};

/** Everything that the one port serves. */
export function createApp(runtime: Runtime): Express {
  const app = express()
    .disable("x-powered-by")
    .disable("etag")
    .enable("strict routing")
    .enable("case sensitive routing");
  const call: RequestHandler = async (request, response) => {
    const read = await readRequest(request);
    // Calls that arrive together then take each step together, while its code is in the processor's cache.
    await nextTurn();
    runtime.underWay += 1;
    try {
      replyTo(response, await handleCall(read, runtime));
    } finally {
      runtime.underWay -= 1;
    }
  };
  app.use(bucketCalls(runtime), edge(runtime));
  // Not as routes, whose matching would be a twentieth of a call.
  app.use((request, response, next) => {
    if (!API_PATHS.includes(request.path)) return next();
    return isBrowserAtRoot(request) ? sendToConsole(response) : call(request, response, next);
  });
  // Links to logs and files are signed, and are fetched by clients that know no admin token.
  app.use("/_cdnsim/logs", logDownloads(runtime));
  app.use("/_cdnsim/files", fileDownloads(runtime));
  app.use("/_cdnsim", guard(runtime));
  app.use(CONSOLE_PATH, consoleFiles());
  app.use("/_cdnsim", control(runtime));
  // Other services have paths of their own, and are told in their cloud's envelope that they are not emulated.
  app.use((request, response, next) => (otherServiceAt(request.headers.host) ? call(request, response, next) : next()));
  app.use(bucketVisits(runtime), notFound, failed);
  return app;
}
