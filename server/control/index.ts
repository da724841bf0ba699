import type { RequestHandler } from "express";
import type { Services } from "../services.ts";

/** The control API. Its code is loaded by its first request. */
export function control(services: Services): RequestHandler {
  let routes: Promise<typeof import("./routes.ts")> | undefined;
  return async (request, response) => {
    routes ??= import("./routes.ts");
    await (await routes).serveControl(services, request, response);
  };
}
