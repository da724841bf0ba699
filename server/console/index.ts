import type { Request, RequestHandler, Response } from "express";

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
export function isBrowserAtRoot({ method, url, headers }: Request): boolean {
  const isCall = url !== "/" || headers["x-tc-action"] || headers["x-acs-action"];
  return !isCall && (method === "GET" || method === "HEAD") && Boolean(headers.accept?.includes("text/html"));
}

export function sendToConsole(response: Response): void {
  response.set("Cache-Control", "no-store").redirect(CONSOLE_PATH);
}
