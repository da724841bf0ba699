import assert from "node:assert/strict";
import { user } from "../../contract-tests/support/world.ts";
import {
  A,
  account,
  allow,
  deny,
  holding,
  on,
  policy,
  policyText,
  ROOT,
  sets,
} from "../../contract-tests/tencent-permissions/support.ts";
import { findAccount } from "../../core/accounts.ts";
import { createKey } from "../../core/clouds/tencent/cam/keys.ts";
import { attach, createPolicy } from "../../core/clouds/tencent/cam/policies.ts";
import { createUser } from "../../core/clouds/tencent/cam/users.ts";
import { Store } from "../../core/store/store.ts";
import { SERVICES } from "../../handlers/services.ts";
import { buildFromBytes, buildFromObject } from "../reader.ts";
import { exportIdentities } from "./identity-export.ts";

function scopeOf(image) {
  const store = Store.inMemory(image);
  return { store, account: findAccount(store, "tencent", ROOT), now: Date.now(), services: SERVICES };
}
const load = (members) => scopeOf(buildFromObject(account(members)));
const loadYaml = (text) => scopeOf(buildFromBytes(Buffer.from(`tencent:\n  - uin: ${ROOT}\n${text}`), "seed.yaml"));

describe("a seed's Tencent identities", () => {
  it("load back from their export with the same ids, what was made later included", () => {
    const scope = load({
      policies: [{ name: "shared", tags: { team: "web" }, document: policyText(deny("*", on(A))) }],
      groups: [{ name: "值班", remark: "nights", ...sets(["purge", "logs"]), policies: ["shared"] }],
      users: [
        user("ops", {
          groups: ["值班"],
          presets: ["ReadOnlyAccess"],
          projectAdmin: [1002],
          ...holding(allow("sts:*")),
        }),
      ],
      roles: [{ name: "deployer", sessionDuration: 900, policies: ["shared"] }],
      tagPairs: [{ key: "stage", value: "prod" }],
    });
    const later = createUser(scope, "later", { email: "later@example.com" });
    const key = createKey(scope, later);
    attach(scope, later, createPolicy(scope, { name: "made", body: { text: policyText(allow("cdn:*")) } }));

    const exported = exportIdentities(scope);
    assert.deepEqual(exported.users[1], {
      name: "later",
      uin: later.id,
      email: "later@example.com",
      policies: ["made"],
      keys: [{ id: key.id, secret: key.secret }],
    });
    assert.deepEqual(exported.groups[0].policies, [`group-${exported.groups[0].id}-feature-sets`, "shared"]);
    assert.deepEqual(exportIdentities(load(exported)), exported);

    const edited = exportIdentities(
      load({ ...exported, users: [user("first", holding(allow("*"))), ...exported.users] }),
    );
    assert.deepEqual(edited.users.slice(1), exported.users);
  });

  it("reads YAML as people write it: a bare version, long ids, pasted JSON", () => {
    const { policies, roles } = exportIdentities(
      loadYaml(`    roles:
      - name: deployer
        id: 4611686018427397919
        policies:
          - { version: 2.0, statement: { effect: allow, action: "cdn:*", resource: "*" } }
          - |
            ${policyText(deny("*", on(A)))}
`),
    );
    assert.equal(roles[0].id, "4611686018427397919");
    assert.deepEqual(
      policies.map(({ document }) => JSON.parse(document)),
      [{ version: "2.0", statement: allow("cdn:*") }, policy(deny("*", on(A)))].map((it) =>
        JSON.parse(JSON.stringify(it)),
      ),
    );
  });

  it("reports a fault of the grammar at its own line", () => {
    const text = `    users:
      - name: ops
        policies:
          - version: "2.0"
            statement:
              - effect: allow
                action: "*"
                resuorce: "*"
`;
    assert.throws(() => loadYaml(text), /seed\.yaml:10\b.*did you mean "resource"/s);
  });

  it("takes an action that only the console may have, but not a misspelt one", () => {
    const withAction = (action) => load({ users: [user("ops", holding(allow(action)))] });
    assert.equal(exportIdentities(withAction("cdn:DescribeConsoleSettings")).policies.length, 1);
    assert.throws(() => withAction("cdn:PurgeUrlCache"), /did you mean "cdn:PurgeUrlsCache"/);
  });

  const ops = (grants) => ({ users: [user("ops", grants)] });
  const many = (count, more = {}) => Array.from({ length: count }, (_, index) => ({ name: `n${index}`, ...more }));
  const mistakes = [
    [{ users: many(1001) }, /at most 1000 users/],
    [{ groups: many(301) }, /at most 300 groups/],
    [{ roles: many(1001) }, /at most 1000 roles/],
    [{ policies: many(1501, { projectAdmin: [1001] }) }, /at most 1500 policies/],
    [{ groups: [{ name: "all" }], users: many(101, { groups: ["all"] }) }, /at most 100 users/],
    [ops({ policies: Array(201).fill(policy(allow("*"))) }), /at most 200 policies/],
    [ops({ projectAdmin: [0] }), /default project \(id 0\) cannot be granted/],
    [ops(sets(["purge"], [1001, 0])), /default project \(id 0\) cannot be granted/],
    [ops({ projectAdmin: [7] }), /has no project 7/],
    [ops(sets(["purges"])), /did you mean "purge"/],
    [ops({ presets: ["QCloudCDNFullAccess"] }), /did you mean "QcloudCDNFullAccess"/],
    [ops({ groups: ["staff"] }), /has no group "staff"/],
    [ops({ policies: ["AdministratorAcess"] }), /has no policy .*did you mean "AdministratorAccess"/],
    [ops({ policies: ["{“version”: “2.0”}"] }), /column 2 of its text, type '"' in place of "“"/],
    [
      ops({ policies: [policyText(allow("*", "*", { ip_equal: { "qcs:IP": "203.0.113.1" } }))] }),
      /did you mean "qcs:ip".*at statement\.0\.condition/,
    ],
    [ops({ uin: ROOT }), /is taken/],
    [{ users: [{ name: "ops" }, { name: "ops" }] }, /already a user ops/],
    [{ policies: [{ name: "empty" }] }, /either a document, or/],
    [{ policies: [{ name: "first", id: 1, projectAdmin: [1001] }] }, /is taken/],
    [{ roles: [{ name: "r", trust: policy(allow("sts:AssumeRole")) }] }, /needs a "principal"/],
  ];
  for (const [members, cause] of mistakes) it(`refuses ${cause}`, () => assert.throws(() => load(members), cause));
});
