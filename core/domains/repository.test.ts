import assert from "node:assert/strict";
import fc from "fast-check";
import { Store } from "../store/store.ts";
import { allDomains, insertDomain, pageDomains, saveDomain } from "./repository.ts";

const upTo = (max) => fc.integer({ min: 0, max });
const NOW = 100;

const state = fc
  .tuple(
    fc.record({ account: fc.constantFrom(1, 1, 2), project: upTo(2), createdAt: upTo(5) }),
    fc.constantFrom({}, {}, { deletedAt: 50 }, { deletedAt: 50, transition: { status: "deleting", until: NOW + 1 } }),
  )
  .map(([place, fate]) => ({ ...place, ...fate }));

describe("a page of domains", () => {
  it("is what reading them all would give, for any projects, after moves and deletions", () => {
    const lives = fc.array(fc.array(state, { minLength: 1, maxLength: 3 }), { minLength: 5, maxLength: 20 });
    const query = fc.record({
      projects: fc.option(fc.subarray([0, 1, 2]), { nil: undefined }),
      filters: fc.constantFrom([], [], [({ id }) => id % 2 === 0]),
      offset: upTo(4),
      limit: fc.constantFrom(1, 3, Number.MAX_SAFE_INTEGER),
    });
    const property = fc.property(lives, query, (domains, { projects, filters, offset, limit }) => {
      const scope = { store: Store.inMemory(), account: { row: 1, cloud: "tencent" }, now: NOW };
      for (const [index, [first, ...later]] of domains.entries()) {
        const { id, name } = insertDomain(scope, { name: `${index}.example.com`, ...first });
        for (const changed of later) saveDomain(scope, { id, name, ...changed });
      }
      const matches = allDomains(scope).filter(
        (domain) => (projects?.includes(domain.project) ?? true) && filters.every((holds) => holds(domain)),
      );
      assert.deepEqual(pageDomains(scope, { projects, filters, offset, limit }), {
        page: matches.slice(offset, offset + limit),
        total: matches.length,
      });
      scope.store.close();
    });
    fc.assert(property, { seed: 10, numRuns: 200 });
  });
});
