import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { PINNED, surface } from "./surface.ts";

describe("the public surface", function () {
  this.timeout(120_000);

  it("still has every export, method, command, flag, route and seed member that is pinned", async () => {
    const pinned = readFileSync(PINNED, "utf8").trim().split(/\r?\n/);
    const kinds = new Set(pinned.map((name) => name.split(" ")[0]));
    assert.deepEqual([...kinds], ["bin", "command", "entry", "import", "library", "require", "route", "seed", "type"]);
    const present = new Set(await surface());
    assert.deepEqual(
      pinned.filter((name) => !present.has(name)),
      [],
    );
  });
});
