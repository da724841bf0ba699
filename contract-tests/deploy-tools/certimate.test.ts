import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { allow, policy } from "../alibaba-ram/support.ts";
import { cdn2018 } from "../support/alibaba.ts";
import { makeCertificate } from "../support/certificates.ts";
import { cdn, readDomain, ssl } from "../support/tencent.ts";
import { ALIBABA, refused, TENCENT } from "../support/world.ts";
import { cas, PACES, useStillWorld } from "./support.ts";

/* The calls of certimate 0.4.31, made with a key that has only the grants they need. */

const [A, B, WILDCARD] = ["a.example.com", "b.example.com", "*.example.com"];
const ELSEWHERE = ["deep.a.example.com", "www.example.net"];

const named = (...names) => names.map((name) => ({ name }));
const deployer = (grants) => ({ name: "deployer", keys: [{ id: "deployer", secret: "deployer-secret" }], ...grants });
const isCovered = (name) => /^[^.]*\.example\.com$/.test(name);

/** Its Go SDK leaves out what was null. */
const withoutNulls = (value) => JSON.parse(JSON.stringify(value, (_, member) => member ?? undefined));

for (const pace of PACES) {
  describe(`certimate's Tencent CDN deployment, replayed at the ${pace} pace`, () => {
    const users = [deployer({ presets: ["QcloudCDNFullAccess", "QcloudSSLFullAccess"] })];
    const world = useStillWorld({ tencent: [{ ...TENCENT, users, domains: named(A, B, ...ELSEWHERE) }] }, pace);

    const MODES = {
      exact: async () => [A, B],
      async wildcard(client) {
        const Filters = [{ Name: "domain", Value: ["example.com"], Fuzzy: true }];
        const { Domains } = await client.DescribeDomains({ Filters, Offset: 0, Limit: 100 });
        return Domains.flatMap(({ Domain, Product }) => (Product === "cdn" && isCovered(Domain) ? Domain : []));
      },
      certsan: async (client, CertId) => (await client.DescribeCertDomains({ CertId, Product: "cdn" })).Domains,
    };

    /** Gives the certificate's id, and the domains that it had to update. */
    async function deploy({ certificate, privateKey }, mode = "exact") {
      const client = cdn(world, "deployer");
      const upload = { CertificatePublicKey: certificate, CertificatePrivateKey: privateKey, Repeatable: false };
      const { CertificateId: CertId } = await ssl(world, "deployer").UploadCertificate(upload);
      assert.ok(CertId, "it deploys CertificateId unchecked");
      const updated = [];
      for (const Domain of await MODES[mode](client, CertId)) {
        const Filters = [{ Name: "domain", Value: [Domain] }];
        const [{ Https }] = (await client.DescribeDomainsConfig({ Filters, Offset: 0, Limit: 1 })).Domains;
        if (Https.CertInfo?.CertId === CertId) continue;
        const sent = withoutNulls({ ...Https, SslStatus: null, CertInfo: { CertId } });
        await client.UpdateDomainConfig({ Domain, Https: sent });
        updated.push(Domain);
      }
      return { CertId, updated: updated.sort() };
    }

    for (const mode of Object.keys(MODES)) {
      it(`deploys to the domains that the mode ${mode} finds, and has nothing to do the second time`, async () => {
        const issued = makeCertificate([WILDCARD]);
        const { CertId, updated } = await deploy(issued, mode);
        assert.deepEqual(updated, [A, B]);
        assert.equal((await readDomain(cdn(world), B)).Https.CertInfo.CertId, CertId);
        assert.deepEqual(await deploy(issued, mode), { CertId, updated: [] });
      });
    }

    it("renews by sending back the Https that it read, which changes nothing else", async () => {
      const { certificate: Certificate, privateKey: PrivateKey } = makeCertificate([A]);
      const Hsts = { Switch: "on", MaxAge: 600, IncludeSubDomains: "on" };
      const Https = { Switch: "on", Http2: "on", Hsts, TlsVersion: ["TLSv1.2"], CertInfo: { Certificate, PrivateKey } };
      await cdn(world).UpdateDomainConfig({ Domain: A, Https });
      await world.advance("1d");
      for (const days of [100, 200]) {
        const before = (await readDomain(cdn(world), A)).Https;
        const { CertId } = await deploy(makeCertificate([WILDCARD], { days }));
        await world.advance("1d");
        const after = (await readDomain(cdn(world), A)).Https;
        assert.deepEqual({ ...after, CertInfo: after.CertInfo.CertId }, { ...before, CertInfo: CertId });
        assert.ok(after.CertInfo.ExpireTime > before.CertInfo.ExpireTime);
      }
    });

    it("is refused a certificate for other names", async () => {
      await refused(deploy(makeCertificate(["example.org"])), "FailedOperation.CdnConfigError");
      assert.equal((await readDomain(cdn(world), A)).Https.CertInfo, null);
    });
  });

  describe(`certimate's Alibaba CDN deployment, replayed at the ${pace} pace`, () => {
    const actions = [
      ...["ListUserCertificateOrder", "GetUserCertificateDetail", "UploadUserCertificate"].map(
        (a) => `yundun-cert:${a}`,
      ),
      "cdn:DescribeUserDomains",
      "cdn:SetCdnDomainSSLCertificate",
    ];
    const users = [deployer({ policies: [policy(allow(actions))] })];
    const domains = [...named(A, ".example.com", ...ELSEWHERE), { name: B, status: "offline" }];
    const world = useStillWorld({ alibaba: [{ ...ALIBABA, users, domains }] }, pace);

    const serialOf = (hex) => hex.replace(/^0/, "").toLowerCase();
    let uploads = 0;

    /** Gives the identifier, and how many listed certificates had the same name and serial number. */
    async function upload({ certificate: Cert, privateKey: Key }) {
      const call = cas(world, "deployer");
      const detailOf = (CertId) => call("GetUserCertificateDetail", { CertId, CertFilter: true });
      const listed = await call("ListUserCertificateOrder", { CurrentPage: 1, ShowSize: 50, OrderType: "CERT" });
      const serial = serialOf(new X509Certificate(Cert).serialNumber);
      const alike = listed.CertificateOrderList.filter(
        ({ CommonName, SerialNo }) => CommonName === WILDCARD && serialOf(SerialNo) === serial,
      );
      // It compares the PEM, which its own CertFilter withholds, and so uploads again.
      for (const { CertificateId } of alike) assert.equal((await detailOf(CertificateId)).Cert, undefined);
      const { CertId } = await call("UploadUserCertificate", { Name: `certimate_${++uploads}`, Cert, Key });
      const { Id, CertIdentifier } = await detailOf(CertId);
      assert.equal(Id, CertId);
      return { CertIdentifier, alike: alike.length };
    }

    async function running() {
      const { Domains } = await cdn2018(world, "deployer").DescribeUserDomains({ PageNumber: 1, PageSize: 500 });
      const skipped = ["offline", "checking", "check_failed", "stopping", "deleting"];
      return Domains.PageData.flatMap(({ DomainName, DomainStatus }) =>
        skipped.includes(DomainStatus) ? [] : DomainName,
      );
    }

    async function deploy(CertIdentifier, DomainName) {
      const [, id, CertRegion] = /^(\d+)-(.+)$/.exec(CertIdentifier) ?? assert.fail("it panics without <id>-<region>");
      const input = { DomainName, CertType: "cas", CertId: Number(id), CertRegion, SSLProtocol: "on" };
      await cdn2018(world, "deployer").SetCdnDomainSSLCertificate(input);
    }

    it("deploys to each running domain that the certificate covers, and again with a new upload", async () => {
      const issued = makeCertificate([WILDCARD]);
      for (const before of [0, 1]) {
        const { CertIdentifier, alike } = await upload(issued);
        assert.equal(alike, before);
        const names = (await running()).filter(isCovered).sort();
        assert.deepEqual(names, [".example.com", A]);
        for (const DomainName of names) {
          await deploy(CertIdentifier, DomainName);
          const [info] = (await cdn2018(world).DescribeDomainCertificateInfo({ DomainName })).CertInfos.CertInfo;
          assert.deepEqual([`${info.CertId}-${info.CertRegion}`, info.CertType], [CertIdentifier, "cas"]);
        }
      }
    });

    it("is refused a stopped domain that it was told to deploy to", async () => {
      const { CertIdentifier } = await upload(makeCertificate([WILDCARD]));
      await refused(deploy(CertIdentifier, B), "InvalidDomain.Offline");
    });
  });
}
