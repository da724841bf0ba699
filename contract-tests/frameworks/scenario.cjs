// What a user's test does with cdnsim while its timers are faked. No fake timer is ever advanced.
const assert = require("node:assert/strict");
const { execFile } = require("node:child_process");
const { once } = require("node:events");
const { createServer, request } = require("node:http");
const { buffer } = require("node:stream/consumers");
const { promisify } = require("node:util");
const { gunzipSync } = require("node:zlib");
const RPCClient = require("@alicloud/pop-core");
const { cdn } = require("tencentcloud-sdk-nodejs/tencentcloud/services/cdn");

/** Years from the real time, and so outside every signature's window. */
const FAKED_TIME = Date.UTC(2020, 1, 2);
const Domain = "www.example.com";
const Origin = { OriginType: "ip", Origins: ["203.0.113.10"] };

async function send(url, options = {}, body = "") {
  const [response] = await once(request(url, { agent: false, ...options }).end(body), "response");
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

async function runNode(script, ...args) {
  return (await promisify(execFile)(process.execPath, ["-e", script, ...args], { cwd: __dirname, env: {} })).stdout;
}

const STEPS = {
  async "answers SDKs that sign with the faked Date"({ emulator, tencent }) {
    assert.equal(Date.now(), FAKED_TIME);
    assert.equal((await tencent.DescribeDomains({})).TotalNumber, 1);
    const alibaba = new RPCClient({ ...emulator.sdk.popCore(), apiVersion: "2018-05-10" });
    assert.equal((await alibaba.request("DescribeUserDomains", {})).TotalCount, 0);
    const repeat = () => alibaba.request("DescribeUserDomains", { SignatureNonce: "once" });
    await repeat();
    await assert.rejects(repeat(), { code: "SignatureNonceUsed" });
    const Timestamp = "2021-01-01T00:00:00Z";
    await assert.rejects(alibaba.request("DescribeUserDomains", { Timestamp }), { code: "InvalidTimeStamp.Expired" });
  },

  async "answers another process that signs with the real one, and keeps the real time"({ emulator }) {
    const script = `const { cdn } = require("tencentcloud-sdk-nodejs/tencentcloud/services/cdn");
      new cdn.v20180606.Client(JSON.parse(process.argv[1])).DescribeDomains({})
        .then(({ TotalNumber }) => console.log(JSON.stringify([TotalNumber, Date.now()])));`;
    const [count, realTime] = JSON.parse(await runNode(script, JSON.stringify(emulator.sdk.tencent())));
    assert.equal(count, 1);
    assert.ok(Math.abs(Date.parse((await emulator.clock.get()).now) - realTime) < 60_000);
  },

  async "reads a multipart body to its end"({ emulator }) {
    const headers = { "Content-Type": "multipart/form-data; boundary=b" };
    const form = '--b\r\nContent-Disposition: form-data; name="a"; filename="a"\r\n\r\na\r\n--b--\r\n';
    const reply = await send(`${emulator.url}/v2/index.php`, { method: "POST", headers }, form);
    assert.match(reply.headers["x-cdnsim-reason"], /Action|SecretId/);
  },

  async "delays a reply in real time"({ emulator, tencent }) {
    await emulator.faults.add({ action: "DescribeDomains", times: 1, delayMs: 200 });
    const began = process.uptime();
    await tencent.DescribeDomains({});
    assert.ok(process.uptime() - began > 0.19);
  },

  async "serves the control library"({ emulator }) {
    const sandbox = await emulator.sandboxes.create();
    await sandbox.clock.set(new Date());
    await new cdn.v20180606.Client(sandbox.sdk.tencent()).DescribeDomains({});
    const [call] = await sandbox.calls.list({ action: "DescribeDomains" });
    assert.match(call.time, /^2020-02-02T/);
    assert.ok(call.durationMs > 0);
    await sandbox.reset();
    await sandbox.close();
  },

  async "serves the control API and the console, and what neither has"({ emulator }) {
    const statuses = { health: 200, "console/": 200, "console/assets/nothing.js": 404, nothing: 404 };
    for (const [path, status] of Object.entries(statuses)) {
      assert.equal((await send(`${emulator.url}/_cdnsim/${path}`)).status, status, path);
    }
  },

  async "fetches from a real origin, and logs the visit"({ emulator, tencent }) {
    for (const lookup of ["Cache Miss", "Cache Hit"]) {
      const { headers, body } = await send(`${emulator.url}/app.js`, { headers: { Host: Domain } });
      assert.equal(`${body}: ${headers["x-cache-lookup"]}`, `from the origin: ${lookup}`);
    }
    await emulator.clock.advance("1h");
    const range = { StartTime: "2020-01-01 00:00:00", EndTime: "2099-01-01 00:00:00" };
    const { DomainLogs } = await tencent.DescribeCdnDomainLogs({ Domain, ...range });
    assert.match(gunzipSync((await send(DomainLogs[0].LogPath)).body).toString(), / \/app\.js /);
  },

  async "answers a heavy call"({ emulator }) {
    const domains = Array.from({ length: 80 }, (_, n) => ({
      name: `s${n}.example.com`,
      traffic: { requestsPerDay: 99 },
    }));
    const keys = [{ id: "busy", secret: "the-secret-of-busy" }];
    const sandbox = await emulator.sandboxes.create({ seed: { tencent: [{ uin: "100000000001", keys, domains }] } });
    const now = Date.parse((await sandbox.clock.get()).now);
    const [StartTime, EndTime] = [81, 2].map(
      (days) => `${new Date(now - days * 86_400_000).toISOString().slice(0, 10)} 00:00:00`,
    );
    const client = new cdn.v20180606.Client(sandbox.sdk.tencent());
    const { Data } = await client.DescribeCdnData({ StartTime, EndTime, Metric: "bandwidth", Interval: "day" });
    assert.equal(Data[0].CdnData[0].DetailData.filter(({ Value }) => Value > 0).length, 80);
    await sandbox.close();
  },

  async closes({ emulator }) {
    await emulator.close();
    await assert.rejects(send(emulator.url), { code: "ECONNREFUSED" });
  },
};

/** Declares the steps as tests, which run in order on one emulator. `load` gives the package. */
function declareScenario({ before, after, it }, load) {
  const world = {};
  const origin = createServer((_request, response) => response.end("from the origin"));
  before(async () => {
    const { startEmulator } = await load();
    await once(origin.listen(0, "127.0.0.1"), "listening");
    const origins = { [Domain]: `http://127.0.0.1:${origin.address().port}` };
    world.emulator = await startEmulator({ seed: "empty", origins });
    world.tencent = new cdn.v20180606.Client(world.emulator.sdk.tencent());
    await world.tencent.AddCdnDomain({ Domain, ServiceType: "web", Origin });
  });
  after(async () => {
    await world.emulator?.close();
    origin.close();
  });
  for (const [name, step] of Object.entries(STEPS)) it(name, () => step(world));
}

module.exports = { declareScenario, FAKED_TIME };
