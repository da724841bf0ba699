import assert from "node:assert/strict";
import { api2, cam, cdn } from "../support/tencent.ts";
import { refused, user, useWorld } from "../support/world.ts";
import { A, account, allow, GATEWAY, holding, NO_GRANT, purge, ROOT } from "../tencent-permissions/support.ts";

const keyOf = ({ AccessKey }) => ({ id: AccessKey.AccessKeyId, secret: AccessKey.SecretAccessKey });
const UNKNOWN_KEY = "AuthFailure.SecretIdNotFound";

describe("Tencent CAM: users and keys", () => {
  const world = useWorld(
    account({
      appId: 1250001234,
      users: [
        user("admin", { presets: ["AdministratorAccess"] }),
        user("resources", { presets: ["QCloudResourceFullAccess"] }),
        user("rotator", { uin: "200001", ...holding(allow("cam:*AccessKey*", `qcs::cam::uin/${ROOT}:uin/200001`)) }),
        user("other", { uin: "200002" }),
      ],
    }),
  );

  it("adds, reads, changes and deletes a user", async () => {
    const client = cam(world);
    const added = await client.AddUser({ Name: "运维", Remark: "on call", Email: "ops@example.com" });
    assert.notEqual(added.Uin, added.Uid);
    assert.equal(added.SecretId, "");
    await client.UpdateUser({ Name: "运维", Remark: "retired" });
    const read = await client.GetUser({ Name: "运维" });
    assert.deepEqual(
      [read.Uin, read.Uid, read.Remark, read.Email],
      [added.Uin, added.Uid, "retired", "ops@example.com"],
    );
    assert.equal((await client.ListUsers({})).Data.at(-1).Uin, added.Uin);

    await client.DeleteUser({ Name: "运维" });
    await refused(client.GetUser({ Name: "运维" }), "ResourceNotFound.UserNotExist");
    assert.notEqual((await client.AddUser({ Name: "运维" })).Uin, added.Uin);
  });

  it("refuses a bad user, and keeps nothing of it", async () => {
    const client = cam(world);
    await refused(client.AddUser({ Name: "admin" }), "InvalidParameter.SubUserNameInUse");
    await refused(client.AddUser({ Name: "two words" }), "InvalidParameter.UserNameIllegal");
    await refused(client.AddUser({ Name: "x", UseApi: 2 }), "InvalidParameter.ParamError");
    await refused(client.AddUser({ Name: "x", Remark: "r".repeat(1025) }), "InvalidParameter.ParamError");
    await refused(
      client.AddUser({ Name: "x", ConsoleLogin: 1, Password: "weak" }),
      "InvalidParameter.PasswordViolatedRules",
    );
    assert.equal((await client.ListUsers({})).Data.length, 4);
    assert.equal((await client.AddUser({ Name: "x", ConsoleLogin: 1 })).Password.length, 32);
  });

  it("gives a new user a key that works and may do nothing", async () => {
    const { SecretId, SecretKey, Uin } = await cam(world).AddUser({ Name: "new", UseApi: 1 });
    const key = { id: SecretId, secret: SecretKey };
    const { RequestId: _, ...identity } = await cam(world, key).GetUserAppId({});
    assert.deepEqual(identity, { Uin: String(Uin), OwnerUin: ROOT, AppId: 1250001234 });
    await refused(purge(cdn(world, key), A), NO_GRANT);

    await refused(cam(world).DeleteUser({ Name: "new" }), "OperationDenied.HaveKeys");
    await cam(world).DeleteUser({ Name: "new", Force: 1 });
    await refused(cam(world, key).GetUserAppId({}), UNKNOWN_KEY);
  });

  it("stops a disabled or deleted key on the very next call", async () => {
    const client = cam(world, "admin");
    const key = keyOf(await client.CreateAccessKey({ Description: "ci" }));
    await purge(cdn(world, key), A);
    await client.UpdateAccessKey({ AccessKeyId: key.id, Status: "Inactive" });
    await refused(purge(cdn(world, key), A), UNKNOWN_KEY);
    await refused(api2(world, key)("DescribeCdnHosts"), 4104);
    const listed = (await client.ListAccessKeys({})).AccessKeys.map(({ Status, Description }) => [Status, Description]);
    assert.deepEqual(listed, [
      ["Active", ""],
      ["Inactive", "ci"],
    ]);

    await client.UpdateAccessKey({ AccessKeyId: key.id, Status: "Active" });
    await purge(cdn(world, key), A);
    await refused(client.CreateAccessKey({}), "OperationDenied.AccessKeyOverLimit");
    await client.DeleteAccessKey({ AccessKeyId: key.id });
    await refused(purge(cdn(world, key), A), UNKNOWN_KEY);
    await refused(client.DeleteAccessKey({ AccessKeyId: key.id }), "ResourceNotFound.SecretNotExist");
  });

  it("refuses bad key parameters", async () => {
    const AccessKeyId = world.key("tencent-root").id;
    await refused(cam(world).UpdateAccessKey({ AccessKeyId, Status: "off" }), "InvalidParameter.ParamError");
    await refused(cam(world).CreateAccessKey({ Description: "two words" }), "InvalidParameter.ParamError");
    await refused(cam(world).CreateAccessKey({ TargetUin: 9 }), "InvalidParameter.UserNotExist");
  });

  it("keeps the account's keys from its administrators", async () => {
    const [client, AccessKeyId] = [cam(world, "admin"), world.key("tencent-root").id];
    await refused(client.CreateAccessKey({ TargetUin: Number(ROOT) }), "OperationDenied.SubUin");
    await refused(client.DeleteAccessKey({ AccessKeyId }), "OperationDenied.UinNotMatch");
    await cdn(world, keyOf(await cam(world).CreateAccessKey({}))).StopCdnDomain({ Domain: A });
  });

  it("lets a policy name one user", async () => {
    const client = cam(world, "rotator");
    await client.CreateAccessKey({});
    await refused(
      client.CreateAccessKey({ TargetUin: 200002 }),
      GATEWAY,
      /\(cam:CreateAccessKey\)\nresource \(.*uin\/200002\)/,
    );
    await refused(client.DeleteAccessKey({ AccessKeyId: world.key("other").id }), "OperationDenied.UinNotMatch");
  });

  it("lets a super administrator manage users, and not a resource administrator", async () => {
    await cam(world, "admin").AddUser({ Name: "made" });
    await refused(cam(world, "resources").AddUser({ Name: "unmade" }), GATEWAY);
  });
});

