import { Refusal } from "../../core/refusal.ts";
import { SECOND } from "../../core/time.ts";
import { type Parameters, required } from "./parameters.ts";
import type { HttpRequest } from "./wire.ts";

export const MAX_QUERY = 32 * 1024;
export const MAX_FORM = 1024 * 1024;

const COMMON = new Set([
  "Action",
  "Language",
  "Nonce",
  "Region",
  "RequestClient",
  "SecretId",
  "Signature",
  "SignatureMethod",
  "Timestamp",
  "Token",
  "Version",
]);

export function checkMethodAndSize({ method, query, size }: HttpRequest, maxBody: number): void {
  if (method !== "GET" && method !== "POST")
    throw new Refusal("bad-method", `only GET and POST are served, not ${method}`);
  const [sent, limit] = method === "GET" ? [query.length, MAX_QUERY] : [size, maxBody];
  if (sent > limit) throw new Refusal("too-large", `this ${method} request is over its limit of ${limit} bytes`);
}

export function readTimestamp(text: string, parameter: string): number {
  if (/^\d{1,11}$/.test(text)) return Number(text) * SECOND;
  throw new Refusal("wrong-type", `${parameter} must be a time in Unix seconds`, { parameter, expected: "int64" });
}

/** The common parameters of a call that is signed in its query or form. */
export function readCommon(parameters: Parameters) {
  const action = required(parameters, "Action");
  const keyId = required(parameters, "SecretId");
  const signedAt = readTimestamp(required(parameters, "Timestamp"), "Timestamp");
  const nonce = required(parameters, "Nonce");
  required(parameters, "Signature");
  // Kept as text: Python's reach 2^63.
  if (!/^-?\d{1,20}$/.test(nonce)) {
    throw new Refusal("wrong-type", "Nonce must be a whole number", { parameter: "Nonce", expected: "int64" });
  }
  return { action, keyId, signedAt, token: parameters.get("Token") };
}

export function withoutCommon(parameters: Parameters): [string, string][] {
  return [...parameters].filter(([name]) => !COMMON.has(name));
}
