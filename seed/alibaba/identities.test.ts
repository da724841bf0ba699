import assert from "node:assert/strict";
import { findAccount } from "../../core/accounts.ts";
import { attach, effectivePolicies } from "../../core/clouds/alibaba/ram/attachments.ts";
import { createKey } from "../../core/clouds/alibaba/ram/keys.ts";
import { addVersion, createPolicy, removeVersion, requirePolicy } from "../../core/clouds/alibaba/ram/policies.ts";
import { createUser, requireNamed } from "../../core/clouds/alibaba/ram/principals.ts";
import { Store } from "../../core/store/store.ts";
import { SERVICES } from "../../handlers/services.ts";
import { buildFromObject } from "../reader.ts";
import { exportIdentities } from "./identity-export.ts";

const policy = (Action) => ({ Version: "1", Statement: [{ Effect: "Allow", Action, Resource: "*" }] });
const key = (id) => ({ id, secret: "s" });

function load(members) {
  const store = Store.inMemory(buildFromObject({ alibaba: [{ id: "1", ...members }] }));
  return { store, account: findAccount(store, "alibaba", "1"), now: 0, services: SERVICES };
}

const MEMBERS = {
  policies: [{ name: "shared", description: "d", document: policy("cdn:Named") }],
  groups: [{ name: "ops", comments: "c", presets: ["ReadOnlyAccess"] }],
  users: [
    {
      name: "a_b",
      email: "a@example.com",
      keys: [{ ...key("k"), active: false }],
      groups: ["ops"],
      policies: [policy("cdn:Inline"), JSON.stringify(policy("cdn:Text"), null, 2), "shared"],
    },
  ],
  roles: [{ name: "deployer", maxSessionDuration: 7200, policies: ["shared"] }],
};

describe("Alibaba identities in a seed", () => {
  it("takes a policy inline, as JSON text or by name", () => {
    const scope = load(MEMBERS);
    const held = effectivePolicies(scope, requireNamed(scope, "user", "a_b"));
    assert.deepEqual(
      held.map(({ name }) => name),
      ["a-b-1", "a-b-2", "shared", "ReadOnlyAccess"],
    );
    assert.deepEqual(
      held.slice(0, 3).map(({ document }) => document),
      ["cdn:Inline", "cdn:Text", "cdn:Named"].map(policy),
    );
  });

  it("gives the same ids at every load", () => {
    assert.deepEqual(exportIdentities(load(MEMBERS)), exportIdentities(load(MEMBERS)));
  });

  it("loads an export back, with what was made after the seed", () => {
    const scope = load(MEMBERS);
    const user = createUser(scope, { name: "later" });
    const { id, secret } = createKey(scope, user);
    const document = JSON.stringify(policy("cdn:Third"), null, 4);
    let made = createPolicy(scope, { name: "made", document: JSON.stringify(policy("cdn:First")) });
    made = addVersion(scope, made, { document: JSON.stringify(policy("cdn:Second")) });
    made = addVersion(scope, made, { document, asDefault: true });
    removeVersion(scope, made, "v1");
    attach(scope, user, made);

    const exported = JSON.parse(JSON.stringify(exportIdentities(scope)));
    assert.deepEqual(exported.users[1], {
      name: "later",
      id: user.id,
      keys: [{ id, secret, active: true }],
      groups: [],
      presets: [],
      policies: ["made"],
    });
    const again = load(exported);
    assert.deepEqual(exportIdentities(again), exportIdentities(scope));
    const { versions, defaultVersion } = requirePolicy(again, "Custom", "made");
    assert.deepEqual(
      [versions.map((version) => version.id), defaultVersion, versions[1].document],
      [["v2", "v3"], "v3", document],
    );
  });

  it("refuses what the API would, and says where", () => {
    for (const [members, message] of [
      [{ users: [{ name: "a b" }] }, /users\[0\]: UserName may hold only/],
      [{ users: [{ name: "a" }, { name: "a" }] }, /users\[1\]: the user a exists already/],
      [
        {
          users: [
            { name: "a", id: "2" },
            { name: "b", id: "2" },
          ],
        },
        /users\[1\]: another user has the id 2/,
      ],
      [{ users: [{ name: "a", keys: ["1", "2", "3"].map(key) }] }, /users\[0\].keys: the limit is 2/],
      [{ users: [{ name: "a", groups: ["none"] }] }, /groups\[0\]: the account has no group none/],
      [{ users: [{ name: "a", presets: ["AliyunCDNFullAcess"] }] }, /did you mean "AliyunCDNFullAccess"/],
      [{ groups: [{ name: "g", policies: ["none"] }] }, /policies\[0\]: there is no custom policy none/],
      [{ groups: [{ name: "g", policies: ["{"] }] }, /policies\[0\]: the policy is not valid JSON/],
      [{ roles: [{ name: "r", trust: policy("*") }] }, /roles\[0\]: Principal of statement 1 must be a JSON object/],
      [
        { policies: [{ name: "p", document: policy("*"), otherVersions: [{ version: 1, document: policy("*") }] }] },
        /version 1 is there twice/,
      ],
    ]) {
      assert.throws(() => load(members), { message });
    }
  });
});
