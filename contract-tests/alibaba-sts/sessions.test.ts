import assert from "node:assert/strict";
import { allow, deny, policy, RAM, ram, reasonOf, STS, sts, trusting, v3 } from "../alibaba-ram/support.ts";
import { refusedWith } from "../support/alibaba.ts";
import { ALIBABA, refused, user, useWorld } from "../support/world.ts";

const PARTNER = "2000000000000002";
const arn = (path, account = ALIBABA.id) => `acs:ram::${account}:${path}`;
const mayAssume = { presets: ["AliyunSTSAssumeRoleAccess"] };
const reader = { presets: ["ReadOnlyAccess"] };
const withCode = { Condition: { StringEquals: { "sts:ExternalId": "agreed" } } };

const SEED = {
  alibaba: [
    {
      ...ALIBABA,
      users: [
        user("ci", { id: "21", presets: ["AliyunSTSAssumeRoleAccess", "AliyunRAMFullAccess"] }),
        user("dev", mayAssume),
        user("nobody"),
        user("barred", { ...mayAssume, policies: [policy(deny("sts:*", "acs:ram::*:role/Reader"))] }),
      ],
      roles: [
        {
          name: "Reader",
          id: "31",
          maxSessionDuration: 7200,
          presets: ["ReadOnlyAccess", "AliyunSTSAssumeRoleAccess"],
        },
        { name: "ci-only", trust: policy(trusting(arn("user/ci"))) },
        { name: "not-dev", trust: policy(trusting(arn("root")), trusting(arn("user/dev"), { Effect: "Deny" })) },
        { name: "chained", trust: policy(trusting(arn("role/Reader"))) },
        { name: "service", trust: policy({ ...trusting(), Principal: { Service: ["cdn.aliyuncs.com"] } }) },
      ],
    },
    {
      id: PARTNER,
      users: [{ name: "theirs" }],
      roles: [{ name: "guest", trust: policy(trusting(arn("root"), withCode)), ...reader }, { name: "private" }],
    },
  ],
};

const keyOf = ({ Credentials: made }) => ({
  id: made.AccessKeyId,
  secret: made.AccessKeySecret,
  token: made.SecurityToken,
});

