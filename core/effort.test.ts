import assert from "node:assert/strict";
import { addEffort, Overrun, withinEffort } from "./effort.ts";

describe("a limit on effort", () => {
  it("breaks work off when its steps together pass it, and not outside", () => {
    const steps = [];
    const work = () => {
      for (const step of [4, 6, 1]) steps.push(addEffort(step) ?? step);
    };
    assert.throws(() => withinEffort(10, work), Overrun);
    assert.deepEqual(steps, [4, 6]);
    assert.doesNotThrow(work);
  });

  it("gives no result of work that caught its own overrun", () => {
    const work = () => assert.throws(() => addEffort(11), Overrun);
    assert.throws(() => withinEffort(10, work), Overrun);
  });
});
