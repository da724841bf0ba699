import assert from "node:assert/strict";
import { join } from "node:path";
import { cdn2018, functions, pop } from "../support/alibaba.ts";
import { newFolder } from "../support/folders.ts";
import { cdn, newDomain, readDomain } from "../support/tencent.ts";
import { ALIBABA, refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const Urls = [`https://${Domain}/app.js`];
const seed = { tencent: [{ ...TENCENT, quotas: { urlPurges: 1 }, domains: [{ name: Domain }] }] };

describe("control: the clock", () => {
  const world = useWorld(seed, { pace: "realistic" });
  const clock = (body) => world.control("POST", "clock", body);
  const statusOf = async (name) => (await readDomain(cdn(world), name))?.Status;
  const taskStatus = async ({ TaskId }) => (await cdn(world).DescribePurgeTasks({ TaskId })).PurgeLogs[0]?.Status;

  it("is set, frozen and advanced, while signatures keep passing", async () => {
    assert.deepEqual(await clock({ set: "2031-03-01T08:00:00+08:00", frozen: true }), {
      now: "2031-03-01T00:00:00.000Z",
      frozen: true,
    });
    await cdn(world).AddCdnDomain(newDomain("new.example.com"));
    assert.equal((await readDomain(cdn(world), "new.example.com")).CreateTime, "2031-03-01 08:00:00");
    await clock({ advance: "4m59s" });
    assert.equal(await statusOf("new.example.com"), "processing");
    await clock({ advance: 1000 });
    assert.equal(await statusOf("new.example.com"), "online");
    assert.equal((await world.control("GET", "clock")).now, "2031-03-01T00:05:00.000Z");

    const thawed = await clock({ frozen: false });
    assert.equal(thawed.frozen, false);
    assert.match(thawed.now, /^2031-03-01T00:05/);
  });

  it("ends tasks, and rolls quota days at midnight in China", async () => {
    await clock({ set: "2031-03-01T15:50:00Z", frozen: true });
    const task = await cdn(world).PurgeUrlsCache({ Urls });
    assert.equal(await taskStatus(task), "process");
    await world.advance("9m");
    assert.equal(await taskStatus(task), "done");
    await refused(cdn(world).PurgeUrlsCache({ Urls }), "LimitExceeded.CdnPurgeUrlExceedDayLimit");
    await world.advance("1m");
    await cdn(world).PurgeUrlsCache({ Urls });
  });

  it("goes back without reviving an ownership record, or its verification", async () => {
    await world.open({ tencent: [{ ...TENCENT, lookups: { unverified: ["example.com"] } }] });
    const { now } = await clock({ frozen: true });
    await cdn(world).CreateVerifyRecord({ Domain });
    await cdn(world).VerifyDomainRecord({ Domain });
    await world.advance("25h");
    await clock({ set: now });
    await assert.rejects(cdn(world).VerifyDomainRecord({ Domain }), { code: /^UnauthorizedOperation/ });
    await assert.rejects(cdn(world).AddCdnDomain(newDomain(Domain)), { code: /^UnauthorizedOperation/ });

    await cdn(world).CreateVerifyRecord({ Domain });
    await clock({ set: "2020-01-01" });
    await cdn(world).VerifyDomainRecord({ Domain });
  });

  it("goes back without reviving what is over, or prolonging what is not", async () => {
    const client = cdn(world);
    await clock({ frozen: true });
    await client.AddCdnDomain(newDomain("gone.example.com"));
    const task = await client.PurgeUrlsCache({ Urls });
    await world.advance("5m");
    await client.StopCdnDomain({ Domain: "gone.example.com" });
    await client.StopCdnDomain({ Domain });
    await world.advance("5m");
    await client.DeleteCdnDomain({ Domain: "gone.example.com" });
    await client.AddCdnDomain(newDomain("busy.example.com"));
    await world.advance("2m");

    await clock({ set: "2020-01-01" });
    assert.deepEqual(
      [await statusOf("gone.example.com"), await statusOf(Domain), await statusOf("busy.example.com")],
      [undefined, "offline", "processing"],
    );
    assert.equal(await taskStatus(task), "done");
    assert.equal((await readDomain(client, Domain)).CreateTime, "2020-01-01 08:00:00");
    await world.advance("3m");
    assert.equal(await statusOf("busy.example.com"), "online");
  });

  it("expires temporary keys, and going back revives neither them nor a rule's deployment", async () => {
    const Statement = [
      { Effect: "Allow", Action: "sts:AssumeRole", Principal: { RAM: [`acs:ram::${ALIBABA.id}:root`] } },
    ];
    const ci = { name: "ci", keys: [{ id: "ci", secret: "ci-secret" }], presets: ["AliyunSTSAssumeRoleAccess"] };
    const identities = { users: [ci], roles: [{ name: "deployer", trust: { Version: "1", Statement } }] };
    await world.open({ alibaba: [{ ...ALIBABA, ...identities, domains: [{ name: Domain }] }] }, { pace: "realistic" });
    async function assume(DurationSeconds) {
      const role = { RoleArn: `acs:ram::${ALIBABA.id}:role/deployer`, RoleSessionName: "test", DurationSeconds };
      const { Credentials: made } = await pop(world, "2015-04-01", "ci")("AssumeRole", role);
      const key = { id: made.AccessKeyId, secret: made.AccessKeySecret, token: made.SecurityToken };
      return () => pop(world, "2015-04-01", key)("GetCallerIdentity");
    }
    const [short, long] = [await assume(900), await assume(3600)];
    await cdn2018(world).BatchSetCdnDomainConfig({
      DomainNames: Domain,
      Functions: functions({ gzip: { enable: "on" } }),
    });
    await world.advance("30m");
    await refused(short(), "InvalidSecurityToken.Expired");

    await clock({ set: "2020-01-01" });
    await refused(short(), "InvalidSecurityToken.Expired");
    const { DomainConfigs } = await cdn2018(world).DescribeCdnDomainConfigs({
      DomainName: Domain,
      FunctionNames: "gzip",
    });
    assert.equal(DomainConfigs.DomainConfig[0].Status, "success");
    await long();
    await world.advance("30m");
    await refused(long(), "InvalidSecurityToken.Expired");
  });

  it("goes back without leaving a user created in the future", async () => {
    await world.open({ alibaba: [ALIBABA] });
    const ram = pop(world, "2015-05-01");
    await ram("CreateUser", { UserName: "ci" });
    await clock({ set: "2020-01-01" });
    assert.equal((await ram("GetUser", { UserName: "ci" })).User.CreateDate, "2020-01-01T00:00:00Z");
  });

  it("closes log hours, and expires packages for good", async () => {
    const domains = [{ name: Domain, traffic: { requestsPerDay: 5000 } }];
    await world.open({ tencent: [{ ...TENCENT, domains, packages: [{ size: 1e15, lifetime: "1d" }] }] });
    await clock({ set: "2031-03-01T12:00:00+08:00", frozen: true });
    const day = { Domain, StartTime: "2031-03-01 00:00:00", EndTime: "2031-03-01 23:59:59" };
    const logCount = async () => (await cdn(world).DescribeCdnDomainLogs(day)).TotalCount;
    const before = await logCount();
    await world.advance("2h");
    assert.equal(await logCount(), before + 2);

    await clock({ set: "2020-01-01" });
    assert.equal((await cdn(world).DescribeTrafficPackages({})).TrafficPackages[0].Status, "expired");
  });

  it("refuses what is not a time, and stays where it was", async () => {
    const { now } = await clock({ frozen: true });
    await refused(clock({}), 400, /advance, set or frozen/);
    await refused(clock({ advance: "soon" }), 400, /such as 5m/);
    await refused(clock({ advance: -1 }), 400, /use set/);
    await refused(clock({ advance: "999999999d", frozen: false }), 400, /2000 to 2999/);
    await refused(clock({ set: "2030-02-30T00:00:00Z" }), 400, /must be a time/);
    await refused(clock({ set: "1999-12-31" }), 400, /2000 to 2999/);
    await refused(clock({ set: "2030-01-01", advance: "1s" }), 400, /not both/);
    await refused(clock({ advnace: "1s" }), 400, /did you mean "advance"/);
    assert.deepEqual(await world.control("GET", "clock"), { now, frozen: true });
  });

  it("survives a restart with a data file, and not a reset", async () => {
    const folder = newFolder();
    const options = { data: join(folder, "state.db") };
    await world.open(seed, options);
    await clock({ set: "2040-01-01T00:00:00Z" });
    await world.open(seed, options);
    assert.match((await world.control("GET", "clock")).now, /^2040-01-01/);
    const frozen = await clock({ frozen: true });
    await world.open(seed, options);
    assert.deepEqual(await world.control("GET", "clock"), frozen);

    await world.control("POST", "reset");
    await world.open(seed, options);
    const { now, frozen: isFrozen } = await world.control("GET", "clock");
    assert.ok(!isFrozen && Date.parse(now) <= Date.now());
  });
});
