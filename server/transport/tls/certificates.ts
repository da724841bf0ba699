import { createPublicKey, generateKeyPair, type KeyObject, randomBytes, sign } from "node:crypto";
import { promisify } from "node:util";
import forge from "node-forge";
import { ipVersionOf } from "../../../core/addresses.ts";
import { toPkcs8 } from "../../../core/private-keys.ts";
import { DAY } from "../../../core/time.ts";
import { wallClock } from "../../../core/timers.ts";

const { asn1, pki } = forge;

const SHA256_WITH_RSA = "1.2.840.113549.1.1.11";
const AUTHORITY_LIFE = 3650 * DAY;
/** Some verifiers refuse a server's certificate that lasts over 398 days. */
const SERVER_LIFE = 365 * DAY;

/** RSA, since the oldest clients take nothing else. */
export async function newKey(): Promise<KeyObject> {
  return (await promisify(generateKeyPair)("rsa", { modulusLength: 2048 })).privateKey;
}

function draft(key: KeyObject, commonName: string, life: number): forge.pki.Certificate {
  const certificate = pki.createCertificate();
  certificate.publicKey = pki.publicKeyFromPem(createPublicKey(key).export({ type: "spki", format: "pem" }).toString());
  // The first byte keeps the number positive and its encoding minimal, as Go demands.
  certificate.serialNumber = `01${randomBytes(15).toString("hex")}`;
  certificate.validity.notBefore = new Date(wallClock() - DAY);
  certificate.validity.notAfter = new Date(wallClock() + life);
  certificate.setSubject([
    { name: "organizationName", value: "cdnsim" },
    { name: "commonName", value: commonName },
  ]);
  return certificate;
}

/** Signs with node:crypto: forge's RSA, in JavaScript, would stall every other call meanwhile. */
function signed(certificate: forge.pki.Certificate, issuerKey: KeyObject): string {
  certificate.signatureOid = SHA256_WITH_RSA;
  certificate.siginfo.algorithmOid = SHA256_WITH_RSA;
  certificate.signature = "";
  const [toBeSigned] = pki.certificateToAsn1(certificate).value as [forge.asn1.Asn1];
  const bytes = Buffer.from(asn1.toDer(toBeSigned).getBytes(), "latin1");
  certificate.signature = sign("sha256", bytes, issuerKey).toString("latin1");
  return pki.certificateToPem(certificate).replaceAll("\r\n", "\n");
}

/** A new CA's key and certificate, in one PEM text. */
export async function newAuthority(): Promise<string> {
  const key = await newKey();
  // A name of its own, so that a trust store can hold the CAs of several machines.
  const certificate = draft(key, `cdnsim local CA ${randomBytes(4).toString("hex")}`, AUTHORITY_LIFE);
  certificate.setIssuer(certificate.subject.attributes);
  certificate.setExtensions([
    { name: "basicConstraints", critical: true, cA: true, pathLenConstraint: 0 },
    { name: "keyUsage", critical: true, keyCertSign: true, cRLSign: true },
    { name: "subjectKeyIdentifier" },
  ]);
  return toPkcs8(key) + signed(certificate, key);
}

/** Stands in for a certificate of these names and dates. */
export function selfSignedCertificate(
  hosts: string[],
  key: KeyObject,
  validity: { notBefore: number; notAfter: number },
): string {
  const certificate = draft(key, hosts[0]?.slice(0, 64) ?? "", SERVER_LIFE);
  certificate.validity.notBefore = new Date(validity.notBefore);
  certificate.validity.notAfter = new Date(validity.notAfter);
  certificate.setIssuer(certificate.subject.attributes);
  certificate.setExtensions([{ name: "subjectAltName", altNames: hosts.map((value) => ({ type: 2, value })) }]);
  return signed(certificate, key);
}

/** The hosts are alternative names only: a common name holds at most 64 characters, and verifiers ignore it. */
export function serverCertificate(hosts: string[], key: KeyObject, authority: { key: KeyObject; pem: string }): string {
  const issuer = pki.certificateFromPem(authority.pem);
  const certificate = draft(key, "cdnsim server", SERVER_LIFE);
  certificate.setIssuer(issuer.subject.attributes);
  certificate.setExtensions([
    { name: "basicConstraints", critical: true, cA: false },
    { name: "keyUsage", critical: true, digitalSignature: true, keyEncipherment: true },
    { name: "extKeyUsage", serverAuth: true },
    { name: "subjectKeyIdentifier" },
    { name: "authorityKeyIdentifier", keyIdentifier: issuer.generateSubjectKeyIdentifier().getBytes() },
    {
      name: "subjectAltName",
      altNames: hosts.map((host) => (ipVersionOf(host) ? { type: 7, ip: host } : { type: 2, value: host })),
    },
  ]);
  return signed(certificate, authority.key);
}
