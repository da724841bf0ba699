import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "../../contract-tests/support/folders.ts";
import { cachePathOf, compileBundle } from "./code-cache.ts";

describe("the byte-code cache", () => {
  it("serves its own source, and not an edit of the same length", () => {
    const folder = newFolder();
    const bundle = join(folder, "command.cjs");
    writeFileSync(bundle, '() => "old";');
    const first = compileBundle(bundle);
    assert.equal(first.runInThisContext()(), "old");
    writeFileSync(cachePathOf(bundle), first.createCachedData());
    assert.equal(compileBundle(bundle).cachedDataRejected, false);

    writeFileSync(bundle, '() => "new";');
    assert.equal(compileBundle(bundle).runInThisContext()(), "new");
  });
});
