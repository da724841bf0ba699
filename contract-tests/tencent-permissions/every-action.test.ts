import assert from "node:assert/strict";
import { cam } from "../support/tencent.ts";
import { user, useWorld } from "../support/world.ts";
import { declaredActions, isDenial, minimalInput } from "./declared.ts";
import { account, allow, deny, holding, policyText } from "./support.ts";

const NEED_NO_GRANT = [
  "cam:GetUserAppId",
  "cdn:DescribePurgeQuota",
  "cdn:DescribePushQuota",
  "cdn:QueryCdnIp",
  "cdn:VerifyDomainRecord",
  "sts:GetCallerIdentity",
];

describe("Tencent permissions: every declared action", () => {
  const world = useWorld(
    account({
      users: [
        user("nobody"),
        user("banned", { presets: ["AdministratorAccess"], projectAdmin: [1001], ...holding(deny("*")) }),
        user("admin", { presets: ["AdministratorAccess"] }),
      ],
    }),
  );

  /** Calls each action with the least that it accepts, and gives the names of those that were, or were not, denied. */
  async function walk(key, { denied }) {
    const names = [];
    for (const { prefix, name, schema, call } of await declaredActions()) {
      const code = await call(world, key, minimalInput(schema)).then(
        () => "ok",
        (error) => error.code,
      );
      assert.doesNotMatch(String(code), /^(InternalError|6000|undefined)/, name);
      if (isDenial(code) === denied) names.push(`${prefix}:${name}`);
    }
    return names.sort();
  }

  it("refuses a user with no grant, but for a named few", async () => {
    assert.deepEqual(await walk("nobody", { denied: false }), NEED_NO_GRANT);
  });

  it("refuses an administrator who is denied everything, but for the same few", async () => {
    assert.deepEqual(await walk("banned", { denied: false }), NEED_NO_GRANT);
  });

  it("refuses a super administrator only what is the creator's", async () => {
    assert.deepEqual(await walk("admin", { denied: true }), ["cdn:UpdatePayType"]);
  });

  it("can be named in a policy", async () => {
    const actions = (await declaredActions()).map(({ prefix, name }) => `${prefix}:${name}`);
    for (let from = 0; from < actions.length; from += 100) {
      const PolicyDocument = policyText(allow(actions.slice(from, from + 100)));
      assert.ok((await cam(world).CreatePolicy({ PolicyName: `from-${from}`, PolicyDocument })).PolicyId > 0);
    }
  });
});
