import assert from "node:assert/strict";
import { cdn2018, functions, newDomain, pop, refusedWith, SOURCES } from "../support/alibaba.ts";
import { refused, useWorld } from "../support/world.ts";
import { DomainName, detailOf, namesOf, OTHER, rulesOf, seedWith } from "./helpers.ts";

const sources = (...origins) => JSON.stringify(origins);
const ip = (more) => ({ content: "203.0.113.20", type: "ipaddr", ...more });

describe("Alibaba 2018: adding and changing domains", () => {
  const world = useWorld();

  it("adds a domain with the documented defaults", async () => {
    const client = cdn2018(world);
    await client.AddCdnDomain(newDomain("WWW.Example.com"));
    const { GmtCreated, GmtModified, ResourceGroupId, ...detail } = await detailOf(client);
    assert.deepEqual(detail, {
      DomainName,
      Cname: "www.example.com.w.kunlunsl.com",
      HttpsCname: "www.example.com.w.kunlunsl.com",
      CdnType: "web",
      DomainStatus: "online",
      Description: "",
      Scope: "domestic",
      ServerCertificateStatus: "off",
      SourceModels: {
        SourceModel: [
          { Content: "203.0.113.10", Type: "ipaddr", Port: 80, Priority: "20", Weight: "10", Enabled: "online" },
        ],
      },
    });
    assert.match(ResourceGroupId, /^rg-\w+$/);
    assert.match(GmtCreated, /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
    assert.equal(GmtModified, GmtCreated);
  });

  it("is read by the SDK's own models, under either signature", async () => {
    await cdn2018(world, undefined, { signatureAlgorithm: "v2" }).AddCdnDomain(newDomain(DomainName));
    const { DescribeUserDomainsRequest } = await import("@alicloud/cdn20180510");
    const { body } = await cdn2018(world).sdk.describeUserDomains(new DescribeUserDomainsRequest({}));
    assert.equal(body.domains.pageData[0].sources.source[0].content, "203.0.113.10");
  });

  it("writes a wildcard with a leading dot, and only so", async () => {
    const client = cdn2018(world);
    await refused(client.AddCdnDomain(newDomain("*.example.com")), "InvalidDomainName.Malformed");
    await client.AddCdnDomain(newDomain(".example.com"));
    assert.deepEqual(await namesOf(client), [".example.com"]);
    assert.equal((await detailOf(client, ".example.com")).Cname, "all.example.com.w.kunlunsl.com");
    await refused(client.StopCdnDomain({ DomainName: "*.example.com" }), "InvalidDomainName.Malformed");
    await refused(client.StopCdnDomain({ DomainName }), "InvalidDomain.NotFound");
    await refused(client.AddCdnDomain(newDomain("all.example.com")), "ExtensiveAndAllBothExist");
    await client.AddCdnDomain(newDomain("all.example.org"));
    await refused(client.AddCdnDomain(newDomain(".example.org")), "ExtensiveAndAllBothExist");
  });

  it("refuses bad parameters, and adds nothing", async () => {
    const client = cdn2018(world);
    const cases = [
      [{ DomainName: "localhost" }, "InvalidDomainName.Malformed"],
      [{ DomainName: "a b.example.com" }, "InvalidDomainName.Malformed"],
      [{ CdnType: "liveStream" }, "InvalidCdnType.Malformed"],
      [{ Scope: "mainland" }, "InvalidScope.Malformed"],
      [{ Sources: undefined }, "MissingSources"],
      [{ Sources: "203.0.113.10" }, "InvalidSources.Malformed"],
      [{ Sources: "[" }, "InvalidSources.Malformed"],
      [{ Sources: "[]" }, "InvalidSources.Malformed"],
      [{ Sources: "[null]" }, "InvalidSources.Malformed"],
      [{ Sources: `${"[".repeat(100)}${"]".repeat(100)}` }, "InvalidSources.Malformed"],
      [{ Sources: sources(...Array(21).fill(ip())) }, "SourceIp.Exceed"],
      [{ Sources: sources(ip({ content: "http://example.com" })) }, "InvalidSources.Malformed"],
      [{ Sources: sources(ip({ port: 65_536 })) }, "InvalidSources.Malformed"],
      [{ Sources: sources(ip({ weight: 101 })) }, "InvalidSources.Malformed"],
      [{ Sources: sources(ip({ type: "ip" })) }, "InvalidSourceType.Malformed"],
      [{ Sources: sources(ip({ priority: "first" })) }, "InvalidPriorities.Malformed"],
      [{ ResourceGroupId: "rg-none" }, "EntityNotExists.ResourceGroup"],
      [{ TopLevelDomain: "no name" }, "InvalidTopLevelDomain.Malformed"],
      [{ Tag: [{ Key: "a" }, { Key: "a" }] }, "InvalidTag.Malformed"],
    ];
    for (const [more, code] of cases) await refused(client.AddCdnDomain(newDomain(DomainName, more)), code);
    assert.deepEqual(await namesOf(client), []);
  });

  it("needs an ICP filing for service in mainland China", async () => {
    await world.open(seedWith({ lookups: { noIcpFiling: ["example.com"] } }));
    const client = cdn2018(world);
    const added = client.AddCdnDomain(newDomain(DomainName, { CdnType: "video" }));
    await refusedWith(added, 404, "DomainNotRegistration", "The Domain name is not registered");
    assert.equal((await client.CheckCdnDomainICP({ DomainName })).Status, "DomainNotRegistration");
    assert.equal((await client.CheckCdnDomainICP({ DomainName: "example.org" })).Status, "DomainIsRegistration");
    await client.AddCdnDomain(newDomain(DomainName, { Scope: "overseas" }));
    const widened = client.ModifyCdnDomainSchdmByProperty({ DomainName, Property: '{"coverage":"global"}' });
    await refused(widened, "DomainNotRegistration");
    assert.equal((await detailOf(client)).Scope, "overseas");
  });

  it("gives a name to one account, and keeps the quota", async () => {
    const other = { ...OTHER, domains: [{ name: "taken.example.com" }, { name: "*.example.net" }] };
    await world.open(seedWith({ quotas: { domains: 1 } }, other), { pace: "5m" });
    const client = cdn2018(world);
    const exists = async (name) => (await client.CheckCdnDomainExist({ DomainName: name })).Status;
    await refused(client.AddCdnDomain(newDomain("taken.example.com")), "DomainAlreadyExist");
    await refused(client.AddCdnDomain(newDomain("a.example.net")), "ExtensiveAndSpecificDomainConflict");
    await refused(detailOf(client, "taken.example.com"), "InvalidDomain.NotFound");
    assert.deepEqual(
      [await exists("taken.example.com"), await exists(DomainName)],
      ["DomainExistOtherUser", "DomainNotExist"],
    );

    await client.AddCdnDomain(newDomain(DomainName));
    assert.equal(await exists(DomainName), "DomainExistCdnProduct");
    await refused(client.AddCdnDomain(newDomain(DomainName)), "BusinessExist");
    await world.advance("5m");
    await refused(client.AddCdnDomain(newDomain(DomainName)), "DomainAlreadyExist");
    await refusedWith(client.AddCdnDomain(newDomain("b.example.com")), 403, "DomainOverLimit");
  });

  it("adds oss_auth for an OSS origin", async () => {
    const client = cdn2018(world);
    const content = "example.oss-cn-hangzhou.aliyuncs.com";
    await client.AddCdnDomain(newDomain(DomainName, { Sources: sources({ content, type: "oss" }) }));
    assert.deepEqual(
      (await rulesOf(client)).map(({ FunctionName, args }) => [FunctionName, args]),
      [["oss_auth", { oss_bucket_id: content }]],
    );
  });

  it("changes origins, group and scope, and leaves them when refused", async () => {
    await world.open(seedWith({ resourceGroups: ["rg-shop"], domains: [{ name: DomainName }] }));
    const client = cdn2018(world);
    const before = await detailOf(client);
    for (const [Sources, code] of [
      ["{", "InvalidSources.Malformed"],
      [sources(ip({ content: "" })), "InvalidSource.Content.Malformed"],
      [sources(ip({ type: "bucket" })), "InvalidSource.Type.Malformed"],
      [sources(ip({ priority: 101 })), "InvalidSource.Priority.Malformed"],
      [sources(ip({ type: "domain" })), "InvalidTypeContent.Mismatch"],
    ]) {
      await refused(client.ModifyCdnDomain({ DomainName, Sources, ResourceGroupId: "rg-shop" }), code);
    }
    for (const Property of ["overseas", '{"coverage":"moon"}']) {
      await refused(client.ModifyCdnDomainSchdmByProperty({ DomainName, Property }), "InvalidProperty.Malformed");
    }
    assert.deepEqual(await detailOf(client), before);

    await client.ModifyCdnDomain({ DomainName, Sources: sources(ip({ port: "443", priority: "30", weight: 15 })) });
    await client.ModifyCdnDomain({ DomainName, ResourceGroupId: "rg-shop" });
    await client.ModifyCdnDomainSchdmByProperty({ DomainName, Property: '{"coverage":"global"}' });
    const { SourceModels, ResourceGroupId, Scope } = await detailOf(client);
    assert.deepEqual([ResourceGroupId, Scope], ["rg-shop", "global"]);
    assert.deepEqual(SourceModels.SourceModel, [
      { Content: "203.0.113.20", Type: "ipaddr", Port: 443, Priority: "30", Weight: "15", Enabled: "online" },
    ]);
  });

  it("does all of a batch or none of it", async () => {
    const client = cdn2018(world);
    const both = "a.example.com, b.example.com,A.example.com";
    const names = ["b.example.com", "a.example.com"];
    await refused(client.BatchAddCdnDomain(newDomain(`${both},bad`)), "InvalidDomainName.Malformed");
    await refused(client.BatchAddCdnDomain(newDomain(`${both},.example.com`)), "InvalidDomainName.Malformed");
    const tooMany = Array.from({ length: 51 }, (_, index) => `n${index}.example.com`).join();
    await refused(client.BatchAddCdnDomain(newDomain(tooMany)), "InvalidDomainName.Malformed");
    assert.deepEqual(await namesOf(client), []);
    await client.BatchAddCdnDomain(newDomain(both));

    await refused(client.BatchStopCdnDomain({ DomainNames: `${both},c.example.com` }), "InvalidDomain.NotFound");
    assert.deepEqual(await namesOf(client, { DomainStatus: "online" }), names);
    await client.BatchStopCdnDomain({ DomainNames: both });
    assert.deepEqual(await namesOf(client, { DomainStatus: "offline" }), names);
    await client.BatchStartCdnDomain({ DomainNames: both });
    assert.deepEqual(await namesOf(client, { DomainStatus: "online" }), names);

    const Sources = sources(ip());
    await refused(
      client.BatchUpdateCdnDomain({ DomainName: `${both},c.example.com`, Sources }),
      "InvalidDomain.NotFound",
    );
    assert.deepEqual(await namesOf(client, { Source: "203.0.113.20" }), []);
    await client.BatchUpdateCdnDomain({ DomainName: both, Sources });
    assert.deepEqual(await namesOf(client, { Source: "203.0.113.20" }), names);
  });
});

describe("Alibaba 2018: listing domains", () => {
  const domains = [
    { name: "old.example.com", age: "9d", status: "deleted", statusFor: "2d" },
    {
      name: "img.example.com",
      age: "3d",
      tags: { team: "web" },
      functions: [{ name: "gzip", args: { enable: "on" } }],
    },
    {
      name: "dl.example.com",
      age: "2d",
      cdnType: "download",
      area: "global",
      resourceGroup: "rg-shop",
      cnameMissing: true,
    },
    { name: "img.example.org", age: "1d", status: "checking", origins: ["origin.example.net"] },
  ];
  const world = useWorld(seedWith({ resourceGroups: ["rg-shop"], domains }, OTHER));

  it("wraps an empty list, and counts in numbers", async () => {
    const { RequestId: _, ...reply } = await pop(
      world,
      "2018-05-10",
      "other-root",
    )("DescribeUserDomains", { PageSize: 50 });
    assert.deepEqual(reply, { PageNumber: 1, PageSize: 50, TotalCount: 0, Domains: { PageData: [] } });
  });

  it("filters before it pages", async () => {
    const client = cdn2018(world);
    const [com, dl, org] = ["img.example.com", "dl.example.com", "img.example.org"];
    const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString();
    for (const [filters, expected] of [
      [{}, [org, dl, com]],
      [{ DomainName: "img" }, []],
      [{ DomainName: "IMG.example.com" }, [com]],
      [{ DomainName: "img", DomainSearchType: "pre_match" }, [org, com]],
      [{ DomainName: ".com", DomainSearchType: "suf_match" }, [dl, com]],
      [{ DomainName: "l.ex", DomainSearchType: "fuzzy_match" }, [dl]],
      [{ CdnType: "download,video" }, [dl]],
      [{ Coverage: "global" }, [dl]],
      [{ ResourceGroupId: "rg-shop" }, [dl]],
      [{ DomainStatus: "checking" }, [org]],
      [{ CheckDomainShow: false }, [dl, com]],
      [{ Tag: [{ Key: "team", Value: "web" }] }, [com]],
      [{ Tag: [{ Key: "team", Value: "ops" }] }, []],
      [{ ChangeStartTime: hoursAgo(60), ChangeEndTime: hoursAgo(36) }, [dl]],
      [{ CdnType: "web", PageSize: 1, PageNumber: 2 }, [com]],
    ]) {
      assert.deepEqual(await namesOf(client, filters), expected, JSON.stringify(filters));
    }
    assert.equal((await client.DescribeUserDomains({ CdnType: "web", PageSize: 1 })).TotalCount, 2);
    const bad = {
      PageSize: 501,
      PageNumber: 0,
      DomainStatus: "up",
      DomainSearchType: "any",
      CdnType: "x",
      Coverage: "x",
    };
    for (const [name, value] of Object.entries(bad)) {
      await refused(client.DescribeUserDomains({ [name]: value }), `Invalid${name}.ValueNotSupported`);
    }
  });

  it("finds domains by origin and by function", async () => {
    const client = cdn2018(world);
    const { DomainsData } = (
      await client.DescribeDomainsBySource({ Sources: "origin.example.net,203.0.113.10,203.0.113.1" })
    ).DomainsList;
    assert.deepEqual(
      DomainsData.map(({ Domains }) => Domains.domainNames),
      [["img.example.org"], ["dl.example.com", "img.example.com"], []],
    );
    const [{ Status, CreateTime }] = DomainsData[0].DomainInfos.domainInfo;
    assert.equal(Status, "applying");
    assert.equal(Date.parse(CreateTime), Date.parse((await detailOf(client, "img.example.org")).GmtCreated));

    const having = async (FuncId) =>
      (await client.DescribeCdnUserDomainsByFunc({ FuncId })).Domains.PageData.map((domain) => domain.DomainName);
    assert.deepEqual([await having(35), await having(97)], [["img.example.com"], []]);
    await client.BatchSetCdnDomainConfig({
      DomainNames: "dl.example.com",
      Functions: functions({ brotli: { enable: "on" } }),
    });
    assert.deepEqual(await having(97), ["dl.example.com"]);
    await refused(having(9999), "InvalidFuncId.ValueNotSupported");
  });

  it("says whether DNS points at each CNAME", async () => {
    const { CnameDatas } = await cdn2018(world).DescribeDomainCname({ DomainName: "img.example.com,dl.example.com" });
    assert.deepEqual(CnameDatas.Data, [
      { Domain: "img.example.com", Cname: "img.example.com.w.kunlunsl.com", Status: 0 },
      { Domain: "dl.example.com", Cname: "dl.example.com.w.kunlunsl.com", Status: 1 },
    ]);
  });

  it("remembers deleted domains, and frees their names", async () => {
    const client = cdn2018(world);
    await client.DeleteCdnDomain({ DomainName: "img.example.com" });
    await client.AddCdnDomain({ DomainName: "img.example.com", CdnType: "web", Sources: SOURCES });
    assert.deepEqual(await rulesOf(client, { DomainName: "img.example.com" }), []);
    const { Domains, TotalCount } = await client.DescribeCdnDeletedDomains();
    assert.deepEqual(
      Domains.PageData.map((domain) => domain.DomainName),
      ["img.example.com", "old.example.com"],
    );
    assert.equal(TotalCount, 2);
  });
});
