import assert from "node:assert/strict";
import { cdn } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

describe("seeds: a Tencent domain that the cloud holds", () => {
  const world = useWorld({ tencent: [TENCENT] });
  const load = (...domains) =>
    world.control("POST", "seed", { tencent: [{ ...TENCENT, domains: domains.map((one) => ({ ...one, kept: {} })) }] });
  const BUCKET = { name: "site-1.file.myqcloud.com" };

  it("loads with a warning, whatever the rules say of its name or tags", async () => {
    const long = `${"a".repeat(40)}.${"b".repeat(40)}.example.com`;
    const names = [long, "*.example.org", "*.a.example.org"].map((name) => ({ name }));
    const { warnings } = await load(BUCKET, ...names, { name: "t.example.com", tags: { ["k".repeat(128)]: "v" } });
    assert.equal(warnings.filter((text) => text.includes("it is kept, as the cloud holds it")).length, 4);
    assert.equal((await cdn(world).DescribeDomains({})).TotalNumber, 5);
  });

  it("is still there only once, and in a project that exists", async () => {
    for (const domain of [BUCKET, { name: "tags.example.com" }]) {
      await refused(load(domain, domain), 400, /already has/);
    }
    await refused(load({ ...BUCKET, project: 9 }), 400, /no project 9/);
  });
});