describe("Alibaba STS", () => {
  const world = useWorld(SEED);
  const assume = (key, role, more) =>
    sts(world, key)("AssumeRole", { RoleArn: arn(`role/${role}`), RoleSessionName: "job", ...more });

  it("tells each kind of caller who it is", async () => {
    const identity = async (key) => {
      const { RequestId: _, AccountId, ...rest } = await sts(world, key)("GetCallerIdentity");
      assert.equal(AccountId, ALIBABA.id);
      return rest;
    };
    assert.deepEqual(await identity("alibaba-root"), {
      IdentityType: "Account",
      PrincipalId: ALIBABA.id,
      Arn: arn("root"),
    });
    assert.deepEqual(await identity("ci"), {
      IdentityType: "RAMUser",
      PrincipalId: "21",
      UserId: "21",
      Arn: arn("user/ci"),
    });
    const session = {
      IdentityType: "AssumedRoleUser",
      PrincipalId: "31:job",
      RoleId: "31",
      Arn: arn("assumed-role/Reader/job"),
    };
    assert.deepEqual(await identity(keyOf(await assume("ci", "reader"))), session);
  });

  it("gives a session the role's permissions and none of the caller's, under both signatures", async () => {
    const reply = await v3(world, STS, "ci")("AssumeRole", { RoleArn: arn("role/Reader"), RoleSessionName: "a@b" });
    assert.deepEqual(reply.AssumedRoleUser, { Arn: arn("role/Reader/a@b"), AssumedRoleId: "31:a@b" });
    assert.match(reply.Credentials.AccessKeyId, /^STS\./);
    for (const call of [ram(world, keyOf(reply)), v3(world, RAM, keyOf(reply))]) {
      assert.equal((await call("ListUsers")).Users.User.length, 4);
      const { AccessDeniedDetail } = (await refused(call("CreateUser", { UserName: "x" }), "NoPermission")).data;
      assert.deepEqual(
        [AccessDeniedDetail.AuthPrincipalType, AccessDeniedDetail.AuthPrincipalDisplayName],
        ["AssumedRoleUser", "Reader:a@b"],
      );
    }
  });

  it("needs both the caller's grant and the role's trust", async () => {
    await assume("ci", "ci-only");
    await assume("ci", "not-dev");
    const message = "You are not authorized to do this action. You should be authorized by RAM.";
    for (const [key, role, policyType, type, reason] of [
      [
        "nobody",
        "Reader",
        "AccountLevelIdentityBasedPolicy",
        "ImplicitDeny",
        /^no policy allows sts:AssumeRole on acs:ram:\*:\d+:role\/Reader$/,
      ],
      ["nobody", "absent", "AccountLevelIdentityBasedPolicy", "ImplicitDeny", /^no policy allows/],
      [
        "barred",
        "READER",
        "AccountLevelIdentityBasedPolicy",
        "ExplicitDeny",
        /denied by statement 1 of policy "barred-1"/,
      ],
      [
        "dev",
        "ci-only",
        "AssumeRolePolicy",
        "ImplicitDeny",
        /^the trust policy of .*role\/ci-only does not allow .*user\/dev$/,
      ],
      ["dev", "not-dev", "AssumeRolePolicy", "ExplicitDeny", /denied by statement 2 .*trust policy/],
      ["ci", "service", "AssumeRolePolicy", "ImplicitDeny", /^the trust policy/],
      ["ci", "chained", "AssumeRolePolicy", "ImplicitDeny", /^the trust policy/],
    ]) {
      const error = await refusedWith(assume(key, role), 403, "NoPermission", message);
      const { PolicyType, NoPermissionType } = error.data.AccessDeniedDetail;
      assert.deepEqual([PolicyType, NoPermissionType], [policyType, type]);
      assert.match(reasonOf(error), reason);
    }
    await assume(keyOf(await assume("ci", "Reader")), "chained");
    await refusedWith(
      assume("alibaba-root", "Reader"),
      403,
      "NoPermission",
      "Roles may not be assumed by root accounts.",
    );
    await refusedWith(assume("ci", "absent"), 404, "EntityNotExist.Role", "The specified Role not exists .");
  });

  it("acts in another account whose role trusts this one, given the agreed ExternalId", async () => {
    const guest = { RoleArn: arn("role/guest", PARTNER) };
    assert.match(
      reasonOf(await refused(assume("ci", "", guest), "NoPermission")),
      /needs StringEquals on sts:ExternalId/,
    );
    await refused(assume("ci", "", { ...guest, ExternalId: "guessed" }), "NoPermission");
    await refused(assume("ci", "", { RoleArn: arn("role/private", PARTNER) }), "NoPermission");
    const call = ram(world, keyOf(await assume("ci", "", { ...guest, ExternalId: "agreed" })));
    assert.deepEqual(
      (await call("ListUsers")).Users.User.map(({ UserName }) => UserName),
      ["theirs"],
    );
  });

  it("lets a session's policy narrow the role, and never widen it", async () => {
    const Policy = JSON.stringify(policy(allow(["ram:ListUsers", "ram:CreateUser"])));
    const call = ram(world, keyOf(await assume("ci", "Reader", { Policy })));
    const refuser = async (...request) =>
      (await refused(call(...request), "NoPermission")).data.AccessDeniedDetail.PolicyType;
    await call("ListUsers");
    assert.equal(await refuser("ListGroups"), "SessionPolicy");
    assert.equal(await refuser("CreateUser", { UserName: "x" }), "AccountLevelIdentityBasedPolicy");
    await ram(world, keyOf(await assume("ci", "Reader")))("ListGroups");
  });

  it("blames the session's policy when the role's refuses too", async () => {
    const roles = [{ name: "Reader", policies: [policy(deny("ram:ListUsers"))] }];
    await world.open({ alibaba: [{ ...ALIBABA, users: [user("ci", mayAssume)], roles }] });
    const detail = async (action, ...statements) => {
      const more = statements.length > 0 ? { Policy: JSON.stringify(policy(...statements)) } : {};
      const call = ram(world, keyOf(await assume("ci", "Reader", more)));
      return (await refused(call(action), "NoPermission")).data.AccessDeniedDetail;
    };
    const ROLE = "AccountLevelIdentityBasedPolicy";
    for (const [action, statements, ...expected] of [
      ["ListGroups", [allow("cdn:*")], "SessionPolicy", "ImplicitDeny"],
      ["ListUsers", [allow("cdn:*")], "SessionPolicy", "ImplicitDeny"],
      ["ListGroups", [allow("*"), deny("ram:*")], "SessionPolicy", "ExplicitDeny"],
      ["ListUsers", [allow("*"), deny("ram:*")], "SessionPolicy", "ExplicitDeny"],
      ["ListGroups", [allow("*")], ROLE, "ImplicitDeny"],
      ["ListUsers", [allow("*")], ROLE, "ExplicitDeny"],
      ["ListGroups", [], ROLE, "ImplicitDeny"],
    ]) {
      const { PolicyType, NoPermissionType } = await detail(action, ...statements);
      assert.deepEqual([PolicyType, NoPermissionType], expected, `${action} ${JSON.stringify(statements)}`);
    }
    const { EncodedDiagnosticMessage } = await detail("ListUsers", allow("cdn:*"));
    assert.match(atob(EncodedDiagnosticMessage), /^the session policy does not allow .*; .* is denied by statement 1/);
  });

  it("refuses bad parameters", async () => {
    for (const [more, code] of [
      [{ RoleArn: "Reader" }, "RoleArn"],
      [{ RoleArn: arn("role/*") }, "RoleArn"],
      [{ RoleSessionName: "a" }, "RoleSessionName"],
      [{ RoleSessionName: "a/b" }, "RoleSessionName"],
      [{ RoleSessionName: "a".repeat(65) }, "RoleSessionName"],
      [{ DurationSeconds: 899 }, "DurationSeconds"],
      [{ DurationSeconds: 7201 }, "DurationSeconds"],
      [{ ExternalId: "a" }, "ExternalId"],
      [{ Policy: "{}" }, "PolicyGrammar"],
      [{ Policy: JSON.stringify(policy(allow("*"))).padEnd(2049) }, "PolicySize"],
    ]) {
      await refusedWith(assume("ci", "Reader", more), 400, `InvalidParameter.${code}`);
    }
  });

  it("takes a temporary key only with its own token, and only in time", async () => {
    const reply = await assume("ci", "Reader", { DurationSeconds: 900 });
    const [short, long] = [keyOf(reply), keyOf(await assume("ci", "Reader", { DurationSeconds: 7200 }))];
    assert.ok(Math.abs(Date.parse(reply.Credentials.Expiration) - Date.now() - 900_000) < 60_000);
    const clients = (key) => [sts(world, key), v3(world, STS, key)];
    const expectAll = async (key, code) => {
      for (const call of clients(key)) await refusedWith(call("GetCallerIdentity"), 400, code);
    };
    await expectAll({ ...short, token: undefined }, "MissingSecurityToken");
    await expectAll({ ...short, token: "not a token" }, "InvalidSecurityToken.Malformed");
    await expectAll({ ...short, token: long.token }, "InvalidSecurityToken.MismatchWithAccessKey");
    await world.advance("14m");
    await sts(world, short)("GetCallerIdentity");
    await world.advance("1m");
    await expectAll(short, "InvalidSecurityToken.Expired");
    await sts(world, long)("GetCallerIdentity");
  });

  it("follows the role: a session loses what is detached, and ends when the role is deleted", async () => {
    const call = ram(world, keyOf(await assume("ci", "Reader")));
    await call("ListUsers");
    for (const PolicyName of ["ReadOnlyAccess", "AliyunSTSAssumeRoleAccess"]) {
      await ram(world)("DetachPolicyFromRole", { RoleName: "Reader", PolicyType: "System", PolicyName });
    }
    await refused(call("ListUsers"), "NoPermission");
    await ram(world)("DeleteRole", { RoleName: "Reader" });
    await refused(call("ListUsers"), "InvalidAccessKeyId.NotFound");
  });
});
