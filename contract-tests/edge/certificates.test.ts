import assert from "node:assert/strict";
import { createPublicKey, generateKeyPairSync, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:tls";
import forge from "node-forge";
import { cdn2018 } from "../support/alibaba.ts";
import { makeCertificate } from "../support/certificates.ts";
import { useProcesses } from "../support/process.ts";
import { cdn } from "../support/tencent.ts";
import { ALIBABA, TENCENT, useWorld } from "../support/world.ts";
import { deploy, upload } from "../tencent-ssl/support.ts";

const [WWW, CN] = ["www.example.com", "www.example.cn"];
const WRONG_NAME = "ERR_TLS_CERT_ALTNAME_INVALID";

const seedOf = (certificate?) => ({
  tencent: [{ ...TENCENT, domains: [{ name: WWW, certificate }, { name: "*.wild.example.com" }] }],
  alibaba: [{ ...ALIBABA, domains: [{ name: CN }] }],
});

const fingerprintOf = (pem) => new X509Certificate(pem).fingerprint256;
const addressOf = ({ url }) => ({ host: "127.0.0.1", port: new URL(url).port });

/** What a client that trusts the local CA, and `root`, is shown for a name. */
async function handshake(server, servername, { root = "", ...options } = {}) {
  const ca = [await (await fetch(`${server.url}/_cdnsim/ca.pem`)).text(), root];
  const socket = connect({ ...addressOf(server), servername, ca, rejectUnauthorized: false, ...options });
  const session = once(socket, "session").catch(() => []);
  await once(socket, "secureConnect");
  const { fingerprint256, subjectaltname } = socket.getPeerCertificate();
  const shown = { fingerprint: fingerprint256, names: subjectaltname, error: socket.authorizationError ?? undefined };
  // The answer comes after any session ticket.
  socket.write(`HEAD / HTTP/1.1\r\nHost: ${servername}\r\nConnection: close\r\n\r\n`);
  await once(socket.resume(), "close");
  return { ...shown, session: (await Promise.race([session, []]))[0] };
}

/** A certificate of the test's CA for a key that node-forge did not make. */
function issue(name, publicKey) {
  const { certificate, privateKey } = makeCertificate([name], { key: "issuer", issuer: "Test CA" });
  const { asn1, pki, md } = forge;
  const whole = asn1.fromDer(forge.pem.decode(certificate)[0].body);
  const [signed, , signature] = whole.value;
  signed.value[6] = asn1.fromDer(publicKey.export({ type: "spki", format: "der" }).toString("latin1"));
  const digest = md.sha256.create().update(asn1.toDer(signed).getBytes());
  whole.value[2] = asn1.create(
    signature.tagClass,
    signature.type,
    false,
    `\0${pki.privateKeyFromPem(privateKey).sign(digest)}`,
  );
  return new X509Certificate(Buffer.from(asn1.toDer(whole).getBytes(), "latin1")).toString();
}

describe("--edge-certificates", () => {
  const world = useWorld(seedOf(), { edgeCertificates: true });
  const processes = useProcesses();
  const testCa = () => makeCertificate(["Test CA"], { key: "issuer", ca: true }).certificate;

  it("presents a domain's whole chain, and its renewal, even to a client that would resume", async () => {
    const root = testCa();
    const middle = makeCertificate(["Middle"], { key: "other", signedWith: "issuer", issuer: "Test CA", ca: true });
    let session: unknown;
    for (const days of [30, 90]) {
      const { certificate, privateKey } = makeCertificate([WWW], { days, signedWith: "other", issuer: "Middle" });
      const pair = { CertificatePublicKey: certificate + middle.certificate, CertificatePrivateKey: privateKey };
      await deploy(world, await upload(world, pair), [WWW]);
      const shown = await handshake(world, WWW, { root, session });
      assert.deepEqual([shown.error, shown.fingerprint], [undefined, fingerprintOf(certificate)]);
      ({ session } = shown);
    }
    await cdn(world).UpdateDomainConfig({ Domain: WWW, Https: { Switch: "off", CertInfo: { Message: "kept" } } });
    assert.equal((await handshake(world, WWW, { root, session })).error, WRONG_NAME);
  });

  it("presents an ECDSA certificate in either version of TLS, and in a tunnel", async () => {
    const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "prime256v1" });
    const [SSLPub, SSLPri] = [issue(CN, publicKey), privateKey.export({ type: "sec1", format: "pem" })];
    await cdn2018(world).SetCdnDomainSSLCertificate({ DomainName: CN, SSLProtocol: "on", SSLPub, SSLPri });
    const [, socket] = await once(
      request({ ...addressOf(world), method: "CONNECT", path: `${CN}:443` }).end(),
      "connect",
    );
    for (const options of [{ socket }, { maxVersion: "TLSv1.2" }, {}]) {
      const { error, fingerprint } = await handshake(world, CN, { root: testCa(), ...options });
      assert.deepEqual([error, fingerprint], [undefined, fingerprintOf(SSLPub)]);
    }
  });

  it("presents the answer to a signing request, with the key that was made for it", async () => {
    const { Csr } = await cdn2018(world).CreateCdnCertificateSigningRequest({ CommonName: CN });
    const publicKey = createPublicKey(forge.pki.publicKeyToPem(forge.pki.certificationRequestFromPem(Csr).publicKey));
    const ServerCertificate = issue(CN, publicKey);
    await cdn2018(world).SetCdnDomainCSRCertificate({ DomainName: CN, ServerCertificate });
    assert.equal((await handshake(world, CN)).fingerprint, fingerprintOf(ServerCertificate));
  });

  it("fails on the host name for a domain without one, and leaves every other host alone", async () => {
    for (const name of [WWW, CN, "a.wild.example.com"]) {
      const { error, names } = await handshake(world, name);
      assert.deepEqual([error, names], [WRONG_NAME, "DNS:no-certificate.cdnsim.invalid"], name);
    }
    for (const name of [
      "cdn.tencentcloudapi.com",
      "cas.aliyuncs.com",
      "localhost",
      "cdnsim",
      "cdnsim.internal.example",
    ]) {
      assert.equal((await handshake(world, name)).error, undefined, name);
    }
  });

  it("presents a stand-in with the same names for a certificate that has no key", async () => {
    await world.emulator.seed(seedOf({ certificate: makeCertificate(["*.example.com", "example.com"]).certificate }));
    const { error, names } = await handshake(world, WWW);
    assert.deepEqual([error, names], [undefined, "DNS:*.example.com, DNS:example.com"]);
  });

  it("finds a sandbox's domain, and fails where two sandboxes disagree", async () => {
    await world.emulator.seed("empty");
    const pair = makeCertificate([WWW]);
    await world.emulator.sandboxes.create({ seed: seedOf(pair) });
    assert.equal((await handshake(world, WWW)).fingerprint, fingerprintOf(pair.certificate));
    await world.emulator.sandboxes.create({ seed: seedOf() });
    assert.equal((await handshake(world, WWW)).names, "DNS:several-sandboxes.cdnsim.invalid");
  });

  it("changes nothing without the option", async () => {
    await world.open(seedOf(makeCertificate([WWW])), { own: true });
    for (const name of [WWW, CN]) {
      const { error, names } = await handshake(world, name);
      assert.deepEqual([error, names], [undefined, `DNS:${name}`]);
    }
  });

  it("is a flag and a variable, and says in the terminal what a client refused", async () => {
    for (const [flags, env] of [[["--edge-certificates"]], [[], { CDNSIM_EDGE_CERTIFICATES: "1" }]]) {
      const server = await processes.serve(["--seed", "empty", ...flags], env);
      await fetch(`${server.url}/_cdnsim/seed`, { method: "POST", body: JSON.stringify(seedOf()) });
      await assert.rejects(handshake(server, WWW, { ca: [], rejectUnauthorized: true }));
      let line = "";
      while (!line.startsWith("tls")) line = await server.nextLine();
      assert.equal(line, `tls ${WWW}: the client refused the handshake; the domain has no certificate`);
    }
  });
});
