import assert from "node:assert/strict";
import { readOptions } from "./options.ts";
import { openRuntime } from "./runtime.ts";
import { Sandboxes } from "./sandboxes.ts";

describe("Sandboxes", () => {
  it("closes idle ones, which makes room, and keeps those in use", async () => {
    const { main } = (await openRuntime(readOptions({ seed: "empty" }))).sandboxes;
    let now = 0;
    const sandboxes = new Sandboxes(main, { most: 2, mebibytes: 10, idleFor: 100 }, () => now);
    const open = () => sandboxes.open({ seeded: main.seeded, pace: main.pace, rateLimits: false, origins: new Map() });
    const [idle, called] = [open(), open()];

    now = 99;
    assert.match(open(), /^2 sandboxes are open/);
    assert.equal(sandboxes.forKey("tencent", `tencent-root${called.keySuffix}`), called);
    now = 100;
    assert.ok(open().id);
    assert.deepEqual([idle.closed, called.closed], [true, false]);
    now = 1000;
    assert.equal(sandboxes.find(called.id), undefined);
    assert.deepEqual(sandboxes.all(), [main]);
    sandboxes.close();
  });

  it("builds a built-in seed once", async () => {
    const runtime = await openRuntime(readOptions({ seed: "empty" }));
    assert.equal(await runtime.builtIn("empty"), runtime.sandboxes.main.seeded);
    runtime.sandboxes.close();
  });
});
