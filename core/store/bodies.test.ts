import assert from "node:assert/strict";
import { join } from "node:path";
import { newFolder } from "../../contract-tests/support/folders.ts";
import { bytesOf } from "./bytes.ts";
import { Store } from "./store.ts";

/** An object whose key, body's id and content are all this text. */
function put(store, text) {
  store.transaction(() => {
    store.run("INSERT INTO objects VALUES ('tencent', 'site', ?, ?, '{}')", text, text);
    store.bodies.add(text, bytesOf(Buffer.from(text)));
  });
}

function remove(store, text) {
  store.run("DELETE FROM objects WHERE key = ?", text);
  store.bodies.drop(text);
}

const seedOf = (text) => Store.build((store) => put(store, text));
const read = (store, id) => String(store.bodies.get(id).read(0, id.length));

describe("a store's bodies", () => {
  it("are borrowed from its own seed, even for a snapshot, and taken from any other", () => {
    const seed = seedOf("own");
    const store = Store.inMemory(seed);
    const snapshot = store.image();
    store.bodies.pin("snapshot");
    assert.equal(store.shelf.size, 0);

    store.restore(seedOf("posted"));
    assert.deepEqual([read(store, "posted"), store.shelf.size], ["posted", 6]);
    remove(store, "posted");
    assert.throws(() => read(store, "posted"), /lost/);

    store.restore(snapshot);
    assert.deepEqual([read(store, "own"), store.shelf.size], ["own", 0]);
    store.close();
  });

  it("reach the data file after a seed with the same ones could not be loaded", () => {
    const path = join(newFolder(), "state.db");
    const seed = seedOf("same");
    const bytes = seed.bodies.get("same");
    const { read: readable } = bytes;
    let store = Store.inFile(path);
    try {
      bytes.read = () => assert.fail("the disk is full");
      assert.throws(() => store.restore(seed), /full/);
      bytes.read = readable;
      put(store, "same");
      store.close();
      store = Store.inFile(path);
      assert.equal(read(store, "same"), "same");
    } finally {
      store.close();
    }
  });
});