describe("Tencent CAM: groups", () => {
  const world = useWorld(account({ users: [user("ops")] }));

  it("grants through a group for as long as the user is in it", async () => {
    const client = cam(world);
    const { Uin, Uid } = await client.GetUser({ Name: "ops" });
    const { GroupId } = await client.CreateGroup({ GroupName: "值班", Remark: "nights" });
    await client.AttachGroupPolicy({ PolicyId: 1, AttachGroupId: GroupId });
    const isAllowed = () => purge(cdn(world, "ops"), A);
    await refused(isAllowed(), NO_GRANT);

    await client.AddUserToGroup({ Info: [{ GroupId, Uid }] });
    await isAllowed();
    await client.RemoveUserFromGroup({ Info: [{ GroupId, Uin }] });
    await refused(isAllowed(), NO_GRANT);

    await client.AddUserToGroup({ Info: [{ GroupId, Uin }] });
    await client.DetachGroupPolicy({ PolicyId: 1, DetachGroupId: GroupId });
    await refused(isAllowed(), NO_GRANT);
    await client.AttachGroupPolicy({ PolicyId: 1, AttachGroupId: GroupId });
    await isAllowed();
    await client.DeleteGroup({ GroupId });
    await refused(isAllowed(), NO_GRANT);
    await refused(client.GetGroup({ GroupId }), "ResourceNotFound.GroupNotExist");
  });

  it("lists, pages and renames groups", async () => {
    const client = cam(world);
    const { Uin, Uid } = await client.GetUser({ Name: "ops" });
    const ids = [];
    for (const GroupName of ["web", "web-ops", "pay"]) ids.push((await client.CreateGroup({ GroupName })).GroupId);
    const [GroupId] = ids;
    await client.AddUserToGroup({
      Info: [
        { GroupId, Uin },
        { GroupId, Uin },
      ],
    });
    await refused(client.UpdateGroup({ GroupId, GroupName: "pay" }), "InvalidParameter.GroupNameInUse");
    await client.UpdateGroup({ GroupId, GroupName: "webmasters" });

    const { TotalNum, GroupInfo } = await client.ListGroups({ Keyword: "web", Rp: 1, Page: 2 });
    assert.deepEqual([TotalNum, GroupInfo.map(({ GroupName }) => GroupName)], [2, ["web-ops"]]);
    assert.equal((await client.ListGroupsForUser({ Uid })).GroupInfo[0].GroupName, "webmasters");
    assert.equal((await client.ListUsersForGroup({ GroupId })).UserInfo[0].Uin, Uin);
    assert.equal((await client.GetGroup({ GroupId })).GroupNum, 1);
  });

  it("refuses a bad or an eleventh membership, and the whole batch with it", async () => {
    const client = cam(world);
    const { Uin } = await client.GetUser({ Name: "ops" });
    const Info = [];
    for (let n = 0; n < 11; n++)
      Info.push({ Uin, GroupId: (await client.CreateGroup({ GroupName: `g${n}` })).GroupId });
    const [{ GroupId }] = Info;
    await refused(client.AddUserToGroup({ Info }), "InvalidParameter.UserGroupFull");
    await refused(client.AddUserToGroup({ Info: [{ GroupId, Uid: Uin }] }), "ResourceNotFound.UserNotExist");
    await refused(client.AddUserToGroup({ Info: [{ GroupId }] }), "InvalidParameter.UserUinAndUinNotAllNull");
    await refused(client.AddUserToGroup({ Info: [{ GroupId: 9, Uin }] }), "InvalidParameter.GroupNotExist");
    await refused(cam(world, "ops").AddUserToGroup({ Info: [] }), "InvalidParameter.ParamError");
    assert.equal((await client.ListGroupsForUser({ SubUin: Uin })).TotalNum, 0);
  });
});
