import assert from "node:assert/strict";
import fc from "fast-check";
import { formatDateTime, formatIso, HOUR, parseDateTime } from "./time.ts";

describe("times", () => {
  it("are written as the platform writes them, and read back", () => {
    const times = fc.integer({ min: Date.parse("0001-01-02"), max: Date.parse("9999-12-30") });
    fc.assert(
      fc.property(times, (time) => {
        assert.equal(formatIso(time), `${new Date(time).toISOString().slice(0, 19)}Z`);
        assert.equal(formatDateTime(time), new Date(time + 8 * HOUR).toISOString().slice(0, 19).replace("T", " "));
        assert.equal(parseDateTime(formatDateTime(time)), Math.floor(time / 1000) * 1000);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
