import assert from "node:assert/strict";
import { Store } from "../core/store/store.ts";
import { generate } from "./generate.ts";
import { toImage } from "./seed.ts";

const NOW = Date.UTC(2030, 0, 10);
const wanted = { domains: 5, requestsPerDay: 1000 };
const written = generate("1", wanted).domains.map(({ isGenerated: _, ...domain }) => domain);

function rowsOf(seed) {
  const store = Store.inMemory(toImage(seed, NOW));
  const domains = store.all("SELECT * FROM domains").map((row) => ({ ...row, data: JSON.parse(row.data) }));
  const rows = { domains, counts: store.all("SELECT * FROM domain_counts") };
  store.close();
  return rows;
}

for (const [cloud, id] of [
  ["tencent", "uin"],
  ["alibaba", "id"],
]) {
  describe(`generated domains on ${cloud}`, () => {
    const seedOf = (account, ...before) => ({ [cloud]: [...before, { [id]: "1", ...account }] });

    it("are stored as they would be if a seed listed them", () => {
      const [copied, listed] = [rowsOf(seedOf({ generate: wanted })), rowsOf(seedOf({ domains: written }))];
      const resourceIds = new Set(copied.domains.map(({ data }) => data.config.resourceId));
      assert.equal(resourceIds.size, cloud === "tencent" ? 5 : 1);
      for (const { data } of [...copied.domains, ...listed.domains]) delete data.config.resourceId;
      assert.equal(copied.domains.length, 5);
      assert.deepEqual(copied, listed);
    });

    it("are refused past a quota, and under a name that is taken", () => {
      const { name } = written[3];
      assert.throws(() => rowsOf(seedOf({ generate: wanted, quotas: { domains: 4 } })), /may have 4 domains/);
      assert.throws(() => rowsOf(seedOf({ generate: wanted, domains: [{ name }] })), /already has/);
      const other = { [id]: "2", domains: [{ name: name.replace(/^\w+/, "*"), age: "1000d" }] };
      assert.throws(() => rowsOf(seedOf({ generate: wanted }, other)), /another account has \*/);
    });
  });
}
