import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runCli, runNode, useProcesses } from "../support/process.ts";
import { api2, cdn, newDomain, readDomain } from "../support/tencent.ts";
import { refused } from "../support/world.ts";

const Domain = "www.example.com";

describe("the cdnsim command", () => {
  const processes = useProcesses();

  async function linesUntilExit(server) {
    assert.equal(await server.stop("SIGTERM"), 0);
    const lines = [];
    for (let line = await server.nextLine(); line !== undefined; line = await server.nextLine()) lines.push(line);
    return lines;
  }

  it("prints its address, its keys and a line for each call, and ends cleanly", async () => {
    const server = await processes.serve(["--seed", "empty"], { CDNSIM_QUIET: "false" });
    assert.match(server.firstLine, /^cdnsim listening on http:\/\/127\.0\.0\.1:\d+$/);
    await cdn(server).AddCdnDomain(newDomain(Domain));
    await refused(cdn(server).DeleteCdnDomain({ Domain }), "ResourceUnavailable.CdnHostIsNotOffline");
    await refused(cdn(server).StopCdnDomain({ Domain: "a\n\u001b[2J" }), "ResourceNotFound.CdnHostNotExists");
    const lines = await linesUntilExit(server);
    assert.match(lines[0], /tencent-root.*tencent-root-secret/);
    assert.deepEqual(lines.slice(-3), [
      "tencent root AddCdnDomain ok",
      `tencent root DeleteCdnDomain ResourceUnavailable.CdnHostIsNotOffline: ${Domain} is online: stop it first`,
      "tencent root StopCdnDomain ResourceNotFound.CdnHostNotExists: the account has no domain a\\u{a}\\u{1b}[2J",
    ]);
  });

  it("reads its flags from the environment too", async () => {
    const server = await processes.serve([], { CDNSIM_SEED: "empty", CDNSIM_PACE: "1h", CDNSIM_QUIET: "1" });
    await cdn(server).AddCdnDomain(newDomain(Domain));
    assert.equal((await readDomain(cdn(server), Domain)).Status, "processing");
    assert.ok(!(await linesUntilExit(server)).join().includes("AddCdnDomain"));
  });

  it("limits rates only when asked, in each version's words", async () => {
    const statuses = async (server) => {
      const calls = Array.from({ length: 101 }, () => api2(server)("DescribeCdnHosts"));
      return (await Promise.allSettled(calls)).flatMap(({ reason }) => reason?.code ?? []);
    };
    assert.deepEqual(await statuses(await processes.serve(["--seed", "empty", "--quiet"])), []);
    const limited = await processes.serve(["--seed", "empty", "--quiet", "--rate-limits"]);
    assert.deepEqual(await statuses(limited), [4400]);
    // Refused calls count too. This action's window is a minute, which the test cannot outlast.
    await Promise.allSettled(Array.from({ length: 100 }, () => cdn(limited).AddCdnDomain({})));
    await refused(cdn(limited).AddCdnDomain({}), "RequestLimitExceeded", /equals to `101` .* limit `100`/);
  });

  it("keeps all that it acknowledged through kill -9, and never seeds a store twice", async () => {
    const data = join(processes.folder, "state.db");
    const first = await processes.serve(["--seed", "empty", "--data", data, "--quiet"]);
    await cdn(first).AddCdnDomain(newDomain(Domain, { Seo: { Switch: "on" } }));
    const { TaskId } = await cdn(first).PurgeUrlsCache({ Urls: [`http://${Domain}/`] });
    const before = await readDomain(cdn(first), Domain);
    await first.stop("SIGKILL");

    const second = await processes.serve(["--seed", "demo", "--data", data, "--quiet"]);
    assert.deepEqual((await cdn(second).DescribeDomainsConfig({})).Domains, [before]);
    assert.equal((await cdn(second).DescribePurgeTasks({ TaskId })).TotalCount, 1);
    await second.stop("SIGINT");
    assert.ok(!existsSync(`${data}-wal`), "a clean end leaves one file");
  });

  it("says plainly what is wrong", async () => {
    const { port } = new URL((await processes.serve(["--seed", "empty"])).url);
    for (const [args, message] of [
      [["--seed", "empty", "--port", port], /the port is taken/],
      [["--port", "http"], /A port is a number/],
      [["--prot", "1"], /unknown option '--prot'.*--port/s],
      [["--pace", "fast"], /instant, realistic or a duration/],
      [["--seed", "absent.yaml"], /no such file/],
      [["--seed", "empty", "--data", join(processes.folder, "absent", "state.db")], /Cannot use the data file/],
    ]) {
      const { code, stdout, stderr } = await runCli(args);
      assert.ok(code > 0 && stdout === "", args.join(" "));
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /^\s+at /m);
    }
  });

  it("lists its flags in its help", async () => {
    const { stdout } = await runCli(["--help"]);
    for (const flag of ["port", "host", "seed", "data", "pace", "rate-limits", "quiet"])
      assert.ok(stdout.includes(`--${flag}`), flag);
  });
});

describe("the built library", () => {
  const body = "startEmulator({ seed: 'empty' }).then((cdn) => { console.log(cdn.url); return cdn.close(); })";
  for (const [type, head] of [
    ["module", "import { startEmulator } from 'cdnsim';"],
    ["commonjs", "const { startEmulator } = require('cdnsim');"],
  ]) {
    it(`starts from ${type}, and lets the process end`, async () => {
      const { code, stdout } = await runNode([`--input-type=${type}`, "--eval", head + body], { cwd: ROOT });
      assert.match(`${code} ${stdout}`, /^0 http:\/\/127\.0\.0\.1:\d+\n$/);
    });
  }
});
