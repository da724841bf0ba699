import { createHmac, hash } from "node:crypto";
import { Refusal } from "../../../core/refusal.ts";
import { equalSecrets } from "../../../core/secrets.ts";
import { ALL_MISTAKES, type Mistake } from "./mistakes.ts";

/** One way to turn a request into the text that is signed. */
export interface Reading {
  stringToSign: string;
  canonicalRequest?: string;
}

export type Sign = (reading: Reading, secret: string) => string;

/** What a client that made one mistake would have signed, and how. What is absent, it did right. */
export interface Suspect {
  mistake: Mistake;
  /** Told to the caller, so never made from the secret or a signature. */
  detail?: string;
  readings?: Iterable<Reading>;
  sign?: Sign;
}

export interface Signature {
  claimed: string;
  /** Why the call is refused even if `claimed` matches. */
  flaw?: Suspect;
  /**
   * Every reading that is accepted, since real clients differ. The vendor's documented one is first. A generator that
   * is declared anew for each call would cost more than the hashes, so declare it at the top of its module.
   */
  readings(): Iterable<Reading>;
  sign: Sign;
  /** The usual mistakes. Of two that give the same signature, the first is named. */
  suspects(): Iterable<Suspect>;
}

/** How many characters a diagnosis may sign in all. */
const DIAGNOSIS_BUDGET = 8 * 1024 * 1024;

const sizeOf = ({ stringToSign, canonicalRequest = "" }: Reading) => stringToSign.length + canonicalRequest.length;

function diagnose(signature: Signature, secret: string, accepted: Reading[]): Suspect | "none" | "gave up" {
  const usual = Math.max(...accepted.map(sizeOf));
  // A mistaken reading is built before its size is known, so room for one is kept.
  let budget = DIAGNOSIS_BUDGET - usual;
  if (budget < usual) return "gave up";
  for (const suspect of signature.suspects()) {
    const { readings = accepted, sign = signature.sign } = suspect;
    for (const reading of readings) {
      if (equalSecrets(sign(reading, secret), signature.claimed)) return suspect;
      budget -= Math.max(sizeOf(reading), usual);
      if (budget < 0) return "gave up";
    }
  }
  return "none";
}

function mismatch(finding: ReturnType<typeof diagnose>, documented: Reading | undefined): Refusal {
  const reason = "the signature does not match the request and the key's secret";
  if (typeof finding === "string") {
    const outcome =
      finding === "none"
        ? "no usual mistake explains it, so check the secret, then compare the string to sign"
        : "the request is too large to try every usual mistake";
    return new Refusal("bad-signature", `${reason}; ${outcome}`, documented);
  }
  const { mistake, detail } = finding;
  const explanation = `${mistake}: ${ALL_MISTAKES[mistake]}${detail ? ` (${detail})` : ""}`;
  return new Refusal("bad-signature", `${reason}; ${explanation}`, { ...documented, mistake });
}

/** Refuses a wrong signature, and names the usual mistake that would have given it. */
export function verifySignature(signature: Signature, secret: string): void {
  const accepted: Reading[] = [];
  for (const reading of signature.readings()) {
    accepted.push(reading);
    if (!equalSecrets(signature.sign(reading, secret), signature.claimed)) continue;
    if (signature.flaw) throw mismatch(signature.flaw, accepted[0]);
    return;
  }
  throw mismatch(diagnose(signature, secret, accepted), accepted[0]);
}

export function sha256(data: string | Buffer): string {
  return hash("sha256", data);
}

export type Hash = "sha1" | "sha256";

const BLOCK = 64;
const DIGEST = 32;

/** HMAC-SHA256 in hex (RFC 2104) under a key of at most one block. Two one-shot hashes cost less than an Hmac object. */
export function hmacWith(key: Buffer): (text: string) => string {
  const padded = (pad: number) => Buffer.from(Array.from({ length: BLOCK }, (_, index) => (key[index] ?? 0) ^ pad));
  const [inner, outer] = [padded(0x36), padded(0x5c)];
  const second = Buffer.concat([outer], BLOCK + DIGEST);
  return (text) => {
    const first = Buffer.allocUnsafe(BLOCK + Buffer.byteLength(text));
    first.set(inner);
    first.write(text, BLOCK);
    second.write(sha256(first), BLOCK, "hex");
    return sha256(second);
  };
}

export function hmac(algorithm: Hash, key: string | Buffer, text: string): Buffer {
  return createHmac(algorithm, key).update(text).digest();
}

/** The `Name=value` fields of an Authorization header, which may come in any order. */
export function authorizationFields(authorization: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const field of authorization.slice(authorization.indexOf(" ") + 1).split(",", 8)) {
    const mark = field.indexOf("=");
    if (mark > 0) fields.set(field.slice(0, mark).trimStart(), field.slice(mark + 1).trimEnd());
  }
  return fields;
}
