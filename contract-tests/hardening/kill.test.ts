import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import Database from "better-sqlite3";
import { useProcesses } from "../support/process.ts";
import { cdn, newDomain } from "../support/tencent.ts";
import { TENCENT } from "../support/world.ts";
import { diceOf } from "./mutate.ts";
import { control, tencent, times } from "./support.ts";

const ROUNDS = 50;
const URLS_PER_PURGE = 200;
const QUOTA = 10_000_000;
const Domain = "www.example.com";
const seed = { tencent: [{ ...TENCENT, quotas: { domains: QUOTA, urlPurges: QUOTA }, domains: [{ name: Domain }] }] };

/** Each writes several rows, in more than one table. */
const WRITES = {
  purge: (name) => ["PurgeUrlsCache", { Urls: times(URLS_PER_PURGE, (n) => `http://${Domain}/${name}/${n}`) }],
  domain: (name) => ["AddCdnDomain", newDomain(`${name}.example.com`, { Tag: [{ TagKey: "a", TagValue: name }] })],
};

describe("kill -9 under concurrent writes", function () {
  this.timeout(600_000);
  const processes = useProcesses();

  /** Six clients write without a pause until the server dies. Gives how many calls it died in. */
  async function writeUntilKilled(server, round, dice, acknowledged) {
    let warm = (_?) => {};
    const warmed = new Promise((resolve) => {
      warm = resolve;
    });
    const enough = acknowledged.length + 6 + dice.below(6);
    let isKilled = false;
    const clients = times(6, async (client) => {
      const kind = client === 0 || client === 3 ? "domain" : "purge";
      for (let call = 0; !isKilled; call++) {
        const name = `${kind}-${round}-${client}-${call}`;
        const [action, input] = WRITES[kind](name);
        const reply = await tencent(server, action, input).catch((error) => assert.ok(isKilled, error));
        if (!reply) return "cut off";
        assert.equal(reply.reason, undefined);
        if (acknowledged.push(name) >= enough) warm();
      }
      return "answered";
    });
    await Promise.race([warmed, Promise.all(clients)]);
    // Not just after a reply, when the server is between two transactions.
    await setTimeout(dice.below(12));
    isKilled = true;
    await server.stop("SIGKILL");
    return (await Promise.all(clients)).filter((end) => end === "cut off").length;
  }

  it(`loses nothing acknowledged and leaves nothing half-written, in ${ROUNDS} rounds`, async () => {
    const [data, seedFile] = [join(processes.folder, "state.db"), join(processes.folder, "seed.json")];
    writeFileSync(seedFile, JSON.stringify(seed));
    const first = await processes.serve(["--seed", seedFile, "--data", data, "--quiet"]);
    // So that no midnight renews the quota.
    await control(first, "POST", "clock", { frozen: true });
    await first.stop("SIGKILL");

    const start = () => processes.serve(["--seed", "empty", "--data", data, "--quiet"]);
    const [dice, acknowledged] = [diceOf(), []];
    for (let rounds = 0, tries = 0; rounds < ROUNDS; tries++) {
      assert.ok(tries < 3 * ROUNDS, "the server is seldom at work when it is killed");
      if ((await writeUntilKilled(await start(), tries, dice, acknowledged)) > 0) rounds++;
    }

    const last = await start();
    const { TotalNumber } = await cdn(last).DescribeDomains({});
    const { UrlPurge } = await cdn(last).DescribePurgeQuota({});
    const { domains } = (await control(last, "GET", "export")).json.tencent[0];
    await last.stop("SIGTERM");
    const database = new Database(data);
    const urls = database.prepare("SELECT url FROM tasks").pluck().all();
    assert.equal(database.pragma("integrity_check", { simple: true }), "ok");
    database.close();

    const purged = new Map();
    for (const name of urls.map((url) => String(url).split("/")[3])) purged.set(name, (purged.get(name) ?? 0) + 1);
    const stored = new Set([...purged.keys(), ...domains.map(({ tags }) => tags.a)]);
    assert.deepEqual(
      acknowledged.filter((name) => !stored.has(name)),
      [],
      "lost",
    );
    assert.deepEqual(
      [...purged].filter(([, count]) => count !== URLS_PER_PURGE),
      [],
      "half-written",
    );
    assert.equal(QUOTA - UrlPurge.find(({ Area }) => Area === "mainland").Available, urls.length);
    assert.equal(TotalNumber, domains.length);
  });
});
