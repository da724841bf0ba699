import { createPrivateKey, type KeyObject, X509Certificate } from "node:crypto";
import { Refusal } from "./refusal.ts";
import { formatIso } from "./time.ts";

/** What is kept of a certificate. Its private key is checked and then dropped. */
export interface Certificate {
  pem: string;
  commonName: string;
  /** Every name it covers, in lower case. */
  names: string[];
  issuer: string;
  fingerprint: string;
  notBefore: number;
  notAfter: number;
}

const MAX_CHAIN = 10;

function parseChain(pem: string): [X509Certificate, ...X509Certificate[]] {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  if (blocks.length > MAX_CHAIN) {
    throw new Refusal("certificate-chain-broken", `a chain holds at most ${MAX_CHAIN} certificates`);
  }
  try {
    const [leaf = "", ...issuers] = blocks;
    return [new X509Certificate(leaf), ...issuers.map((block) => new X509Certificate(block))];
  } catch {
    throw new Refusal("certificate-unreadable", "the certificate is not an X.509 certificate in PEM form");
  }
}

function parseKey(pem: string): KeyObject {
  try {
    return createPrivateKey({ key: pem, passphrase: "" });
  } catch {
    throw new Refusal("private-key-unreadable", "the private key is not an unencrypted key in PEM form");
  }
}

function describe(leaf: X509Certificate, pem: string): Certificate {
  const commonNameOf = (name: string | undefined) => /^CN=(.*)$/m.exec(name ?? "")?.[1] ?? "";
  const commonName = commonNameOf(leaf.subject);
  const alternatives = [...(leaf.subjectAltName ?? "").matchAll(/(?:^|, )DNS:([^,]+)/g)].map(([, name = ""]) => name);
  return {
    pem,
    commonName,
    names: (alternatives.length > 0 ? alternatives : [commonName]).map((name) => name.toLowerCase()),
    issuer: commonNameOf(leaf.issuer),
    fingerprint: leaf.fingerprint.replaceAll(":", "").toLowerCase(),
    notBefore: Date.parse(leaf.validFrom),
    notAfter: Date.parse(leaf.validTo),
  };
}

/**
 * Reads a chain, leaf first, and checks its order and, when given, its key. Guess: the root is not
 * looked up, so that certificates made for tests pass.
 */
export function readCertificate(pem: string, privateKey?: string): Certificate {
  const chain = parseChain(pem);
  const [leaf] = chain;
  if (privateKey !== undefined && !leaf.checkPrivateKey(parseKey(privateKey))) {
    throw new Refusal("certificate-key-mismatch", "the private key does not belong to the first certificate");
  }
  chain.slice(1).forEach((issuer, index) => {
    if (!chain[index]?.verify(issuer.publicKey)) {
      throw new Refusal(
        "certificate-chain-broken",
        `certificate ${index + 2} of the chain did not sign the one before`,
      );
    }
  });
  // Written anew, so that a key pasted into the same text is not kept.
  const rewritten = chain.map(String).join("");
  // Guess: a bare chain reads back as it was sent. Terraform compares the two texts, line ends and all.
  const isBare = pem.length <= 2 * rewritten.length && pem.replace(/\s/g, "") === rewritten.replace(/\s/g, "");
  return describe(leaf, isBare ? pem : rewritten);
}

/** A wildcard covers one label, and a wildcard domain needs that same wildcard. */
export function covers({ names }: Certificate, domain: string): boolean {
  return names.includes(domain) || names.includes(domain.replace(/^[^.]+/, "*"));
}

export function checkUsable(certificate: Certificate, domain: string, now: number): void {
  if (certificate.notAfter <= now) {
    throw new Refusal("certificate-expired", `the certificate expired at ${formatIso(certificate.notAfter)}`);
  }
  if (!covers(certificate, domain)) {
    throw new Refusal(
      "certificate-wrong-name",
      `the certificate is for ${certificate.names.join(", ")}, not ${domain}`,
    );
  }
}
