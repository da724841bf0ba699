import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { requests } from "../../core/clouds/alibaba/models/cdn.generated.ts";
import { responses } from "../../core/clouds/alibaba/models/cdn-responses.generated.ts";
import { recordRefusal, recordSuccess } from "./sdk-record.ts";
import { refused } from "./world.ts";

// Each SDK is loaded by the first test that needs it.
const require = createRequire(import.meta.url);

function credentials(world, key) {
  const { id, secret, token } = world.key(key);
  return { accessKeyId: id, accessKeySecret: secret, ...(token && { securityToken: token }) };
}

export function assertShape(shape, value, path) {
  if (typeof shape === "string") {
    return assert.equal(typeof value, shape, `${path} is not a ${shape}: ${JSON.stringify(value)}`);
  }
  if (Array.isArray(shape)) {
    assert.ok(Array.isArray(value), `${path} is not a list`);
    for (const item of value) assertShape(shape[0], item, `${path}[]`);
    return;
  }
  assert.ok(typeof value === "object" && value !== null && !Array.isArray(value), `${path} is not an object`);
  for (const [name, member] of Object.entries(value)) {
    assert.ok(Object.hasOwn(shape, name), `${path}.${name} is not in the model`);
    assertShape(shape[name], member, `${path}.${name}`);
  }
}

/** The SDK hides wrong types and unwrapped lists, so every raw reply of 2018-05-10 is held against its model. */
function assertFits(action, reply) {
  assertShape({ RequestId: "string", ...responses[action] }, reply, action);
}

/**
 * Calls any Alibaba API through @alicloud/pop-core (signature V1): `await call("Action", parameters)`
 * gives the reply. `options` are that SDK's request options, such as `method`.
 */
export function pop(world, apiVersion, key = "alibaba-root", options = {}) {
  const { RPCClient } = require("@alicloud/pop-core");
  const client = new RPCClient({ endpoint: world.url, apiVersion, ...credentials(world, key) });
  return async (action, parameters = {}) => {
    const sent = client.request(action, parameters, { timeout: 15_000, ...options }).catch(recordRefusal(apiVersion));
    // Its parser makes objects without a prototype, which deepEqual tells from literals.
    const reply = JSON.parse(JSON.stringify(await sent));
    if (apiVersion === "2018-05-10" && action in responses) assertFits(action, reply);
    recordSuccess(apiVersion, action);
    return reply;
  };
}

/** Builds one of the SDK's models from members that are named as on the wire. */
function toModel(type, value) {
  if (type.itemType) return value.map((item) => toModel(type.itemType, item));
  if (typeof type === "string") return value;
  const members = Object.entries(value).map(([name, member]) => {
    const own = Object.keys(type.names()).find((candidate) => type.names()[candidate] === name);
    assert.ok(own, `the SDK's ${type.name} has no ${name}`);
    return [own, member === undefined ? member : toModel(type.types()[own], member)];
  });
  return new type(Object.fromEntries(members));
}

/**
 * Calls API 2018-05-10 through @alicloud/cdn20180510 (signature V3), with the names of the wire:
 * `await client.StopCdnDomain({ DomainName })` gives the raw reply. `client.sdk` is the SDK's own client.
 */
export function cdn2018(world, key = "alibaba-root", config = {}) {
  const models = require("@alicloud/cdn20180510");
  const settings = {
    endpoint: world.host,
    protocol: "http",
    readTimeout: 15_000,
    ...credentials(world, key),
    ...config,
  };
  const call = (action) => async (input) => {
    let reply: unknown;
    const client = new models.default(settings);
    client.callApi = async (...request) => {
      const response = await models.default.prototype.callApi.apply(client, request).catch(recordRefusal("2018-05-10"));
      reply = structuredClone(response.body);
      return response;
    };
    const Request = models[`${action}Request`];
    await client[action[0].toLowerCase() + action.slice(1)](Request && toModel(Request, input ?? {}));
    assertFits(action, reply);
    recordSuccess("2018-05-10", action);
    return reply;
  };
  const actions = Object.keys(requests).map((action) => [action, call(action)]);
  return { sdk: new models.default(settings), ...Object.fromEntries(actions) };
}

/**
 * Calls API 2014-11-11 through aliyun-sdk: `await call("Action", parameters)` gives the reply. That
 * SDK's own way to send a token leaves it unsigned, in a header that only OSS reads.
 */
export function cdn2014(world, key = "alibaba-root") {
  const { CDN } = require("aliyun-sdk");
  const { accessKeySecret: secretAccessKey, ...rest } = credentials(world, key);
  const client = new CDN({ endpoint: world.url, apiVersion: "2014-11-11", secretAccessKey, ...rest });
  return (action, parameters = {}) =>
    new Promise((resolve, reject) => {
      const done = (error, reply) => {
        if (error) return reject(error);
        recordSuccess("2014-11-11", action);
        resolve(reply);
      };
      client[action[0].toLowerCase() + action.slice(1)]({ ...parameters }, done);
    }).catch(recordRefusal("2014-11-11"));
}

/** The HTTP status of an error that @alicloud/cdn20180510 or pop-core threw. */
export const statusOf = (error) => error.statusCode ?? error.entry?.response.statusCode;

/** Asserts an error's HTTP status, its code and, if given, its message as the server wrote it. Gives the error. */
export async function refusedWith(call, status, code, message) {
  const error = await refused(call, code);
  assert.equal(statusOf(error), status, `the status of ${code}`);
  if (message instanceof RegExp) assert.match(error.data.Message, message);
  else if (message !== undefined) assert.equal(error.data.Message, message);
  return error;
}

export const SOURCES = JSON.stringify([{ content: "203.0.113.10", type: "ipaddr" }]);

/** The parameters of AddCdnDomain in 2018-05-10. */
export const newDomain = (DomainName, more = {}) => ({ DomainName, CdnType: "web", Sources: SOURCES, ...more });

/** The `Functions` parameter, from `{ gzip: { enable: "on" } }`. `ids` holds a `configId` or a `parentId`. */
export function functions(settings, ids = {}) {
  const entries = Object.entries(settings).map(([functionName, args]) => ({
    functionName,
    functionArgs: Object.entries(args).map(([argName, argValue]) => ({ argName, argValue })),
    ...ids,
  }));
  return JSON.stringify(entries);
}
