import assert from "node:assert/strict";
import fc from "fast-check";
import { user } from "../../../contract-tests/support/world.ts";
import {
  A,
  account,
  allow,
  B,
  deny,
  holding,
  OUTSIDE,
  on,
  policy,
  ROOT,
  sets,
  UNFILED,
} from "../../../contract-tests/tencent-permissions/support.ts";
import { SERVICES } from "../../../handlers/services.ts";
import { buildFromObject } from "../../../seed/reader.ts";
import { ALL_DOMAINS, ANY, domainResource, SERVICE } from "../../authorization/access.ts";
import { allDomains } from "../../domains/repository.ts";
import { findCaller } from "../../identity/caller.ts";
import { Store } from "../../store/store.ts";
import { tencentAuthority } from "./authority.ts";
import { accessWithPolicies } from "./cam/access.ts";
import { compilePolicy } from "./cam/grammar.ts";
import { smallestPolicy } from "./cam/least-privilege.ts";
import { effectivePolicies } from "./cam/policies.ts";

/** An account with one user. A call is an action, such as `PurgeUrlsCache` or `2.0 RefreshCdnUrl`, and its resources. */
function setUp(grants, members = {}) {
  const store = Store.inMemory(buildFromObject(account({ users: [user("caller", grants)], ...members })));
  const caller = findCaller(store, "tencent", "caller");
  const scope = { store, account: caller.account, now: Date.now(), services: SERVICES };
  function callOf(name, ...resources) {
    const [action, version] = name.split(" ").reverse();
    const attempt = {
      caller,
      api: version ? "tencent-api2" : "tencent-api3",
      prefix: "cdn",
      action,
      sourceIp: "127.0.0.1",
    };
    return { attempt, resources: resources.map((it) => (typeof it === "string" ? domainResource(scope, it) : it)) };
  }
  function decide(...call) {
    const { attempt, resources } = callOf(...call);
    return tencentAuthority(scope, attempt).decide(resources);
  }
  return { scope, caller, callOf, decide, access: (name) => tencentAuthority(scope, callOf(name).attempt) };
}

const PROJECT = { kind: "project", project: 1001 };

const accessWith = (scope, attempt, document) =>
  accessWithPolicies(scope, attempt, [{ name: "given", statements: compilePolicy(document, scope.account.id) }]);

describe("Tencent's explanations", () => {
  it("names every statement, and the one that decided", () => {
    const groups = [{ name: "staff", ...holding(allow("cdn:Stop*"), deny("cdn:Purge*", on(A))) }];
    const { reason, checks, denial } = setUp({ groups: ["staff"], ...sets(["purge"]) }, { groups }).decide(
      "PurgeUrlsCache",
      A,
    );
    assert.equal(
      reason,
      `cdn:PurgeUrlsCache on ${on(A)} is denied by statement 2 of policy "staff-policy-1" (group staff)`,
    );
    assert.deepEqual(
      checks[0].verdict.findings.map(({ result }) => result),
      ["matched", "other-action", "other-action", "matched"],
    );
    assert.equal(denial.fix, undefined);
  });

  it("names the condition that failed", () => {
    const { decide } = setUp(holding(allow("*", "*", { ip_equal: { "qcs:ip": "203.0.113.0/24" } })));
    assert.match(
      decide("PurgeUrlsCache", A).reason,
      /statement 1 of policy "caller-policy-1" needs ip_equal on qcs:ip$/,
    );
  });

  it("says when the setting decided, and names its other value", () => {
    const grants = holding(allow("*", on(A)));
    assert.match(setUp(grants).decide("StopCdnDomain", A).reason, /under "current" the call is allowed/);
    assert.match(
      setUp(grants, { domainPolicies: "current" }).decide("StopCdnDomain", A).notes[0],
      /under "classic" the call is refused/,
    );
    assert.match(
      setUp(holding(allow("*"), deny("*", on(A)))).decide("StopCdnDomain", A).notes[0],
      /under "current" the call is refused/,
    );
    assert.deepEqual(setUp(grants).decide("StopCdnDomain", B).notes, []);
    assert.match(setUp(grants).decide("2.0 RefreshCdnUrl", A).reason, /never reach API 2\.0/);
  });

  it("warns of the gap that a domain's deny leaves on API 2.0, from both sides", () => {
    const { decide } = setUp({ ...sets(["statistics"]), ...holding(deny("cdn:DescribeCdnData", on(A))) });
    const whole = decide("DescribeCdnData", PROJECT);
    assert.match(whole.reason, /^project 1001 as a whole is refused: .*domain\/a\.example\.com is denied/);
    assert.match(whole.notes[0], /does not hold on API 2\.0/);
    assert.match(decide("2.0 DescribeCdnHostInfo", A).notes[0], /has no effect here/);
    assert.deepEqual(decide("2.0 DescribeCdnHostInfo", B).notes, []);
  });

  it("points at a resource of another account", () => {
    const { notes } = setUp(holding(allow("*", `qcs::cdn::uin/9:domain/${A}`))).decide("PurgeUrlsCache", A);
    assert.match(notes[0], new RegExp(`uin/9:.* matches nothing here.*uin/${ROOT}$`));
  });

  it("offers the smallest grant, which then allows the call", () => {
    const wide = (action) => policy(allow([`cdn:${action}`], ["*"]));
    const cases = [
      [["PurgeUrlsCache", B, A], policy(allow(["cdn:PurgeUrlsCache"], [on(A), on(B)]))],
      [["StopCdnDomain", A], sets(["online-offline"])],
      [["2.0 RefreshCdnUrl", A, OUTSIDE], sets(["purge"], [1001, 1002])],
      [["DescribeCdnData", PROJECT], sets(["statistics"])],
      [["DescribeCdnData", ALL_DOMAINS], policy(allow(["cdn:DescribeCdnData"], [on("*")]))],
      [["StopCdnDomain", UNFILED], wide("StopCdnDomain")],
      [["2.0 SetHttpsInfo", A], wide("SetHttpsInfo")],
      [["UpdateDomainConfig", A, { kind: "project-move", from: 1001, to: 1002 }], wide("UpdateDomainConfig")],
    ];
    const nobody = setUp({});
    for (const [call, fix] of cases) {
      assert.deepEqual(nobody.decide(...call).denial.fix, fix);
      assert.equal(setUp(fix.version ? { policies: [fix] } : fix).decide(...call).denial, undefined);
    }
    assert.equal(nobody.decide("UpdatePayType", SERVICE).denial.fix, undefined);
  });
});

