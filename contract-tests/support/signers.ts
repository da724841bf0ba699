import { createHash, createHmac, randomInt, randomUUID } from "node:crypto";
import { request as httpRequest } from "node:http";
import { iso } from "./values.ts";

/*
 * Raw signers for the five schemes, which share no code with the server. Each takes
 *   key   `{ id, secret, token? }`, as from `world.key(id)`
 *   call  `{ host, action, parameters?, method?, version?, time?, nonce?, ... }`; a parameter overrides a common one
 *   slip  steps to take otherwise when signing, to make a client's mistake
 * and gives `{ method, path, query, headers, body }` for `send`.
 */

const FORM = "application/x-www-form-urlencoded";

const digest = (data) => createHash("sha256").update(data).digest("hex");
const mac = (hash, key, text) => createHmac(hash, key).update(text).digest();
const sortBytewise = (pairs) =>
  pairs
    .map((pair) => [Buffer.from(pair[0]), pair])
    .sort(([a], [b]) => a.compare(b))
    .map(([, pair]) => pair);
const pairsOf = (object) => Object.entries(object).flatMap(([k, v]) => (v === undefined ? [] : [[k, String(v)]]));

export const rfc3986 = (text) =>
  encodeURIComponent(text.toWellFormed()).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

export const toQuery = (pairs, encode = rfc3986) => pairs.map(([k, v]) => `${encode(k)}=${encode(v)}`).join("&");

function formRequest(method, host, path, pairs) {
  return method === "GET"
    ? { method, path, query: toQuery(pairs), headers: { host }, body: "" }
    : { method, path, query: "", headers: { host, "content-type": FORM }, body: toQuery(pairs) };
}

function signSorted(key, call, slip, path, version) {
  const { host, action, parameters, method = "POST", time = Date.now(), algorithm = "HmacSHA1" } = call;
  const pairs = pairsOf({
    Timestamp: Math.floor(time / 1000),
    Action: action,
    Version: version,
    Nonce: call.nonce ?? randomInt(2 ** 40),
    SecretId: key.id,
    SignatureMethod: algorithm,
    Token: key.token,
    ...parameters,
  });
  const { sort = sortBytewise, encode = String, hash = algorithm === "HmacSHA256" ? "sha256" : "sha1" } = slip;
  const text = `${slip.method ?? method}${slip.host ?? host}${slip.path ?? path}?${toQuery(sort(pairs), encode)}`;
  const signature = mac(hash, slip.key ?? key.secret, text).toString(slip.output ?? "base64");
  return formRequest(method, host, path, [...pairs, ["Signature", signature]]);
}

/** Tencent API 2.0. `call.algorithm` is HmacSHA1 or HmacSHA256. */
export const signApi2 = (key, call, slip = {}) => signSorted(key, call, slip, "/v2/index.php");

/** The older signature of Tencent API 3.0. */
export const signTencentV1 = (key, call, slip = {}) => signSorted(key, call, slip, "/", call.version ?? "2018-06-06");

function canonicalRequest({ method, query, headers, body }, names, slip) {
  const block = names.map(
    (name) => `${name}:${slip.headers?.[name] ?? (name === "host" && slip.host ? slip.host : headers[name])}\n`,
  );
  return [slip.method ?? method, "/", query, block.join(""), names.join(";"), digest(slip.body ?? body)].join("\n");
}

/** TC3-HMAC-SHA256. `call.body` replaces the JSON of the parameters; `call.signedHeaders` names more to sign. */
export function signTc3(key, call, slip = {}) {
  const { host, action, parameters = {}, method = "POST", time = Date.now(), service = "cdn" } = call;
  const timestamp = String(Math.floor(time / 1000));
  const isGet = method === "GET";
  const headers = {
    host,
    "content-type": isGet ? FORM : "application/json",
    "x-tc-action": action,
    "x-tc-version": call.version ?? "2018-06-06",
    "x-tc-timestamp": timestamp,
    ...(key.token && { "x-tc-token": key.token }),
    ...call.headers,
  };
  const pairs = isGet ? pairsOf(parameters) : [];
  const body = call.body ?? (isGet ? "" : JSON.stringify(parameters));
  const names = slip.headerOrder ?? ["content-type", "host", ...(call.signedHeaders ?? [])].sort();
  const query = toQuery(slip.sort?.(pairs) ?? pairs, slip.encode);
  const payload = headers["x-tc-content-sha256"] === "UNSIGNED-PAYLOAD" ? "UNSIGNED-PAYLOAD" : body;
  const canonical = canonicalRequest({ method, query, headers, body: payload }, names, slip);
  const scope = [slip.date ?? iso(time).slice(0, 10), service, "tc3_request"];
  const text = ["TC3-HMAC-SHA256", timestamp, scope.join("/"), digest(canonical)].join("\n");
  const signature = [...scope, text]
    .reduce((derived, part) => mac(slip.hash ?? "sha256", derived, part), slip.key ?? `TC3${key.secret}`)
    .toString(slip.output ?? "hex");
  headers.authorization = `TC3-HMAC-SHA256 Credential=${key.id}/${scope.join("/")}, SignedHeaders=${names.join(";")}, Signature=${signature}`;
  return { method, path: "/", query: toQuery(pairs), headers, body };
}

