import type { RequestHandler } from "express";
import type { Services } from "../services.ts";

/** Serves the links that the log actions give out. The traffic model is loaded at the first one. */
export function logDownloads({ sandboxes }: Services): RequestHandler {
  return async (request, response) => (await import("./download.ts")).download(request, response, sandboxes);
}
