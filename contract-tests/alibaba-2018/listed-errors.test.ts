import assert from "node:assert/strict";
import { cdn2018, functions, newDomain, pop, refusedWith } from "../support/alibaba.ts";
import { user, useWorld } from "../support/world.ts";
import { DomainName, lastWarnings, namesOf, rulesOf, seedWith } from "./helpers.ts";

describe("the errors that Alibaba lists for single actions", () => {
  const domains = [{ name: DomainName }, { name: "*.example.net" }];
  const world = useWorld(seedWith({ domains, users: [user("nobody")] }));
  const old = (...request) => pop(world, "2014-11-11")(...request);
  const current = (action, input) => cdn2018(world)[action](input);

  it("tells a malformed name from an unknown one when modifying and deleting", async () => {
    for (const call of [old, current]) {
      for (const action of ["ModifyCdnDomain", "DeleteCdnDomain"]) {
        for (const name of [`http://${DomainName}/`, `${DomainName},a.example.com`, "www"]) {
          await refusedWith(call(action, { DomainName: name }), 400, "InvalidDomainName.Malformed");
        }
        for (const name of ["absent.example.com", ".example.org"]) {
          await refusedWith(call(action, { DomainName: name }), 404, "InvalidDomain.NotFound");
        }
      }
    }
  });

  it("calls an unknown name malformed in the four real-time series that say so", async () => {
    const ask = (series) => current(`DescribeDomainRealTime${series}Data`, { DomainName: "absent.example.com" });
    for (const series of ["Bps", "Qps", "ByteHitRate", "ReqHitRate"]) {
      await refusedWith(ask(series), 400, "InvalidDomainName.Malformed");
    }
    await refusedWith(ask("Traffic"), 404, "InvalidDomain.NotFound");
  });

  it("tells a malformed resource group from an unknown one", async () => {
    const added = newDomain("new.example.com");
    const usual = "InvalidResourceGroupId.Malformed";
    for (const [call, action, input, code] of [
      [old, "AddCdnDomain", { ...added, SourceType: "ipaddr", Sources: "203.0.113.10" }, usual],
      [old, "ModifyCdnDomain", { DomainName }, usual],
      [current, "AddCdnDomain", added, usual],
      [current, "BatchAddCdnDomain", added, usual],
      [current, "ModifyCdnDomain", { DomainName }, "Abs.resourceGroupId.Malformed"],
    ]) {
      await refusedWith(call(action, { ...input, ResourceGroupId: "production" }), 400, code);
      await refusedWith(call(action, { ...input, ResourceGroupId: "rg-none" }), 400, "EntityNotExists.ResourceGroup");
    }
    assert.equal((await namesOf(cdn2018(world))).length, domains.length);
  });

  it("only warns of a response header on a wildcard domain, since no API page forbids it", async () => {
    const WILDCARD = ".example.net";
    const warning = ["set_resp_header is not for a wildcard domain"];
    const Functions = functions({ set_resp_header: { key: "Expires", value: "0" } });
    await current("BatchSetCdnDomainConfig", { DomainNames: DomainName, Functions });
    assert.deepEqual(await lastWarnings(world), []);
    await current("BatchSetCdnDomainConfig", { DomainNames: WILDCARD, Functions });
    assert.deepEqual(await lastWarnings(world), warning);
    await old("SetHttpHeaderConfig", { DomainName: WILDCARD, HeaderKey: "Expires", HeaderValue: "1" });
    assert.deepEqual(await lastWarnings(world), warning);
    assert.equal((await rulesOf(cdn2018(world), { DomainName: WILDCARD })).length, 2);
  });

  it("warns of a TimeMerge that the response time does not know", async () => {
    await current("DescribeDomainAverageResponseTime", { TimeMerge: "on" });
    assert.deepEqual(await lastWarnings(world), ["TimeMerge has no effect unless it is 1"]);
    await current("DescribeDomainAverageResponseTime", { TimeMerge: "1" });
    assert.deepEqual(await lastWarnings(world), []);
  });

  it("takes a list of names in the older list of certificates only", async () => {
    const input = { DomainName: `${DomainName},a.example.net` };
    assert.equal((await current("DescribeCdnCertificateList", input)).CertificateListModel.Count, 0);
    for (const action of ["DescribeCdnSSLCertificateList", "DescribeCdnSMCertificateList"]) {
      await refusedWith(current(action, input), 400, "InvalidDomainName.Malformed");
    }
  });

  it("asks for permission before it looks at tags", async () => {
    const Tag = [{ Key: "a" }, { Key: "a" }];
    for (const [action, input] of [
      ["AddCdnDomain", newDomain("new.example.com", { Tag })],
      ["TagResources", { ResourceType: "DOMAIN", ResourceId: [DomainName], Tag }],
    ]) {
      await refusedWith(cdn2018(world, "nobody")[action](input), 403, "Forbidden.RAM");
      await refusedWith(current(action, input), 400, "InvalidTag.Malformed");
    }
  });
});
