import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { newFolder } from "../../contract-tests/support/folders.ts";
import { bytesOf, PART_SIZE } from "./bytes.ts";
import { Kept } from "./kept.ts";
import { Store } from "./store.ts";

const notes = new Kept("note");
const content = randomBytes(2 * PART_SIZE + 10);

for (const place of ["memory", "a file"]) {
  describe(`what a store in ${place} keeps beside its state`, () => {
    let store: Store;
    beforeEach(() => {
      store = place === "memory" ? Store.inMemory() : Store.inFile(join(newFolder(), "state.db"));
    });
    afterEach(() => store.close());

    it("is read back in any range", () => {
      notes.put(store, "a", { n: 1 }, bytesOf(content));
      const { data, bytes } = notes.get(store, "a");
      assert.deepEqual([data, bytes.size], [{ n: 1 }, content.length]);
      const edges = [0, 1, PART_SIZE - 1, PART_SIZE, PART_SIZE + 1, content.length];
      for (const from of edges) {
        for (const to of edges.filter((edge) => edge >= from)) {
          assert.ok(bytes.read(from, to).equals(content.subarray(from, to)), `${from} to ${to}`);
        }
      }
      assert.equal(new Kept("other").get(store, "a"), undefined);
    });

    it("is in no image, not even in its free pages, and outlasts a restore", () => {
      const blank = store.image();
      notes.put(store, "a", "a-secret-text", bytesOf(content));
      const image = store.image();
      assert.equal(image.size, blank.size);
      assert.ok(!image.read(0, image.size).includes("a-secret-text"));
      store.restore(blank);
      assert.ok(notes.get(store, "a").bytes.read(0, content.length).equals(content));
    });

    it("follows the state's transaction", () => {
      notes.put(store, "a", 1, bytesOf(content));
      const failing = () => {
        notes.put(store, "a", 2);
        notes.put(store, "b", 3, bytesOf(content));
        notes.delete(store, "a");
        throw new Error("refused");
      };
      assert.throws(() => store.transaction(failing), /refused/);
      assert.deepEqual(
        notes.all(store).map(({ key, data }) => [key, data]),
        [["a", 1]],
      );
      assert.equal(store.shelf.size, content.length);
    });

    it("releases each run of bytes once", () => {
      const released = [];
      const tracked = (name) => ({ ...bytesOf(content), release: () => released.push(name) });
      notes.put(store, "a", 1, tracked("first"));
      notes.put(store, "a", 2, tracked("second"));
      notes.delete(store, "a");
      assert.deepEqual(released, ["first", "second"]);
      assert.equal(store.get("SELECT 1 FROM kept_parts"), undefined);
    });
  });
}
