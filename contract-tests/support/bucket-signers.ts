import { createHash, createHmac } from "node:crypto";
import { rfc3986 } from "./signers.ts";

/* The schemes of COS and OSS, written apart from the emulator's. Each takes `{ method, bucket, key, query, headers }`. */

const mac = (algorithm, key, text, encoding) => createHmac(algorithm, key).update(text).digest(encoding);
const digest = (algorithm, text) => createHash(algorithm).update(text).digest("hex");
const byName = (members) => Object.entries(members).sort(([a], [b]) => (a < b ? -1 : 1));
const now = () => Math.floor(Date.now() / 1000);
const lines = (headers, signed) =>
  byName(headers)
    .filter(([name]) => signed.test(name))
    .map(([name, value]) => `${name}:${value.trim()}\n`)
    .join("");
const bare = (pairs) => pairs.map(([name, value]) => (value === "" ? name : `${name}=${value}`)).join("&");

function cos({ id, secret }, call, inUrl) {
  const time = `${now() - 1};${now() + 600}`;
  const [query, headers] = [call.query, call.headers].map((members) =>
    byName(
      Object.fromEntries(Object.entries(members).map(([name, value]) => [rfc3986(name).toLowerCase(), rfc3986(value)])),
    ),
  );
  const joined = (pairs) => pairs.map((pair) => pair.join("=")).join("&");
  const names = (pairs) => pairs.map(([name]) => name).join(";");
  const http = `${call.method.toLowerCase()}\n/${call.key}\n${joined(query)}\n${joined(headers)}\n`;
  const fields = {
    "q-sign-algorithm": "sha1",
    "q-ak": id,
    "q-sign-time": time,
    "q-key-time": time,
    "q-header-list": names(headers),
    "q-url-param-list": names(query),
    "q-signature": mac("sha1", mac("sha1", secret, time, "hex"), `sha1\n${time}\n${digest("sha1", http)}\n`, "hex"),
  };
  if (inUrl) return { ...call, query: { ...call.query, ...fields } };
  return { ...call, headers: { ...call.headers, authorization: joined(Object.entries(fields)) } };
}

const resourceOf = ({ bucket, key }) => (bucket ? `/${bucket}/${key}` : `/${key}`);

function ossV1({ id, secret }, call, inUrl) {
  const date = inUrl ? String(now() + 600) : new Date().toUTCString();
  const { "content-md5": md5 = "", "content-type": type = "" } = call.headers;
  const signed =
    /^(acl|delete|uploads|uploadId|partNumber|website|policy|objectMeta|publicAccessBlock|continuation-token|response-.*)$/;
  const subresources = bare(byName(call.query).filter(([name]) => signed.test(name)));
  const rest = lines(call.headers, /^x-oss-/) + resourceOf(call) + (subresources && `?${subresources}`);
  const Signature = mac("sha1", secret, [call.method, md5, type, date, rest].join("\n"), "base64");
  if (inUrl) return { ...call, query: { ...call.query, OSSAccessKeyId: id, Expires: date, Signature } };
  return { ...call, headers: { ...call.headers, date, authorization: `OSS ${id}:${Signature}` } };
}

function ossV4({ id, secret }, call, inUrl) {
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, "");
  const [scheme, scope] = ["OSS4-HMAC-SHA256", `${time.slice(0, 8)}/cn-hangzhou/oss/aliyun_v4_request`];
  const inQuery = {
    "x-oss-signature-version": scheme,
    "x-oss-credential": `${id}/${scope}`,
    "x-oss-date": time,
    "x-oss-expires": "600",
  };
  const query = { ...call.query, ...(inUrl && inQuery) };
  const headers = {
    ...call.headers,
    ...(!inUrl && { "x-oss-date": time, "x-oss-content-sha256": "UNSIGNED-PAYLOAD" }),
  };
  const path = resourceOf(call).split("/").map(rfc3986).join("/");
  const parameters = bare(byName(query).map((pair) => pair.map(rfc3986)));
  const canonical = [
    call.method,
    path,
    parameters,
    lines(headers, /^(x-oss-|content-(type|md5)$)/),
    "",
    "UNSIGNED-PAYLOAD",
  ].join("\n");
  const key = scope.split("/").reduce((last, part) => mac("sha256", last, part), `aliyun_v4${secret}`);
  const signature = mac("sha256", key, [scheme, time, scope, digest("sha256", canonical)].join("\n"), "hex");
  if (inUrl) return { ...call, query: { ...query, "x-oss-signature": signature } };
  return {
    ...call,
    headers: { ...headers, authorization: `${scheme} Credential=${id}/${scope},Signature=${signature}` },
  };
}

export const BUCKET_SCHEMES = {
  cos: { cloud: "tencent", sign: cos },
  "OSS V1": { cloud: "alibaba", sign: ossV1 },
  "OSS V4": { cloud: "alibaba", sign: ossV4 },
};

/** As `raw` takes it. A header's text goes as UTF-8. */
export function onWire({ method, key, query, headers, body = "" }) {
  const search = Object.entries(query)
    .map((pair) => pair.map(rfc3986).join("="))
    .join("&");
  const bytes = Object.entries(headers).map(([name, value]) => [name, Buffer.from(value).toString("latin1")]);
  return {
    method,
    path: `/${rfc3986(key)}${search && `?${search}`}`,
    headers: { ...Object.fromEntries(bytes), "content-length": Buffer.byteLength(body) },
    body: Buffer.from(body),
  };
}
