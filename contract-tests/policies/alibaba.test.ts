import assert from "node:assert/strict";
import { explanationOf } from "../../server/cli/commands/explanation.ts";
import { newDomain, pop } from "../support/alibaba.ts";
import { ALIBABA, refused, useWorld } from "../support/world.ts";

const [WWW, PAY] = ["www.example.com", "pay.example.com"];
const GROUP = "rg-acfmshop0000001";
const on = (name) => `acs:cdn:*:${ALIBABA.id}:domain/${name}`;
const ALL = { Effect: "Allow", Action: "cdn:*", Resource: "*" };
const deny = (Resource, more = {}) => ({ Effect: "Deny", Action: "cdn:*", Resource, ...more });

function seedWith(grants) {
  const domains = [{ name: WWW, resourceGroup: GROUP }, { name: PAY, tags: { env: "prod" } }, { name: ".example.org" }];
  return {
    alibaba: [
      {
        ...ALIBABA,
        resourceGroups: [GROUP, "rg-acfmother000001"],
        domains,
        users: [{ name: "ci", keys: [{ id: "ci", secret: "s" }], ...grants }],
      },
    ],
  };
}

describe("Alibaba policies as people publish them", () => {
  const world = useWorld(seedWith({}));
  const open = (...Statement) => world.open(seedWith({ policies: [{ Version: "1", Statement }] }));
  const ci = (action, parameters, version = "2018-05-10") => pop(world, version, "ci")(action, parameters);
  const ram = (action, parameters) => pop(world, "2015-05-01")(action, { UserName: "ci", ...parameters });
  const detail = (DomainName) => ci("DescribeCdnDomainDetail", { DomainName });
  const lastWarnings = async () => ((await world.lastCall()).warnings ?? []).join();

  it("takes other services' system policies, which grant nothing of CDN", async () => {
    await world.open(seedWith({ presets: ["AliyunOSSFullAccess", "AliyunDCDNFullAccess", "AliyunRAMReadOnlyAccess"] }));
    await ram("AttachPolicyToUser", { PolicyType: "System", PolicyName: "AliyunECSFullAccess" });
    assert.match(await lastWarnings(), /grants nothing here/);
    await refused(detail(WWW), "Forbidden.RAM");
    assert.equal((await ci("ListPoliciesForUser", { UserName: "ci" }, "2015-05-01")).Policies.Policy.length, 4);
    await refused(
      ram("AttachPolicyToUser", { PolicyType: "System", PolicyName: "AliyunCDNFulAccess" }),
      "EntityNotExist.Policy",
    );
  });

  it("keeps a grant in a resource group to that group, through an export too", async () => {
    const grant = { PolicyType: "System", PolicyName: "AliyunCDNFullAccess" };
    await ram("AttachPolicyToUser", { ...grant, ResourceGroupId: GROUP });
    await world.open(await world.control("GET", "export"));
    await detail(WWW);
    await refused(detail(PAY), "Forbidden.RAM");
    await refused(ci("DescribeUserDomains"), "Forbidden.RAM");
    assert.equal((await ci("DescribeUserDomains", { ResourceGroupId: GROUP })).TotalCount, 1);
    await refused(ci("AddCdnDomain", newDomain("new.example.com")), "Forbidden.RAM");
    await ci("AddCdnDomain", newDomain("new.example.com", { ResourceGroupId: GROUP }));
    await refused(ci("ModifyCdnDomain", { DomainName: PAY, ResourceGroupId: GROUP }), "Forbidden.RAM");
    await refused(ci("ModifyCdnDomain", { DomainName: WWW, ResourceGroupId: "rg-acfmother000001" }), "Forbidden.RAM");
    await refused(ram("DetachPolicyFromUser", grant), "EntityNotExist.User.Policy");
    await ram("DetachPolicyFromUser", { ...grant, ResourceGroupId: GROUP });
    await refused(detail(WWW), "Forbidden.RAM");
  });

  it("evaluates conditions on a domain's tags and on a call's", async () => {
    const when = (key) => deny("*", { Condition: { StringEquals: { [key]: "prod" } } });
    await open(ALL, when("acs:ResourceTag/env"), when("acs:RequestTag/env"));
    await detail(WWW);
    await refused(detail(PAY), "Forbidden.RAM");
    const tag = (Value) =>
      ci("TagResources", { ResourceType: "DOMAIN", ResourceId: [WWW], Tag: [{ Key: "env", Value }] });
    await refused(tag("prod"), "Forbidden.RAM");
    await tag("test");
  });

  it("warns of a deny whose key it cannot evaluate", async () => {
    await open(ALL, deny("*", { Condition: { StringEquals: { "acs:RequestedRegion": "cn-beijing" } } }));
    await detail(WWW);
    assert.match(await lastWarnings(), /cannot evaluate the key acs:RequestedRegion/);
  });

  it("never calls the domain that a list is filtered by another resource", async () => {
    await open({ ...ALL, Resource: on(WWW) });
    for (const api of ["alibaba-2014", "alibaba-2018"]) {
      for (const action of ["DescribeUserDomains", "DescribeRefreshTasks"]) {
        const ask = (resource) => world.control("POST", "authorize", { key: "ci", api, action, resource });
        const [own, other] = [await ask(WWW), await ask(PAY)];
        assert.deepEqual([own.allowed, own.checks[0].statements[0].result], [false, "out-of-reach"]);
        assert.match(explanationOf(own), /covers more than this domain/);
        assert.equal(other.checks[0].statements[0].result, "other-resource");
      }
    }
  });

  it("warns where a deny does not hold", async () => {
    await open(ALL, deny([on(PAY), on("a.example.org")]));
    await ci("RefreshObjectCaches", { ObjectPath: `${PAY}/a` }, "2014-11-11");
    assert.match(await lastWarnings(), /deny .* no effect .*:domain\/\*/);
    await ci("RefreshObjectCaches", { ObjectPath: `${WWW}/a` }, "2014-11-11");
    assert.equal(await lastWarnings(), "");
    await ci("RefreshObjectCaches", { ObjectPath: "a.example.org/a\nb.example.org/a" });
    assert.match(await lastWarnings(), /wildcard/);
    await ci("DescribeUserDomains");
    assert.match(await lastWarnings(), /no effect/);
    const { notes } = await world.control("POST", "authorize", {
      key: "ci",
      action: "RefreshObjectCaches",
      resource: PAY,
    });
    assert.match(notes.join(), /does not hold on API 2014-11-11/);
  });
});
