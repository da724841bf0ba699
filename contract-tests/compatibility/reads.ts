import { send, signRpc, signTc3 } from "../support/signers.ts";

export const STORES = new URL("stores/", import.meta.url);

/** Makes one recorded read: `{ control }`, `{ api, action, input }`, or `{ session, cloud }` with a temporary key. */
export async function perform(world, { control, session, cloud, api, action, input }) {
  if (control) return world.control("GET", control);
  if (session) {
    const [sign, version] = cloud === "tencent" ? [signTc3, "2018-08-13"] : [signRpc, "2015-04-01"];
    const { json, reason } = await send(
      world,
      sign(session, { host: world.host, action: "GetCallerIdentity", version }),
    );
    return { reason, arn: (json.Response ?? json).Arn };
  }
  const { data, reason } = await world.emulator.perform({ key: `${api.split("-")[0]}-root`, api, action, input });
  return { reason, data };
}
