import assert from "node:assert/strict";
import { cdn } from "../support/tencent.ts";
import { refused, TENCENT, World } from "../support/world.ts";

const MIB = 1024 * 1024;
const Domain = "www.example.com";
const NO_ROOM = /at most 2 MiB together.*--max-sandbox-mib/;

/** They take about half a KiB each in the store. */
const urlsOf = (length) => Array.from({ length }, (_, n) => `https://${Domain}/${n}/${"x".repeat(350)}`);

function seedOf(tasks) {
  const history = Array.from({ length: tasks }, () => ({ age: "2d", urls: urlsOf(1000) }));
  return { tencent: [{ ...TENCENT, domains: [{ name: Domain }], tasks: history }] };
}

describe("control: limits in bytes", function () {
  this.timeout(120_000);
  const world = new World();
  afterEach(() => world.close());

  /** Repeats until it is refused, and gives the error and what the earlier rounds gave. */
  async function untilRefused(most, act) {
    const results = [];
    while (results.length < most) {
      try {
        results.push(await act(results.length));
      } catch (error) {
        return { results, error };
      }
    }
    assert.fail(`none of ${most} was refused`);
  }

  describe("of the sandboxes", () => {
    beforeEach(() => world.open(seedOf(0), { maxSandboxMib: 2 }));
    const create = (settings = {}) => world.control("POST", "sandboxes", settings);

    it("refuses one too many, until another is closed", async () => {
      const { bytes } = await world.emulator.snapshots.save("measure");
      const { results, error } = await untilRefused(100, () => create());
      assert.deepEqual([results.length, error.code], [Math.floor((2 * MIB) / bytes), 429]);
      assert.match(error.message, NO_ROOM);
      await world.control("DELETE", `sandboxes/${results[0].id}`);
      await create();
    });

    it("counts a seed of a sandbox's own beside its state", async () => {
      await refused(create({ seed: seedOf(2) }), 429, NO_ROOM);
      await create({ seed: seedOf(1) });
      await refused(create({ seed: seedOf(1) }), 429, NO_ROOM);
    });

    it("counts the files of a posted seed", async () => {
      const withFile = (size) => ({
        tencent: [{ ...TENCENT, appId: 7, buckets: [{ name: "site-7", files: { a: "x".repeat(size) } }] }],
      });
      const [one, other] = [await create(), await create()];
      await world.control("POST", `sandboxes/${one.id}/seed`, withFile(MIB));
      await refused(world.control("POST", `sandboxes/${other.id}/seed`, withFile(MIB)), 507, NO_ROOM);
      await world.control("POST", `sandboxes/${one.id}/reset`);
      await world.control("POST", `sandboxes/${other.id}/seed`, withFile(MIB));
    });

    it("refuses a snapshot, a posted seed and a call that do not fit, and changes nothing", async () => {
      const { id, keys } = await create();
      const control = (method, path, body) => world.control(method, `sandboxes/${id}/${path}`, body);
      const client = cdn(world, keys["tencent-root"]);
      await refused(control("POST", "seed", seedOf(5)), 507, NO_ROOM);

      const saved = await untilRefused(32, (n) => control("PUT", `snapshots/s${n}`));
      assert.equal(saved.error.code, 507);
      assert.deepEqual((await control("GET", "snapshots")).snapshots, saved.results);

      await refused(client.PurgeUrlsCache({ Urls: urlsOf(1000) }), "InternalError", NO_ROOM);
      assert.equal((await client.DescribePurgeQuota({})).UrlPurge[0].Available, 10_000);
      await cdn(world).PurgeUrlsCache({ Urls: urlsOf(1000) });
      for (const { name } of saved.results) await control("DELETE", `snapshots/${name}`);
      await client.PurgeUrlsCache({ Urls: urlsOf(1000) });
    });
  });

  it("of all snapshots, in whichever sandbox", async () => {
    await world.open(seedOf(36), { own: true });
    const sandbox = await world.emulator.sandboxes.create();
    const { bytes } = await sandbox.snapshots.save("elsewhere");
    const { results, error } = await untilRefused(32, (n) => world.control("PUT", `snapshots/s${n}`));
    assert.deepEqual([1 + results.length, error.code], [Math.floor((512 * MIB) / bytes), 409]);
    assert.match(error.message, /All snapshots together have at most 536870912 bytes/);
    await world.emulator.snapshots.save("s0");
    await sandbox.close();
    await world.emulator.snapshots.save("another");
  });
});
