import assert from "node:assert/strict";
import QcloudApi from "qcloudapi-sdk";
import { cam as camSdk } from "tencentcloud-sdk-nodejs/tencentcloud/services/cam/index.js";
import { cdn as cdnSdk } from "tencentcloud-sdk-nodejs/tencentcloud/services/cdn/index.js";
import { monitor as monitorSdk } from "tencentcloud-sdk-nodejs/tencentcloud/services/monitor/index.js";
import { ssl as sslSdk } from "tencentcloud-sdk-nodejs/tencentcloud/services/ssl/index.js";
import { sts as stsSdk } from "tencentcloud-sdk-nodejs/tencentcloud/services/sts/index.js";
import { tag as tagSdk } from "tencentcloud-sdk-nodejs/tencentcloud/services/tag/index.js";
import { description as camModels } from "../../core/clouds/tencent/models/cam.generated.ts";
import { description as cdnModels } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { description as monitorModels } from "../../core/clouds/tencent/models/monitor.generated.ts";
import { parseMember } from "../../core/clouds/tencent/models/schema.ts";
import { description as sslModels } from "../../core/clouds/tencent/models/ssl.generated.ts";
import { description as stsModels } from "../../core/clouds/tencent/models/sts.generated.ts";
import { description as tagModels } from "../../core/clouds/tencent/models/tag.generated.ts";
import { recordRefusal, recordSuccess } from "./sdk-record.ts";

const isText = (value) => typeof value === "string";
const SCALARS = {
  string: isText,
  date: isText,
  datetime_iso: isText,
  datetime: (value) => isText(value) && /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(value),
  bool: (value) => typeof value === "boolean",
  float: Number.isFinite,
  double: Number.isFinite,
  int64: Number.isSafeInteger,
  uint64: (value) => Number.isSafeInteger(value) && value >= 0,
};

/** The SDK forgives wrong types and unknown members, so every response is held against its model. */
function assertFits(models, type, value, path) {
  if (type in SCALARS)
    return assert.ok(SCALARS[type](value), `${path} is not of type ${type}: ${JSON.stringify(value)}`);
  assert.ok(typeof value === "object" && value !== null && !Array.isArray(value), `${path} is not an object`);
  for (const [name, held] of Object.entries(value)) {
    assert.ok(name in models[type], `${path}.${name} is not in the model ${type}`);
    const member = parseMember(models[type][name]);
    if (held === null) {
      assert.ok(member.isNullable, `${path}.${name} may not be null`);
      continue;
    }
    assert.equal(Array.isArray(held), member.isList, `${path}.${name} is ${member.isList ? "not " : ""}a list`);
    for (const item of [held].flat()) assertFits(models, member.type, item, `${path}.${name}`);
  }
}

/** The SDKs hide the reply's headers, so `error.reason()` reads cdnsim's own words from the journal. */
function withReason(world, error) {
  const journal = () => (error.requestId ? world.control("GET", `calls/${error.requestId}`) : world.lastCall());
  return Object.defineProperty(error, "reason", { value: async () => (await journal()).reason });
}

/** Makes a function that gives the unmodified SDK client of a service, for a key of a world. */
function clientOf(Client, { actions, models }) {
  return (world, key = "tencent-root", { httpProfile, ...profile } = {}) => {
    const { id, secret, token } = world.key(key);
    const client = new Client({
      credential: { secretId: id, secretKey: secret, token },
      region: "ap-guangzhou",
      profile: { ...profile, httpProfile: { endpoint: world.host, protocol: "http://", ...httpProfile } },
    });
    const refuse = (error) => recordRefusal(client.apiVersion)(withReason(world, error));
    const checked = (action) => async (input) => {
      const response = await client[action](input).catch(refuse);
      assertFits(models, `${action}Response`, response, action);
      recordSuccess(client.apiVersion, action);
      return response;
    };
    const request = (action, input) => client.request(action, input).catch(refuse);
    return { request, ...Object.fromEntries(actions.map((action) => [action, checked(action)])) };
  };
}

export const cdn = clientOf(cdnSdk.v20180606.Client, cdnModels);
export const cam = clientOf(camSdk.v20190116.Client, camModels);
export const monitor = clientOf(monitorSdk.v20180724.Client, monitorModels);
export const ssl = clientOf(sslSdk.v20191205.Client, sslModels);
export const sts = clientOf(stsSdk.v20180813.Client, stsModels);
export const tag = clientOf(tagSdk.v20180813.Client, tagModels);

let nonce = 0;

/**
 * Calls API 2.0 through qcloudapi-sdk, and gives the reply. That SDK hands errors over as replies;
 * here they are thrown, with the module's code as `code` where the message has one.
 */
export function api2(world, key = "tencent-root", options = {}) {
  const { id, secret, token } = world.key(key);
  const client = new QcloudApi({ SecretId: id, SecretKey: secret, serviceType: "cdn" });
  return async (Action, parameters = {}) => {
    // The SDK's own nonce has 16 bits, so a repeated call would now and then be a replay.
    const data = { Action, Nonce: ++nonce, ...(token && { Token: token }), ...parameters };
    const reply = await new Promise((resolve, reject) => {
      const target = { host: world.host, protocol: "http", maxKeys: 0, ...options };
      client.request(data, target, (error, body) => (error ? reject(error) : resolve(body)));
    });
    if (reply.code === 0) {
      recordSuccess("2.0", Action);
      return reply;
    }
    const code = Number(/^\((-?\d+)\)/.exec(reply.message)?.[1] ?? reply.code);
    return recordRefusal("2.0")(withReason(world, Object.assign(new Error(reply.message), { code, reply })));
  };
}

export const ORIGIN = { Origins: ["203.0.113.10"], OriginType: "ip" };

export const newDomain = (Domain, more = {}) => ({ Domain, ServiceType: "web", Origin: ORIGIN, ...more });

/** A domain's whole configuration, or undefined if it is not listed. */
export async function readDomain(client, name) {
  const { Domains } = await client.DescribeDomainsConfig({ Filters: [{ Name: "domain", Value: [name] }] });
  return Domains[0];
}
