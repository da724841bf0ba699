import assert from "node:assert/strict";
import { DEFAULTS } from "../../core/clouds/tencent/defaults.ts";
import { description } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { cdn2018, newDomain as newAlibabaDomain, pop } from "../support/alibaba.ts";
import { makeCertificate } from "../support/certificates.ts";
import { api2, cdn, newDomain, readDomain } from "../support/tencent.ts";
import { ALIBABA, refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const ops = { name: "ops", keys: [{ id: "ops", secret: "ops-secret" }], projectAdmin: [1001] };
const seed = {
  tencent: [
    {
      ...TENCENT,
      projects: [{ id: 1001, name: "shop" }],
      users: [ops],
      packages: [{ size: 1000 }],
      domains: [
        { name: "old.example.com", status: "deleted", traffic: { requestsPerDay: 10 } },
        { name: "held.example.com", disabled: "malicious", locked: "mainland" },
        { name: "busy.example.com", status: "closing", statusFor: "1h" },
      ],
    },
  ],
  alibaba: [ALIBABA],
};

describe("control: export", () => {
  const world = useWorld(seed);
  const reload = async () => world.open(await world.control("GET", "export"));
  async function configs() {
    const { Domains } = await cdn(world).DescribeDomainsConfig({});
    const kept = Domains.map(({ ResourceId, CreateTime, UpdateTime, ...config }) => config);
    return kept.sort((a, b) => a.Domain.localeCompare(b.Domain));
  }

  it("gives a seed that loads back to the same domains, identities and keys", async () => {
    const Tag = [{ TagKey: "team", TagValue: "web" }];
    await cdn(world).AddCdnDomain(newDomain(Domain, { ProjectId: 1001, Area: "global", Tag, Seo: { Switch: "on" } }));
    await cdn(world).UpdateDomainConfig({ Domain, ServiceType: "media" });
    await api2(world)("AddCdnHost", {
      host: "old.example.com",
      projectId: 0,
      hostType: "cname",
      origin: "203.0.113.9",
      fullUrl: "off",
    });
    await cdn2018(world).AddCdnDomain(newAlibabaDomain("img.example.com"));
    const ram = pop(world, "2015-05-01");
    await ram("CreateUser", { UserName: "ci" });
    const { AccessKeyId } = (await ram("CreateAccessKey", { UserName: "ci" })).AccessKey;
    const made = AccessKeyId.replace(`-${world.sandboxId}`, "");
    const before = await configs();

    await reload();
    assert.deepEqual(await configs(), before);
    assert.deepEqual(
      (await cdn(world, "ops").DescribeDomains({})).Domains.map((domain) => domain.Domain),
      [Domain],
    );
    assert.equal((await cdn(world).DescribeTrafficPackages({})).TotalCount, 1);
    assert.equal((await cdn2018(world).DescribeUserDomains({})).TotalCount, 1);
    await refused(cdn2018(world, made).DescribeUserDomains({}), "Forbidden.RAM");
  });

  it("keeps every member that a configuration can be given", async () => {
    const members = Object.entries(DEFAULTS.web).filter(
      ([name, value]) => name in description.models.UpdateDomainConfigRequest && value?.Switch,
    );
    await cdn(world).AddCdnDomain(newDomain(Domain));
    const sent = JSON.parse(JSON.stringify(Object.fromEntries(members), (_, value) => value ?? undefined));
    await cdn(world).UpdateDomainConfig({ Domain, ...sent });
    const before = await configs();
    await reload();
    assert.deepEqual(await configs(), before);
  });

  it("keeps an uploaded certificate as a hosted one, without its private key", async () => {
    const { certificate, privateKey } = makeCertificate([Domain]);
    const Https = { Switch: "on", CertInfo: { Certificate: certificate, PrivateKey: privateKey } };
    await cdn(world).AddCdnDomain(newDomain(Domain, { Https }));
    const before = (await readDomain(cdn(world), Domain)).Https;
    assert.doesNotMatch(JSON.stringify(await world.control("GET", "export")), /PRIVATE KEY/);
    await reload();
    const { Switch, CertInfo } = (await readDomain(cdn(world), Domain)).Https;
    assert.deepEqual([Switch, CertInfo.From, CertInfo.ExpireTime], ["on", "cloud", before.CertInfo.ExpireTime]);
  });

  it("loads the demo back", async () => {
    await world.open("demo");
    const before = await configs();
    await reload();
    const withoutCname = (all) => all.map(({ Cname, ...config }) => config);
    assert.deepEqual(withoutCname(await configs()), withoutCname(before));
  });
});
