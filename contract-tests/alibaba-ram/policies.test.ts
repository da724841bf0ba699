import assert from "node:assert/strict";
import { presetsOf } from "../../core/clouds/alibaba/ram/presets.ts";
import { SERVICES } from "../../handlers/services.ts";
import { refusedWith } from "../support/alibaba.ts";
import { refused, user, useWorld } from "../support/world.ts";
import { allow, policy, ram, seedWith } from "./support.ts";

const text = (...statements) => JSON.stringify(policy(...statements), null, 1);
const custom = { PolicyType: "Custom", PolicyName: "p" };
const HOLDERS = { User: { UserName: "ci" }, Group: { GroupName: "ops" }, Role: { RoleName: "deployer" } };

describe("Alibaba RAM: policies", () => {
  const world = useWorld(
    seedWith({ groups: [{ name: "ops" }], users: [user("ci", { groups: ["ops"] })], roles: [{ name: "deployer" }] }),
  );

  it("changes a policy's description", async () => {
    const call = ram(world);
    await call("CreatePolicy", { PolicyName: "p", PolicyDocument: text(allow("cdn:Describe*")), Description: "old" });
    await call("UpdatePolicyDescription", { PolicyName: "p", NewDescription: "new" });
    assert.equal((await call("GetPolicy", custom)).Policy.Description, "new");
  });

  it("gives a document back as it was written", async () => {
    const call = ram(world);
    const PolicyDocument = text(allow("cdn:Describe*"));
    const { Policy } = await call("CreatePolicy", { PolicyName: "p", PolicyDocument, Description: "d" });
    const { CreateDate } = Policy;
    assert.deepEqual(Policy, { ...custom, Description: "d", DefaultVersion: "v1", CreateDate });
    const read = await call("GetPolicy", custom);
    assert.deepEqual(read.Policy, { ...Policy, AttachmentCount: 0, UpdateDate: CreateDate });
    assert.deepEqual(read.DefaultPolicyVersion, {
      VersionId: "v1",
      IsDefaultVersion: true,
      PolicyDocument,
      CreateDate,
    });
    await refusedWith(call("CreatePolicy", { PolicyName: "p", PolicyDocument }), 409, "EntityAlreadyExists.Policy");
    await refusedWith(call("GetPolicy", { ...custom, PolicyType: "System" }), 404, "EntityNotExist.Policy");
    await refusedWith(call("GetPolicy", { ...custom, PolicyType: "custom" }), 400, "InvalidParameter.PolicyType");
  });

  it("refuses a malformed or oversized document, saying what is wrong, and stores nothing", async () => {
    const create = (PolicyDocument, PolicyName = "p") => ram(world)("CreatePolicy", { PolicyName, PolicyDocument });
    await refusedWith(create("{"), 400, "MalformedPolicyDocument", /not valid JSON/);
    await refusedWith(
      create(text({ ...allow("*"), Effect: "allow" })),
      400,
      "MalformedPolicyDocument",
      /Effect of statement 1/,
    );
    await refusedWith(create(text(allow("*")).padEnd(6145)), 400, "InvalidParameter.PolicyDocument.Length");
    await refusedWith(create(text(allow("*")), "system:x"), 400, "InvalidParameter.PolicyName.InvalidChars");
    assert.deepEqual((await ram(world)("ListPolicies", { PolicyType: "Custom" })).Policies.Policy, []);
    await create(text(allow("*")).padEnd(6144));
  });

  it("lists system policies beside custom ones, and lets nobody change them", async () => {
    const call = ram(world);
    const PolicyName = "AliyunCDNFullAccess";
    await refused(call("DeletePolicy", { PolicyName }), "EntityNotExist.Policy");
    await refused(
      call("CreatePolicyVersion", { PolicyName, PolicyDocument: text(allow("*")) }),
      "EntityNotExist.Policy",
    );
    await call("CreatePolicy", { PolicyName, PolicyDocument: text(allow("*")) });
    const { DefaultPolicyVersion } = await call("GetPolicy", { PolicyType: "System", PolicyName });
    assert.deepEqual(JSON.parse(DefaultPolicyVersion.PolicyDocument), policy(allow(["cdn:*"])));

    const first = await call("ListPolicies", { MaxItems: 4 });
    const second = await call("ListPolicies", { Marker: first.Marker });
    const listed = [...first.Policies.Policy, ...second.Policies.Policy].map(
      (each) => `${each.PolicyType} ${each.PolicyName}`,
    );
    const expected = [`Custom ${PolicyName}`, ...presetsOf(SERVICES).map(({ name }) => `System ${name}`)];
    assert.deepEqual([first.IsTruncated, second.IsTruncated], [true, false]);
    assert.deepEqual(listed.sort(), expected.sort());
  });

  for (const [kind, holder] of Object.entries(HOLDERS)) {
    it(`attaches to a ${kind.toLowerCase()}, lists and detaches, within the limit`, async () => {
      const call = ram(world);
      const limit = kind === "User" ? 10 : 5;
      const attach = (PolicyName) => call(`AttachPolicyTo${kind}`, { ...custom, ...holder, PolicyName });
      const held = async () => (await call(`ListPoliciesFor${kind}`, holder)).Policies.Policy;
      await refusedWith(attach("p0"), 404, "EntityNotExist.Policy");
      for (let number = 0; number <= limit; number++) {
        await call("CreatePolicy", { PolicyName: `p${number}`, PolicyDocument: text(allow("cdn:*")) });
        if (number < limit) await attach(`p${number}`);
      }
      await refusedWith(attach("p0"), 409, `EntityAlreadyExists.${kind}.Policy`);
      await refusedWith(attach(`p${limit}`), 409, `LimitExceeded.${kind}.Policy`);

      const system = { PolicyType: "System", PolicyName: "ReadOnlyAccess" };
      await call(`AttachPolicyTo${kind}`, { ...system, ...holder });
      const { AttachDate, Description: _, ...last } = (await held()).at(-1);
      assert.deepEqual(last, { ...system, DefaultVersion: "v1" });
      assert.equal((await call("GetPolicy", system)).Policy.AttachmentCount, 1);
      const entities = await call("ListEntitiesForPolicy", system);
      for (const other of Object.keys(HOLDERS)) {
        const found = entities[`${other}s`][other].map((each) => [each[`${other}Name`], each.AttachDate]);
        assert.deepEqual(found, other === kind ? [[holder[`${kind}Name`], AttachDate]] : []);
      }

      await call(`DetachPolicyFrom${kind}`, { ...system, ...holder });
      await refusedWith(
        call(`DetachPolicyFrom${kind}`, { ...system, ...holder }),
        404,
        `EntityNotExist.${kind}.Policy`,
      );
      assert.equal((await held()).length, limit);
    });
  }

  it("applies each change of a grant to the very next call", async () => {
    const call = ram(world);
    await call("CreatePolicy", { PolicyName: "p", PolicyDocument: text(allow("ram:ListUsers")) });
    const unrelated = { PolicyDocument: text(allow("cdn:*")) };
    for (const [action, more, isAllowed] of [
      ["GetPolicy", {}, false],
      ["AttachPolicyToUser", {}, true],
      ["CreatePolicyVersion", unrelated, true],
      ["SetDefaultPolicyVersion", { VersionId: "v2" }, false],
      ["SetDefaultPolicyVersion", { VersionId: "v1" }, true],
      ["DetachPolicyFromUser", {}, false],
      ["AttachPolicyToGroup", {}, true],
      ["RemoveUserFromGroup", {}, false],
      ["AddUserToGroup", {}, true],
      ["CreatePolicyVersion", { ...unrelated, SetAsDefault: true }, false],
    ]) {
      await call(action, { ...custom, ...HOLDERS.User, ...HOLDERS.Group, ...more });
      const listing = ram(world, "ci")("ListUsers");
      await (isAllowed ? listing : refused(listing, "NoPermission"));
    }
  });

  it("keeps five versions, and never uses a number twice", async () => {
    const call = (action, more) => ram(world)(action, { ...custom, PolicyDocument: text(allow("*")), ...more });
    const versions = async () =>
      (await call("ListPolicyVersions")).PolicyVersions.PolicyVersion.map(
        (each) => each.VersionId + (each.IsDefaultVersion ? "!" : ""),
      ).join();
    await call("CreatePolicy");
    for (let count = 0; count < 4; count++) await call("CreatePolicyVersion");
    await refusedWith(call("CreatePolicyVersion"), 409, "LimitExceeded.Policy.Version");
    const RotateStrategy = "DeleteOldestNonDefaultVersionWhenLimitExceeded";
    await refused(call("CreatePolicyVersion", { RotateStrategy, PolicyDocument: "[]" }), "MalformedPolicyDocument");
    assert.equal(await versions(), "v1!,v2,v3,v4,v5");
    await call("CreatePolicyVersion", { RotateStrategy });
    await call("DeletePolicyVersion", { VersionId: "v6" });
    const { PolicyVersion } = await call("CreatePolicyVersion", { PolicyDocument: text(allow("cdn:*")) });
    assert.equal(await versions(), "v1!,v3,v4,v5,v7");
    assert.deepEqual((await call("GetPolicyVersion", { VersionId: "v7" })).PolicyVersion, PolicyVersion);
    await refusedWith(call("DeletePolicyVersion", { VersionId: "v1" }), 409, "DeleteConflict.Policy.Version.Default");
    await refusedWith(call("SetDefaultPolicyVersion", { VersionId: "v2" }), 404, "EntityNotExist.Policy.Version");
  });
});
