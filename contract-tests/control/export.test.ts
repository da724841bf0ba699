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
    const kept = Domains.map(({ CreateTime, UpdateTime, ...config }) => config);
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
    const { AddCdnDomainRequest: add, UpdateDomainConfigRequest: update } = description.models;
    const addedOnly = Object.keys(add).filter((name) => !(name in update) && name !== "Tag");
    await cdn(world).AddCdnDomain(
      newDomain(Domain, Object.fromEntries(addedOnly.map((name) => [name, { Switch: "on" }]))),
    );
    const sent = JSON.parse(JSON.stringify(Object.fromEntries(members), (_, value) => value ?? undefined));
    await cdn(world).UpdateDomainConfig({ Domain, ...sent });
    const before = await configs();
    await reload();
    assert.deepEqual(await configs(), before);
  });

  it("keeps an uploaded certificate without its private key", async () => {
    const { certificate, privateKey } = makeCertificate([Domain]);
    const Https = { Switch: "on", CertInfo: { Certificate: certificate, PrivateKey: privateKey } };
    await cdn(world).AddCdnDomain(newDomain(Domain, { Https }));
    const before = (await readDomain(cdn(world), Domain)).Https;
    assert.doesNotMatch(JSON.stringify(await world.control("GET", "export")), /PRIVATE KEY/);
    await reload();
    assert.deepEqual((await readDomain(cdn(world), Domain)).Https, before);
  });

  it("keeps a certificate that has expired since it was installed", async () => {
    const { certificate, privateKey } = makeCertificate([Domain], { days: -1 });
    await world.control("POST", "clock", { set: new Date(Date.now() - 10 * 86_400_000).toISOString() });
    const Https = { Switch: "on", CertInfo: { Certificate: certificate, PrivateKey: privateKey, Message: "old" } };
    await cdn(world).AddCdnDomain(newDomain(Domain, { Https }));
    const before = await configs();
    await reload();
    assert.deepEqual(await configs(), before);
  });

  it("keeps image settings, and those that only API 2.0 has", async () => {
    await cdn(world).AddCdnDomain(newDomain(Domain));
    await cdn(world).UpdateImageConfig({ Domain, WebpAdapter: { Switch: "on" } });
    const host = async () => (await api2(world)("GetHostInfoByHost", { hosts: [Domain] })).data.hosts[0];
    const { id: hostId, middle_resource: atFirst } = await host();
    await api2(world)("UpdateCdnConfig", { hostId, middleResource: "on" });
    const { middle_resource: chosen } = await host();
    assert.notEqual(chosen, atFirst);
    await reload();
    assert.equal((await host()).middle_resource, chosen);
    assert.equal((await cdn(world).DescribeImageConfig({ Domain })).WebpAdapter.Switch, "on");
  });

  it("loads back domains that are older than another account's wildcard above them", async () => {
    const keys = [{ id: "second", secret: "second-secret" }];
    await world.open({
      tencent: [TENCENT, { uin: "100000000002", keys }],
      alibaba: [ALIBABA, { id: "1000000000000002", keys: [{ id: "other", secret: "other-secret" }] }],
    });
    await cdn(world, "second").AddCdnDomain(newDomain(Domain));
    await cdn2018(world, "other").AddCdnDomain(newAlibabaDomain(Domain));
    await world.advance("1h");
    await cdn(world).AddCdnDomain(newDomain("*.example.com"));
    await cdn2018(world).AddCdnDomain(newAlibabaDomain(".example.com"));

    await reload();
    assert.equal((await readDomain(cdn(world), "*.example.com")).Status, "online");
    assert.equal((await cdn(world).DescribeDomains({})).TotalNumber, 1);
    assert.equal((await readDomain(cdn(world, "second"), Domain)).Status, "online");
    assert.equal((await cdn2018(world, "other").DescribeUserDomains({})).TotalCount, 1);

    const younger = await world.control("GET", "export");
    younger.tencent[0].domains[0].age = "1d";
    await refused(world.control("POST", "seed", younger), 400, /another account has \*\.example\.com/);
  });

  it("keeps a deleted domain that is older than another account's wildcard above it", async () => {
    const [wildcard, deleted] = [{ name: "*.example.com" }, { name: Domain, status: "deleted", age: "2d" }];
    await world.open({
      tencent: [
        { ...TENCENT, domains: [wildcard] },
        { uin: "100000000002", domains: [deleted] },
      ],
      alibaba: [
        { ...ALIBABA, domains: [wildcard] },
        { id: "1000000000000002", domains: [deleted] },
      ],
    });
    await reload();
    const { tencent, alibaba } = await world.control("GET", "export");
    for (const { domains } of [tencent[1], alibaba[1]]) {
      assert.deepEqual(
        domains?.map(({ name, status }) => [name, status]),
        [[Domain, "deleted"]],
      );
    }
  });

  it("keeps Alibaba's custom log formats", async () => {
    const logConfigs = [{ id: "9001", tag: "short", remark: "", sample: "", domains: [Domain] }];
    await world.open({ alibaba: [{ ...ALIBABA, domains: [{ name: Domain }], logConfigs }] });
    await reload();
    assert.equal((await cdn2018(world).DescribeDomainCustomLogConfig({ DomainName: Domain })).Tag, "short");
  });

  it("takes a wildcard with its star wherever a seed names an Alibaba domain", async () => {
    const name = "*.example.com";
    const members = {
      domains: [{ name }],
      logConfigs: [{ id: "9001", domains: [name] }],
      logstores: [{ project: "p", logstore: "l", region: "cn-shanghai", domains: [{ name }] }],
      reportSubscription: { reports: [1], domains: [name] },
    };
    await world.open({ alibaba: [{ ...ALIBABA, ...members }] });
    const [{ logConfigs, logstores, reportSubscription }] = (await world.control("GET", "export")).alibaba;
    assert.deepEqual(
      [logConfigs[0].domains[0], logstores[0].domains[0].name, reportSubscription.domains[0]],
      [".example.com", ".example.com", ".example.com"],
    );
  });

  it("loads the demo back", async () => {
    await world.open("demo");
    const before = await configs();
    await reload();
    assert.deepEqual(await configs(), before);
  });
});