describe("Tencent's authority", () => {
  it("goes by an action's name, whatever it declares", () => {
    const { decide } = setUp({ projectAdmin: [1001] });
    assert.equal(decide("2.0 DescribeCdnHosts", ANY).denial.of, "account");
    assert.equal(decide("2.0 SetHttpsInfo").denial.of, "account");
    assert.equal(decide("UpdatePayType").denial.of, "account");
    assert.equal(decide("DescribePayType", SERVICE).denial, undefined);
  });

  it("has no filter when every domain is permitted", () => {
    for (const grants of [
      { presets: ["QcloudCDNFullAccess"] },
      holding(allow("*", on("*"))),
      holding(allow("*"), deny("cdn:Push*", on(A))),
    ]) {
      assert.equal(setUp(grants).access("DescribePurgeTasks").permits, undefined);
    }
  });

  it("lists exactly the domains that it would allow one by one", () => {
    const statement = fc.tuple(
      fc.constantFrom(allow, allow, deny),
      fc.constantFrom("*", "*", on(A), on("*"), on("*e.example.com"), "qcs::cos::uid/1:*"),
      fc.constantFrom(
        undefined,
        undefined,
        { string_equal: { "qcs:resource_tag": "team&web" } },
        { string_not_equal: { "qcs:resource_tag": "team&web" } },
      ),
    );
    const { scope, callOf } = setUp({});
    const property = fc.property(
      fc.array(statement, { minLength: 1, maxLength: 3 }),
      fc.constantFrom("DescribePurgeTasks", "DescribeDomains"),
      (parts, action) => {
        const document = policy(...parts.map(([effect, resource, condition]) => effect("*", resource, condition)));
        const access = accessWith(scope, callOf(action).attempt, document);
        const isAllowed = (resource) => !access.decide([resource]).denial;
        for (const domain of allDomains(scope)) {
          const isListed = isAllowed(ANY) && (access.permits?.(domain) ?? true);
          assert.equal(isListed, isAllowed(domainResource(scope, domain.name)), domain.name);
          assert.ok(isListed || !isAllowed(ALL_DOMAINS));
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it("lists a principal's policies as they were written", () => {
    const { scope, caller } = setUp({
      presets: ["AdministratorAccess"],
      projectAdmin: [1001],
      ...holding(deny("*", on(A))),
    });
    assert.deepEqual(
      effectivePolicies(scope, caller.principal).map(({ kind, document, grant }) => [kind, document ?? grant]),
      [
        ["preset", policy(allow(["*"], ["*"]))],
        ["project-grant", { projectAdmin: [1001] }],
        ["custom", policy(deny("*", on(A)))],
      ],
    );
  });
});

describe("the smallest CAM policy", () => {
  it("joins actions that share their resources, and leaves out what no policy decides", () => {
    const { scope, callOf } = setUp({});
    const calls = [
      ["PurgeUrlsCache", A],
      ["DescribePurgeTasks", ANY],
      ["PurgeUrlsCache", A],
      ["StopCdnDomain", A],
      ["DescribePurgeQuota"],
      ["UpdatePayType", SERVICE],
    ];
    assert.deepEqual(
      smallestPolicy(
        scope,
        calls.map((call) => callOf(...call)),
      ),
      policy(allow(["cdn:DescribePurgeTasks", "cdn:PurgeUrlsCache"], [on(A)]), allow(["cdn:StopCdnDomain"], ["*"])),
    );
  });

  for (const domainPolicies of ["classic", "current"]) {
    it(`allows all of its calls and names no other action, under ${domainPolicies}`, () => {
      const { scope, callOf } = setUp({}, { domainPolicies });
      const call = fc.tuple(
        fc.constantFrom("PurgeUrlsCache", "StopCdnDomain", "DescribeCdnIp", "2.0 OfflineHost", "2.0 SetHttpsInfo"),
        fc.constantFrom(A, B, "not a name", ANY, SERVICE, ALL_DOMAINS, PROJECT, { kind: "named", name: "not an arn" }),
      );
      const property = fc.property(fc.array(call, { minLength: 1, maxLength: 6 }), (written) => {
        const calls = written.map((it) => callOf(...it));
        const allows = (document) =>
          calls.every(({ attempt, resources }) => !accessWith(scope, attempt, document).decide(resources).denial);
        const smallest = smallestPolicy(scope, calls);
        assert.ok(allows(smallest));
        const actions = new Set(calls.map(({ attempt }) => `cdn:${attempt.action}`));
        assert.deepEqual(smallest.statement.flatMap(({ action }) => action).sort(), [...actions].sort());
      });
      fc.assert(property, { seed: 3, numRuns: 150 });
    });
  }
});
