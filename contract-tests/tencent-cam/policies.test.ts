import assert from "node:assert/strict";
import { SERVICES } from "../../handlers/services.ts";
import { cam, cdn } from "../support/tencent.ts";
import { refused, user, useWorld } from "../support/world.ts";
import {
  A,
  account,
  allow,
  B,
  NO_GRANT,
  NOT_THIS_DOMAIN,
  on,
  policy,
  policyText,
  purge,
  ROOT,
  sets,
} from "../tencent-permissions/support.ts";

const Uin = 200001;

describe("Tencent CAM: policies", () => {
  const world = useWorld(
    account({
      groups: [{ name: "readers", id: "7", presets: ["QcloudCDNReadOnlyAccess"] }],
      users: [
        user("ops", { uin: String(Uin) }),
        user("seeded", { uin: "200002", groups: ["readers"], ...sets(["purge"]) }),
      ],
    }),
  );
  const create = (PolicyDocument, PolicyName = "p") => cam(world).CreatePolicy({ PolicyName, PolicyDocument });
  const names = (list) => list.map(({ PolicyName }) => PolicyName);

  it("applies each change of a policy to the very next call", async () => {
    const [client, ops] = [cam(world), cdn(world, "ops")];
    const { PolicyId } = await create(policyText(allow("name/cdn:PurgeUrlsCache", on(A))));
    await refused(purge(ops, A), NO_GRANT);
    await client.AttachUserPolicy({ PolicyId, AttachUin: Uin });
    await purge(ops, A);

    await client.UpdatePolicy({ PolicyName: "p", PolicyDocument: policyText(allow("cdn:Purge*", on(B))) });
    await refused(purge(ops, A), NOT_THIS_DOMAIN);
    await purge(ops, B);
    await client.DetachUserPolicy({ PolicyId, DetachUin: Uin });
    await refused(purge(ops, B), NO_GRANT);

    await client.AttachUserPolicy({ PolicyId, AttachUin: Uin });
    await purge(ops, B);
    await client.DeletePolicy({ PolicyId: [PolicyId] });
    await refused(purge(ops, B), NO_GRANT);
    await refused(client.GetPolicy({ PolicyId }), "ResourceNotFound.PolicyIdNotFound");
  });

  it("gives a document back as it was written, and keeps it through a refused update", async () => {
    const client = cam(world);
    const PolicyDocument = JSON.stringify({ statement: allow("cdn:*"), version: "2.0" }, null, "\t");
    const Tags = [{ Key: "team", Value: "web" }];
    const { PolicyId } = await client.CreatePolicy({ PolicyName: "p", PolicyDocument, Description: "全部", Tags });
    const misspelt = policyText(allow("cdn:PurgeUrlCache"));
    await refused(
      client.UpdatePolicy({ PolicyId, PolicyDocument: misspelt }),
      "InvalidParameter.ActionNotExist",
      /"cdn:PurgeUrlsCache"/,
    );
    const read = await client.GetPolicy({ PolicyId });
    assert.deepEqual([read.PolicyDocument, read.Description, read.Type, read.Tags], [PolicyDocument, "全部", 1, Tags]);
  });

  it("knows every emulated action by its name", async () => {
    for (const service of SERVICES.filter(({ cloud, policyActions }) => cloud === "tencent" && policyActions)) {
      const { actions } = (await service.load()).handlers;
      assert.deepEqual(
        [...actions.keys()].filter((name) => !service.policyActions.includes(name)),
        [],
        service.id,
      );
    }
    await create(policyText(allow("cdn:GetCdnOverseaPushLogs")));
    assert.deepEqual((await world.lastCall()).warnings ?? [], []);
  });

  it("holds the tags of a new policy or role to the rules of every tag", async () => {
    const client = cam(world);
    const principal = { qcs: [`qcs::cam::uin/${ROOT}:root`] };
    const trust = policyText({ effect: "allow", action: "name/sts:AssumeRole", principal });
    const makers = [
      (Tags) => client.CreatePolicy({ PolicyName: "p", PolicyDocument: policyText(allow("cdn:*")), Tags }),
      (Tags) => client.CreateRole({ RoleName: "r", PolicyDocument: trust, Tags }),
    ];
    for (const make of makers) {
      await refused(make([{ Key: "project", Value: "v" }]), "InvalidParameter.TagParamError", /reserved/);
      await refused(make([{ Key: "team", Value: "a<b>" }]), "InvalidParameter.TagParamError", /only letters/);
      await make([{ Key: "team", Value: "web" }]);
    }
  });

  it("refuses each fault of the grammar with its code", async () => {
    const when = (condition) => policy(allow("*", "*", condition));
    const faults = [
      ["PolicyDocumentError", "{"],
      ["PolicyDocumentError", { Version: "2.0", Statement: [] }],
      ["PolicyDocumentLengthOverLimit", policy(allow("*", Array(200).fill(on(A))))],
      ["VersionError", { version: 2, statement: [allow("*")] }],
      ["StatementError", policy()],
      ["StatementError", policy({ ...allow("*"), notAction: "cdn:*" })],
      ["EffectError", policy({ ...allow("*"), effect: "Allow" })],
      ["ActionMiss", policy({ effect: "allow", resource: "*" })],
      ["ActionError", policy(allow([]))],
      ["ActionError", policy(allow("PurgeUrlsCache"))],
      ["ActionError", policy(allow("permid/280649"))],
      ["ActionNotExist", policy(allow("cdn:StopCdnDomian"))],
      ["ResourceError", policy({ effect: "allow", action: "*" })],
      ["ResourceError", policy(allow("*", `qcs::cdn:domain/${A}`))],
      ["ResourceQcsError", policy(allow("*", A))],
      ["ResourceProjectError", policy(allow("*", `qcs:id/1001:cdn::uin/${ROOT}:*`))],
      ["ResourceServiceNotExist", policy(allow("*", `qcs::::uin/${ROOT}:*`))],
      ["ResourceRegionError", policy(allow("*", `qcs::cdn:uin/${ROOT}::*`))],
      ["ResourceUinError", policy(allow("*", "qcs::cdn::uid/1250000001:*"))],
      ["ResourceContentError", policy(allow("*", `qcs::cdn::uin/${ROOT}:${A}`))],
      ["PrincipalError", policy({ ...allow("*"), principal: "*" })],
      ["ConditionError", when({ ip_equal: "203.0.113.1" })],
      ["ConditionTypeError", when({ IpAddress: { "qcs:ip": "203.0.113.1" } })],
      ["ConditionTypeError", when({ null_equal_if_exist: { "qcs:ip": true } })],
      ["ConditionContentError", when({ ip_equal: { "qcs:ip": "203.0.113.0/33" } })],
      ["ConditionContentError", when({ ip_equal: { "qcs:ip": [] } })],
      ["ConditionContentError", when({ ip_equal: { "qcs:current_time": "203.0.113.1" } })],
      ["ConditionContentError", when({ string_equal: { "qcs:moon_phase": "full" } })],
      ["ConditionContentError", when({ string_equal: { "qcs:resource_tag": "team=web" } })],
      ["ConditionContentError", when({ date_less_than: { "qcs:current_time": "2030-02-30T00:00:00Z" } })],
    ];
    for (const [kind, document] of faults) {
      await refused(
        create(typeof document === "string" ? document : JSON.stringify(document)),
        `InvalidParameter.${kind}`,
      );
    }
    assert.equal((await cam(world).ListPolicies({ Keyword: "p", Scope: "Local" })).TotalNum, 0);
  });

  it("accepts statements for other services, which grant nothing here", async () => {
    const cos = allow(["name/cos:GetObject", "*"], "qcs::cos:ap-guangzhou:uid/1250000001:bucket-1250000001/*");
    await cam(world).AttachUserPolicy({ PolicyId: (await create(policyText(cos))).PolicyId, AttachUin: Uin });
    await refused(cdn(world, "ops").DescribePurgeTasks({ TaskId: "1" }), NO_GRANT);
  });

  it("refuses bad names, ids and pages, and any change to a preset", async () => {
    const [client, text] = [cam(world), policyText(allow("*"))];
    const { PolicyId } = await create(text);
    await refused(create(text), "FailedOperation.PolicyNameInUse");
    await refused(create(text, "AdministratorAccess"), "FailedOperation.PolicyNameInUse");
    await refused(create(text, "two words"), "InvalidParameter.PolicyNameError");
    await refused(
      client.UpdatePolicy({ PolicyId, Description: "长".repeat(101) }),
      "InvalidParameter.DescriptionLengthOverlimit",
    );
    await refused(client.AttachUserPolicy({ PolicyId: 999, AttachUin: Uin }), "InvalidParameter.PolicyIdNotExist");
    await refused(client.AttachUserPolicy({ PolicyId, AttachUin: 999 }), "InvalidParameter.UserNotExist");
    await refused(client.ListPolicies({ Rp: 201 }), "InvalidParameter.ParamError");
    await refused(client.ListPolicies({ Scope: "Mine" }), "InvalidParameter.ScopeError");
    await refused(client.UpdatePolicy({ PolicyId: 1, PolicyDocument: text }), "InvalidParameter.PolicyIdError");
    await refused(client.DeletePolicy({ PolicyId: [PolicyId, 1] }), "InvalidParameter.PolicyIdError");
    assert.equal((await client.GetPolicy({ PolicyId })).PolicyName, "p");
  });

  it("lists policies newest first, with IsAttached null, as recorded", async () => {
    for (const name of ["made-first", "made-second"]) await create(policyText(allow("*")), name);
    const { List } = await cam(world).ListPolicies({ Scope: "Local", Keyword: "made-" });
    assert.deepEqual([names(List), List[0].IsAttached], [["made-second", "made-first"], null]);
  });

  it("gives CAM's own narrowest codes for tags and for too many policies, and warns of an alias", async () => {
    const [client, PolicyDocument] = [cam(world), policyText(allow("*"))];
    const tagged = (Tags) => client.CreatePolicy({ PolicyName: "tagged", PolicyDocument, Tags });
    await refused(tagged([{ Key: "", Value: "v" }]), "InvalidParameter.TagParamError");
    await refused(
      tagged(Array.from({ length: 51 }, (_, index) => ({ Key: `k${index}`, Value: "v" }))),
      "InvalidParameter.TagLimitExceeded",
    );
    const { PolicyId } = await tagged([]);
    await refused(
      client.DeletePolicy({ PolicyId: Array(201).fill(PolicyId) }),
      "InvalidParameter.OperatePoliciesOverLimit",
    );
    const { RequestId } = await client.UpdatePolicy({ PolicyId, Alias: "mine" });
    assert.deepEqual((await world.control("GET", `calls/${RequestId}`)).warnings, ["Alias has no effect here"]);
  });

  it("finds a preset by name, to attach it by id", async () => {
    const { List } = await cam(world).ListPolicies({ Scope: "QCS", Keyword: "CDNFull" });
    assert.deepEqual([names(List), List[0].Type], [["QcloudCDNFullAccess"], 2]);
    await cam(world).AttachUserPolicy({ PolicyId: List[0].PolicyId, AttachUin: Uin });
    await purge(cdn(world, "ops"), A);
  });

  it("lists who holds what, and revokes a project grant like any policy", async () => {
    const [client, TargetUin] = [cam(world), 200002];
    const all = (AttachType) => client.ListAttachedUserAllPolicies({ TargetUin, Page: 1, Rp: 20, AttachType });
    assert.deepEqual(names((await all(0)).PolicyList), ["seeded-feature-sets", "QcloudCDNReadOnlyAccess"]);
    assert.deepEqual(
      (await all(2)).PolicyList.map(({ Groups }) => Groups),
      [[{ GroupId: 7, GroupName: "readers" }]],
    );
    assert.deepEqual(names((await client.ListAttachedGroupPolicies({ TargetGroupId: 7 })).List), [
      "QcloudCDNReadOnlyAccess",
    ]);

    const [{ PolicyId, CreateMode }] = (await client.ListAttachedUserPolicies({ TargetUin })).List;
    assert.equal(CreateMode, 1);
    assert.match((await client.GetPolicy({ PolicyId })).PolicyDocument, /cdn:PurgeUrlsCache.*id\/1001/);
    const holders = (await client.ListEntitiesForPolicy({ PolicyId })).List;
    assert.deepEqual(
      holders.map(({ Name, Uin, RelatedType }) => [Name, Uin, RelatedType]),
      [["seeded", TargetUin, 1]],
    );
    assert.equal((await client.ListEntitiesForPolicy({ PolicyId, EntityFilter: "Role" })).TotalNum, 0);

    await purge(cdn(world, "seeded"), A);
    await client.DetachUserPolicy({ PolicyId, DetachUin: TargetUin });
    await refused(purge(cdn(world, "seeded"), A), NO_GRANT);
  });
});

