import type { Request, Response } from "express";
import { Refusal } from "../../core/refusal.ts";
import { parseJson } from "../../core/schema/json.ts";
import { isRecord } from "../../core/schema/schema.ts";
import { shortHint } from "../../core/spelling.ts";
import { WriteFailure } from "../../core/store/failures.ts";
import { UsageError } from "../../core/usage-error.ts";
import { MAX_JSON_BYTES, SeedTooLarge } from "../../seed/limits.ts";
import type { Runtime } from "../emulator/runtime.ts";
import { readBody, sendReply, splitTarget } from "../transport/http.ts";
import { checkItems } from "../wire/parameters.ts";
import { type Control, ControlError, routeOf } from "./declaration.ts";
import { invoke } from "./invoke.ts";
import { CONTROLS } from "./registry.ts";
import { splitSeed } from "./seeds.ts";

const JSON_TYPE = { "Content-Type": "application/json; charset=utf-8" };

const MAX_BODY = 8 * 1024 * 1024;
const MAX_ITEMS = 1_000_000;

const ROUTES = Object.values<Control>(CONTROLS).map((control) => {
  const route = routeOf(control);
  const pattern = route.path.replaceAll(".", "\\.").replace(/\{(\w+)\}/g, "(?<$1>[^/]+)");
  return { ...route, control, pattern: new RegExp(`^${pattern}$`) };
});

type ControlRoute = (typeof ROUTES)[number];

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new UsageError(`"${text}" is not valid percent-encoding.`);
  }
}

function findControl(method: string, path: string, inSandbox: boolean, response: Response): ControlRoute {
  const routes = ROUTES.filter(({ control, pattern }) => !(inSandbox && control.serverWide) && pattern.test(path));
  const route = routes.find((candidate) => candidate.method === (method === "HEAD" ? "GET" : method));
  if (route) return route;
  if (routes.length === 0) {
    const others = ROUTES.map((candidate) => candidate.path).filter((other) => other !== path);
    throw new ControlError(404, `There is no control "${path}"${shortHint(path, others)} See /_cdnsim/openapi.json.`);
  }
  const allowed = routes.map((candidate) => candidate.method).join(", ");
  response.set("Allow", allowed);
  throw new ControlError(405, `"${path}" takes ${allowed}, not ${method}.`);
}

/** A body is JSON whatever its content type, so that a bare `curl -d` works. */
async function readSent({ control, hasBody }: ControlRoute, request: Request, query: string): Promise<object> {
  const takesSeed = hasBody && "seed" in control.input.properties;
  const limit = takesSeed ? MAX_JSON_BYTES : MAX_BODY;
  const { body, size } = await readBody(request, limit);
  if (size > limit) throw new ControlError(413, `A body has at most ${limit} bytes.`);
  if (!hasBody) return Object.fromEntries(new URLSearchParams(query));
  if (query) throw new UsageError("This control takes a JSON body, and no query.");
  if (control.rawBody) return { [control.rawBody]: body };
  const { text, seed } = takesSeed ? splitSeed(body) : { text: body.toString(), seed: undefined };
  if (text.length > MAX_BODY) throw new ControlError(413, `A body has at most ${MAX_BODY} bytes beside its seed.`);
  checkItems(text, MAX_ITEMS);
  const sent = size === 0 ? {} : parseJson(text);
  if (!isRecord(sent)) throw new UsageError("The body must be a JSON object, nested at most 32 deep.");
  return seed ? { ...sent, seed } : sent;
}

function statusOf(error: UsageError): number {
  if (error instanceof WriteFailure) return 507;
  if (error instanceof SeedTooLarge) return 413;
  return error instanceof ControlError ? error.status : 400;
}

export async function serveControl(runtime: Runtime, request: Request, response: Response): Promise<void> {
  try {
    const { path: whole, query } = splitTarget(request.url);
    const [, sandboxId, path = ""] = /^\/(?:sandboxes\/([^/]+)\/)?(.*)$/.exec(whole) ?? [];
    const route = findControl(request.method, path, sandboxId !== undefined, response);
    const inPath = Object.entries(route.pattern.exec(path)?.groups ?? {}).map(([name, text]) => [name, decode(text)]);
    const input = { ...(await readSent(route, request, query)), ...Object.fromEntries(inPath) };
    const output = await invoke(route.control, input, { runtime, sandboxId, host: request.headers.host ?? "" });
    if (route.control.replyType) response.type(route.control.replyType).send(output);
    // Express's `json` would be a tenth of a reset.
    else sendReply(response, { status: 200, headers: JSON_TYPE, body: JSON.stringify(output) });
  } catch (error) {
    if (error instanceof Refusal) response.status(413).json({ error: `${error.message}.` });
    else if (error instanceof UsageError) response.status(statusOf(error)).json({ error: error.message });
    else throw error;
  }
}
