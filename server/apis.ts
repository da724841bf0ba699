import { Refusal } from "../core/refusal.ts";
import type { Action, Api } from "../handlers/shared/api.ts";

/** An API's code is loaded by its first call. */
const LOADERS = {
  "tencent-api2": () => import("../handlers/tencent-api2/index.ts"),
  "tencent-api3": () => import("../handlers/tencent-api3/index.ts"),
  "tencent-cam": () => import("../handlers/tencent-cam/index.ts"),
  "tencent-sts": () => import("../handlers/tencent-sts/index.ts"),
  "tencent-tag": () => import("../handlers/tencent-tag/index.ts"),
  "tencent-ssl": () => import("../handlers/tencent-ssl/index.ts"),
  "alibaba-2014": () => import("../handlers/alibaba-2014/index.ts"),
  "alibaba-2018": () => import("../handlers/alibaba-2018/index.ts"),
  "alibaba-ram": () => import("../handlers/alibaba-ram/index.ts"),
  "alibaba-sts": () => import("../handlers/alibaba-sts/index.ts"),
  "alibaba-cas": () => import("../handlers/alibaba-cas/index.ts"),
};

export type ApiId = keyof typeof LOADERS;

export const API_IDS = Object.keys(LOADERS) as ApiId[];

// Holds code only. A repeated import() would cost more than the call it serves.
const loaded: Partial<Record<ApiId, Api>> = {};

export async function loadApis(ids: readonly ApiId[] = API_IDS): Promise<Api[]> {
  const apis: Api[] = [];
  for (const id of ids) {
    loaded[id] ??= (await LOADERS[id]()).api;
    apis.push(loaded[id]);
  }
  return apis;
}

export interface Target {
  api: Api;
  action: Action;
}

/** Finds an action among the APIs that a version may mean, or says why there is none. */
export function findAction(
  apis: readonly Api[],
  wanted: { action: string; version: string; service?: string },
): Target {
  const { action: name, version, service = apis[0]?.service } = wanted;
  for (const api of apis) {
    const action = api.actions.get(name);
    if (action) return { api, action };
  }
  if (apis.length === 0) {
    throw new Refusal("unknown-version", `cdnsim has no ${service ?? "API"} of version ${version}`, {
      service,
      version,
    });
  }
  if (apis.some(({ retired }) => retired?.includes(name)))
    throw new Refusal("retired-action", `the vendor has removed ${name}`);
  if (apis.some(({ published }) => published.includes(name))) {
    throw new Refusal("not-emulated", `${name} is a real action that cdnsim does not emulate`);
  }
  throw new Refusal("unknown-action", `version ${version} has no action ${name}`, { value: name, service, version });
}
