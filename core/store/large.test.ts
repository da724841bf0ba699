import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "../../contract-tests/support/folders.ts";
import { MOST_IN_MEMORY } from "./open.ts";
import { Store } from "./store.ts";
import { TemporaryFile } from "./temporary-file.ts";

const count = (store) => store.get("SELECT count(*) AS count FROM visits").count;
const add = (store, bytes) => store.run("INSERT INTO visits VALUES (1, 1, zeroblob(?))", bytes);
const isOnDisk = (store) => store.get("PRAGMA database_list").file.includes("cdnsim-");

describe("a state that is too large for memory", function () {
  this.timeout(120_000);
  const { TMPDIR } = process.env;
  let folder = "";
  beforeEach(() => {
    folder = newFolder();
    process.env.TMPDIR = folder;
  });
  afterEach(() => {
    if (TMPDIR === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = TMPDIR;
  });

  it("moves to a file without a name as it grows, and so do its images and their copies", () => {
    const store = Store.inMemory(Store.build((blank) => add(blank, 1), true));
    assert.equal(isOnDisk(store), false);
    store.transaction(() => add(store, MOST_IN_MEMORY));
    assert.deepEqual([isOnDisk(store), count(store)], [true, 2]);

    const image = store.image();
    assert.ok(image instanceof TemporaryFile);
    const failing = () => {
      add(store, 1);
      throw new Error("refused");
    };
    assert.throws(() => store.transaction(failing), /refused/);
    add(store, 1);
    assert.equal(count(store), 3);
    store.restore(image);
    assert.deepEqual([isOnDisk(store), count(store), readdirSync(folder)], [true, 2, []]);
    store.close();
    image.release();
    assert.throws(() => image.read(0, 1), /released/);
  });

  it("is built in memory where no temporary file can be made", () => {
    process.env.TMPDIR = join(folder, "absent");
    const store = Store.inMemory(Store.build((blank) => add(blank, 1), true));
    assert.equal(count(store), 1);
    store.close();
  });
});
