import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT_KEYS } from "../../server/cli/run/key-variables.ts";
import { startEmulator } from "../../server/index.ts";
import { ROOT, runNode } from "../support/process.ts";
import { nodeRunning, useRun } from "../support/run.ts";
import { signRpc } from "../support/signers.ts";

describe("the start of cdnsim run, whose emulator starts while the command does", function () {
  this.timeout(90_000);
  const suite = useRun();

  it("gives the keys that each built-in seed turns out to have", async () => {
    for (const seed of ["demo", "empty"]) {
      const emulator = await startEmulator({ seed });
      const keys = emulator.keys();
      await emulator.close();
      for (const [cloud, expected] of Object.entries(ROOT_KEYS)) {
        const { id, secret } = keys.find((key) => key.cloud === cloud && key.owner === "root");
        assert.deepEqual({ id, secret }, expected);
      }
    }
  });

  it("counts the calls of a command that sends them at once, and ends without their answers", async () => {
    const request = "GET /?Action=DescribeUserDomains HTTP/1.1\\r\\nHost: cdn.aliyuncs.com\\r\\n\\r\\n";
    const sending = `for n in 1 2 3 4 5 6; do printf '${request}' >/dev/tcp/127.0.0.1/\${CDNSIM_URL##*:}; done`;
    for (const seed of ["demo", { alibaba: [{ id: "1000000000000001" }] }]) {
      const { code, report } = await suite.run(["bash", "-c", sending], { seed });
      assert.deepEqual([code, report.calls, report.errors], [0, 6, 6]);
    }
  });

  it("counts a call that is still being answered when the command ends", async () => {
    const call = {
      method: "GET",
      action: "CreateCdnCertificateSigningRequest",
      parameters: { CommonName: "a.example" },
    };
    const { query } = signRpc(ROOT_KEYS.alibaba, call);
    const sending = `printf '%s\\r\\n' "$0" "Host: cdn.aliyuncs.com" "" >/dev/tcp/127.0.0.1/\${CDNSIM_URL##*:}`;
    const { report } = await suite.run(["bash", "-c", sending, `GET /?${query} HTTP/1.1`]);
    assert.deepEqual([report.calls, report.errors], [1, 0]);
  });

  it("does not run the command if an option, a key or the seed is wrong", async () => {
    const marker = join(suite.folder, "ran");
    for (const [flags, message] of [
      [["--pace", "slow"], /The pace must be/],
      [["--sandbox-idle", "long"], /idle time must be/],
      [["--max-sandboxes", "1234567"], /must be a whole number/],
      [["--key", "nobody"], /has no key nobody/],
      [["--seed", suite.write("wrong.json", { alibaba: [{}] })], /wrong\.json/],
      [["--data", suite.write("other.db", "some text, and no database")], /Cannot use the data file/],
    ]) {
      const { code, stderr } = await suite.run(["touch", marker], { flags });
      assert.deepEqual([code, existsSync(marker)], [2, false]);
      assert.match(stderr, message);
    }
  });

  it("serves an origin's folder that the command has made anew", async () => {
    const [site, host] = [join(suite.folder, "public"), "img.cn.paperkite.example"];
    mkdirSync(site);
    const building = `
      require("fs").mkdirSync(process.argv[1]);
      require("fs").writeFileSync(process.argv[1] + "/a.txt", "new");
      console.log(await (await fetch("http://${host}/a.txt")).text());`;
    const command = ["sh", "-c", 'rmdir "$0" && exec "$@" "$0"', site, ...nodeRunning(building)];
    const { code, stdout } = await suite.run(command, { flags: ["--origin", `${host}=${site}`] });
    assert.deepEqual([code, stdout], [0, "new\n"]);
  });

  it("fails the command's calls and the run, if the emulator cannot start", async () => {
    // Here it finds no SQLite.
    const broken = join(suite.folder, "broken");
    for (const name of ["package.json", "dist/cli.js", "dist/command.cjs", "dist/preload"]) {
      cpSync(join(ROOT, name), join(broken, name), { recursive: true });
    }
    const calling = nodeRunning(
      `require("http").get(process.env.CDNSIM_URL).on("error", () => console.log("no answer"));`,
    );
    const { code, stdout, stderr } = await runNode([join(broken, "dist/cli.js"), "run", "--", ...calling], {
      env: suite.env(),
    });
    assert.deepEqual([code, stdout], [2, "no answer\n"]);
    assert.match(stderr, /better-sqlite3/);
  });
});
