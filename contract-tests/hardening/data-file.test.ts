import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import Database from "better-sqlite3";
import { newDomain as newAlibabaDomain, pop } from "../support/alibaba.ts";
import { CLI, runCli, serverOf, useProcesses } from "../support/process.ts";
import { api2, cdn, newDomain, readDomain } from "../support/tencent.ts";
import { refused } from "../support/world.ts";
import { control, tencent } from "./support.ts";

const Domain = "www.example.com";
const FULL = /the data file .*state\.db: the disk is full/;

describe("a data file that cannot be used", function () {
  this.timeout(120_000);
  const processes = useProcesses();
  const data = () => join(processes.folder, "state.db");
  const flags = (seed = "empty") => ["--port", "0", "--seed", seed, "--data", data(), "--quiet"];
  const files = () => readdirSync(processes.folder).map((name) => [name, readFileSync(join(processes.folder, name))]);

  async function writeStore() {
    const server = await processes.serve(flags());
    await cdn(server).AddCdnDomain(newDomain(Domain));
    await server.stop("SIGTERM");
  }

  function alter(sql) {
    new Database(data()).exec(sql).close();
  }

  async function assertRefusedUntouched(cause) {
    const before = files();
    const stderr = `Cannot use the data file ${data()}: ${cause}.\n`;
    assert.deepEqual(await runCli(flags(), { timeout: 60_000 }), { code: 2, stdout: "", stderr });
    assert.deepEqual(files(), before);
  }

  it("is no database, however short", async () => {
    for (const content of ["\n", "tencent: []\n".repeat(1000)]) {
      writeFileSync(data(), content);
      await assertRefusedUntouched("it is not a database");
    }
  });

  it("is another program's database", async () => {
    alter("CREATE TABLE notes (text)");
    await assertRefusedUntouched("it is another program's database");
  });

  it("is from a newer version, or was cut short", async () => {
    await writeStore();
    const database = new Database(data());
    const format = database.pragma("user_version", { simple: true });
    database.exec("PRAGMA user_version = 9999").close();
    await assertRefusedUntouched(`a newer cdnsim wrote it (format 9999; this one reads up to ${format})`);
    alter(`PRAGMA user_version = ${format}`);
    truncateSync(data(), 20_000);
    await assertRefusedUntouched("it is damaged");
  });

  it("is open in another process, even one that has only read it", async () => {
    await writeStore();
    const first = await processes.serve(flags());
    await assertRefusedUntouched("another process is using it");
    await cdn(first).StopCdnDomain({ Domain });
    await assertRefusedUntouched("another process is using it");
    assert.equal((await readDomain(cdn(first), Domain)).Status, "offline");
  });

  describe("is on a full disk", () => {
    const children = [];
    afterEach(() => {
      for (const child of children.splice(0)) child.kill("SIGKILL");
    });

    /** A limit on the size of its files fails a process's writes as a full disk does. */
    function spawnWithRoom(kibibytes, args) {
      const child = spawn("sh", ["-c", `ulimit -f ${kibibytes * 2}; exec "$@"`, "sh", process.execPath, CLI, ...args]);
      children.push(child);
      return { child, exited: once(child, "exit"), stderr: text(child.stderr) };
    }

    async function serveWithRoom(kibibytes) {
      const { child, exited } = spawnWithRoom(kibibytes, flags());
      const [line] = await once(createInterface(child.stdout), "line");
      return { ...serverOf(line), kill: () => child.kill("SIGKILL") && exited };
    }

    it("at the start, before its tables or in the middle of its seed", async () => {
      for (const room of [0, 16, 200]) {
        const { exited, stderr } = spawnWithRoom(room, flags("demo"));
        assert.match(await stderr, new RegExp(`^Cannot (use|write) ${FULL.source}.*\\.\\n$`));
        assert.equal((await exited)[0], 2);
      }
      assert.equal((await cdn(await processes.serve(flags("demo"))).DescribeDomains({})).TotalNumber, 19);
    });

    it("refuses each write in its protocol, and still reads", async () => {
      await writeStore();
      const before = readFileSync(data());
      const server = await serveWithRoom(0);
      await refused(cdn(server).StopCdnDomain({ Domain }), "InternalError", FULL);
      await refused(api2(server)("OfflineHost", { host: Domain }), 6000);
      await refused(pop(server, "2018-05-10")("AddCdnDomain", newAlibabaDomain(Domain)), "InternalError");
      assert.match((await tencent(server, "StopCdnDomain", { Domain })).reason, FULL);
      for (const [path, body] of [["reset"], ["seed", "demo"], ["clock", { advance: "1h" }]]) {
        const { status, json } = await control(server, "POST", path, body);
        assert.equal(status, 507);
        assert.match(json.error, FULL);
      }
      assert.equal((await readDomain(cdn(server), Domain)).Status, "online");
      await server.kill();
      assert.deepEqual(readFileSync(data()), before);
    });

    it("keeps all that it acknowledged before the disk filled, and nothing else", async () => {
      await writeStore();
      const server = await serveWithRoom(300);
      const [acknowledged, failed] = [[Domain], []];
      for (let n = 0; n < 40; n++) {
        const name = `n${n}.example.com`;
        const { reason } = await tencent(server, "AddCdnDomain", newDomain(name));
        if (reason) assert.match(reason, FULL);
        (reason ? failed : acknowledged).push(name);
      }
      assert.ok(acknowledged.length > 2 && failed.length > 2, `${acknowledged.length} fitted`);
      const listed = async (from) => (await cdn(from).DescribeDomains({})).Domains.map((one) => one.Domain).sort();
      assert.deepEqual(await listed(server), acknowledged.toSorted());
      await refused(cdn(server).StopCdnDomain({ Domain: failed[0] }), "ResourceNotFound.CdnHostNotExists");
      await server.kill();
      assert.deepEqual(await listed(await processes.serve(flags())), acknowledged.toSorted());
    });
  });
});
