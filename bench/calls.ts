import { createHmac, hash, randomInt, randomUUID } from "node:crypto";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";

export const HOST = "127.0.0.1";

export interface SignedRequest {
  method: string;
  path: string;
  headers: Record<string, string>;
  body: string;
}

/** What a benchmark sends, and how it knows a success: Tencent's errors have the status 200 too. */
export interface Workload {
  /** The nth call, signed now. */
  call(n: number): SignedRequest;
  /** Text that only a successful reply holds. */
  expected: string;
  /** How many different calls there are. Infinite where none may be sent twice. */
  distinct: number;
}

const hmac = (key: string | Buffer, data: string, algorithm = "sha256") =>
  createHmac(algorithm, key).update(data).digest();

/** API 3.0 with TC3. Every key of the benchmarks' seeds has the secret `<id>-secret`. */
export function tencentCall(keyId: string, action: string, input: object): SignedRequest {
  const [body, now] = [JSON.stringify(input), new Date()];
  const timestamp = String(Math.floor(now.getTime() / 1000));
  const scope = `${now.toISOString().slice(0, 10)}/cdn/tc3_request`;
  const canonical = `POST\n/\n\ncontent-type:application/json\nhost:${HOST}\n\ncontent-type;host\n${hash("sha256", body)}`;
  const key = scope
    .split("/")
    .reduce((derived, part) => hmac(derived, part), Buffer.from(`TC3${keyId}-secret`) as Buffer);
  const signature = hmac(key, `TC3-HMAC-SHA256\n${timestamp}\n${scope}\n${hash("sha256", canonical)}`).toString("hex");
  const headers = {
    "Content-Type": "application/json",
    "X-TC-Action": action,
    "X-TC-Version": "2018-06-06",
    "X-TC-Timestamp": timestamp,
    Authorization: `TC3-HMAC-SHA256 Credential=${keyId}/${scope}, SignedHeaders=content-type;host, Signature=${signature}`,
  };
  return { method: "POST", path: "/", headers, body };
}

/** API 2.0. A list's members are numbered from 0. */
export function tencentCall2(keyId: string, action: string, input: object): SignedRequest {
  const common = {
    Action: action,
    SecretId: keyId,
    Timestamp: Math.floor(Date.now() / 1000),
    Nonce: randomInt(2 ** 31),
  };
  const parameters = new URLSearchParams();
  for (const [name, value] of Object.entries({ ...input, ...common })) {
    if (!Array.isArray(value)) parameters.set(name, String(value));
    else for (const [index, member] of value.entries()) parameters.set(`${name}.${index}`, String(member));
  }
  parameters.sort();
  const signed = `POST${HOST}/v2/index.php?${[...parameters].map((pair) => pair.join("=")).join("&")}`;
  parameters.set("Signature", hmac(`${keyId}-secret`, signed, "sha1").toString("base64"));
  const headers = { "Content-Type": "application/x-www-form-urlencoded" };
  return { method: "POST", path: "/v2/index.php", headers, body: String(parameters) };
}

/** With signature V1. */
export function alibabaCall(
  keyId: string,
  action: string,
  input: Record<string, string>,
  version = "2018-05-10",
): SignedRequest {
  const parameters = new URLSearchParams({
    ...input,
    Action: action,
    Version: version,
    Format: "JSON",
    AccessKeyId: keyId,
    SignatureMethod: "HMAC-SHA1",
    SignatureVersion: "1.0",
    SignatureNonce: randomUUID(),
    Timestamp: `${new Date().toISOString().slice(0, 19)}Z`,
  });
  parameters.sort();
  const signature = hmac(`${keyId}-secret&`, `GET&%2F&${encodeURIComponent(parameters.toString())}`, "sha1");
  parameters.set("Signature", signature.toString("base64"));
  return { method: "GET", path: `/?${parameters}`, headers: {}, body: "" };
}

export function controlCall(method: string, route: string, input?: object): SignedRequest {
  const headers = { "Content-Type": "application/json" };
  return { method, path: `/_cdnsim/${route}`, headers, body: input ? JSON.stringify(input) : "" };
}

const agent = new Agent({ keepAlive: true });

/** Gives the reply's body. Throws unless it is a success that holds the expected text. */
export function send(port: number, { method, path, headers, body }: SignedRequest, expected = ""): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { host: HOST, port, agent, method, path, headers: { Host: HOST, ...headers } };
    request({ ...options, signal: AbortSignal.timeout(60_000) }, (response) => {
      text(response).then((reply) => {
        if (String(response.statusCode).startsWith("2") && reply.includes(expected)) resolve(reply);
        else reject(new Error(`${method} ${path} was answered with ${response.statusCode}: ${reply.slice(0, 500)}`));
      }, reject);
    })
      .on("error", reject)
      .end(body);
  });
}