describe("Tencent CAM: roles", () => {
  const world = useWorld(account());
  const trusting = (principal) => policyText({ effect: "allow", action: "name/sts:AssumeRole", principal });
  const PolicyDocument = trusting({ qcs: [`qcs::cam::uin/${ROOT}:root`] });

  it("creates, reads, changes, lists and deletes a role", async () => {
    const client = cam(world);
    const Tags = [{ Key: "team", Value: "web" }];
    const { RoleId } = await client.CreateRole({ RoleName: "deployer", PolicyDocument, Tags });
    await client.CreateRole({ RoleName: "logs", PolicyDocument: trusting({ service: "cls.cloud.tencent.com" }) });
    assert.match(RoleId, /^\d{19}$/);
    await client.UpdateRoleDescription({ RoleId, Description: "ships" });
    const { RoleInfo } = await client.GetRole({ RoleName: "deployer" });
    assert.deepEqual(
      [RoleInfo.RoleId, RoleInfo.Description, RoleInfo.PolicyDocument],
      [RoleId, "ships", PolicyDocument],
    );
    assert.equal((await client.DescribeRoleList({ Page: 1, Rp: 20 })).TotalNum, 2);
    assert.deepEqual((await client.DescribeRoleList({ Page: 1, Rp: 20, Tags })).List, [RoleInfo]);

    await client.AttachRolePolicy({ AttachRoleId: RoleId, PolicyName: "QcloudCDNFullAccess" });
    const held = async (PolicyType) =>
      (await client.ListAttachedRolePolicies({ RoleId, Page: 1, Rp: 20, PolicyType })).TotalNum;
    assert.deepEqual([await held("QCS"), await held("User")], [1, 0]);
    await client.DeleteRole({ RoleName: "deployer" });
    await refused(client.GetRole({ RoleId }), "InvalidParameter.RoleNotExist");
  });

  it("refuses a bad role", async () => {
    await cam(world).CreateRole({ RoleName: "taken", PolicyDocument });
    const faults = {
      RoleNameInUse: { RoleName: "taken" },
      RoleNameError: { RoleName: "a/b" },
      ParamError: { SessionDuration: 43201 },
      PrincipalError: { PolicyDocument: policyText(allow("sts:AssumeRole")) },
      PrincipalQcsError: { PolicyDocument: trusting({ qcs: ROOT }) },
      PrincipalQcsNotExist: { PolicyDocument: trusting({ qcs: `qcs::cam::uin/${ROOT}:uin/9` }) },
      PrincipalServiceNotExist: { PolicyDocument: trusting({ service: "cls" }) },
    };
    for (const [kind, fault] of Object.entries(faults)) {
      await refused(cam(world).CreateRole({ RoleName: "r", PolicyDocument, ...fault }), `InvalidParameter.${kind}`);
    }
  });
});
