import { isIP } from "node:net";
import { type Static, Type } from "@sinclair/typebox";
import type { Cloud } from "../../core/cloud.ts";
import { type Caller, checkToken, identify } from "../../core/identity/caller.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { shortHint } from "../../core/spelling.ts";
import { UsageError } from "../../core/usage-error.ts";
import type { ApiId } from "../../handlers/services.ts";
import { loadApis, NEWEST_FIRST, type Route } from "../calls/routing.ts";
import type { HttpRequest } from "../wire/wire.ts";
import { type ControlContext, members } from "./declaration.ts";
import { callersOf, identityMembers, onlyOne } from "./identities.ts";
import { ApiName, mapOf, named, Word } from "./shapes.ts";

/** A call that the operator describes, in place of one that a client signed. */
export const Operation = named(
  "Operation",
  members({
    ...identityMembers,
    action: Type.String({ ...Word, description: "Such as StopCdnDomain or sts:AssumeRole" }),
    api: Type.Optional({ ...ApiName, description: "By default, the newest of the caller's cloud that has the action" }),
    input: Type.Optional(mapOf(Type.Unknown(), "The action's parameters")),
    sourceIp: Type.Optional(Type.String({ ...Word, description: "For conditions; 127.0.0.1 by default" })),
    secure: Type.Optional(Type.Boolean({ description: "For conditions: whether the call came over TLS" })),
  }),
);

export type Operation = Static<typeof Operation>;

/** Reads `StopCdnDomain`, `cdn:StopCdnDomain` or `name/cdn:StopCdnDomain`. */
export function splitAction(written: string): { name: string; prefix: string | undefined } {
  const [name = "", prefix] = written
    .replace(/^name\//, "")
    .split(":")
    .reverse();
  return { name, prefix };
}

/** Newest first: never none. */
export function servicesOf(api: ApiId | undefined, clouds: readonly Cloud[] | undefined) {
  const services = NEWEST_FIRST.filter(({ id, cloud }) => id === (api ?? id) && (clouds?.includes(cloud) ?? true));
  if (services.length === 0) throw new UsageError(`The API ${api} is not of the caller's cloud.`);
  return services;
}

/** The emulated actions that a name may mean, best first: never none. It may have a policy's prefix. */
export async function routesOf(written: string, api?: ApiId, clouds?: readonly Cloud[]): Promise<Route[]> {
  const { name, prefix } = splitAction(written);
  const services = servicesOf(api, clouds);
  const apis = (await loadApis(services)).filter((candidate) => candidate.prefix === (prefix ?? candidate.prefix));
  const routes = apis.flatMap((candidate) => {
    const action = candidate.actions.get(name);
    return action ? [{ api: candidate, action }] : [];
  });
  if (routes.length > 0) return routes;
  if (apis.some(({ published }) => published.includes(name))) {
    throw new UsageError(`${written} is a real action that cdnsim does not emulate.`);
  }
  const where = api ?? (clouds?.length === 1 ? clouds.join() : undefined);
  const names = apis.flatMap(({ actions }) => [...actions.keys()]);
  throw new UsageError(`There is no action ${written}${where ? ` in ${where}` : ""}${shortHint(name, names)}`);
}

export function operatorRequest(
  { sourceIp = "127.0.0.1", secure = false }: Partial<Operation>,
  host: string,
): HttpRequest {
  if (!isIP(sourceIp)) throw new UsageError(`sourceIp must be an address, not "${sourceIp}".`);
  const headers = { host, accept: "application/json" };
  return { method: "POST", path: "/", query: "", headers, body: Buffer.alloc(0), size: 0, sourceIp, secure };
}

/** Who would call, and what. An action that one cloud alone has also tells which cloud is meant. */
export async function resolveOperation(operation: Operation, { sandbox, host }: ControlContext) {
  const clouds = new Set(callersOf(sandbox, operation).map(({ account }) => account.cloud));
  const routes = await routesOf(operation.action, operation.api, [...clouds]);
  // Read again, since the state may have changed while the APIs were loading.
  const candidates = callersOf(sandbox, operation).flatMap((caller) => {
    const route = routes.find(({ api }) => api.cloud === caller.account.cloud);
    return route ? [{ account: caller.account, caller, route }] : [];
  });
  return { ...onlyOne(candidates), request: operatorRequest(operation, host) };
}

/** A key that the gateway would turn away is no better in the operator's hands. */
export function checkKey({ store, clock }: Sandbox, { account, key }: Caller): void {
  if (key) checkToken(identify(store, account.cloud, key.id).key, key.session?.token, clock.now());
}
