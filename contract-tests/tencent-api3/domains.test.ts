import assert from "node:assert/strict";
import { makeCertificate } from "../support/certificates.ts";
import { cdn, newDomain, readDomain } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";

describe("Tencent 3.0: adding domains", () => {
  const world = useWorld({
    tencent: [
      {
        ...TENCENT,
        projects: [{ id: 1001, name: "shop" }],
        quotas: { domains: 3 },
        lookups: { noIcpFiling: ["unfiled.test"], unverified: ["example.net"], noOwnershipRecord: ["stranger.test"] },
      },
      {
        uin: "100000000002",
        keys: [{ id: "other", secret: "other-secret" }],
        domains: [{ name: "taken.example.org" }, { name: "*.theirs.example.org" }],
      },
      { uin: "100000000003", keys: [{ id: "unopened", secret: "s" }], opened: false },
      { uin: "100000000004", keys: [{ id: "suspended", secret: "s" }], suspended: true },
      { uin: "100000000005", keys: [{ id: "overdue", secret: "s" }], overdue: true },
    ],
  });

  it("adds, configures, purges, closes and deletes a domain", async () => {
    const client = cdn(world);
    await client.AddCdnDomain(newDomain(Domain));
    await client.UpdateDomainConfig({ Domain, Seo: { Switch: "on" } });
    await client.PurgeUrlsCache({ Urls: [`https://${Domain}/app.js`] });
    await refused(client.DeleteCdnDomain({ Domain }), "ResourceUnavailable.CdnHostIsNotOffline");
    await client.StopCdnDomain({ Domain });
    await client.DeleteCdnDomain({ Domain });
    assert.equal(await readDomain(client, Domain), undefined);

    await client.AddCdnDomain(newDomain(Domain));
    assert.equal((await readDomain(client, Domain)).Seo.Switch, "off");
  });

  it("gives a new domain its identity", async () => {
    const Tag = [{ TagKey: "team", TagValue: "web" }];
    await cdn(world).AddCdnDomain(newDomain("WWW.Example.com", { ProjectId: 1001, Area: "global", Tag }));
    const domain = await readDomain(cdn(world), Domain);
    assert.match(domain.ResourceId, /^cdn-[a-z0-9]{8}$/);
    assert.deepEqual(
      [
        domain.Domain,
        domain.Cname,
        domain.Status,
        domain.ProjectId,
        domain.Area,
        domain.AppId,
        domain.Origin.ServerName,
      ],
      [Domain, `${Domain}.cdn.dnsv1.com`, "online", 1001, "global", 1250000001, Domain],
    );
    assert.deepEqual(domain.Tag, Tag);
  });

  const origin = (Origins, OriginType = "ip") => newDomain(Domain, { Origin: { Origins, OriginType } });
  const BAD = "InvalidParameter.CdnParamError";
  for (const [what, input, code] of [
    ["a name with a space", newDomain("not a name"), "InvalidParameter.CdnConfigInvalidHost"],
    ["a name with a final dot", newDomain(`${Domain}.`), "InvalidParameter.CdnConfigInvalidHost"],
    ["an address as a name", newDomain("203.0.113.1"), "InvalidParameter.CdnConfigInvalidHost"],
    ["82 characters", newDomain(`${"a".repeat(60)}.${"b".repeat(17)}.com`), "InvalidParameter.CdnHostTooLongHost"],
    ["a COS host", newDomain("b-125.cos.ap-guangzhou.myqcloud.com"), "InvalidParameter.CdnHostIsCosDefaultAccess"],
    ["another account's name", newDomain("TAKEN.example.org"), "UnauthorizedOperation.CdnHostIsUsedByOther"],
    [
      "a name under another's wildcard",
      newDomain("a.theirs.example.org"),
      "UnauthorizedOperation.CdnHostIsOwnedByOther",
    ],
    ["a name without an ICP filing", newDomain("www.unfiled.test"), "ResourceUnavailable.CdnHostNoIcp"],
    ["an unknown service type", newDomain(Domain, { ServiceType: "constructor" }), BAD],
    ["an unknown project", newDomain(Domain, { ProjectId: 7 }), BAD],
    ["an unknown area", newDomain(Domain, { Area: "moon" }), BAD],
    ["no origin", origin([]), BAD],
    ["a name as an IP origin", origin(["origin.example.com"]), BAD],
    ["a private origin", origin(["10.0.0.1"]), BAD],
    ["a port above 65535", origin(["203.0.113.1:70000"]), BAD],
    ["a weight above 100", origin(["203.0.113.1:80:101"]), BAD],
    ["itself as its origin", origin([Domain], "domain"), BAD],
    ["a COS origin without ServerName", origin(["b-125.cos.ap-guangzhou.myqcloud.com"], "cos"), BAD],
  ]) {
    it(`refuses ${what}, and adds nothing`, async () => {
      await refused(cdn(world).AddCdnDomain(input), code);
      assert.equal((await cdn(world).DescribeDomains({})).TotalNumber, 0);
    });
  }

  it("takes ports, weights and mixed kinds of origin", async () => {
    const Origins = ["203.0.113.1:8080:30", "2001:db8::1", "origin.example.com::70"];
    await cdn(world).AddCdnDomain(origin(Origins, "ip_ipv6_domain"));
    assert.deepEqual((await readDomain(cdn(world), Domain)).Origin.Origins, Origins);
  });

  it("refuses a name twice, a wildcard under its own wildcard, and a domain over the quota", async () => {
    const client = cdn(world);
    await client.AddCdnDomain(newDomain("*.example.com"));
    await refused(client.AddCdnDomain(newDomain("*.EXAMPLE.com")), "ResourceInUse.CdnHostExists");
    await refused(client.AddCdnDomain(newDomain("*.a.example.com")), "ResourceInUse.CdnConflictHostExists");
    await client.AddCdnDomain(newDomain("a.example.com"));
    await client.AddCdnDomain(newDomain("b.example.com"));
    await refused(client.AddCdnDomain(newDomain("c.example.com")), "LimitExceeded.CdnUserTooManyHosts");
  });

  it("serves a name without an ICP filing overseas only", async () => {
    const unfiled = "www.unfiled.test";
    await cdn(world).AddCdnDomain(newDomain(unfiled, { Area: "overseas" }));
    await refused(
      cdn(world).UpdateDomainConfig({ Domain: unfiled, Area: "global" }),
      "ResourceUnavailable.CdnHostNoIcp",
    );
  });

  it("keeps accounts apart", async () => {
    await refused(cdn(world).StopCdnDomain({ Domain: "taken.example.org" }), "ResourceNotFound.CdnHostNotExists");
    assert.equal((await readDomain(cdn(world, "other"), "taken.example.org")).Status, "online");
  });

  it("refuses an account that is not open, suspended or in arrears", async () => {
    await refused(cdn(world, "unopened").DescribeDomains({}), "ResourceNotFound.CdnUserNotExists");
    await refused(cdn(world, "suspended").DescribeDomains({}), "UnauthorizedOperation.CdnUserIsSuspended");
    await refused(cdn(world, "overdue").AddCdnDomain(newDomain(Domain)), "UnauthorizedOperation.CdnUserIsIsolated");
    assert.equal((await cdn(world, "overdue").DescribeDomains({})).TotalNumber, 0);
  });

  describe("ownership", () => {
    const wildcard = newDomain("*.example.net");
    const NOT_VERIFIED = "UnauthorizedOperation.CdnDomainRecordNotVerified";
    const NO_MATCH = "UnauthorizedOperation.CdnTxtRecordValueNotMatch";

    it("adds an unverified name only after its record was created and verified", async () => {
      const client = cdn(world);
      await refused(client.AddCdnDomain(wildcard), NOT_VERIFIED, "cdn domain record not verified");
      await refused(client.VerifyDomainRecord({ Domain: "www.example.net" }), NO_MATCH);
      const record = await client.CreateVerifyRecord({ Domain: "www.example.net" });
      assert.match(record.Record, /^\d{14}[a-z0-9]{32}$/);
      assert.equal(record.FileVerifyUrl, "http://example.net/verification.html");
      assert.equal((await client.VerifyDomainRecord({ Domain: "www.example.net" })).Result, true);
      await client.AddCdnDomain(wildcard);
    });

    it("forgets a verification after 24 hours", async () => {
      await cdn(world).CreateVerifyRecord({ Domain: "example.net" });
      await cdn(world).VerifyDomainRecord({ Domain: "example.net", VerifyType: "file" });
      await world.advance("24h");
      await refused(cdn(world).AddCdnDomain(wildcard), NOT_VERIFIED);
      await refused(cdn(world).VerifyDomainRecord({ Domain: "example.net" }), NO_MATCH);
    });

    it("fails for a record that is not published", async () => {
      await cdn(world).CreateVerifyRecord({ Domain: "www.stranger.test" });
      await refused(cdn(world).VerifyDomainRecord({ Domain: "www.stranger.test" }), NO_MATCH);
    });
  });

  describe("DuplicateDomainConfig", () => {
    const copy = { Domain: "copy.example.com", ReferenceDomain: Domain };

    it("copies the configuration under the new name", async () => {
      await cdn(world).AddCdnDomain(
        newDomain(Domain, { ServiceType: "media", ProjectId: 1001, Seo: { Switch: "on" } }),
      );
      await cdn(world).DuplicateDomainConfig(copy);
      const { Seo, ServiceType, ProjectId, Origin } = await readDomain(cdn(world), copy.Domain);
      assert.deepEqual([Seo.Switch, ServiceType, ProjectId, Origin.ServerName], ["on", "media", 1001, copy.Domain]);
    });

    it("refuses an absent reference, and one with an uploaded certificate", async () => {
      await refused(cdn(world).DuplicateDomainConfig(copy), "ResourceNotFound.CdnHostNotExists");
      const { certificate: Certificate, privateKey: PrivateKey } = makeCertificate(["*.example.com"]);
      await cdn(world).AddCdnDomain(
        newDomain(Domain, { Https: { Switch: "on", CertInfo: { Certificate, PrivateKey } } }),
      );
      await refused(cdn(world).DuplicateDomainConfig(copy), BAD, /uploaded certificate/);
    });
  });
});
