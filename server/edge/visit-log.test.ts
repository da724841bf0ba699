import assert from "node:assert/strict";
import { Store } from "../../core/store/store.ts";
import { VisitLog } from "./visit-log.ts";

const visit = { at: 1, host: "a.example.com", url: "/", client: "127.0.0.1", region: "mainland", method: "GET" };

describe("the log of visits", () => {
  const count = (store) => store.get("SELECT count(*) AS count FROM visits").count;

  it("has stored every visit of a turn when any is told so", async () => {
    const store = Store.inMemory();
    const log = new VisitLog(store, new AbortController().signal);
    await Promise.race([log.add(1, visit), log.add(2, visit)]);
    assert.equal(count(store), 2);
    await log.add(1, visit);
    assert.equal(count(store), 3);
  });

  it("keeps a visit out of the state that replaced its own", async () => {
    const [store, lifetime] = [Store.inMemory(), new AbortController()];
    const stored = new VisitLog(store, lifetime.signal).add(1, visit);
    lifetime.abort();
    await stored;
    assert.equal(count(store), 0);
  });

  it("tells each visitor of a write that failed, and takes later visits", async () => {
    const store = Store.inMemory();
    const log = new VisitLog(store, new AbortController().signal);
    store.limitGrowth(() => assert.fail("no room"));
    const large = { ...visit, referer: "r".repeat(1000), userAgent: "u".repeat(1000) };
    await Promise.all(Array.from({ length: 5 }, () => assert.rejects(log.add(1, large), /no room/)));
    await log.add(1, visit);
    assert.equal(count(store), 1);
  });
});
