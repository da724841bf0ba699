import assert from "node:assert/strict";
import { api2, cam, cdn, sts } from "../support/tencent.ts";
import { refused, user, useWorld } from "../support/world.ts";
import {
  A,
  account,
  allow,
  B,
  deny,
  holding,
  NO_GRANT,
  NOT_THIS_DOMAIN,
  OUTSIDE,
  on,
  policy,
  policyText,
  purge,
  ROOT,
  sets,
} from "../tencent-permissions/support.ts";

const PARTNER = "100000000002";
const UNTRUSTED = "UnauthorizedOperation";
const BAD_TOKEN = "AuthFailure.TokenFailure";

const arn = (name) => `qcs::cam::uin/${ROOT}:roleName/${name}`;
const trusting = (name, condition?) =>
  policy({ effect: "allow", action: "name/sts:AssumeRole", principal: { qcs: [name] }, condition });
const keyOf = ({ Credentials }) => ({
  id: Credentials.TmpSecretId,
  secret: Credentials.TmpSecretKey,
  token: Credentials.Token,
});
const encoded = (...statements) => encodeURIComponent(policyText(...statements));

const seed = account({
  users: [
    user("ci", { uin: "200001", ...holding(allow("sts:AssumeRole", arn("*"))) }),
    user("narrow", holding(allow("sts:AssumeRole", arn("deployer")))),
    user("broker", { uin: "200003", ...sets(["purge"]), ...holding(allow("sts:GetFederationToken")) }),
    user("nobody"),
  ],
  roles: [
    { name: "deployer", id: "4611686018427397919", ...sets(["purge"]) },
    {
      name: "personal",
      trust: trusting(`qcs::cam::uin/${ROOT}:uin/200001`),
      sessionDuration: 600,
      ...holding(allow("sts:*")),
    },
    {
      name: "vendor",
      ...sets(["purge"]),
      trust: trusting(`qcs::cam::uin/${PARTNER}:root`, { string_equal: { "sts:external_id": "pact" } }),
    },
  ],
});
seed.tencent.push({
  uin: PARTNER,
  keys: [{ id: "partner", secret: "partner-secret" }],
  users: [user("contractor", holding(allow("sts:AssumeRole", arn("vendor"))))],
});

