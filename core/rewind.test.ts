import assert from "node:assert/strict";
import { rewind } from "./rewind.ts";
import { Store } from "./store/store.ts";
import { recordVisit, visitsIn } from "./traffic/visits.ts";

describe("rewind", () => {
  it("leaves the earlier past alone, gathers what it takes back, and keeps the future as far ahead", () => {
    const store = Store.inMemory();
    const visit = { host: "a.example.com", client: "203.0.113.1", protocol: "http", method: "GET", url: "/" };
    for (const at of [50, 150]) recordVisit(store, 1, { ...visit, at, status: 200, bytes: 1, hit: true });

    const moved = rewind(store, 200, 100);
    assert.deepEqual([50, 100, 150, 200, 230].map(moved), [50, 100, 100, 100, 130]);
    assert.deepEqual(
      visitsIn(store, 1, { from: 0, to: 101 }).map(({ at }) => at),
      [50, 100],
    );
    store.close();
  });
});
