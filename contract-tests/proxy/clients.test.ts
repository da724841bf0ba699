import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { newAuthorityFolder } from "../support/folders.ts";
import { CLI } from "../support/process.ts";
import { cdn, readDomain } from "../support/tencent.ts";
import { TENCENT, useWorld } from "../support/world.ts";

const run = promisify(execFile);
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const cdnsimEnv = (flags, env) => run(process.execPath, [CLI, "env", ...flags], { env });

/** Each test starts several processes, which is slow on a busy machine. */
const CHILD_TIMEOUT = 90_000;

const { CDNSIM_CA_DIR } = process.env;
const Domain = "www.example.com";
const SHOP = "shop.example.com";

describe("Clients that come through the proxy", function () {
  this.timeout(CHILD_TIMEOUT);
  // An emulator of its own, since a running server has another CA.
  const world = useWorld({ tencent: [{ ...TENCENT, domains: [{ name: SHOP }] }] }, { own: true });

  /** Runs `async (key, input) => result` in a shell that has nothing but what `cdnsim env` prints. */
  async function inShell(client, input) {
    const { stdout: exports } = await cdnsimEnv(["--url", world.url], { CDNSIM_CA_DIR });
    const call = `(${client})(...JSON.parse(process.argv[1])).then((result) => console.log("\\n" + JSON.stringify(result)))`;
    const node = [
      process.execPath,
      "-r",
      pathOf("loopback-only.cjs"),
      "-e",
      call,
      JSON.stringify([world.key("tencent-root"), input]),
    ];
    const { stdout } = await run("/bin/sh", ["-c", 'eval "$0" && exec "$@"', exports, ...node], { env: {} });
    return { log: stdout, result: JSON.parse(stdout.trim().split("\n").at(-1)) };
  }

  it("qcloud-cdn-node-sdk purges, and is refused a + that it does not encode", async () => {
    const client = `async ({ id, secret }, urls) => {
      const sdk = require("qcloud-cdn-node-sdk");
      sdk.config({ secretId: id, secretKey: secret });
      const purge = (url) => new Promise((resolve) => sdk.request("RefreshCdnUrl", { "urls.0": url }, resolve));
      return (await Promise.all(urls.map(purge))).map((body) => JSON.parse(body).code);
    }`;
    const { result } = await inShell(client, [`http://${SHOP}/app.js`, `http://${SHOP}/a+b.js`]);
    assert.deepEqual(result, [0, 4100]);
    const { PurgeLogs } = await cdn(world).DescribePurgeTasks(sinceYesterday());
    assert.deepEqual(
      PurgeLogs.map(({ Url }) => Url),
      [`http://${SHOP}/app.js`],
    );
  });

  it("tencent-component-toolkit deploys with tags and a purge, and removes", async () => {
    const toolkit = (method) => `async ({ id, secret }, input) => {
      const { Cdn } = require("tencent-component-toolkit");
      return new Cdn({ SecretId: id, SecretKey: secret }).${method}(input);
    }`;
    const { result, log } = await inShell(toolkit("deploy"), {
      async: false,
      domain: Domain,
      area: "mainland",
      origin: { origins: ["203.0.113.10"], originType: "ip", originPullProtocol: "http" },
      seo: { switch: "on" },
      refreshCdn: { urls: [`http://${Domain}/static/`] },
      tags: [{ key: "team", value: "web" }],
    });
    const domain = await readDomain(cdn(world), Domain);
    assert.deepEqual(
      [domain.ResourceId, domain.Status, domain.Seo.Switch, domain.Origin.Origins],
      [result.resourceId, "online", "on", ["203.0.113.10"]],
    );
    // The toolkit swallows errors of purges and tags, so the state must show them.
    const { PurgeLogs } = await cdn(world).DescribePurgeTasks(sinceYesterday());
    assert.deepEqual(
      PurgeLogs.map(({ Url }) => Url),
      [`http://${Domain}/static/`],
    );
    assert.deepEqual(domain.Tag, [{ TagKey: "team", TagValue: "web" }], log);

    await inShell(toolkit("remove"), { domain: Domain });
    assert.equal(await readDomain(cdn(world), Domain), undefined);
  });

  it("Tencent's Node SDK keeps its default endpoint, over TLS and plain, by its option and by the variable", async () => {
    const client = `async ({ id, secret }, profiles) => {
      const { Client } = require("tencentcloud-sdk-nodejs/tencentcloud/services/cdn").cdn.v20180606;
      const credential = { secretId: id, secretKey: secret };
      const names = [];
      for (const httpProfile of profiles) {
        if (httpProfile.proxy) delete process.env.http_proxy;
        const { Domains } = await new Client({ credential, profile: { httpProfile } }).DescribeDomains({});
        names.push(Domains[0].Domain);
      }
      return names;
    }`;
    const { result } = await inShell(client, [{}, { proxy: world.url }, { proxy: world.url, protocol: "http://" }]);
    assert.deepEqual(result, [SHOP, SHOP, SHOP]);
  });

  it("qcloudapi-sdk sends an absolute URI", async () => {
    const client = `async ({ id, secret }) => {
      const sdk = new (require("qcloudapi-sdk"))({ SecretId: id, SecretKey: secret, serviceType: "cdn", protocol: "http" });
      return new Promise((resolve) => sdk.request({ Action: "DescribeCdnHosts" }, (error, body) => resolve(error ?? body)));
    }`;
    const { result } = await inShell(client);
    assert.equal(result.data.hosts[0].host, SHOP);
  });
});

