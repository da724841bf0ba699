import assert from "node:assert/strict";
import { BoundedCache } from "./bounded-cache.ts";

describe("BoundedCache", () => {
  it("makes a value once, and forgets the oldest when it is full", () => {
    const cache = new BoundedCache(2);
    let made = 0;
    const values = [..."abacba"].map((key) => cache.obtain(key, () => ++made));
    assert.deepEqual(values, [1, 2, 1, 3, 2, 4]);
  });
});
