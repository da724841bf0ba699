import assert from "node:assert/strict";
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { DAY, formatDateTime, startOfDay } from "../../core/time.ts";
import { newFolder } from "../support/folders.ts";
import { ROOT, runNode } from "../support/process.ts";
import { signTc3 } from "../support/signers.ts";
import { cdn } from "../support/tencent.ts";
import { refused, TENCENT, user, useWorld } from "../support/world.ts";

const domains = Array.from({ length: 80 }, (_, n) => ({
  name: `s${n}.example.com`,
  traffic: { requestsPerDay: 100_000 },
}));
const seed = { tencent: [{ ...TENCENT, domains, users: [user("ops", { presets: ["QcloudCDNFullAccess"] })] }] };

/** The daily peaks of so many days, up to a week ago. Those of 80 days are a heavy call, and those of 10 are not. */
function peaks(days, before = 7) {
  const end = startOfDay(Date.now()) - before * DAY;
  const [StartTime, EndTime] = [formatDateTime(end - days * DAY), formatDateTime(end - 1000)];
  return { StartTime, EndTime, Metric: "bandwidth", Interval: "day" };
}
const pointsOf = ({ Data }) => Data[0].CdnData[0].DetailData;

describe("a heavy call", () => {
  const world = useWorld(seed, { own: true });

  /** Resolves once so many calls have arrived and none is answered, which a stalled server could never say. */
  async function underWay(emulator, send) {
    await emulator.faults.add({ action: "DescribeCdnData", delayMs: 1 });
    const replies = send();
    while ((await emulator.faults.list())[0].hits < replies.length) await fetch(`${world.url}/_cdnsim/health`);
    assert.deepEqual(await emulator.calls.list({ action: "DescribeCdnData" }), []);
    return replies;
  }

  for (const [where, options] of [
    ["in memory", () => ({})],
    ["in a data file", () => ({ data: join(newFolder(), "state.db") })],
  ]) {
    it(`lets others be served, and gives the figures of light calls, ${where}`, async () => {
      await world.open(seed, { own: true, ...options() });
      const client = cdn(world, "ops");
      const [reply] = await underWay(world.emulator, () => [client.DescribeCdnData(peaks(80))]);
      const points = pointsOf(await reply);
      assert.equal(points.length, 80);
      assert.ok(points.every(({ Value }) => Value > 0));
      const { outcome, caller, reply: kept } = await world.lastCall();
      assert.deepEqual([outcome, caller, pointsOf(kept.Response)], ["ok", "ops", points]);

      assert.deepEqual(points.slice(-10), pointsOf(await client.DescribeCdnData(peaks(10))));
      assert.deepEqual(points.slice(0, 10), pointsOf(await client.DescribeCdnData(peaks(10, 77))));
      const { data } = await world.emulator.perform({ action: "DescribeCdnData", user: "ops", input: peaks(80) });
      assert.deepEqual(pointsOf(data), points);
    });
  }

  it("is refused if its sandbox is closed while it waits for another", async () => {
    const sandbox = await world.emulator.sandboxes.create();
    const client = cdn(
      world,
      sandbox.keys().find(({ owner }) => owner === "root"),
    );
    const replies = await underWay(sandbox, () => [1, 2].map(() => client.DescribeCdnData(peaks(80))));
    await sandbox.close();
    await Promise.allSettled(replies);
    await refused(Promise.all(replies), "AuthFailure.SecretIdNotFound");
  });

  it("is refused if the user that the operator acts as is gone when its turn comes", async () => {
    const { emulator } = world;
    const call = { action: "DescribeCdnData", user: "ops", input: peaks(80) };
    const [first] = await underWay(emulator, () => [cdn(world).DescribeCdnData(call.input)]);
    const second = emulator.perform(call);
    await fetch(`${world.url}/_cdnsim/health`);
    await emulator.seed({ tencent: [{ ...TENCENT, users: [user("other", { presets: ["QcloudCDNFullAccess"] })] }] });
    await Promise.allSettled([first]);
    assert.match((await second).reason, /^ops of \d+ no longer exists/);
  });

  it("answers a client that closes its side once it has sent, as a light call does", async () => {
    for (const days of [10, 10, 80]) {
      const call = { host: world.host, action: "DescribeCdnData", parameters: peaks(days) };
      const { headers, body } = signTc3(world.key("tencent-root"), call);
      const lines = Object.entries({ ...headers, "content-length": body.length }).map((one) => one.join(": "));
      const socket = connect(world.emulator.port, "127.0.0.1");
      const reply = await text(socket.end(["POST / HTTP/1.1", ...lines, "", body].join("\r\n")));
      assert.equal(pointsOf(JSON.parse(reply.split("\r\n\r\n")[1]).Response).length, days);
    }
  });

  for (const [build, data] of [["index.js"], ["index.cjs", "state.db"]]) {
    it(`goes to the second thread in the built ${build}, ${data ?? "in memory"}, and the process ends`, async () => {
      const options = { seed, data: data && join(newFolder(), data) };
      const script = `(async () => {
        process.on("worker", (worker) => worker.once("message", ({ reply }) => console.log(reply.status)));
        const emulator = await (await import("./dist/${build}")).startEmulator(${JSON.stringify(options)});
        const call = { action: "DescribeCdnData", key: "ops", input: ${JSON.stringify(peaks(80))} };
        console.log((await emulator.perform(call)).data.Data[0].CdnData[0].DetailData.length);
        await emulator.close();
      })()`;
      assert.deepEqual(await runNode(["-e", script], { cwd: ROOT }), { code: 0, stdout: "200\n80\n", stderr: "" });
    });
  }
});
