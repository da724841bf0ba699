import { createHash, createHmac } from "node:crypto";
import { Refusal } from "../../../core/refusal.ts";
import { equalSecrets } from "../../../core/secrets.ts";

/** One way to turn a request into the text that is signed. */
export interface Reading {
  stringToSign: string;
  canonicalRequest?: string;
}

export interface Signature {
  claimed: string;
  /** Every reading that is accepted, since real clients differ. The vendor's documented one is first. */
  readings(): Iterable<Reading>;
  sign(reading: Reading, secret: string): string;
}

export function verifySignature(signature: Signature, secret: string): void {
  let documented: Reading | undefined;
  for (const reading of signature.readings()) {
    if (equalSecrets(signature.sign(reading, secret), signature.claimed)) return;
    documented ??= reading;
  }
  throw new Refusal("bad-signature", "the signature does not match the request and the key's secret", documented);
}

export function sha256(data: string | Buffer): string {
  return createHash("sha256").update(data).digest("hex");
}

export function hmac(algorithm: "sha1" | "sha256", key: string | Buffer, text: string): Buffer {
  return createHmac(algorithm, key).update(text).digest();
}

/** Byte order: upper case before lower case, and `urls.10` before `urls.2`. */
export function byName([a]: [string, string], [b]: [string, string]): number {
  return Number(a > b) - Number(a < b);
}

/** The `Name=value` fields of an Authorization header, which may come in any order. */
export function authorizationFields(authorization: string): Map<string, string> {
  const fields = authorization.slice(authorization.indexOf(" ") + 1).split(",", 8);
  return new Map(
    fields.map((field) => {
      const [name = "", ...value] = field.trim().split("=");
      return [name, value.join("=")];
    }),
  );
}
