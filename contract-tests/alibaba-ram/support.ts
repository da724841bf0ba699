import { cdn2018, pop } from "../support/alibaba.ts";
import { ALIBABA } from "../support/world.ts";

export const RAM = "2015-05-01";
export const STS = "2015-04-01";

export const ram = (world, key) => pop(world, RAM, key);
export const sts = (world, key) => pop(world, STS, key);

/** Calls any API with signature V3, through the client that all of Alibaba's current SDKs extend. */
export function v3(world, version, key) {
  const { sdk } = cdn2018(world, key);
  const rpc = { protocol: "HTTP", pathname: "/", method: "POST", authType: "AK", style: "RPC" };
  return async (action, query = {}) => {
    const params = { action, version, ...rpc, reqBodyType: "formData", bodyType: "json" };
    return (await sdk.callApi(params, { query }, {})).body;
  };
}

export const policy = (...Statement) => ({ Version: "1", Statement });
export const allow = (Action, Resource = "*", more = {}) => ({ Effect: "Allow", Action, Resource, ...more });
export const deny = (Action, Resource = "*", more = {}) => ({ Effect: "Deny", Action, Resource, ...more });
export const trusting = (RAM, more = {}) => ({
  Effect: "Allow",
  Action: "sts:AssumeRole",
  Principal: { RAM },
  ...more,
});

export const seedWith = (members) => ({ alibaba: [{ ...ALIBABA, ...members }] });

/** Of an error that pop-core threw. */
export const reasonOf = (error) => error.entry.response.headers["x-cdnsim-reason"];
