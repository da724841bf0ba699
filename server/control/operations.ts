import { isIP } from "node:net";
import { type Static, Type } from "@sinclair/typebox";
import type { Cloud } from "../../core/cloud.ts";
import { type Caller, checkToken, identify } from "../../core/identity/caller.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { UsageError } from "../../core/usage-error.ts";
import { type ApiId, loadApis, type Target } from "../apis.ts";
import { alibabaRpc } from "../wire/alibaba.ts";
import { tencentApi2 } from "../wire/tencent-api2.ts";
import { tencentApi3 } from "../wire/tencent-api3.ts";
import type { HttpRequest, Wire } from "../wire/wire.ts";
import { type Context, members } from "./control.ts";
import { callersOf, identityMembers, nearest, onlyOne } from "./identities.ts";
import { ApiName, mapOf, Word } from "./shapes.ts";

/** Where an action's name is in several, the first is meant. */
const BY_PREFERENCE: readonly ApiId[] = [
  "tencent-api3",
  "tencent-api2",
  "tencent-cam",
  "tencent-sts",
  "tencent-tag",
  "tencent-ssl",
  "alibaba-2018",
  "alibaba-2014",
  "alibaba-ram",
  "alibaba-sts",
  "alibaba-cas",
];

/** A call that the operator describes, in place of one that a client signed. */
export const Operation = members({
  ...identityMembers,
  action: Type.String({ ...Word, description: "Such as StopCdnDomain or sts:AssumeRole" }),
  api: Type.Optional(ApiName),
  input: Type.Optional(mapOf(Type.Unknown(), "The action's parameters")),
  sourceIp: Type.Optional(Type.String({ ...Word, description: "For conditions; 127.0.0.1 by default" })),
  secure: Type.Optional(Type.Boolean({ description: "For conditions: whether the call came over TLS" })),
});

export type Operation = Static<typeof Operation>;

/** The emulated actions that a name may mean, best first: never none. It may have a policy's prefix. */
export async function targetsOf(written: string, api?: ApiId, clouds?: readonly Cloud[]): Promise<Target[]> {
  const [name = "", service] = written
    .replace(/^name\//, "")
    .split(":")
    .reverse();
  const ids = BY_PREFERENCE.filter(
    (id) => id === (api ?? id) && (clouds?.some((cloud) => id.startsWith(cloud)) ?? true),
  );
  if (ids.length === 0) throw new UsageError(`The API ${api} is not of the caller's cloud.`);
  const apis = (await loadApis(ids)).filter((candidate) => candidate.service === (service ?? candidate.service));
  const targets = apis.flatMap((candidate) => {
    const action = candidate.actions.get(name);
    return action ? [{ api: candidate, action }] : [];
  });
  if (targets.length > 0) return targets;
  if (apis.some(({ published }) => published.includes(name))) {
    throw new UsageError(`${written} is a real action that cdnsim does not emulate.`);
  }
  const where = api ?? (clouds?.length === 1 ? clouds.join() : undefined);
  const names = apis.flatMap(({ actions }) => [...actions.keys()]);
  throw new UsageError(`There is no action ${written}${where ? ` in ${where}` : ""}${nearest(name, names)}`);
}

export function wireOf({ api }: Target): Wire {
  if (api.cloud === "alibaba") return alibabaRpc;
  return api.id === "tencent-api2" ? tencentApi2 : tencentApi3;
}

export function requestOf({ sourceIp = "127.0.0.1", secure = false }: Partial<Operation>, host: string): HttpRequest {
  if (!isIP(sourceIp)) throw new UsageError(`sourceIp must be an address, not "${sourceIp}".`);
  const headers = { host, accept: "application/json" };
  return { method: "POST", path: "/", query: "", headers, body: Buffer.alloc(0), size: 0, sourceIp, secure };
}

/** Who would call, and what. An action that one cloud alone has also tells which cloud is meant. */
export async function resolveOperation(operation: Operation, { sandbox, host }: Context) {
  const clouds = new Set(callersOf(sandbox, operation).map(({ account }) => account.cloud));
  const targets = await targetsOf(operation.action, operation.api, [...clouds]);
  // Read again, since the state may have changed while the APIs were loading.
  const candidates = callersOf(sandbox, operation).flatMap((caller) => {
    const target = targets.find(({ api }) => api.cloud === caller.account.cloud);
    return target ? [{ account: caller.account, caller, target }] : [];
  });
  return { ...onlyOne(candidates), request: requestOf(operation, host) };
}

/** A key that the gateway would turn away is no better in the operator's hands. */
export function checkKey({ store, clock }: Sandbox, { account, key }: Caller): void {
  if (key) checkToken(identify(store, account.cloud, key.id).key, key.session?.token, clock.now());
}
