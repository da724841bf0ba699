import type { RequestHandler } from "express";

export const CONSOLE_PATH = "/_cdnsim/console/";

/** The console's files. They are read by its first request. */
export function consoleFiles(): RequestHandler {
  let loading: Promise<RequestHandler> | undefined;
  return async (request, response, next) => {
    loading ??= import("./files.ts").then(({ serveFiles }) => serveFiles());
    (await loading)(request, response, next);
  };
}

/** A signed GET has a query or names its action in a header, even where its client accepts HTML, as Java's does. */
export const sendBrowsersToConsole: RequestHandler = ({ url, headers }, response, next) => {
  const isCall = url !== "/" || headers["x-tc-action"] || headers["x-acs-action"];
  if (isCall || !headers.accept?.includes("text/html")) next();
  else response.set("Cache-Control", "no-store").redirect(CONSOLE_PATH);
};
