import { createHash } from "node:crypto";
import { request } from "node:http";
import OSS from "ali-oss";
import COS from "cos-nodejs-sdk-v5";
import { SERVICES } from "../../handlers/services.ts";
import { recordSuccess } from "../support/sdk-record.ts";
import { ALIBABA, TENCENT, useWorld } from "../support/world.ts";

export const isBucketService = ({ prefix }) => prefix === "cos" || prefix === "oss";

/** Those whose calls name their action. The walks over buckets' actions are in permissions.test.ts and hardening/. */
export const ACTION_SERVICES = SERVICES.filter((service) => !isBucketService(service));

export const APP_ID = 1250000000;
export const COS_BUCKET = `site-${APP_ID}`;
export const OSS_BUCKET = "site";
export const HOSTS = {
  tencent: `${COS_BUCKET}.cos.ap-guangzhou.myqcloud.com`,
  alibaba: `${OSS_BUCKET}.oss-cn-hangzhou.aliyuncs.com`,
};
export const AT = { Bucket: COS_BUCKET, Region: "ap-guangzhou" };

/** Every character that some client encodes in its own way. */
export const AWKWARD = "文档/a b+c*~!'()&=%<1>.txt";

export const md5 = (data, encoding = "hex") => createHash("md5").update(data).digest(encoding);

/** One bucket on each cloud. `bucket` holds members of both. */
export function seedWith({ bucket = {}, tencent = {}, alibaba = {} } = {}) {
  return {
    tencent: [{ ...TENCENT, appId: APP_ID, buckets: [{ name: COS_BUCKET, ...bucket }], ...tencent }],
    alibaba: [{ ...ALIBABA, buckets: [{ name: OSS_BUCKET, ...bucket }], ...alibaba }],
  };
}

/**
 * For a suite in which only a vendor's SDK signs. One method of these SDKs can make several calls and names none,
 * so the coverage table learns of them from the journal.
 */
export function useSdkWorld() {
  afterEach(async () => {
    const { calls } = await world.control("GET", "calls?outcome=ok&source=clients&brief=true");
    for (const { api, action, key } of calls) if (key) recordSuccess(api, action);
  });
  const world = useWorld(seedWith());
  return world;
}

export function cos(world, key = "tencent-root", options = {}) {
  const { id, secret, token } = world.key(key);
  return new COS({
    SecretId: id,
    SecretKey: secret,
    SecurityToken: token,
    Protocol: "http:",
    Ip: world.host,
    ...options,
  });
}

export function oss(world, key = "alibaba-root", options = {}) {
  const { id, secret, token } = world.key(key);
  const credentials = { accessKeyId: id, accessKeySecret: secret, stsToken: token, refreshSTSToken: null };
  const place = { endpoint: world.url, bucket: OSS_BUCKET, region: "oss-cn-hangzhou" };
  return new OSS({ ...credentials, refreshSTSTokenInterval: 3_600_000, ...place, authorizationV4: true, ...options });
}

/** What both SDKs can do, under one set of names. */
export const CLIENTS = {
  tencent(world, key, options) {
    const client = cos(world, key, options);
    return {
      put: (Key, Body, Headers = {}) => client.putObject({ ...AT, Key, Body, Headers }),
      get: async (Key) => (await client.getObject({ ...AT, Key })).Body,
      remove: (Key) => client.deleteObject({ ...AT, Key }),
      keys: async (Prefix = "") => (await client.getBucket({ ...AT, Prefix })).Contents.map(({ Key }) => Key),
      copy: (Key, from) =>
        client.putObjectCopy({ ...AT, Key, CopySource: `${HOSTS.tencent}/${encodeURIComponent(from)}` }),
      setPolicy: (Policy) => client.putBucketPolicy({ ...AT, Policy }),
    };
  },
  alibaba(world, key, options) {
    const client = oss(world, key, options);
    return {
      put: (name, body, headers = {}) => client.put(name, Buffer.from(body), { headers }),
      get: async (name) => (await client.get(name)).content,
      remove: (name) => client.delete(name),
      keys: async (prefix) => (await client.list(prefix ? { prefix } : {})).objects.map(({ name }) => name),
      copy: (name, from) => client.copy(name, from),
      setPolicy: (policy) => client.putBucketPolicy(OSS_BUCKET, policy),
    };
  },
};

/** A request exactly as it is given. With `begun`, the caller writes the body, and ends or breaks it. */
export function raw(world, { method = "GET", path, headers = {}, body, begun }) {
  return new Promise((resolve, reject) => {
    const { hostname, port } = new URL(world.url);
    const all = { "x-cdnsim-sandbox": world.sandboxId, ...headers };
    const outgoing = request({ hostname, port, method, path, headers: all, agent: false }, async (response) => {
      const content = Buffer.concat(await response.toArray());
      const text = content.toString();
      const code = /<Code>(.*?)<\/Code>/.exec(text)?.[1];
      resolve({
        status: response.statusCode,
        headers: response.headers,
        content,
        text,
        code,
        reason: response.headers["x-cdnsim-reason"],
      });
      outgoing.destroy();
    });
    outgoing.on("error", reject);
    if (begun) begun(outgoing);
    else outgoing.end(body);
  });
}

/** Without a signature, at the bucket's own host. */
export const anonymous = (world, cloud, path, more = {}) =>
  raw(world, { path, ...more, headers: { host: HOSTS[cloud], ...more.headers } });
