import assert from "node:assert/strict";
import { refusedWith } from "../support/alibaba.ts";
import { ALIBABA, refused, user, useWorld } from "../support/world.ts";
import { allow, policy, ram, seedWith, sts, trusting } from "./support.ts";

const when = (key) => ({ Condition: { StringEquals: { [key]: "web" } } });
const WEB = JSON.stringify([{ Key: "team", Value: "web" }]);
const DOCUMENT = JSON.stringify(policy(allow("cdn:*")));
const byTags = policy(
  allow(["ram:Get*", "sts:AssumeRole"], "*", when("acs:ResourceTag/team")),
  allow("ram:CreatePolicy", "*", when("acs:RequestTag/team")),
);

const seed = seedWith({
  policies: [{ name: "held", document: DOCUMENT }],
  groups: [{ name: "staff" }],
  roles: [{ name: "web", tags: { team: "web" } }, { name: "other" }],
  users: [user("ops", { groups: ["staff"], policies: [byTags] }), { name: "spare" }],
});

describe("Alibaba RAM: updates, tags and logins", () => {
  const world = useWorld(seed);
  const root = (action, parameters?) => ram(world)(action, parameters);
  const assume = (name) =>
    sts(world, "ops")("AssumeRole", { RoleArn: `acs:ram::${ALIBABA.id}:role/${name}`, RoleSessionName: "ci" });

  it("renames a user and a group, which keep their keys and members", async () => {
    await refusedWith(root("UpdateUser", { UserName: "ops", NewUserName: "spare" }), 409, "EntityAlreadyExists.User");
    await refused(root("UpdateUser", { UserName: "ops", NewEmail: "nobody" }), "InvalidParameter.Email.Format");
    await world.advance("1h");
    const { User } = await root("UpdateUser", { UserName: "ops", NewUserName: "sre" });
    assert.ok(User.UpdateDate > User.CreateDate);
    await root("UpdateGroup", { GroupName: "staff", NewGroupName: "crew" });
    assert.equal((await root("ListGroupsForUser", { UserName: "sre" })).Groups.Group[0].GroupName, "crew");
    assert.match((await sts(world, "ops")("GetCallerIdentity")).Arn, /user\/sre$/);
    await refusedWith(root("GetUser", { UserName: "ops" }), 404, "EntityNotExist.User");
  });

  it("applies a role's new trust at once, and refuses a bad one", async () => {
    const trust = (statement) =>
      root("UpdateRole", { RoleName: "web", NewAssumeRolePolicyDocument: JSON.stringify(policy(statement)) });
    await refused(trust(trusting([])), "MalformedPolicyDocument");
    await refused(
      root("UpdateRole", { RoleName: "web", NewMaxSessionDuration: 60 }),
      "InvalidParameter.MaxSessionDuration",
    );
    await assume("web");
    await trust(trusting([], { Principal: { Service: ["cdn.aliyuncs.com"], RAM: [] } }));
    await refused(assume("web"), "NoPermission");
  });

  it("shows the tags of roles, policies and requests to conditions", async () => {
    const ops = ram(world, "ops");
    await refused(assume("other"), "NoPermission");
    await root("TagResources", { ResourceType: "role", ResourceNames: '["OTHER"]', Tag: WEB });
    await assume("other");
    await refused(ops("CreatePolicy", { PolicyName: "new", PolicyDocument: DOCUMENT }), "NoPermission");
    await ops("CreatePolicy", { PolicyName: "new", PolicyDocument: DOCUMENT, Tag: WEB });
    await ops("GetPolicy", { PolicyType: "Custom", PolicyName: "new" });
    await root("UntagResources", { ResourceType: "policy", ResourceNames: '["new"]', All: true });
    await refused(ops("GetPolicy", { PolicyType: "Custom", PolicyName: "new" }), "NoPermission");
  });

  it("lists by tag, and changes nothing when one name or tag is bad", async () => {
    const tag = (ResourceNames, Tag = WEB) => root("TagResources", { ResourceType: "role", ResourceNames, Tag });
    await refusedWith(tag('["other","none"]'), 404, "EntityNotExist.Role");
    await refused(tag("other"), "InvalidParameter.ResourceNames");
    await refused(tag('["other"]', '[{"Key":"aliyun-a"}]'), "InvalidParameter.TagKey");
    const twenty = JSON.stringify(Array.from({ length: 20 }, (_, index) => ({ Key: `k${index}` })));
    await refused(tag('["other","web"]', twenty), "LimitExceeded.Tag");
    const row = { TagKey: "team", TagValue: "web" };
    const { TagResources } = await root("ListTagResources", { ResourceType: "role" });
    assert.deepEqual(TagResources, [{ ResourceType: "role", ResourceName: "web", ...row }]);
    assert.deepEqual(
      (await root("ListRoles", { Tag: WEB })).Roles.Role.map(({ Tags }) => Tags.Tag),
      [[row]],
    );
    assert.deepEqual((await root("ListPolicies", { Tag: WEB })).Policies.Policy, []);
  });

  it("deletes a policy's versions only on request, and never its attachments", async () => {
    const [held, grant] = [{ PolicyName: "held" }, { PolicyName: "held", PolicyType: "Custom", UserName: "spare" }];
    await root("CreatePolicyVersion", { ...held, PolicyDocument: DOCUMENT });
    await refused(root("DeletePolicy", { ...held, CascadingDelete: false }), "DeleteConflict.Policy.Version");
    await root("AttachPolicyToUser", grant);
    await refused(root("DeletePolicy", { ...held, CascadingDelete: true }), "DeleteConflict.Policy.User");
    await root("DetachPolicyFromUser", grant);
    await root("DeletePolicy", { ...held, CascadingDelete: true });
    await refused(root("GetPolicy", { ...held, PolicyType: "Custom" }), "EntityNotExist.Policy");
  });

  it("keeps a login profile without its password, and the user while it has one", async () => {
    const [spare, Password] = [{ UserName: "spare" }, "dummy-password"];
    await refused(root("CreateLoginProfile", { ...spare, Password: "short" }), "InvalidParameter.Password.TooWeak");
    await root("CreateLoginProfile", { ...spare, Password, MFABindRequired: true });
    await refused(root("CreateLoginProfile", { ...spare, Password }), "EntityAlreadyExists.User.LoginProfile");
    await root("UpdateLoginProfile", { ...spare, PasswordResetRequired: true });
    const { LoginProfile } = await root("GetLoginProfile", spare);
    assert.deepEqual([LoginProfile.MFABindRequired, LoginProfile.PasswordResetRequired], [true, true]);
    for (const path of ["calls", "export"])
      assert.ok(!JSON.stringify(await world.control("GET", path)).includes(Password));
    await refusedWith(root("DeleteUser", spare), 409, "DeleteConflict.User.LoginProfile");
    await root("DeleteLoginProfile", spare);
    await refusedWith(root("UnbindMFADevice", spare), 404, "EntityNotExist.User.MFADevice");
    await root("DeleteUser", spare);
  });
});
