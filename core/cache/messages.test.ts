import assert from "node:assert/strict";
import fc from "fast-check";
import { parseTarget } from "./messages.ts";

describe("a visitor's target", () => {
  it("is spelt as the URL parser spells it, plain or not", () => {
    const piece = fc.constantFrom("/", "/", ".", "..", "a", "Z9", "_", "~", "-", "%2e", "?", "#", "\\", " ", "中");
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const target = `/${pieces.join("")}`;
        const { pathname, search } = new URL(`http://edge${target}`);
        assert.deepEqual(parseTarget(target), { path: pathname, query: search.slice(1) });
      }),
      { seed: 4590, numRuns: 2000 },
    );
    assert.deepEqual(parseTarget(""), { path: "/", query: "" });
  });
});
