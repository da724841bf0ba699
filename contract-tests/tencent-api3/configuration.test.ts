import assert from "node:assert/strict";
import { description } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { makeCertificate } from "../support/certificates.ts";
import { cdn, newDomain, ORIGIN, readDomain } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const BAD = "InvalidParameter.CdnParamError";
const own = makeCertificate([Domain]);
const hosted = makeCertificate(["*.example.com"], { days: 30 });
const pem = ({ certificate, privateKey }) => ({ Certificate: certificate, PrivateKey: privateKey });

describe("Tencent 3.0: configuration", () => {
  const world = useWorld({
    tencent: [
      {
        ...TENCENT,
        projects: [{ id: 1001 }],
        certificates: [{ id: "hosted01", name: "wildcard", certificate: hosted.certificate }],
        domains: [{ name: Domain }, { name: "img.example.com" }, { name: "a.b.example.com" }],
      },
    ],
  });
  const read = () => readDomain(cdn(world), Domain);
  const update = (members) => cdn(world).UpdateDomainConfig({ Domain, ...members });
  const modify = (Route, value) =>
    cdn(world).ModifyDomainConfig({ Domain, Route, Value: JSON.stringify({ update: value }) });

  it("reads every member of the model", async () => {
    assert.deepEqual(Object.keys(await read()).sort(), Object.keys(description.models.DetailDomain).sort());
  });

  for (const [ServiceType, lifetimes, fullUrl] of [
    ["web", [2592000, 0], "on"],
    ["download", [2592000], "off"],
    ["dynamic", [0], "on"],
  ]) {
    it(`gives a ${ServiceType} domain its own defaults, which outlast a change of type`, async () => {
      await cdn(world).AddCdnDomain(newDomain("new.example.com", { ServiceType }));
      await cdn(world).UpdateDomainConfig({ Domain: "new.example.com", ServiceType: "media" });
      const { Cache, CacheKey } = await readDomain(cdn(world), "new.example.com");
      assert.deepEqual(
        Cache.SimpleCache.CacheRules.map((rule) => rule.CacheTime),
        lifetimes,
      );
      assert.equal(CacheKey.FullUrlCache, fullUrl);
    });
  }

  it("replaces a member whole, and leaves the others", async () => {
    const Hsts = { Switch: "on", MaxAge: 600 };
    await update({
      Seo: { Switch: "on" },
      Https: { Switch: "on", Http2: "on", OcspStapling: "on", Hsts, CertInfo: pem(own) },
    });
    assert.equal((await read()).Https.Hsts.MaxAge, 600);
    await update({ Https: { Switch: "on", CertInfo: pem(own) } });
    const { Https, Seo } = await read();
    assert.deepEqual([Https.Http2, Https.OcspStapling, Https.Hsts.Switch, Seo.Switch], ["off", "off", "off", "on"]);
  });

  for (const [what, members] of [
    ["a fresh domain", {}],
    ["an uploaded certificate", { Https: { Switch: "on", CertInfo: pem(own) } }],
    ["a hosted certificate", { Https: { Switch: "on", CertInfo: { CertId: "hosted01" } } }],
    [
      "newer cache rules",
      { Cache: { RuleCache: [{ RuleType: "all", RulePaths: ["*"], CacheConfig: { NoCache: { Switch: "on" } } }] } },
    ],
  ]) {
    it(`takes back, unchanged, all that it read of ${what}`, async () => {
      await update(members);
      const { UpdateTime: _, ...before } = await read();
      const names = Object.keys(description.models.UpdateDomainConfigRequest);
      await update(Object.fromEntries(names.map((name) => [name, before[name]])));
      // The SDK strips nulls from an update, but not from the text that this action takes.
      for (const name of names.filter((member) => member !== "Domain")) await modify(name, before[name]);
      const { UpdateTime: __, ...after } = await read();
      assert.deepEqual(after, before);
    });
  }

  it("has one kind of cache rules at a time", async () => {
    await update({
      Cache: { RuleCache: [{ RuleType: "all", RulePaths: ["*"], CacheConfig: { FollowOrigin: { Switch: "on" } } }] },
    });
    assert.equal((await read()).Cache.SimpleCache, null);
  });

  const rule = (CacheTime, CacheType = "all") => ({ CacheType, CacheContents: ["*"], CacheTime });
  const simple = (CacheRules, more) => ({ Cache: { SimpleCache: { CacheRules, ...more } } });
  const https = (CertInfo, more) => ({ Https: { Switch: "on", CertInfo, ...more } });
  const stranger = makeCertificate(["other.example.org"], { key: "other" });
  const CACHE = "InvalidParameter.CdnConfigInvalidCache";
  for (const [what, members, code] of [
    ["a switch that is neither on nor off", { VideoSeek: { Switch: "ON" } }, BAD],
    ["a member without its switch", { VideoSeek: {} }, "MissingParameter"],
    ["a member that only adding takes", { Tag: [] }, "UnknownParameter"],
    ["an unknown service type", { ServiceType: "live" }, "InvalidParameter.CdnInvalidParamServiceType"],
    ["an unknown project", { ProjectId: 9 }, "InvalidParameter.CdnStatInvalidProjectId"],
    ["a lifetime over 365 days", simple([rule(365 * 86400 + 1)]), CACHE],
    ["an unknown kind of rule", simple([rule(1, "suffix")]), CACHE],
    ["following and comparing at once", simple([], { FollowOrigin: "on", CompareMaxAge: "on" }), CACHE],
    ["101 cache rules", simple(Array(101).fill(rule(1))), "LimitExceeded.CdnConfigTooManyCacheRules"],
    ["a timeout out of range", { OriginPullTimeout: { ConnectTimeout: 4, ReceiveTimeout: 10 } }, BAD],
    ["an entry that is no address", { IpFilter: { Switch: "on", FilterType: "blacklist", Filters: ["1.2.3"] } }, BAD],
    ["URL signing without a type", { Authentication: { Switch: "on" } }, BAD],
    [
      "a weight on a backup origin",
      { Origin: { ...ORIGIN, BackupOrigins: ["203.0.113.2:80:5"], BackupOriginType: "ip" } },
      BAD,
    ],
    ["HTTPS without a certificate", https(undefined), "InvalidParameter.CdnCertInfoNotFound"],
    ["a certificate without its key", https({ Certificate: own.certificate }), "InvalidParameter.CdnCertInfoNotFound"],
    ["an unknown CertId", https({ CertId: "nope" }), "FailedOperation.SslCertNotFound"],
    ["text for a certificate", https({ ...pem(own), Certificate: "text" }), "InvalidParameter.SslCertParseError"],
    ["text for a key", https({ ...pem(own), PrivateKey: "text" }), "InvalidParameter.SslCertParseError"],
    [
      "another certificate's key",
      https({ ...pem(own), PrivateKey: stranger.privateKey }),
      "InvalidParameter.SslCertMatchError",
    ],
    [
      "a broken chain",
      https({ ...pem(own), Certificate: own.certificate + stranger.certificate }),
      "InvalidParameter.SslCertChainError",
    ],
    ["a certificate for another name", https(pem(stranger)), "FailedOperation.CdnConfigError"],
    ["an expired certificate", https(pem(makeCertificate([Domain], { days: -1 }))), "FailedOperation.CdnConfigError"],
    ["a gap in the TLS versions", https(pem(own), { TlsVersion: ["TLSv1", "TLSv1.2"] }), BAD],
    ["HTTPS without port 443", { ...https(pem(own)), AccessPort: [80] }, "InvalidParameter.AccessPortOpenedHttps"],
  ]) {
    it(`refuses ${what}, and changes nothing`, async () => {
      const before = await read();
      await refused(update({ Seo: { Switch: "on" }, ...members }), code);
      assert.deepEqual(await read(), before);
    });
  }

  const paths = { RuleType: "file", RulePaths: ["jpg"] };
  const on = (member, list, item) => ({ [member]: { Switch: "on", [list]: [item] } });
  const errorPage = (more) =>
    on("ErrorPage", "PageRules", { StatusCode: 404, RedirectCode: 302, RedirectUrl: "https://example.com/e", ...more });
  const redirect = { RedirectStatusCode: 301, Pattern: "/a", RedirectUrl: "/b", RedirectHost: "https://example.com" };
  const remote = (more) =>
    on("RemoteAuthentication", "RemoteAuthenticationRules", {
      ...paths,
      Server: "http://auth.example.com",
      AuthMethod: "get",
      AuthTimeout: 1,
      AuthTimeoutAction: "RETURN_403",
      ...more,
    });
  const bucket = { OriginType: "third_party", Origins: ["b.example.net"], ServerName: "b.example.net" };
  const signing = { ExpireTime: 60, FileExtensions: ["*"], FilterType: "blacklist" };
  const compression = { Compress: true, MinLength: 1, MaxLength: 9, Algorithms: ["gzip"], RulePaths: ["text/html"] };
  for (const [name, build, good, bad] of [
    ["StatusCode", (StatusCode) => errorPage({ StatusCode }), 500, 200],
    ["RedirectUrl", (RedirectUrl) => errorPage({ RedirectUrl }), "http://example.com/", "/error.html"],
    ["StatusCode", (StatusCode) => on("StatusCodeCache", "CacheRules", { StatusCode, CacheTime: 5 }), "403", "200"],
    ["RedirectUrl", (RedirectUrl) => on("UrlRedirect", "PathRules", { ...redirect, RedirectUrl }), "/$1", "b"],
    [
      "RedirectHost",
      (RedirectHost) => on("UrlRedirect", "PathRules", { ...redirect, RedirectHost }),
      "",
      "example.com",
    ],
    ["PathRules", (count) => ({ UrlRedirect: { Switch: "on", PathRules: Array(count).fill(redirect) } }), 10, 11],
    ["AuthMethod", (AuthMethod) => remote({ AuthMethod }), "all", "put"],
    ["AuthTimeout", (AuthTimeout) => remote({ AuthTimeout }), 30_000, 30_001],
    [
      "RuleType",
      (RuleType) => on("Compression", "CompressionRules", { ...compression, RuleType }),
      "contentType",
      "type",
    ],
    [
      "RuleType",
      (RuleType) => on("DownstreamCapping", "CappingRules", { ...paths, RuleType, KBpsThreshold: 1 }),
      "file",
      "suffix",
    ],
    ["OriginCompany", (OriginCompany) => ({ Origin: { ...bucket, OriginCompany } }), "aws_s3", undefined],
    ["OriginCompany", (OriginCompany) => ({ Origin: { ...bucket, OriginCompany } }), "others", "aws"],
    [
      "HeaderValue",
      (HeaderMode) => on("ResponseHeader", "HeaderRules", { ...paths, HeaderMode, HeaderName: "X" }),
      "del",
      "set",
    ],
    [
      "SecretKey",
      (SecretKey) => ({ Authentication: { Switch: "on", TypeA: { ...signing, SecretKey } } }),
      "abc123",
      "",
    ],
    [
      "Overseas.IpFilter",
      (entry) => ({ SpecificConfig: { Overseas: on("IpFilter", "Filters", entry) } }),
      "192.0.2.0/24",
      "1.2.3",
    ],
  ]) {
    it(`takes ${JSON.stringify(good)} and refuses ${JSON.stringify(bad)} for ${Object.keys(build(good))}'s ${name}`, async () => {
      await refused(update(build(bad)), BAD, new RegExp(name));
      await update(build(good));
    });
  }

  it("masks the secret of a private bucket, and takes the mask back", async () => {
    for (const vendor of ["Aws", "Oss", "Hw", "Qn", "Others"]) {
      const member = `${vendor}PrivateAccess`;
      await update({ [member]: { Switch: "on", AccessKey: "bucket-id", SecretKey: "bucket-secret" } });
      const shown = (await read())[member];
      assert.deepEqual([shown.AccessKey, shown.SecretKey], ["bucket-id", "******"]);
      await update({ [member]: shown });
      assert.deepEqual((await read())[member], shown);
    }
  });

  describe("certificates", () => {
    it("takes a chain, and never shows it or its key again", async () => {
      const leaf = makeCertificate([Domain], { signedWith: "other" });
      await update(
        https({ Certificate: leaf.certificate + stranger.certificate, PrivateKey: leaf.privateKey, CertName: "mine" }),
      );
      const { CertInfo, SslStatus } = (await read()).Https;
      assert.deepEqual(
        [CertInfo.Certificate, CertInfo.PrivateKey, CertInfo.CertName, CertInfo.From, SslStatus],
        [null, null, Domain, "upload", "deployed"],
      );
      const daysLeft = (Date.parse(`${CertInfo.ExpireTime}+08:00`) - Date.now()) / 86400_000;
      assert.equal(Math.round(daysLeft), 90);
    });

    it("refuses a hosted certificate once the clock has passed its end", async () => {
      await world.advance("31d");
      await refused(update(https({ CertId: "hosted01" })), "FailedOperation.CdnConfigError", /expired/);
    });

    it("lists the domains that a certificate covers, and those that have one", async () => {
      await update(https(pem(own)));
      const byId = await cdn(world).DescribeCertDomains({ CertId: "hosted01" });
      assert.deepEqual([byId.Domains.sort(), byId.CertifiedDomains], [["img.example.com", Domain], [Domain]]);
      assert.deepEqual((await cdn(world).DescribeCertDomains({ Cert: btoa(own.certificate) })).Domains, [Domain]);
      await refused(cdn(world).DescribeCertDomains({ Cert: own.certificate }), "InvalidParameter.CdnCertNotPem");
      await refused(cdn(world).DescribeCertDomains({}), "InvalidParameter.CdnCertNoCertInfo");
    });
  });

  describe("ModifyDomainConfig", () => {
    it("replaces the last segment and keeps its siblings", async () => {
      await update({ Origin: { ...ORIGIN, ServerName: "origin.example.com" } });
      await modify("Origin.Origins", ["203.0.113.77"]);
      const { Origins, ServerName } = (await read()).Origin;
      assert.deepEqual([Origins, ServerName], [["203.0.113.77"], "origin.example.com"]);
    });

    it("creates a parent that is null", async () => {
      await modify("Https.CertInfo.CertId", "hosted01");
      await modify("Https.Switch", "on");
      assert.equal((await read()).Https.CertInfo.CertName, "wildcard");
    });

    it("refuses a bad route or value", async () => {
      for (const route of [
        "",
        "Nope",
        "Status",
        "Domain",
        "Seo.Nope",
        "__proto__.x",
        "Seo.__proto__",
        "Seo.Switch.x",
      ]) {
        await refused(modify(route, "on"), BAD);
      }
      await refused(cdn(world).ModifyDomainConfig({ Domain, Route: "Seo.Switch", Value: "on" }), BAD);
      await refused(modify("Seo.Switch", 1), BAD);
    });
  });
});
