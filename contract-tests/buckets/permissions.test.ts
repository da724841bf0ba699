import assert from "node:assert/strict";
import { loadApis } from "../../server/calls/routing.ts";
import { pop } from "../support/alibaba.ts";
import { sts } from "../support/tencent.ts";
import { ALIBABA, refused, TENCENT, user, useWorld } from "../support/world.ts";
import { APP_ID, anonymous, CLIENTS, COS_BUCKET, HOSTS, isBucketService, OSS_BUCKET, seedWith } from "./support.ts";

const USER_ID = { tencent: "100000000077", alibaba: "200000000000000077" };

/** One statement in each cloud's grammar. `key` is a pattern, or undefined for the bucket itself. */
const GRAMMARS = {
  tencent: {
    policy: (...statement) => ({ version: "2.0", statement }),
    statement: (effect, actions, key, more) => ({
      effect,
      action: actions.map((name) => `name/cos:${name}`),
      resource: [`qcs::cos:ap-guangzhou:uid/${APP_ID}:${COS_BUCKET}/${key ?? ""}`],
      ...more,
    }),
    list: "GetBucket",
    onPrefix: { condition: { string_like: { "cos:prefix": "blog%2F*" } } },
    to: (id, root = TENCENT.uin) => ({
      principal: { qcs: [id ? `qcs::cam::uin/${root}:uin/${id}` : "qcs::cam::anyone:anyone"] },
    }),
    account: (id, keys) => ({ uin: id, keys }),
    identity: { uin: USER_ID.tencent },
    readOnly: "QcloudCOSReadOnlyAccess",
  },
  alibaba: {
    policy: (...Statement) => ({ Version: "1", Statement }),
    statement: (effect, actions, key, more) => ({
      Effect: effect === "allow" ? "Allow" : "Deny",
      Action: actions.map((name) => `oss:${name}`),
      Resource: [`acs:oss:*:${ALIBABA.id}:${OSS_BUCKET}${key === undefined ? "" : `/${key}`}`],
      ...more,
    }),
    list: "ListObjects",
    onPrefix: { Condition: { StringLike: { "oss:Prefix": "blog/*" } } },
    to: (id) => ({ Principal: [id ?? "*"] }),
    account: (id, keys) => ({ id, keys }),
    identity: { id: USER_ID.alibaba },
    readOnly: "AliyunOSSReadOnlyAccess",
  },
};

const FILES = { "blog/a": "a", secret: "s" };