/** Alibaba's signature V1. It asks for JSON unless `parameters.Format` says otherwise. */
export function signRpc(key, call, slip = {}) {
  const { host, action, parameters, method = "POST", time = Date.now() } = call;
  const pairs = pairsOf({
    Timestamp: iso(time),
    Action: action,
    Version: call.version ?? "2018-05-10",
    Format: "JSON",
    AccessKeyId: key.id,
    SecurityToken: key.token,
    SignatureMethod: "HMAC-SHA1",
    SignatureVersion: "1.0",
    SignatureNonce: call.nonce ?? randomUUID(),
    ...parameters,
  });
  const { sort = sortBytewise, encode = rfc3986, encodeAgain = rfc3986 } = slip;
  const text = `${slip.method ?? method}&%2F&${encodeAgain(toQuery(sort(pairs), encode))}`;
  const signature = mac(slip.hash ?? "sha1", slip.key ?? `${key.secret}&`, text).toString(slip.output ?? "base64");
  return formRequest(method, host, "/", [...pairs, ["Signature", signature]]);
}

/** ACS3-HMAC-SHA256. `call.parameters` go in the query, and `call.form` in the body. */
export function signAcs3(key, call, slip = {}) {
  const { host, action, parameters = {}, form, method = "POST", time = Date.now() } = call;
  const body = form ? toQuery(pairsOf(form)) : "";
  const headers = {
    host,
    ...(form && { "content-type": FORM }),
    "x-acs-action": action,
    "x-acs-version": call.version ?? "2018-05-10",
    "x-acs-date": iso(time),
    "x-acs-signature-nonce": call.nonce ?? randomUUID(),
    "x-acs-content-sha256": digest(slip.body ?? body),
    ...(key.token && { "x-acs-security-token": key.token }),
    ...call.headers,
  };
  const pairs = pairsOf(parameters);
  const names = slip.headerOrder ?? Object.keys(headers).sort();
  const query = toQuery((slip.sort ?? sortBytewise)(pairs), slip.encode);
  const text = `ACS3-HMAC-SHA256\n${digest(canonicalRequest({ method, query, headers, body }, names, slip))}`;
  const signature = mac(slip.hash ?? "sha256", slip.key ?? key.secret, text).toString(slip.output ?? "hex");
  headers.authorization = `ACS3-HMAC-SHA256 Credential=${key.id},SignedHeaders=${names.join(";")},Signature=${signature}`;
  return { method, path: "/", query: toQuery(pairs), headers: { accept: "application/json", ...headers }, body };
}

/**
 * Sends a request as it is, whatever its Host, to `world.url`. Gives `{ status, headers, text, json, code, reason }`:
 * `code` is the vendor's error code in a JSON reply, and undefined on success. Without an `agent`, the request has a
 * connection of its own.
 */
export async function send(world, { method, path, query, headers, body }, agent = false) {
  const length = { "content-length": Buffer.byteLength(body) };
  const options = { method, path: query ? `${path}?${query}` : path, headers: { ...headers, ...length }, agent };
  const response = await new Promise((resolve, reject) => {
    httpRequest(world.url, options, resolve).on("error", reject).end(body);
  });
  const text = Buffer.concat(await response.toArray()).toString();
  const json = /json/.test(response.headers["content-type"]) ? JSON.parse(text) : undefined;
  const code = json?.Response?.Error?.Code ?? json?.Code ?? (json?.code || undefined);
  const reason = response.headers["x-cdnsim-reason"];
  return { status: response.statusCode, headers: response.headers, text, json, code, reason };
}
