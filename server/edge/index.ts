import type { RequestHandler } from "express";
import type { Services } from "../services.ts";

export function edge(_services: Services): RequestHandler {
  return (_request, _response, next) => next();
}
