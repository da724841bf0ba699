import assert from "node:assert/strict";
import { join } from "node:path";
import { newFolder } from "../../contract-tests/support/folders.ts";
import { Store } from "./store.ts";

describe("the store", () => {
  const counter = (store) => store.cached("identity", "n", () => store.get("SELECT value FROM counters")?.value ?? 0);
  const set = (store, value) => store.change("identity", "REPLACE INTO counters VALUES ('n', ?)", value);

  it("rolls back a failed transaction, and forgets what was cached inside it", () => {
    const store = Store.inMemory();
    set(store, 1);
    const failing = () => {
      store.transaction(() => set(store, 2));
      assert.equal(counter(store), 2);
      throw new Error("refused");
    };
    assert.throws(() => store.transaction(failing), /refused/);
    assert.equal(counter(store), 1);
  });

  it("refuses growth past its limit, but never half of a restore", () => {
    const store = Store.inMemory();
    const grow = () => store.run("INSERT INTO visits VALUES (1, 1, zeroblob(10000))");
    const visits = () => store.all("SELECT 1 FROM visits").length;
    store.limitGrowth(() => assert.fail("no room"));
    assert.throws(grow, /no room/);
    assert.equal(visits(), 0);
    store.restore(store.image(), grow);
    assert.throws(grow, /no room/);
    assert.equal(visits(), 1);
  });

  it("moves its whole state between a file and memory", () => {
    const folder = newFolder();
    const file = Store.inFile(join(folder, "state.db"));
    try {
      set(file, 1);
      const image = file.image();
      set(file, 2);
      assert.deepEqual([counter(Store.inMemory(image)), counter(file)], [1, 2]);
      file.restore(image);
      assert.equal(counter(file), 1);
    } finally {
      file.close();
    }
  });
});
