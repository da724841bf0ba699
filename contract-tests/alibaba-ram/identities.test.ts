import assert from "node:assert/strict";
import { refusedWith } from "../support/alibaba.ts";
import { ALIBABA, refused, user, useWorld } from "../support/world.ts";
import { allow, policy, RAM, ram, seedWith, sts, trusting, v3 } from "./support.ts";

const ISO = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/;
const TRUST = JSON.stringify(policy(trusting([`acs:ram::${ALIBABA.id}:root`])), null, 2);
const named = (count, prefix) => Array.from({ length: count }, (_, index) => ({ name: `${prefix}${index}` }));

describe("Alibaba RAM: users, keys, groups and roles", () => {
  const world = useWorld();

  it("creates, reads and deletes a user", async () => {
    const call = ram(world);
    const given = {
      UserName: "a.b_c-1",
      DisplayName: "运维",
      Comments: "x",
      Email: "a@example.com",
      MobilePhone: "86-100",
    };
    const { User } = await call("CreateUser", given);
    assert.deepEqual(User, { ...given, UserId: User.UserId, CreateDate: User.CreateDate });
    assert.match(User.UserId, /^2\d{17}$/);
    assert.match(User.CreateDate, ISO);
    assert.deepEqual((await v3(world, RAM)("GetUser", { UserName: "a.b_c-1" })).User, {
      ...User,
      UpdateDate: User.CreateDate,
    });
    await refusedWith(call("CreateUser", given), 409, "EntityAlreadyExists.User");

    await call("DeleteUser", { UserName: "a.b_c-1" });
    await refusedWith(call("GetUser", { UserName: "a.b_c-1" }), 404, "EntityNotExist.User", "The user does not exist.");
    assert.notEqual((await call("CreateUser", given)).User.UserId, User.UserId);
  });

  it("refuses bad values, and creates nothing", async () => {
    const call = ram(world);
    const role = { RoleName: "r", AssumeRolePolicyDocument: TRUST };
    for (const [action, input, code, message] of [
      ["CreateUser", {}, "MissingParameter", "Parameter UserName is required."],
      [
        "CreateUser",
        { UserName: "a*" },
        "InvalidParameter.UserName.InvalidChars",
        'The parameter - "UserName" contains invalid chars.',
      ],
      [
        "CreateUser",
        { UserName: "a".repeat(65) },
        "InvalidParameter.UserName.Length",
        'The parameter - "UserName" beyond the length limit.',
      ],
      ["CreateUser", { UserName: "a", Comments: "c".repeat(129) }, "InvalidParameter.Comments.Length"],
      ["CreateUser", { UserName: "a", Email: "nobody" }, "InvalidParameter.Email.Format"],
      ["CreateGroup", { GroupName: "a b" }, "InvalidParameter.GroupName.InvalidChars"],
      ["CreateRole", { ...role, RoleName: "a_b" }, "InvalidParameter.RoleName.InvalidChars"],
      ["CreateRole", { ...role, MaxSessionDuration: 3599 }, "InvalidParameter.MaxSessionDuration"],
      ["CreateRole", { ...role, MaxSessionDuration: 43_201 }, "InvalidParameter.MaxSessionDuration"],
      [
        "CreateRole",
        { ...role, AssumeRolePolicyDocument: JSON.stringify(policy(allow("*"))) },
        "MalformedPolicyDocument",
      ],
      ["ListUsers", { MaxItems: 0 }, "InvalidParameter.MaxItems"],
      ["ListUsers", { Marker: "made-up" }, "InvalidParameter.Marker"],
    ]) {
      await refusedWith(call(action, input), 400, code, message);
    }
    assert.deepEqual((await call("ListUsers")).Users, { User: [] });
    assert.deepEqual((await call("ListGroups")).Groups, { Group: [] });
    assert.deepEqual((await call("ListRoles")).Roles, { Role: [] });
  });

  it("pages by marker, and skips nobody when users are deleted on the way", async () => {
    await world.open(seedWith({ users: named(12, "u") }));
    const call = ram(world);
    const seen = [];
    let page = {};
    do {
      page = await call("ListUsers", { MaxItems: 4, ...(page.Marker && { Marker: page.Marker }) });
      seen.push(page.Users.User.map(({ UserName }) => UserName).join());
      await call("DeleteUser", { UserName: page.Users.User.at(-1).UserName });
    } while (page.IsTruncated);
    assert.deepEqual(seen, ["u0,u1,u2,u3", "u4,u5,u6,u7", "u8,u9,u10,u11"]);
    assert.equal(page.IsTruncated, false);
    assert.equal(page.Marker, undefined);
  });

  it("makes a key that works until it is disabled or deleted, and shows its secret once", async () => {
    const call = ram(world);
    await call("CreateUser", { UserName: "ci" });
    const { AccessKeySecret: secret, ...listed } = (await call("CreateAccessKey", { UserName: "ci" })).AccessKey;
    const whoAmI = () => sts(world, { id: listed.AccessKeyId, secret })("GetCallerIdentity");
    const key = { UserName: "ci", UserAccessKeyId: listed.AccessKeyId };
    assert.equal((await whoAmI()).Arn, `acs:ram::${ALIBABA.id}:user/ci`);
    assert.deepEqual((await call("ListAccessKeys", { UserName: "ci" })).AccessKeys, { AccessKey: [listed] });

    await call("UpdateAccessKey", { ...key, Status: "Inactive" });
    await refusedWith(whoAmI(), 400, "InvalidAccessKeyId.Inactive");
    assert.equal((await call("ListAccessKeys", { UserName: "ci" })).AccessKeys.AccessKey[0].Status, "Inactive");
    await call("UpdateAccessKey", { ...key, Status: "Active" });
    await whoAmI();
    await call("DeleteAccessKey", key);
    await refusedWith(whoAmI(), 404, "InvalidAccessKeyId.NotFound");
    await refusedWith(call("DeleteAccessKey", key), 404, "EntityNotExist.User.AccessKey");
  });

  it("lets a user manage its own keys, and reach no other's by naming their id", async () => {
    const own = policy(allow("ram:*AccessKey*", "acs:ram:*:*:user/ci"));
    await world.open(seedWith({ users: [user("ci", { policies: [own] }), user("other")] }));
    const call = ram(world, "ci");
    await call("CreateAccessKey");
    assert.equal((await call("ListAccessKeys")).AccessKeys.AccessKey.length, 2);
    await refusedWith(call("CreateAccessKey"), 409, "LimitExceeded.User.AccessKey");
    await refused(call("CreateAccessKey", { UserName: "other" }), "NoPermission");
    for (const victim of ["other", "alibaba-root"]) {
      await refused(
        call("DeleteAccessKey", { UserAccessKeyId: world.key(victim).id }),
        "EntityNotExist.User.AccessKey",
      );
      await sts(world, victim)("GetCallerIdentity");
    }
  });

  it("keeps a group's members", async () => {
    await world.open(seedWith({ users: [user("ci")] }));
    const call = ram(world);
    const { Group } = await call("CreateGroup", { GroupName: "ops", Comments: "on call" });
    const read = { ...Group, UpdateDate: Group.CreateDate };
    assert.deepEqual((await call("GetGroup", { GroupName: "ops" })).Group, read);
    assert.deepEqual((await call("ListGroups")).Groups.Group, [read]);
    await refusedWith(call("CreateGroup", { GroupName: "ops" }), 409, "EntityAlreadyExists.Group");

    const pair = { UserName: "ci", GroupName: "ops" };
    await call("AddUserToGroup", pair);
    await refusedWith(call("AddUserToGroup", pair), 409, "EntityAlreadyExists.User.Group");
    await refusedWith(call("AddUserToGroup", { ...pair, GroupName: "none" }), 404, "EntityNotExist.Group");
    const [joined] = (await call("ListGroupsForUser", pair)).Groups.Group;
    assert.deepEqual([joined.GroupName, joined.Comments], ["ops", "on call"]);
    assert.match(joined.JoinDate, ISO);
    assert.equal((await call("ListUsersForGroup", pair)).Users.User[0].UserName, "ci");

    await call("RemoveUserFromGroup", pair);
    await refusedWith(call("RemoveUserFromGroup", pair), 404, "EntityNotExist.User.Group");
    assert.deepEqual((await call("ListUsersForGroup", pair)).Users.User, []);
  });

  it("keeps a role, with its trust policy as it was written", async () => {
    const call = ram(world);
    const given = { RoleName: "Deployer", AssumeRolePolicyDocument: TRUST, Description: "d" };
    const { Role } = await call("CreateRole", given);
    const Arn = `acs:ram::${ALIBABA.id}:role/Deployer`;
    assert.deepEqual(Role, {
      ...given,
      Arn,
      MaxSessionDuration: 3600,
      RoleId: Role.RoleId,
      CreateDate: Role.CreateDate,
    });
    assert.deepEqual((await call("GetRole", { RoleName: "deployer" })).Role, { ...Role, UpdateDate: Role.CreateDate });
    assert.equal((await call("ListRoles")).Roles.Role[0].RoleId, Role.RoleId);
    await refusedWith(call("CreateRole", { ...given, RoleName: "DEPLOYER" }), 409, "EntityAlreadyExists.Role");
    await call("DeleteRole", { RoleName: "Deployer" });
    await refusedWith(call("GetRole", { RoleName: "Deployer" }), 404, "EntityNotExist.Role");
  });

  it("deletes nothing that something else depends on", async () => {
    const held = { policies: ["p"] };
    const policies = [
      { name: "p", document: policy(allow("*")), otherVersions: [{ version: 2, document: policy(allow("*")) }] },
    ];
    const groups = [{ name: "g", ...held }];
    await world.open(
      seedWith({ policies, groups, users: [user("u", { groups: ["g"], ...held })], roles: [{ name: "r", ...held }] }),
    );
    const names = {
      UserName: "u",
      GroupName: "g",
      RoleName: "r",
      PolicyName: "p",
      PolicyType: "Custom",
      VersionId: "v2",
    };
    const call = (action) => ram(world)(action, { ...names, UserAccessKeyId });
    const UserAccessKeyId = world.key("u").id;
    for (const [remedy, ...conflicts] of [
      ["DeleteAccessKey", "User.AccessKey"],
      ["RemoveUserFromGroup", "User.Group", "Group.User"],
      ["DetachPolicyFromGroup", "Group.Policy", "Policy.Group"],
      ["DetachPolicyFromUser", "User.Policy", "Policy.User"],
      ["DetachPolicyFromRole", "Role.Policy", "Policy.Role"],
      ["DeletePolicyVersion", "Policy.Version"],
    ]) {
      for (const conflict of conflicts) {
        await refusedWith(call(`Delete${conflict.split(".")[0]}`), 409, `DeleteConflict.${conflict}`);
      }
      await call(remedy);
    }
    for (const entity of ["User", "Group", "Role", "Policy"]) {
      await call(`Delete${entity}`);
      await refusedWith(call(`Get${entity}`), 404, `EntityNotExist.${entity}`);
    }
  });

  it("holds an account to its limits", async () => {
    const groups = named(50, "g");
    const member = { name: "member", groups: groups.slice(0, 5).map(({ name }) => name) };
    const policies = named(1500, "p").map((each) => ({ ...each, document: policy(allow("*")) }));
    await world.open(seedWith({ groups, policies, users: [member, ...named(999, "u")], roles: named(1000, "r") }));
    for (const [action, input, code] of [
      ["CreateUser", { UserName: "more" }, "User"],
      ["CreateGroup", { GroupName: "more" }, "Group"],
      ["CreateRole", { RoleName: "more", AssumeRolePolicyDocument: TRUST }, "Role"],
      ["CreatePolicy", { PolicyName: "more", PolicyDocument: JSON.stringify(policy(allow("*"))) }, "Policy"],
      ["AddUserToGroup", { UserName: "member", GroupName: "g5" }, "User.Group"],
    ]) {
      await refusedWith(ram(world)(action, input), 409, `LimitExceeded.${code}`);
    }
  });

  it("shows one account nothing of another's", async () => {
    const other = { id: "2000000000000002", keys: [{ id: "other-root", secret: "s" }] };
    await world.open({ alibaba: [{ ...ALIBABA, users: [user("ci", { policies: [policy(allow("*"))] })] }, other] });
    const call = ram(world, "other-root");
    await refused(call("GetUser", { UserName: "ci" }), "EntityNotExist.User");
    assert.deepEqual((await call("ListPolicies", { PolicyType: "Custom" })).Policies.Policy, []);
    await call("CreateUser", { UserName: "ci" });
  });

  it("says that a real action is not emulated", async () => {
    await refusedWith(ram(world)("CreateVirtualMFADevice"), 400, "UnsupportedOperation", /does not emulate/);
  });
});