describe("cdnsim env", function () {
  this.timeout(CHILD_TIMEOUT);

  async function exported(flags, variables) {
    const { stdout } = await cdnsimEnv(flags, variables);
    const print = `console.log(JSON.stringify({ ...process.env, ca: fs.readFileSync(process.env.SSL_CERT_FILE, "utf8") }))`;
    const shell = await run("/bin/sh", ["-c", 'eval "$0" && exec "$@"', stdout, process.execPath, "-e", print], {
      env: {},
    });
    return JSON.parse(shell.stdout);
  }

  it("gives processes that race one CA, and a shell the very values", async () => {
    const folder = newAuthorityFolder();
    const [usual, other] = await Promise.all([
      exported([], { CDNSIM_CA_DIR: folder }),
      exported(["--no-keys"], { CDNSIM_CA_DIR: folder, CDNSIM_URL: "http://[::1]:81/" }),
    ]);
    const path = join(folder, "ca.pem");
    assert.deepEqual([usual.ca, other.ca], Array(2).fill(readFileSync(path, "utf8")));
    assert.deepEqual(
      [usual.https_proxy, usual.NODE_EXTRA_CA_CERTS, usual.TENCENTCLOUD_SECRET_KEY],
      ["http://127.0.0.1:4590", path, TENCENT.keys[0].secret],
    );
    assert.deepEqual([other.HTTPS_PROXY, other.TENCENTCLOUD_SECRET_KEY], ["http://[::1]:81", undefined]);
  });

  it("quotes for fish and PowerShell, and removes tokens", async () => {
    const variables = { CDNSIM_CA_DIR, NODE_OPTIONS: "--title=it's\\’$a", ALICLOUD_PROFILE: "real" };
    const [fish, powershell] = await Promise.all(
      ["fish", "powershell"].map(async (shell) => (await cdnsimEnv(["--shell", shell], variables)).stdout),
    );
    assert.match(fish, /^set -gx NODE_OPTIONS '--require .* --title=it\\'s\\\\’\$a';$/m);
    assert.match(fish, /^set -gu ALICLOUD_PROFILE '';$/m);
    assert.match(powershell, /^\$env:NODE_OPTIONS = '--require .* --title=it''s\\’’\$a'$/m);
    assert.match(powershell, /^\$env:ALICLOUD_PROFILE = \$null$/m);
  });

  it("prints nothing to evaluate for a bad address or a missing certificate", async () => {
    await Promise.all([
      assert.rejects(cdnsimEnv(["--url", "4590"], {}), { stdout: "", stderr: /an address such as/ }),
      assert.rejects(cdnsimEnv(["--ca", join(CDNSIM_CA_DIR, "none")], {}), { stdout: "", stderr: /no such file/ }),
    ]);
  });
});

function sinceYesterday() {
  const at = (days) => new Date(Date.now() + days * 86400_000).toISOString().slice(0, 19).replace("T", " ");
  return { StartTime: at(-1), EndTime: at(1) };
}
