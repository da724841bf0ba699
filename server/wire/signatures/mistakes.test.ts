import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { MISTAKES } from "./mistakes.ts";

describe("the usual mistakes in signing", () => {
  it("are the ones that the manual lists", () => {
    const manual = readFileSync(new URL("../../../docs/signatures.md", import.meta.url), "utf8");
    const listed = Array.from(manual.matchAll(/^\| `([\w-]+)` +\|/gm), ([, name]) => name);
    assert.deepEqual(listed, Object.keys(MISTAKES));
  });
});