for (const [cloud, { policy, statement, list, onPrefix, to, account, identity, readOnly }] of Object.entries(
  GRAMMARS,
)) {
  describe(`permissions on ${cloud}'s buckets`, () => {
    const world = useWorld(seedWith());
    const as = (key) => CLIENTS[cloud](world, key);
    const denied = (call) => refused(call, "AccessDenied");
    const seedFor = (grants, bucket) =>
      seedWith({ bucket: { files: FILES, ...bucket }, [cloud]: { users: [user("ci", { ...identity, ...grants })] } });
    const grant = (grants, bucket) => world.control("POST", "seed", seedFor(grants, bucket));

    it("refuses a user without a grant every action", async () => {
      await grant({});
      const api = (await loadApis()).find((one) => one.cloud === cloud && isBucketService(one));
      const Bucket = cloud === "tencent" ? COS_BUCKET : OSS_BUCKET;
      const Headers = { "x-cos-copy-source": `${HOSTS.tencent}/secret`, "x-oss-copy-source": "/site/secret" };
      const input = { Bucket, Key: "secret", Headers, Document: "<Delete><Object><Key>secret</Key></Object></Delete>" };
      assert.ok(api.actions.size > 25);
      for (const action of api.actions.keys()) {
        const { outcome, error } = await world.control("POST", "perform", { key: "ci", api: api.id, action, input });
        assert.deepEqual([action, outcome, error.code], [action, "denied", "AccessDenied"]);
      }
    });

    it("keeps a user to its folder, in writes, copies and listings", async () => {
      await grant({
        policies: [
          policy(
            statement("allow", ["PutObject", "GetObject"], "blog/*"),
            statement("allow", [list], undefined, onPrefix),
          ),
        ],
      });
      await as("ci").put("blog/b", "b");
      await as("ci").copy("blog/c", "blog/a");
      await denied(as("ci").put("other", "b"));
      assert.deepEqual(
        (await world.lastCall()).decision.fix,
        policy({
          ...statement("allow", [], "other"),
          ...(cloud === "tencent" ? { action: ["cos:PutObject"] } : { Action: ["oss:PutObject"] }),
        }),
      );
      await denied(as("ci").copy("blog/d", "secret"));
      await denied(as("ci").remove("blog/a"));
      await denied(as("ci").keys());
      assert.deepEqual(await as("ci").keys("blog/"), ["blog/a", "blog/b", "blog/c"]);
    });

    it("covers the bucket itself with bucket/* on COS only", async () => {
      await grant({ policies: [policy(statement("allow", ["*"], "*"))] });
      if (cloud === "tencent") assert.equal((await as("ci").keys()).length, 2);
      else await refused(as("ci").keys(), "AccessDenied", /The bucket you access does not belong to you/);
    });

    it("explains a call on an object or a listing, named in full or in short", async () => {
      await grant({
        policies: [
          policy(statement("allow", ["PutObject"], "blog/*"), statement("allow", [list], undefined, onPrefix)),
        ],
      });
      const ask = async (action, resource) =>
        (await world.control("POST", "authorize", { key: "ci", action, resource })).allowed;
      const [full] = Object.values(statement("allow", [], "blog/文。html")).at(-1);
      const bucket = cloud === "tencent" ? COS_BUCKET : OSS_BUCKET;
      assert.deepEqual(
        [
          await ask("PutObject", full),
          await ask("PutObject", `${bucket}/a`),
          await ask(list, `${bucket}/blog/`),
          await ask(list, bucket),
        ],
        [true, false, true, false],
      );
    });

    it("has a preset that only reads", async () => {
      await grant({ presets: [readOnly] });
      assert.equal(String(await as("ci").get("secret")), "s");
      await denied(as("ci").put("secret", "x"));
    });

    it("lets visitors do what the ACLs say, the object's first", async () => {
      const statuses = async () => {
        const calls = [["/blog/a"], ["/secret"], ["/"], ["/new", { method: "PUT", body: "x" }]];
        return (await Promise.all(calls.map(([path, more]) => anonymous(world, cloud, path, more)))).map(
          ({ status }) => status,
        );
      };
      const files = { ...FILES, secret: { text: "s", acl: "private" } };
      for (const [acl, expected] of Object.entries({
        private: [403, 403, 403, 403],
        "public-read": [200, 403, 403, 403],
        "public-read-write": [200, 403, 403, 200],
      })) {
        await grant({}, { acl, files });
        assert.deepEqual(await statuses(), expected, acl);
      }
    });

    it("grants and denies by the bucket's policy", async () => {
      await grant({ presets: [readOnly] });
      const id = USER_ID[cloud];
      await as().setPolicy(
        policy(
          statement("allow", ["PutObject"], "*", to(id)),
          statement("deny", ["GetObject"], "secret", to(id)),
          statement("allow", ["GetObject"], "blog/*", to()),
        ),
      );
      await as("ci").put("new", "n");
      await denied(as("ci").get("secret"));
      assert.match((await world.lastCall()).reason, /denied by statement 2 of .*the bucket's policy/);
      assert.deepEqual(
        [(await anonymous(world, cloud, "/blog/a")).text, (await anonymous(world, cloud, "/new")).status],
        ["a", 403],
      );
      assert.equal((await anonymous(world, cloud, "/x", { method: "PUT", body: "x" })).status, 403);
    });

    it("keeps another account out until the bucket's policy lets it in", async () => {
      const seed = seedFor({});
      seed[cloud].push(account("100000000002", [{ id: "other", secret: "other-secret" }]));
      await world.control("POST", "seed", seed);
      await denied(as("other").get("secret"));
      await as().setPolicy(policy(statement("allow", ["GetObject"], "*", to("100000000002", "100000000002"))));
      assert.equal(String(await as("other").get("secret")), "s");
    });

    it("writes the policy that a deploy needs, which also fits the next", async () => {
      await grant({ presets: ["AdministratorAccess"] });
      async function deploy(version) {
        await as("ci").keys("blog/");
        for (const name of ["index.html", `js/${version}.js`]) await as("ci").put(`blog/${name}`, version);
        await as("ci").copy("blog/b", "blog/a");
      }
      await deploy("v1");
      const { policy: written, proven } = await world.control("GET", "least-privilege?key=ci");
      assert.ok(proven);
      await grant({ policies: [written] });
      await deploy("v2");
      await denied(as("ci").put("index.html", "x"));
      await denied(as("ci").get("secret"));
    });

    it("binds a temporary key by its session, and asks for its token", async () => {
      const roles = [{ name: "deployer", presets: ["AdministratorAccess"] }];
      await world.control(
        "POST",
        "seed",
        seedWith({ [cloud]: { roles, users: [user("ci", { presets: ["AdministratorAccess"] })] } }),
      );
      let key: { id: string; secret: string; token?: string };
      if (cloud === "tencent") {
        const resource = [`qcs::cos:ap-guangzhou:uid/${APP_ID}:prefix//${APP_ID}/site/blog/*`];
        const Policy = encodeURIComponent(
          JSON.stringify(policy(statement("allow", ["PutObject"], "", { resource, principal: { qcs: ["*"] } }))),
        );
        const { Credentials: made } = await sts(world).GetFederationToken({ Name: "web", Policy });
        key = { id: made.TmpSecretId, secret: made.TmpSecretKey, token: made.Token };
      } else {
        const Policy = JSON.stringify(policy(statement("allow", ["PutObject"], "blog/*")));
        const { Credentials: made } = await pop(
          world,
          "2015-04-01",
          "ci",
        )("AssumeRole", { RoleArn: `acs:ram::${ALIBABA.id}:role/deployer`, RoleSessionName: "web", Policy });
        key = { id: made.AccessKeyId, secret: made.AccessKeySecret, token: made.SecurityToken };
      }
      await as(key).put("blog/a", "a");
      await denied(as(key).put("a", "a"));
      await refused(as({ ...key, token: undefined }).put("blog/a", "a"), "InvalidAccessKeyId");
      await refused(as({ ...key, secret: "wrong" }).put("blog/a", "a"), "SignatureDoesNotMatch");
      await world.advance("3h");
      await refused(as(key).put("blog/a", "a"), cloud === "tencent" ? "ExpiredToken" : "SecurityTokenExpired");
      assert.ok(!JSON.stringify(await world.control("GET", "calls")).includes(key.token));
    });
  });
}
