import assert from "node:assert/strict";
import { cdn2014, cdn2018, statusOf } from "../support/alibaba.ts";
import { send, signApi2 } from "../support/signers.ts";
import { api2, cdn, newDomain, readDomain } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const Urls = [`https://${Domain}/app.js`];

describe("control: faults", () => {
  const keys = [...TENCENT.keys, { id: "second", secret: "second-secret" }];
  const world = useWorld({ tencent: [{ ...TENCENT, keys, domains: [{ name: Domain }] }] });
  const add = (rule) => world.control("POST", "faults", rule);
  const hits = async () => (await world.control("GET", "faults")).faults.map((rule) => rule.hits);
  const lastCall = async () => (await world.control("GET", "calls?limit=1")).calls[0];

  it("fails an action so many times, changes nothing, and counts its hits", async () => {
    const { id } = await add({ action: "StopCdnDomain", times: 2, error: "InternalError.CdnSystemError" });
    await refused(cdn(world).StopCdnDomain({ Domain }), "InternalError.CdnSystemError");
    await refused(cdn(world).StopCdnDomain({ Domain }), "InternalError.CdnSystemError");
    assert.equal((await lastCall()).fault, id);
    assert.equal((await readDomain(cdn(world), Domain)).Status, "online");
    await cdn(world).StopCdnDomain({ Domain });
    assert.deepEqual(await hits(), [2]);
  });

  it("picks calls by key and by count, until the rule is removed", async () => {
    const { id } = await add({ key: "second", skip: 1, error: "InternalError", message: "try again" });
    await cdn(world, "second").DescribeDomains({});
    await cdn(world).DescribeDomains({});
    await refused(cdn(world, "second").DescribeDomains({}), "InternalError", "try again");
    await refused(cdn(world, "second").DescribePurgeQuota({}), "InternalError");
    await world.control("DELETE", `faults/${id}`);
    await cdn(world, "second").DescribeDomains({});
  });

  it("spends no hit on a call that is badly signed", async () => {
    await add({ times: 1, throttle: true });
    const impostor = cdn(world, { ...world.key("second"), secret: "wrong" });
    await refused(impostor.DescribeDomains({}), "AuthFailure.SignatureFailure");
    assert.deepEqual(await hits(), [0]);
  });

  it("speaks each Tencent version's own envelope", async () => {
    await add({ times: 2, throttle: true });
    await refused(cdn(world).DescribeDomains({}), "RequestLimitExceeded", /frequency limit `20`/);
    await refused(api2(world)("DescribeCdnHosts"), 4400);

    await add({ api: "tencent-api2", times: 1, error: 4102 });
    await add({ api: "tencent-api2", times: 1, error: "InternalError" });
    await cdn(world).DescribeDomains({});
    await refused(api2(world)("DescribeCdnHosts"), 4102);
    assert.equal((await refused(api2(world)("DescribeCdnHosts"), 6000)).reply.codeDesc, "InternalError");
  });

  it("speaks Alibaba's envelope, with a fitting status", async () => {
    await world.open("empty");
    await add({ action: "DescribeCdnService", times: 1, error: "ServiceUnavailable" });
    await add({ action: "DescribeCdnService", times: 1, error: "Custom.Code", status: 409 });
    await add({ action: "DescribeCdnService", times: 2, throttle: true });
    assert.equal(statusOf(await refused(cdn2018(world).DescribeCdnService({}), "ServiceUnavailable")), 503);
    assert.equal(statusOf(await refused(cdn2018(world).DescribeCdnService({}), "Custom.Code")), 409);
    await refused(cdn2018(world).DescribeCdnService({}), "Throttling.User");
    await assert.rejects(cdn2014(world)("DescribeCdnService"), /Throttling|flow control/);
  });

  it("lets a request that was dropped before it ran be sent again as it was", async () => {
    await add({ times: 1, drop: "before" });
    const request = signApi2(world.key("second"), { host: world.host, action: "DescribeCdnHosts" });
    await assert.rejects(send(world, request), /socket hang up|ECONNRESET/);
    assert.equal((await send(world, request)).json.code, 0);
  });

  it("drops the connection before the call runs, or after it has committed", async () => {
    await add({ action: "AddCdnDomain", times: 1, drop: "before" });
    await add({ action: "AddCdnDomain", times: 1, drop: "after" });
    const addDomain = () => cdn(world).AddCdnDomain(newDomain("new.example.com"));

    await assert.rejects(addDomain(), /socket hang up|ECONNRESET/);
    assert.match((await lastCall()).reason, /dropped the connection before/);
    assert.equal(await readDomain(cdn(world), "new.example.com"), undefined);

    await assert.rejects(addDomain(), /socket hang up|ECONNRESET/);
    assert.equal((await lastCall()).outcome, "dropped");
    await refused(addDomain(), "ResourceInUse.CdnHostExists");
  });

  it("holds a reply back past the client's timeout, while other calls are served", async () => {
    await add({ action: "StopCdnDomain", delayMs: 60_000 });
    const impatient = cdn(world, "tencent-root", { httpProfile: { reqTimeout: 0.05 } });
    await assert.rejects(impatient.StopCdnDomain({ Domain }), /timeout|abort/i);
    while ((await hits())[0] === 0);
    assert.equal((await readDomain(cdn(world), Domain)).Status, "offline");

    await add({ action: "StartCdnDomain", delayMs: 5 });
    await cdn(world).StartCdnDomain({ Domain });
    assert.ok((await lastCall()).durationMs >= 5);
  });

  it("accepts a purge that fails later", async () => {
    await world.open({ tencent: [{ ...TENCENT, domains: [{ name: Domain }] }] }, { pace: "1m" });
    await add({ times: 1, failTasks: true });
    const client = cdn(world);
    await client.DescribeDomains({});
    const tasks = [await client.PurgeUrlsCache({ Urls }), await client.PurgeUrlsCache({ Urls })];
    const statuses = () =>
      Promise.all(tasks.map(async ({ TaskId }) => (await client.DescribePurgeTasks({ TaskId })).PurgeLogs[0].Status));
    assert.deepEqual(await statuses(), ["process", "process"]);
    await world.advance("1m");
    assert.deepEqual(await statuses(), ["fail", "done"]);
    assert.deepEqual(await hits(), [1]);
  });

  it("refuses a rule that could never hit, or is unclear", async () => {
    await refused(add({ action: "PurgeUrlCache", throttle: true }), 400, /did you mean "PurgeUrlsCache"/);
    await refused(add({ action: "StopCdnDomain", api: "tencent-cam", throttle: true }), 400, /no action/);
    await refused(add({ key: "tencent-root", api: "alibaba-2018", throttle: true }), 400, /not of the caller's cloud/);
    await refused(add({ key: "secnod", throttle: true }), 404, /did you mean "second"/);
    await refused(add({ action: "StopCdnDomain" }), 400, /exactly one of/);
    await refused(add({ error: "InternalError", drop: "after" }), 400, /exactly one of/);
    await refused(add({ drop: "during" }), 400, /before, after/);
    await refused(add({ times: 0, throttle: true }), 400, /times/);
    await refused(add({ delayMs: 1e9 }), 400, /delayMs/);
    await refused(add({ error: "two\nlines" }), 400, /error/);
    await refused(world.control("DELETE", "faults/7"), 404);
    assert.deepEqual(await hits(), []);
  });
});
