import assert from "node:assert/strict";
import { statusOf } from "../support/alibaba.ts";
import { iso } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import { aliyunSdk, DomainName, freeze, popCore, seedOf, upload, xml } from "./support.ts";

const web = { DomainName, CdnType: "web", SourceType: "ipaddr", Sources: "203.0.113.10,203.0.113.11" };
const model = (Content, Port, Priority, Type = "ipaddr") => ({ Content, Type, Port, Priority, Enabled: "online" });

describe("Alibaba 2014: domains", () => {
  const world = useWorld(seedOf({ domains: [], resourceGroups: ["rg-shop"] }));
  const call = (action, parameters) => popCore(world)(action, parameters);
  const detail = async (name = DomainName) =>
    (await call("DescribeCdnDomainDetail", { DomainName: name })).GetDomainDetailModel;

  for (const [name, sdk] of Object.entries({ "pop-core": popCore, "aliyun-sdk": aliyunSdk })) {
    it(`adds, lists, stops, starts and deletes through ${name}`, async () => {
      const now = iso(await freeze(world));
      const client = sdk(world);
      const empty = { PageNumber: 1, PageSize: 20, TotalCount: 0, Domains: { PageData: [] } };
      assert.deepEqual(await client("DescribeUserDomains"), empty);
      assert.deepEqual(await client("AddCdnDomain", { ...web, SourcePort: 443, Scope: "global" }), {});

      const { GetDomainDetailModel: found } = await client("DescribeCdnDomainDetail", { DomainName });
      assert.match(found.ResourceGroupId, /^rg-/);
      const common = {
        DomainName,
        Cname: `${DomainName}.w.kunlunsl.com`,
        CdnType: "web",
        DomainStatus: "online",
        Description: "",
        GmtCreated: now,
        GmtModified: now,
        ResourceGroupId: found.ResourceGroupId,
        SourceType: "ipaddr",
        Sources: { Source: ["203.0.113.10", "203.0.113.11"] },
      };
      assert.deepEqual(found, {
        ...common,
        HttpsCname: "",
        Scope: "global",
        Region: "",
        ServerCertificateStatus: "off",
        SourcePort: 443,
        SourceModels: { SourceModel: [model("203.0.113.10", 443, "20"), model("203.0.113.11", 443, "20")] },
      });
      const PageData = [{ ...common, SslProtocol: "off", Sandbox: "" }];
      assert.deepEqual(await client("DescribeUserDomains"), { ...empty, TotalCount: 1, Domains: { PageData } });

      await client("StopCdnDomain", { DomainName });
      assert.equal((await detail()).DomainStatus, "offline");
      await client("StartCdnDomain", { DomainName });
      assert.equal((await detail()).DomainStatus, "online");
      await client("DeleteCdnDomain", { DomainName });
      await refused(client("DescribeCdnDomainDetail", { DomainName }), "InvalidDomain.NotFound");
    });
  }

  it("refuses bad parameters, and adds nothing", async () => {
    const many = Array.from({ length: 21 }, (_, index) => `203.0.113.${index + 1}`).join(",");
    const bucket = { SourceType: "oss", Sources: "example.oss-cn-hangzhou.aliyuncs.com" };
    for (const [change, code] of [
      [{ DomainName: "not a name" }, "InvalidDomainName.Malformed"],
      [{ CdnType: "" }, "MissingCdnType"],
      [{ CdnType: "Web" }, "InvalidCdnType.Malformed"],
      [{ Scope: "mainland" }, "InvalidScope.Malformed"],
      [{ SourceType: "" }, "MissingParameter"],
      [{ SourceType: "fc_domain" }, "InvalidSourceType.Malformed"],
      [{ Sources: "" }, "MissingSources"],
      [{ Sources: "," }, "InvalidSources.Malformed"],
      [{ Sources: many }, "SourceIp.Exceed"],
      [{ Sources: "203.0.113.10,origin.example.com" }, "InvalidSources.Malformed"],
      [{ Sources: '[{"content":"203.0.113.10","type":"ipaddr"}]' }, "InvalidSources.Malformed"],
      [{ SourceType: "domain", Sources: "a.example.net,b.example.net" }, "InvalidSources.Malformed"],
      [{ SourcePort: 8080 }, "InvalidSourcePort.Malformed"],
      [{ SourcePort: "http" }, "InvalidSourcePort.Malformed"],
      [{ ...bucket, SourcePort: 443 }, "InvalidSourcePort.Malformed"],
      [{ Priorities: "20" }, "InvalidPriorities.Malformed"],
      [{ Priorities: "20,40" }, "InvalidPriorities.Malformed"],
      [{ ResourceGroupId: "rg-none" }, "EntityNotExists.ResourceGroup"],
      [{ CdnType: "liveStream", DomainName: ".example.com" }, "CdnTypeNotSupportExtensiveDomain"],
    ]) {
      assert.equal(statusOf(await refused(call("AddCdnDomain", { ...web, ...change }), code)), 400);
    }
    assert.equal((await call("DescribeUserDomains")).TotalCount, 0);
  });

  it("adds a live domain without origins, and a wildcard", async () => {
    await call("AddCdnDomain", { DomainName, CdnType: "liveStream", Region: "huadong" });
    await call("ModifyCdnDomain", { DomainName, ResourceGroupId: "rg-shop" });
    const { Region, Scope, Sources, ResourceGroupId } = await detail();
    assert.deepEqual([Region, Scope, Sources, ResourceGroupId], ["huadong", "domestic", { Source: [] }, "rg-shop"]);
    await call("AddCdnDomain", { ...web, DomainName: ".example.org" });
    assert.equal((await detail(".example.org")).DomainName, ".example.org");
  });

  it("modifies origins, ports and priorities", async () => {
    const origins = async () => (await detail()).SourceModels.SourceModel;
    await call("AddCdnDomain", { ...web, Priorities: "20,30" });
    await call("ModifyCdnDomain", { DomainName, SourcePort: 443 });
    const secured = [model("203.0.113.10", 443, "20"), model("203.0.113.11", 443, "30")];
    assert.deepEqual(await origins(), secured);

    await refused(call("ModifyCdnDomain", { DomainName, Sources: "203.0.113.9" }), "MissingSourceType");
    await refused(call("ModifyCdnDomain", { DomainName, SourceType: "ipaddr" }), "MissingSources");
    await refused(call("ModifyCdnDomain", { ...web, Sources: "a.example.net" }), "InvalidSources.Malformed");
    assert.deepEqual(await origins(), secured);

    await aliyunSdk(world)("ModifyCdnDomain", { DomainName, SourceType: "domain", Sources: "a.example.net" });
    assert.deepEqual(await origins(), [model("a.example.net", 80, "20", "domain")]);
  });

  it("is busy while a domain deploys", async () => {
    await world.open(seedOf({ domains: [] }), { pace: "realistic" });
    await call("AddCdnDomain", web);
    assert.equal((await detail()).DomainStatus, "configuring");
    for (const action of ["StopCdnDomain", "ModifyCdnDomain", "SetRangeConfig", "SetLiveStreamsNotifyUrlConfig"]) {
      assert.equal(statusOf(await refused(call(action, { DomainName, Enable: "on" }), "ServiceBusy")), 403);
    }
    await refused(call("SetForceRedirectConfig", { DomainName, RedirectType: "Https" }), "ServiceBusy");
    await world.advance("5m");
    assert.equal((await detail()).DomainStatus, "online");
  });

  it("turns HTTPS on and off", async () => {
    await call("AddCdnDomain", web);
    const client = aliyunSdk(world);
    await refused(client("SetDomainServerCertificate", { ...upload(), PrivateKey: "key" }), "InvalidPrivateKey");
    await client("SetDomainServerCertificate", upload());
    const { ServerCertificateStatus, HttpsCname, Cname } = await detail();
    assert.deepEqual([ServerCertificateStatus, HttpsCname], ["on", Cname]);
    assert.equal((await call("DescribeUserDomains")).Domains.PageData[0].SslProtocol, "on");
    await client("SetDomainServerCertificate", { DomainName, ServerCertificateStatus: "off" });
    assert.equal((await detail()).ServerCertificateStatus, "off");
  });

  it("filters and pages the list, newest first", async () => {
    const domains = [
      { name: "img.example.com", age: "3d", functions: [{ name: "gzip", args: { enable: "on" } }] },
      { name: "dl.example.com", age: "2d", cdnType: "download", status: "offline", origins: ["origin.example.net"] },
      { name: "img.example.org", age: "1d", cdnType: "video", resourceGroup: "rg-shop" },
    ];
    await world.open(seedOf({ domains, resourceGroups: ["rg-shop"] }));
    const [img, dl, org] = domains.map(({ name }) => name);
    for (const [filter, names] of [
      [{}, [org, dl, img]],
      [{ PageSize: 2, PageNumber: 2 }, [img]],
      [{ DomainName: "example.com" }, [dl, img]],
      [{ DomainName: "img", DomainSearchType: "pre_match" }, [org, img]],
      [{ DomainName: "img", DomainSearchType: "full_match" }, []],
      [{ DomainStatus: "offline" }, [dl]],
      [{ CdnType: "web,video" }, [org, img]],
      [{ Sources: "origin.example.net" }, [dl]],
      [{ ResourceGroupId: "rg-shop" }, [org]],
      [{ FuncId: 35 }, [img]],
      [{ FuncId: 35, FuncFilter: "unconfig" }, [org, dl]],
    ]) {
      const listed = (await call("DescribeUserDomains", filter)).Domains.PageData.map((entry) => entry.DomainName);
      assert.deepEqual(listed, names, JSON.stringify(filter));
    }
    const bad = { PageSize: 51, PageNumber: 0, DomainStatus: "up", CdnType: "ftp", DomainSearchType: "like" };
    for (const [name, value] of Object.entries(bad)) {
      await refused(call("DescribeUserDomains", { [name]: value }), `Invalid${name}.ValueNotSupported`);
    }
  });

  it("answers in XML unless JSON is asked for", async () => {
    await call("AddCdnDomain", web);
    const text = await xml(world, "DescribeUserDomains");
    assert.match(text, /^<DescribeUserDomainsResponse>.*<TotalCount>1<\/TotalCount><Domains><PageData><DomainName>/);
    assert.ok(text.includes("<Sources><Source>203.0.113.10</Source><Source>203.0.113.11</Source></Sources>"), text);
    assert.match(await xml(world, "AddCdnDomain", web), /^<Error>.*<Code>DomainAlreadyExist<\/Code>/);
  });
});
