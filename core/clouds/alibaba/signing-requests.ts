import {
  createHash,
  generateKeyPair,
  generateKeyPairSync,
  type KeyObject,
  type KeyPairKeyObjectResult,
  privateEncrypt,
} from "node:crypto";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { type Certificate, chainOf } from "../../certificates.ts";
import { Refusal } from "../../refusal.ts";
import type { Scope } from "../../scope.ts";
import { storedKind } from "../../store/kinds.ts";
import { Records } from "../../store/records.ts";

/** The keys that were issued, by the digests of their public halves. The first release kept the digest alone. */
const issuedKeys = new Records<{ digest: string; privateKey: string } | string>("alibaba-signing-request");

export const signingRequestKind = storedKind({
  in: issuedKeys,
  times: {},
  seed: { none: "A request waits for its certificate, and a client asks for a new one" },
});

/** Ours: beyond it, the oldest request is forgotten. */
const MAX_KEPT = 1000;

const DNS_NAME = 2;

function digestOf(publicKey: KeyObject): string {
  return createHash("md5")
    .update(publicKey.export({ type: "spki", format: "der" }))
    .digest("hex");
}

const RSA = { modulusLength: 2048 };
const spareKeys: KeyPairKeyObjectResult[] = [];

/** Makes the next request's key in the background: that can take half a second. */
export async function prepareKey(): Promise<void> {
  if (spareKeys.length === 0) spareKeys.push(await promisify(generateKeyPair)("rsa", RSA));
}

/** Makes a key and a PKCS #10 request for it. `subject` is keyed by attribute, such as `commonName`. */
export function createSigningRequest(scope: Scope, subject: Record<string, string>, names: readonly string[]) {
  // Large, and few calls need it.
  const { pki, md }: typeof import("node-forge") = createRequire(import.meta.url)("node-forge");
  const pair = spareKeys.pop() ?? generateKeyPairSync("rsa", RSA);
  const keyText = String(pair.privateKey.export({ type: "pkcs1", format: "pem" }));
  const privateKey = pki.privateKeyFromPem(keyText);
  const request = pki.createCertificationRequest();
  request.publicKey = pki.rsa.setPublicKey(privateKey.n, privateKey.e);
  request.setSubject(
    Object.entries(subject).map(([name, value]) => ({ name, value, valueTagClass: stringType(name) })),
  );
  if (names.length > 0) {
    const altNames = names.map((value) => ({ type: DNS_NAME, value }));
    request.setAttributes([{ name: "extensionRequest", extensions: [{ name: "subjectAltName", altNames }] }]);
  }
  // forge's own RSA, in JavaScript, would hold up other calls. It gives the signer only a digest.
  const signer = {
    sign: (digest: import("node-forge").md.MessageDigest) => signDigest(pair.privateKey, digest.digest().toHex()),
  };
  request.sign(Object.assign(privateKey, signer), md.sha256.create());

  const digest = digestOf(pair.publicKey);
  issuedKeys.put(scope, digest, { digest, privateKey: keyText });
  for (const old of issuedKeys.all(scope).slice(0, -MAX_KEPT)) {
    issuedKeys.delete(scope, typeof old === "string" ? old : old.digest);
  }
  return { pem: pki.certificationRequestToPem(request), digest };
}

/** What PKCS #1 puts before a SHA-256 digest. */
const SHA256_INFO = "3031300d060960864801650304020105000420";

const signDigest = (key: KeyObject, hex: string) =>
  privateEncrypt(key, Buffer.from(SHA256_INFO + hex, "hex")).toString("latin1");

/** The ASN.1 tag that RFC 5280 asks for: PrintableString, IA5String or UTF8String. */
function stringType(attribute: string): number {
  if (attribute === "countryName") return 19;
  return attribute === "emailAddress" ? 22 : 12;
}

/** The certificate with the key that was made for its request. */
export function withRequestedKey(scope: Scope, certificate: Certificate): Certificate {
  const issued = issuedKeys.get(scope, digestOf(chainOf(certificate)[0].publicKey));
  if (!issued)
    throw new Refusal("no-signing-request", "the certificate answers none of the account's signing requests");
  return typeof issued === "string" ? certificate : { ...certificate, privateKey: issued.privateKey };
}
