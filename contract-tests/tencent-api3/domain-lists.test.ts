import assert from "node:assert/strict";
import { makeCertificate } from "../support/certificates.ts";
import { cdn, readDomain } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const certificates = [10, 20].map((days) => ({
  id: `days${days}`,
  certificate: makeCertificate(["*.example.com"], { days }).certificate,
}));
const https = (CertId) => ({ Https: { Switch: "on", CertInfo: { CertId } } });
const COS = "b-125.cos.ap-guangzhou.myqcloud.com";

describe("Tencent 3.0: listing domains", () => {
  const world = useWorld({
    tencent: [
      {
        ...TENCENT,
        certificates,
        projects: [{ id: 1001 }],
        domains: [
          { name: "a.example.com", age: "3d", project: 1001, tags: { team: "web" }, config: https("days20") },
          {
            name: "b.example.com",
            age: "2d",
            serviceType: "media",
            origins: ["198.51.100.7"],
            config: https("days10"),
          },
          {
            name: "c.example.org",
            age: "1d",
            status: "offline",
            config: { Origin: { Origins: [COS], OriginType: "cos", ServerName: COS, OriginPullProtocol: "follow" } },
          },
          { name: "d.example.org", status: "deleted" },
        ],
      },
    ],
  });
  const initials = ({ Domains }) => Domains.map(({ Domain }) => Domain[0]).join("");
  const filter = (Name, ...Value) => ({ Name, Value });

  for (const [Filters, expected] of [
    [[], "cba"],
    [[filter("domain", "A.example.com", "c.example.org", "a.example.com")], "ca"],
    [[filter("domain", "example.com")], ""],
    [[filter("domain", "d.example.org")], ""],
    [[{ ...filter("domain", "example.com"), Fuzzy: true }], "ba"],
    [[{ ...filter("origin", "198.51"), Fuzzy: true }], "b"],
    [[filter("origin", "203.0.113.10")], "a"],
    [[filter("status", "offline")], "c"],
    [[filter("serviceType", "media")], "b"],
    [[filter("projectId", "0")], "cb"],
    [[filter("domainType", "cos")], "c"],
    [[filter("fullUrlCache", "off")], "b"],
    [[filter("https", "on")], "ba"],
    [[filter("originPullProtocol", "follow")], "c"],
    [[filter("tagKey", "team")], "a"],
    [[filter("https", "on"), filter("projectId", "0")], "b"],
  ]) {
    it(`filters by ${JSON.stringify(Filters)}`, async () => {
      for (const action of ["DescribeDomains", "DescribeDomainsConfig"]) {
        const result = await cdn(world)[action]({ Filters });
        assert.deepEqual([initials(result), result.TotalNumber], [expected, expected.length]);
      }
    });
  }

  it("filters by resource id, and gives the brief form", async () => {
    const { ResourceId } = await readDomain(cdn(world), "b.example.com");
    const [brief, ...others] = (await cdn(world).DescribeDomains({ Filters: [filter("resourceId", ResourceId)] }))
      .Domains;
    assert.deepEqual([brief.Domain, brief.Product, brief.Cache, others], ["b.example.com", "cdn", undefined, []]);
  });

  it("pages, and counts all that match", async () => {
    const page = await cdn(world).DescribeDomains({ Offset: 1, Limit: 1 });
    assert.deepEqual([initials(page), page.TotalNumber], ["b", 3]);
    const filtered = await cdn(world).DescribeDomains({ Offset: 1, Filters: [filter("status", "online")] });
    assert.deepEqual([initials(filtered), filtered.TotalNumber], ["a", 2]);
  });

  it("sorts", async () => {
    const sorted = async (Sort) => initials(await cdn(world).DescribeDomainsConfig({ Sort }));
    assert.equal(await sorted({ Key: "createTime", Sequence: "asc" }), "abc");
    assert.equal(await sorted({ Key: "certExpireTime" }), "abc");
    assert.equal(await sorted({ Key: "certExpireTime", Sequence: "asc" }), "cba");
  });

  it("refuses bad filters, paging and sorting", async () => {
    await cdn(world).DescribeDomains({ Limit: 1000 });
    for (const input of [
      { Limit: 101 },
      { Offset: -1 },
      { Sort: { Key: "name" } },
      { Filters: [filter("constructor", "x")] },
      { Filters: [filter("domain", ..."abcdef")] },
      { Filters: [{ ...filter("status", "on"), Fuzzy: true }] },
    ]) {
      await refused(cdn(world).DescribeDomainsConfig(input), "InvalidParameter.CdnParamError");
    }
  });
});
