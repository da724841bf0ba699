import assert from "node:assert/strict";
import fc from "fast-check";
import { user } from "../../../../contract-tests/support/world.ts";
import * as support from "../../../../contract-tests/tencent-permissions/support.ts";
import { SERVICES } from "../../../../handlers/services.ts";
import { buildFromObject } from "../../../../seed/reader.ts";
import { allDomains } from "../../../domains/repository.ts";
import { findCaller } from "../../../identity/caller.ts";
import { Store } from "../../../store/store.ts";
import { tencentAuthority } from "../authority.ts";

const { A, account, allow, deny, holding, OUTSIDE, on, sets } = support;

describe("the projects that a list may use in place of asking about each domain", () => {
  it("hold exactly the permitted domains, whatever else the caller was granted or denied", () => {
    const statement = fc.tuple(
      fc.constantFrom(allow, deny),
      fc.constantFrom("*", "cdn:StopCdnDomain"),
      fc.constantFrom("*", on(A), on(OUTSIDE), on("*")),
      fc.constantFrom(
        undefined,
        { string_equal: { "qcs:resource_tag": "team&web" } },
        { ip_equal: { "qcs:ip": "203.0.113.1" } },
      ),
    );
    let shortcuts = 0;
    const property = fc.property(
      fc.constantFrom(
        { projectAdmin: [1001] },
        { projectAdmin: [1002, 1001], ...sets(["purge"]) },
        sets(["purge"]),
        {},
      ),
      fc.array(statement, { maxLength: 2 }),
      fc.constantFrom("classic", "current"),
      (grant, parts, domainPolicies) => {
        const policies = parts.length > 0 && holding(...parts.map(([effect, ...rest]) => effect(...rest)));
        const users = [user("caller", { ...grant, ...policies })];
        const store = Store.inMemory(buildFromObject(account({ users, domainPolicies })));
        const caller = findCaller(store, "tencent", "caller");
        const scope = { store, account: caller.account, now: Date.now(), services: SERVICES };
        for (const action of ["DescribeDomains", "DescribePurgeTasks"]) {
          const attempt = { caller, api: "tencent-api3", prefix: "cdn", action, sourceIp: "127.0.0.1" };
          const { permits, projects } = tencentAuthority(scope, attempt);
          if (!projects) continue;
          if (projects.length > 0) shortcuts += 1;
          assert.equal(new Set(projects).size, projects.length);
          for (const domain of allDomains(scope)) assert.equal(projects.includes(domain.project), permits(domain));
        }
        store.close();
      },
    );
    fc.assert(property, { seed: 10, numRuns: 150 });
    assert.ok(shortcuts > 50, `only ${shortcuts} cases had projects`);
  });
});
