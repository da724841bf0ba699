import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runCli, runNode, useProcesses } from "../support/process.ts";
import { cdn } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const [WWW, PAY] = ["www.example.com", "pay.example.com"];
const onDomain = (name) => `qcs::cdn::uin/${TENCENT.uin}:domain/${name}`;
const statement = [
  { effect: "allow", action: "cdn:Purge*", resource: onDomain("*") },
  { effect: "deny", action: "*", resource: onDomain(PAY) },
];
const ops = { name: "ops", keys: [{ id: "ops", secret: "ops-secret" }], policies: [{ version: "2.0", statement }] };
const seed = { tencent: [{ ...TENCENT, domains: [{ name: WWW }, { name: PAY }], users: [ops] }] };

describe("cdnsim explain", () => {
  const processes = useProcesses();
  function explain(...args) {
    const file = join(processes.folder, "seed.json");
    writeFileSync(file, JSON.stringify(seed));
    return runCli(["explain", "--seed", file, ...args]);
  }

  it("exits 0 or 1, and shows what decided or what would", async () => {
    const [allowed, denied, ungranted] = await Promise.all([
      explain("--key", "ops", "PurgeUrlsCache", WWW),
      explain("--key", "ops", "PurgePathCache", PAY),
      explain("--user", "ops", "PushUrlsCache", WWW),
    ]);
    assert.deepEqual([allowed.code, denied.code, ungranted.code], [0, 1, 1]);
    assert.match(allowed.stdout, /^ALLOWED.*> statement 1 .* allows it.*- statement 2 .* is for other resources/s);
    assert.match(denied.stdout, /^REFUSED.*CdnHostUnauthorized.*> statement 2 .* denies it.*Note: .*API 2\.0/s);
    assert.match(ungranted.stdout, /statement 1 .* is for other actions/);
    assert.deepEqual(JSON.parse(ungranted.stdout.split("would allow it:")[1]).statement, [
      { effect: "allow", action: ["cdn:PushUrlsCache"], resource: [onDomain(WWW)] },
    ]);
  });

  it("exits 2 on a mistake of any kind", async () => {
    const mistakes = [
      [["--key", "ops"], /missing required argument/],
      [["StopCdnDomain", WWW], /Give --key/],
      [["--key", "ops", "PurgeUrlCache", WWW], /did you mean "PurgeUrlsCache"/],
    ];
    for (const [args, message] of mistakes) {
      const { code, stdout, stderr } = await explain(...args);
      assert.deepEqual([code, stdout], [2, ""]);
      assert.match(stderr, message);
    }
  });
});

describe("the commands that control a running emulator", () => {
  const world = useWorld(seed, { adminToken: "chosen" });
  const processes = useProcesses();
  const run = (...args) =>
    runCli(args, { env: { ...process.env, CDNSIM_URL: world.url, CDNSIM_ADMIN_TOKEN: "chosen" } });
  async function output(...args) {
    const { code, stdout, stderr } = await run(...args);
    assert.equal(code, 0, stderr);
    return stdout;
  }

  it("add a fault, and print the journal and the smallest policy", async () => {
    const purge = () => cdn(world, "ops").PurgeUrlsCache({ Urls: [`https://${WWW}/a`] });
    await output("faults", "add", "PurgeUrlsCache", "--times", "1", "--error", "InternalError");
    await refused(purge(), "InternalError");
    await purge();
    assert.match(
      await output("calls", "--outcome", "error"),
      /^\S+ \S+ tencent ops PurgeUrlsCache InternalError: .*\n$/,
    );
    const { stdout, stderr } = await run("policy", "--key", "ops");
    assert.deepEqual(JSON.parse(stdout).statement[0].resource, [onDomain(WWW)]);
    assert.match(stderr, /all are allowed\nunused: statement 2 of/);
  });

  it("move the clock, and save, export, reset and load the state", async () => {
    const file = join(processes.folder, "seed.json");
    const count = async () => (await cdn(world).DescribeDomains({})).TotalNumber;
    assert.match(await output("clock", "set", "2031-01-01"), /^2031-01-01T00:00/);
    await output("snapshot", "save", "later");
    writeFileSync(file, await output("export"));
    await world.emulator.seed("empty");
    await output("load", file);
    assert.equal(await count(), 2);
    await output("snapshot", "restore", "later");
    assert.match((await world.emulator.clock.get()).now, /^2031/);
    await output("reset");
    assert.deepEqual(await world.emulator.calls.list(), []);
  });

  it("say what went wrong", async () => {
    const { code, stderr } = await run("reset", "--sandbox", "none");
    assert.deepEqual([code, stderr], [2, "The sandbox none does not exist, or has been closed.\n"]);
  });
});

describe("cdnsim serve, for test suites", () => {
  const processes = useProcesses();

  it("maps origins, and prints the token that it made", async () => {
    const origins = ["--origin", `${WWW}=http://127.0.0.1:3000`, "--origin", `${PAY}=http://127.0.0.1:3001`];
    const server = await processes.serve(["--seed", "empty", "--host", "0.0.0.0", ...origins]);
    let line = "";
    while (!line.includes("admin token")) line = await server.nextLine();
    const headers = { authorization: `Bearer ${line.split(" ").at(-1)}` };
    const reply = await fetch(`http://127.0.0.1:${new URL(server.url).port}/_cdnsim/origins`, { headers });
    assert.deepEqual((await reply.json()).origins, { [WWW]: "http://127.0.0.1:3000", [PAY]: "http://127.0.0.1:3001" });
  });

  it("serves contract tests, each in a sandbox that is then deleted", async () => {
    const server = await processes.serve(["--seed", "empty", "--admin-token", "chosen"]);
    const env = { ...process.env, CDNSIM_URL: server.url, CDNSIM_ADMIN_TOKEN: "chosen" };
    const mocha = ["node_modules/mocha/bin/mocha.js", "contract-tests/control/journal.test.ts"];
    const { code, stdout } = await runNode(mocha, { cwd: ROOT, env });
    assert.equal(code, 0, stdout);
    while (!(await server.nextLine()).includes("ops PurgeUrlsCache ok"));
    const reply = await fetch(`${server.url}/_cdnsim/sandboxes`, { headers: { authorization: "Bearer chosen" } });
    assert.deepEqual(await reply.json(), { sandboxes: [{ id: "default" }] });
  });
});
