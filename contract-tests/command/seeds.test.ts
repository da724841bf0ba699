import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCli, useProcesses } from "../support/process.ts";
import { cdn } from "../support/tencent.ts";

describe("cdnsim init and cdnsim keys", () => {
  const processes = useProcesses();

  it("writes a starter that loads, and never overwrites a file", async () => {
    const file = join(processes.folder, "cdnsim.yaml");
    assert.equal((await runCli(["init"], { cwd: processes.folder })).code, 0);
    assert.match((await runCli(["keys", "--seed", file])).stdout, /^tencent +100000000001 +ops +ops +ops-secret$/m);
    await cdn(await processes.serve(["--seed", file]), "ops").PurgeUrlsCache({ Urls: ["https://www.example.com/"] });

    writeFileSync(file, "mine");
    assert.match((await runCli(["init", file])).stderr, /already exists/);
    assert.equal(readFileSync(file, "utf8"), "mine");
  });

  it("prints the demo's keys", async () => {
    const { stdout } = await runCli(["keys"]);
    assert.match(stdout, /^tencent +100000000001 +shop-purge +shop-purge +shop-purge-secret$/m);
    assert.match(stdout, /^alibaba +1000000000000001 +one-domain +ram-one-domain +ram-one-domain-secret$/m);
  });
});
