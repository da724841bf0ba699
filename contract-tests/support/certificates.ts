import { generateKeyPairSync, sign } from "node:crypto";
import forge from "node-forge";

const keys = new Map();

/** Keys are slow to make, so tests share them by name. */
function keyPair(name) {
  if (!keys.has(name)) {
    const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
    keys.set(name, {
      privateKey,
      pem: privateKey.export({ type: "pkcs1", format: "pem" }),
      publicKey: forge.pki.publicKeyFromPem(publicKey.export({ type: "spki", format: "pem" })),
    });
  }
  return keys.get(name);
}

/** forge's own RSA, in JavaScript, is many times slower than Node's. */
function signWith(privateKey, certificate) {
  const toBeSigned = () => Buffer.from(forge.asn1.toDer(certificate.tbsCertificate).getBytes(), "latin1");
  certificate.sign(
    { sign: () => sign("sha256", toBeSigned(), privateKey).toString("latin1") },
    forge.md.sha256.create(),
  );
}

/** Gives `{ certificate, privateKey }` in PEM form. It is self-signed unless `signedWith` names another key. */
export function makeCertificate(
  names,
  { days = 90, key = "leaf", signedWith = key, issuer = names[0], ca = false } = {},
) {
  const certificate = forge.pki.createCertificate();
  const subject = [{ name: "commonName", value: names[0] }];
  certificate.publicKey = keyPair(key).publicKey;
  certificate.serialNumber = "01";
  certificate.validity.notBefore = new Date(Date.now() - 100 * 86400_000);
  certificate.validity.notAfter = new Date(Date.now() + days * 86400_000);
  certificate.setSubject(subject);
  certificate.setIssuer([{ name: "commonName", value: issuer }]);
  const altNames = names.map((value) => ({ type: 2, value }));
  certificate.setExtensions([ca ? { name: "basicConstraints", cA: true } : { name: "subjectAltName", altNames }]);
  signWith(keyPair(signedWith).privateKey, certificate);
  return { certificate: forge.pki.certificateToPem(certificate), privateKey: keyPair(key).pem };
}

/** A pair as Tencent's SSL service takes it. */
export function sslPair(names, options = {}) {
  const { certificate, privateKey } = makeCertificate(names, options);
  return { CertificatePublicKey: certificate, CertificatePrivateKey: privateKey };
}

/** A pair as Alibaba's certificate service takes it. */
export function casPair(names, options = {}) {
  const { certificate, privateKey } = makeCertificate(names, options);
  return { Cert: certificate, Key: privateKey };
}