describe("Tencent STS", () => {
  const world = useWorld(seed);
  const assume = (key, name, more = {}) =>
    sts(world, key).AssumeRole({ RoleArn: arn(name), RoleSessionName: "job", ...more });
  const federate = (key, Policy, more = {}) => sts(world, key).GetFederationToken({ Name: "guest", Policy, ...more });

  it("gives a session the role's permissions on both versions, and not its caller's", async () => {
    const key = keyOf(await assume("ci", "deployer"));
    await purge(cdn(world, key), A);
    await api2(world, key)("RefreshCdnUrl", { urls: [`http://${B}/`] });
    await refused(purge(cdn(world, key), OUTSIDE), NOT_THIS_DOMAIN);
    await refused(assume(key, "deployer"), UNTRUSTED);
  });

  it("expires on the sandbox's clock, and needs its token", async () => {
    const reply = await assume("ci", "deployer", { DurationSeconds: 900 });
    assert.equal(Date.parse(reply.Expiration), reply.ExpiredTime * 1000);
    const key = keyOf(reply);
    await refused(purge(cdn(world, { ...key, token: undefined }), A), BAD_TOKEN);
    await refused(purge(cdn(world, { ...key, token: keyOf(await assume("ci", "deployer")).token }), A), BAD_TOKEN);
    await world.advance("14m");
    await purge(cdn(world, key), A);
    await world.advance("1m");
    await refused(purge(cdn(world, key), A), BAD_TOKEN);
    await refused(api2(world, key)("RefreshCdnUrl", { urls: [`http://${A}/`] }), 4105);
  });

  it("forgets long-expired keys, and no others", async () => {
    const old = keyOf(await assume("ci", "deployer"));
    await world.advance("8d");
    const live = keyOf(await assume("ci", "deployer"));
    for (let count = 0; count < 100; count++) await assume("ci", "deployer");
    await refused(purge(cdn(world, old), A), "AuthFailure.SecretIdNotFound");
    await purge(cdn(world, live), A);
  });

  it("needs both the role's trust and the caller's permission", async () => {
    await refused(assume("nobody", "deployer"), UNTRUSTED, /\(sts:AssumeRole\)/);
    await refused(assume("narrow", "personal"), UNTRUSTED);
    await refused(assume("tencent-root", "personal"), UNTRUSTED);
    await refused(assume("partner", "deployer"), UNTRUSTED);
    await assume("tencent-root", "deployer");
    await assume(keyOf(await assume("ci", "personal")), "deployer");
    await assume("narrow", "", { RoleArn: `qcs::cam::uin/${ROOT}:role/4611686018427397919` });

    const PolicyDocument = JSON.stringify(trusting(`qcs::cam::uin/${PARTNER}:root`));
    await cam(world).UpdateAssumeRolePolicy({ RoleName: "deployer", PolicyDocument });
    await refused(assume("ci", "deployer"), UNTRUSTED);
  });

  it("lets another account in with its external id", async () => {
    await refused(assume("contractor", "vendor"), UNTRUSTED);
    await refused(assume("contractor", "vendor", { ExternalId: "guess" }), UNTRUSTED);
    await purge(cdn(world, keyOf(await assume("contractor", "vendor", { ExternalId: "pact" }))), A);
    await refused(purge(cdn(world, "partner"), A), "ResourceNotFound.CdnHostNotExists");
  });

  it("narrows a session by its policy, and never widens it", async () => {
    const Policy = encoded(allow("*", [on(A), on(OUTSIDE)]));
    for (const reply of [await assume("ci", "deployer", { Policy }), await federate("broker", Policy)]) {
      const client = cdn(world, keyOf(reply));
      await purge(client, A);
      await refused(purge(client, B), NOT_THIS_DOMAIN);
      await refused(purge(client, OUTSIDE), NOT_THIS_DOMAIN);
    }
    await purge(cdn(world, "broker"), B);
  });

  it("binds the account's own federation token by its policy", async () => {
    const key = keyOf(await federate("tencent-root", encoded(allow("*"), deny("cdn:Stop*"))));
    await purge(cdn(world, key), OUTSIDE);
    await refused(cdn(world, key).StopCdnDomain({ Domain: A }), NO_GRANT);
    await refused(cam(world, key).CreateAccessKey({}), "OperationDenied.SubUin");
    await refused(federate(key, encoded(allow("*"))), "UnsupportedOperation");
  });

  it("takes a revoked grant from a running session", async () => {
    const client = cdn(world, keyOf(await assume("ci", "deployer", { Policy: encoded(allow("*")) })));
    await purge(client, A);
    await cam(world).DetachRolePolicy({ DetachRoleName: "deployer", PolicyName: "deployer-feature-sets" });
    await refused(purge(client, A), NO_GRANT);
    await cam(world).DeleteRole({ RoleName: "deployer" });
    await refused(purge(client, A), "AuthFailure.SecretIdNotFound");
  });

  it("takes a principal that is anyone, as Tencent's COS helpers send, and still narrows", async () => {
    const open = { ...allow("cdn:PurgeUrlsCache", on(A)), principal: { qcs: ["*"] } };
    const client = cdn(world, keyOf(await federate("tencent-root", encoded(open))));
    await purge(client, A);
    await refused(purge(client, B), NOT_THIS_DOMAIN);
  });

  it("refuses a bucket of another app id, in the recorded words", async () => {
    const { AppId } = (await cdn(world).DescribeDomains({})).Domains[0];
    const ask = (appId) =>
      federate("tencent-root", encoded(allow("name/cos:PutObject", `qcs::cos:ap-guangzhou:uid/${appId}:b-${appId}/*`)));
    assert.ok((await ask(AppId)).Credentials.Token);
    await refused(ask(AppId + 1), "InvalidParameter.GrantOtherResource", "cant grant other resource");
  });

  it("refuses bad parameters with Tencent's codes", async () => {
    const faults = [
      ["OverTimeError", { DurationSeconds: 43201 }],
      ["OverTimeError", { RoleArn: arn("personal"), DurationSeconds: 601 }],
      ["ParamError", { RoleSessionName: "x" }],
      ["StrategyFormatError", { Policy: "%7B" }],
      ["StrategyFormatError", { Policy: "%zz" }],
      ["StrategyInvalid", { Policy: encoded({ ...allow("*"), principal: { qcs: [`qcs::cam::uin/${ROOT}:root`] } }) }],
      ["PolicyTooLong", { Policy: encoded(allow("*", Array(200).fill(on(A)))) }],
      ["ResouceError", { Policy: encoded(allow("*", A)) }],
      ["GrantOtherResource", { Policy: encoded(allow("*", `qcs::cdn::uin/${PARTNER}:domain/${A}`)) }],
    ];
    for (const [kind, fault] of faults) await refused(assume("ci", "deployer", fault), `InvalidParameter.${kind}`);
    await refused(assume("ci", "none"), "ResourceNotFound.RoleNotFound");
    await refused(assume("tencent-root", "", { RoleArn: "deployer" }), "InvalidParameter.ResouceError");
    await refused(
      assume("tencent-root", "", { RoleArn: "qcs::cam::uin/9:roleName/x" }),
      "InvalidParameter.AccountNotAvaliable",
    );
    const all = encoded(allow("*"));
    await refused(federate("tencent-root", all, { DurationSeconds: 7201 }), "InvalidParameter.OverTimeError");
    await federate("broker", all, { DurationSeconds: 129600 });
    await refused(federate("broker", ""), "InvalidParameter.StrategyFormatError");
  });

  it("says who is calling", async () => {
    async function identity(key) {
      const { Type, UserId, Arn, AccountId, PrincipalId } = await sts(world, key).GetCallerIdentity({});
      assert.equal(AccountId, ROOT);
      return [Type, UserId, Arn, PrincipalId];
    }
    assert.deepEqual(await identity("ci"), ["CAMUser", "200001", `qcs::cam:${ROOT}:uin/200001`, "200001"]);
    assert.deepEqual(await identity(keyOf(await assume("ci", "deployer"))), [
      "CAMRole",
      "4611686018427397919:job",
      `qcs::sts:${ROOT}:assumed-role/4611686018427397919`,
      "200001",
    ]);
    assert.deepEqual(await identity(keyOf(await federate("broker", encoded(allow("cdn:*"))))), [
      "CAMUser",
      "200003:guest",
      `qcs::sts:${ROOT}:federated-user/200003`,
      "200003",
    ]);
  });
});
