import assert from "node:assert/strict";
import { chmodSync, copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { bytesOf } from "../../core/store/bytes.ts";
import { Kept } from "../../core/store/kept.ts";
import { MIGRATIONS } from "../../core/store/migrations.ts";
import { Store } from "../../core/store/store.ts";
import { formatDateTime, HOUR } from "../../core/time.ts";
import { readOptions } from "../../server/emulator/options.ts";
import { openRuntime } from "../../server/emulator/runtime.ts";
import { STORES } from "../compatibility/reads.ts";
import { useProcesses } from "../support/process.ts";
import { cdn, newDomain } from "../support/tencent.ts";
import { TENCENT, World } from "../support/world.ts";

const [MINE, OTHER, ADDED] = ["mine.example.com", "other.example.com", "added.example.com"];
const FORMAT_1 = new URL("0.1.0.db", STORES);
const seedOf = (name) => ({ tencent: [{ ...TENCENT, domains: [{ name, traffic: { requestsPerDay: 5000 } }] }] });
const namesIn = async (from) => (await cdn(from).DescribeDomains({})).Domains.map(({ Domain }) => Domain).sort();

describe("a data file", () => {
  const world = new World();
  afterEach(() => world.close());
  const processes = useProcesses();
  const data = () => join(processes.folder, "state.db");
  const start = (seed, options) => world.open(seed, { data: data(), ...options });

  async function newSandbox() {
    const sandbox = await world.emulator.sandboxes.create();
    return { ...sandbox, host: world.host, key: (id) => sandbox.keys().find((key) => key.id.startsWith(id)) };
  }

  async function namesAfterReset() {
    await world.emulator.reset();
    return namesIn(world);
  }

  describe("remembers its seed", () => {
    beforeEach(async () => {
      await start(seedOf(MINE));
      await cdn(world).AddCdnDomain(newDomain(ADDED));
    });

    it("for resets and new sandboxes", async () => {
      await start();
      assert.deepEqual(await namesIn(world), [ADDED, MINE]);
      assert.deepEqual(await namesIn(await newSandbox()), [MINE]);
      assert.deepEqual(await namesAfterReset(), [MINE]);
      await start();
      assert.deepEqual(await namesAfterReset(), [MINE]);
    });

    it("through a run with another, unless a reset applies that one", async () => {
      await start(seedOf(OTHER));
      assert.deepEqual(await namesIn(world), [ADDED, MINE]);
      assert.deepEqual(await namesIn(await newSandbox()), [OTHER]);
      await start();
      assert.deepEqual(await namesAfterReset(), [MINE]);

      await start(seedOf(OTHER));
      assert.deepEqual(await namesAfterReset(), [OTHER]);
      await start();
      assert.deepEqual(await namesAfterReset(), [OTHER]);
    });

    it("when a posted seed replaces the state, even with no account at all", async () => {
      await world.emulator.seed({ tencent: [] });
      await start();
      assert.deepEqual(world.emulator.keys(), []);
      assert.deepEqual(await namesAfterReset(), [MINE]);
    });
  });

  it("of format 1 takes its state as its seed, with a clock that runs in the present", async () => {
    copyFileSync(FORMAT_1, data());
    const ahead = JSON.stringify({ offset: 0, frozenAt: Date.UTC(2900, 0) });
    const database = new Database(data());
    database.prepare("UPDATE records SET data = ? WHERE kind = 'clock'").run(ahead);
    database.close();

    await start();
    const names = await namesIn(world);
    assert.equal((await world.emulator.clock.get()).now, "2900-01-01T00:00:00.000Z");
    await cdn(world).AddCdnDomain(newDomain(ADDED));
    await start();
    assert.deepEqual(await namesAfterReset(), names);
    const { now, frozen } = await world.emulator.clock.get();
    assert.ok(!frozen && Math.abs(Date.parse(now) - Date.now()) < HOUR, now);
  });

  it("migrates a seed and a snapshot of an older format as it opens them", async () => {
    const image = () => bytesOf(readFileSync(FORMAT_1).fill(1, 18, 20));
    const opened = Store.inMemory(image());
    assert.equal(opened.get("PRAGMA user_version").user_version, MIGRATIONS.length);
    opened.close();
    const store = Store.inFile(data());
    new Kept("seed").put(store, "", { name: "old" }, image());
    new Kept("snapshot").put(store, "old", { time: Date.UTC(2900, 0), frozen: true }, image());
    store.close();

    await start();
    const names = await namesAfterReset();
    assert.ok(names.length > 0);
    await cdn(await newSandbox()).AddCdnDomain(newDomain(ADDED));
    await world.emulator.seed("empty");
    await world.emulator.snapshots.restore("old");
    assert.deepEqual(await namesIn(world), names);
  });

  it("keeps snapshots through a restart and a reset, and none inside another", async () => {
    await start(seedOf(MINE));
    await cdn(world).AddCdnDomain(newDomain(ADDED));
    const clock = await world.emulator.clock.freeze();
    const saved = [];
    for (const name of ["first", "deleted", "last"]) saved.push(await world.emulator.snapshots.save(name));
    assert.equal(saved[2].bytes, saved[0].bytes);
    await world.emulator.snapshots.delete("deleted");
    await world.emulator.reset();

    await start();
    assert.deepEqual(await (await newSandbox()).snapshots.list(), []);
    await world.emulator.snapshots.restore("first");
    assert.deepEqual(await world.emulator.snapshots.list(), [saved[0], saved[2]]);
    assert.deepEqual([await namesIn(world), await world.emulator.clock.get()], [[ADDED, MINE], clock]);
  });

  it("keeps the origins that the API mapped, and not those of the options", async () => {
    const [once, kept] = ["http://127.0.0.1:3000", "http://127.0.0.1:3001"];
    await start(seedOf(MINE), { origins: { [OTHER]: once } });
    await world.emulator.snapshots.save("before");
    for (const name of [MINE.toUpperCase(), ADDED]) await world.emulator.origins.set(name, kept);
    await world.emulator.origins.delete(ADDED);
    await world.emulator.reset();
    await world.emulator.snapshots.restore("before");
    assert.ok(!JSON.stringify(await world.emulator.export()).includes(kept));

    await start(undefined, { origins: { [MINE]: once } });
    assert.deepEqual(await world.emulator.origins.list(), { [MINE]: once });
    await start();
    assert.deepEqual(await world.emulator.origins.list(), { [MINE]: kept });
  });

  it("keeps an admin token that was made, and not one that was given", async () => {
    async function tokenWith(options) {
      const { adminToken, sandboxes } = await openRuntime(
        readOptions({ seed: "empty", data: data(), host: "0.0.0.0", ...options }),
      );
      sandboxes.main.reset();
      sandboxes.close();
      return adminToken;
    }
    const made = await tokenWith();
    assert.equal(await tokenWith({ adminToken: "a-given-token" }), "a-given-token");
    assert.equal(await tokenWith({ host: "127.0.0.1" }), undefined);
    assert.equal(await tokenWith(), made);
    assert.notEqual(await tokenWith({ data: `${data()}2` }), made);
    assert.ok(!readFileSync(data()).includes("a-given-token"));
  });

  it("signs log links with a secret that a restart keeps and a copy of its seed lacks", async () => {
    await start(seedOf(MINE));
    const { now } = await world.emulator.clock.freeze();
    const [StartTime, EndTime] = [-5 * HOUR, 0].map((offset) => formatDateTime(Date.parse(now) + offset));
    const { DomainLogs } = await cdn(world).DescribeCdnDomainLogs({ Domain: MINE, StartTime, EndTime });
    const { pathname, search } = new URL(DomainLogs[0].LogPath);
    const status = async () => (await fetch(world.url + pathname + search, { method: "HEAD" })).status;
    await start();
    await world.emulator.reset();
    assert.equal(await status(), 200);

    // The same state, with the same ids and times, in another file.
    await world.close();
    const [source, copy] = [Store.inFile(data()), Store.inFile(`${data()}2`)];
    copy.restore(source.image());
    for (const store of [source, copy]) store.close();
    await start(undefined, { data: `${data()}2` });
    assert.deepEqual([await namesIn(world), await status()], [[MINE], 403]);
  });

  it("has mode 0600, as has its log, also when a killed server left them open to all", async () => {
    const files = () => [data(), `${data()}-wal`];
    const modes = () => files().map((file) => statSync(file).mode & 0o777);
    const server = await processes.serve(["--seed", "empty", "--data", data()]);
    assert.deepEqual(modes(), [0o600, 0o600]);
    await server.stop("SIGKILL");
    for (const file of files()) chmodSync(file, 0o666);
    await start();
    assert.deepEqual(modes(), [0o600, 0o600]);
  });

  it("is named in the banner, with the seed in force", async function () {
    this.timeout(60_000);
    const file = join(processes.folder, "mine.json");
    writeFileSync(file, JSON.stringify(seedOf(MINE)));
    async function banner(flags, env) {
      const server = await processes.serve(["--data", data(), ...flags], env);
      const lines = [];
      while (!lines.at(-1)?.startsWith("seed:")) lines.push((await server.nextLine()).trim());
      await server.stop("SIGTERM");
      return lines.slice(-2);
    }
    assert.deepEqual(await banner(["--seed", file]), [`data file: ${data()} (new)`, `seed: ${file}`]);
    assert.deepEqual(await banner([]), [
      `data file: ${data()} (its state is kept)`,
      `seed: ${file} (remembered by the data file)`,
    ]);
    assert.match((await banner([], { CDNSIM_SEED: "demo" }))[1], /^seed: demo \(not applied: the data file keeps/);
  });
});
