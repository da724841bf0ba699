import assert from "node:assert/strict";
import { Journal } from "./journal.ts";

const sequences = (journal) => journal.all().map(({ sequence }) => sequence);

describe("Journal", () => {
  it("forgets the oldest past its count", () => {
    const journal = new Journal({ entries: 3, bytes: 1e6 });
    for (let count = 0; count < 5; count++) journal.add({});
    assert.deepEqual([sequences(journal), journal.forgotten], [[3, 4, 5], 2]);
    journal.clear();
    journal.add({});
    assert.deepEqual([sequences(journal), journal.forgotten], [[6], 0]);
  });

  it("forgets the oldest past its bytes, and never the newest", () => {
    const journal = new Journal({ entries: 100, bytes: 10_000 });
    for (let count = 0; count < 5; count++) journal.add({ input: "x".repeat(2000), reply: "x".repeat(2000) });
    assert.deepEqual(sequences(journal), [4, 5]);
    journal.add({ reply: "x".repeat(20_000) });
    assert.deepEqual(sequences(journal), [6]);
  });
});
