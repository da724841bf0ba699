import assert from "node:assert/strict";
import { allow, policy, seedWith, v3 } from "../alibaba-ram/support.ts";
import { cdn2018, newDomain, pop, refusedWith } from "../support/alibaba.ts";
import { ALIBABA, refused, user, useWorld } from "../support/world.ts";

const VERSION = "2020-03-31";
const ofTeam = { Condition: { StringEquals: { "acs:ResourceTag/team": "web" } } };
const OPS = { PrincipalType: "IMSUser", PrincipalName: `ops@${ALIBABA.id}.onaliyun.com` };
const GRANT = { PolicyType: "System", PolicyName: "AliyunCDNFullAccess", ...OPS };

const seed = seedWith({
  resourceGroups: ["rg-plain", { id: "rg-web", name: "web", displayName: "网站", tags: { team: "web" } }],
  domains: [{ name: "held.example.com", resourceGroup: "rg-plain" }],
  users: [user("ops"), user("tagged", { policies: [policy(allow("ram:*ResourceGroup", "*", ofTeam))] })],
});

describe("Alibaba Resource Manager", () => {
  const world = useWorld(seed);
  const call = (action, parameters?, key?) => pop(world, VERSION, key)(action, parameters);
  const create = async (Name, more = {}) =>
    (await call("CreateResourceGroup", { Name, DisplayName: Name, ...more })).ResourceGroup;
  const names = async (filters = {}) =>
    (await v3(world, VERSION)("ListResourceGroups", filters)).ResourceGroups.ResourceGroup.map(({ Name }) => Name);

  it("lists seeded groups beside made ones, by each filter", async () => {
    assert.equal((await create("shop")).Status, "Creating");
    assert.deepEqual(await names(), ["default", "rg-plain", "web", "shop"]);
    assert.deepEqual(await names({ PageSize: "3", PageNumber: "2" }), ["shop"]);
    assert.deepEqual(await names({ Status: "PendingDelete" }), []);
    for (const filter of [
      { Name: "we" },
      { DisplayName: "网" },
      { "Tag.1.Key": "team" },
      { "ResourceGroupIds.1": "rg-web" },
    ]) {
      assert.deepEqual(await names(filter), ["web"]);
    }
  });

  it("refuses bad names and tags, and a 31st group", async () => {
    await refusedWith(create("1st"), 400, "InvalidParameter.Name.InvalidChars", "The Name is invalid.");
    await refused(create("a".repeat(51)), "InvalidParameter.Name.Length");
    await refused(create("shop", { DisplayName: "a".repeat(51) }), "InvalidParameter.DisplayName.Length");
    await refused(create("shop", { Tag: [{ Key: "acs:a" }] }), "InvalidParameter.TagKey");
    await refused(call("CreateResourceGroup", { Name: "shop" }), "MissingParameter.DisplayName");
    await refusedWith(create("web"), 409, "EntityAlreadyExists.ResourceGroup");
    assert.equal((await names()).length, 3);
    await world.open(seedWith({ resourceGroups: Array.from({ length: 30 }, (_, index) => `rg-${index}`) }));
    await refusedWith(create("shop"), 409, "LimitExceeded.ResourceGroup");
  });

  it("limits a grant to the domains of a group that it made, also after an export", async () => {
    const { Id: ResourceGroupId } = await create("shop");
    await cdn2018(world).AddCdnDomain(newDomain("shop.example.com", { ResourceGroupId }));
    await call("AttachPolicy", { ResourceGroupId, ...GRANT });
    await world.control("POST", "seed", await world.control("GET", "export"));
    const read = (DomainName) => cdn2018(world, "ops").DescribeCdnDomainDetail({ DomainName });
    assert.equal((await read("shop.example.com")).GetDomainDetailModel.ResourceGroupId, ResourceGroupId);
    await refused(read("held.example.com"), "Forbidden.RAM");
    await call("DetachPolicy", { ResourceGroupId, ...GRANT });
    await refused(read("shop.example.com"), "Forbidden.RAM");
    await refused(
      call("AttachPolicy", { ...GRANT, ResourceGroupId, PrincipalName: "ops" }),
      "InvalidParameter.PrincipalName",
    );
  });

  it("deletes only an empty group, and the grants in it", async () => {
    const remove = (ResourceGroupId) => call("DeleteResourceGroup", { ResourceGroupId });
    await refusedWith(remove("rg-plain"), 409, "DeleteConflict.ResourceGroup.Resource");
    const [{ Id: defaultId }] = (await call("ListResourceGroups")).ResourceGroups.ResourceGroup;
    await refusedWith(remove(defaultId), 409, "DeleteConflict.ResourceGroup.Default");
    await call("AttachPolicy", { ResourceGroupId: "rg-web", ...GRANT });
    assert.equal((await remove("rg-web")).ResourceGroup.Status, "PendingDelete");
    assert.equal((await call("ListPolicyAttachments", OPS)).TotalCount, 0);
    await refusedWith(remove("rg-web"), 404, "EntityNotExists.ResourceGroup");
    await refusedWith(
      call("AttachPolicy", { ResourceGroupId: "rg-web", ...GRANT }),
      404,
      "EntityNotExists.ResourceGroup",
    );
    await assert.rejects(cdn2018(world).AddCdnDomain(newDomain("a.example.com", { ResourceGroupId: "rg-web" })), {
      code: /ResourceGroup/,
    });
  });

  it("gives an export that loads, after a group is deleted that once held a domain", async () => {
    await cdn2018(world).DeleteCdnDomain({ DomainName: "held.example.com" });
    await call("DeleteResourceGroup", { ResourceGroupId: "rg-plain" });
    await world.control("POST", "seed", await world.control("GET", "export"));
    const { Domains } = await cdn2018(world).DescribeCdnDeletedDomains({});
    assert.deepEqual(
      [await names(), Domains.PageData.map(({ DomainName }) => DomainName)],
      [["default", "web"], ["held.example.com"]],
    );
  });

  it("renames a group for display only", async () => {
    await call("UpdateResourceGroup", { ResourceGroupId: "rg-web", NewDisplayName: "商店" });
    assert.deepEqual(await names({ DisplayName: "商店" }), ["web"]);
    assert.deepEqual(await names({ DisplayName: "网站" }), []);
  });

  it("adds, lists and removes a group's tags", async () => {
    const ResourceId = ["rg-web"];
    const tags = async () =>
      (await call("ListTagResources", { ResourceId })).TagResources.map(({ TagKey, TagValue }) => [TagKey, TagValue]);
    await call("TagResources", { ResourceId, Tag: [{ Key: "env", Value: "test" }] });
    assert.deepEqual(Object.fromEntries(await tags()), { team: "web", env: "test" });
    await call("UnTagResources", { ResourceId, TagKey: ["team"] });
    assert.deepEqual(await tags(), [["env", "test"]]);
  });

  it("shows a group's tags to conditions", async () => {
    const get = () => call("GetResourceGroup", { ResourceGroupId: "rg-web", IncludeTags: true }, "tagged");
    assert.deepEqual((await get()).ResourceGroup.Tags.Tag, [{ TagKey: "team", TagValue: "web" }]);
    await call("UntagResources", { ResourceId: ["rg-web"], All: true });
    await refusedWith(get(), 403, "NoPermission", /resourcegroup\/web Action: ram:GetResourceGroup/);
  });
});
