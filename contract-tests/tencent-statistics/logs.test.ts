import assert from "node:assert/strict";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { api2, cdn } from "../support/tencent.ts";
import { sum } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import {
  API,
  between,
  date,
  dates2,
  days,
  GONE,
  IDLE,
  IMG,
  points,
  seedWith,
  total,
  valuesOf,
  WWW,
} from "./support.ts";

async function download(link) {
  const response = await fetch(link);
  assert.equal(response.status, 200);
  const file = Buffer.from(await response.arrayBuffer());
  const lines = gunzipSync(file).toString().split("\n").slice(0, -1);
  return { size: file.length, rows: lines.map((line) => line.match(/"[^"]*"|\S+/g)) };
}

describe("Tencent logs", () => {
  const world = useWorld(seedWith());
  const list = (more) => cdn(world).DescribeCdnDomainLogs({ Domain: WWW, ...days(), ...more });

  it("serves gzip files whose lines, bytes, hits and statuses are those of their hour", async () => {
    const client = cdn(world);
    const cases = fc.record({
      scope: fc.constantFrom([WWW, "mainland"], [WWW, "overseas"], [GONE, "mainland"]),
      day: fc.integer({ min: -28, max: -2 }),
      Offset: fc.integer({ min: 0, max: 23 }),
    });
    const check = async ({ scope: [Domain, Area], day, Offset }) => {
      const [{ StartTime, EndTime, LogName, LogPath, FileSize }] = (
        await list({ Domain, Area, ...days(day), Offset, Limit: 1 })
      ).DomainLogs;
      const stamp = StartTime.replace(/\D/g, "").slice(0, 10);
      assert.equal(LogName, `${stamp}-${Domain}-${Area}`);
      assert.ok(LogPath.startsWith(world.url));
      const { size, rows } = await download(LogPath);
      assert.equal(size, FileSize);
      assert.ok(rows.every((row) => row.length === 16 && row[0].startsWith(stamp) && row[2] === Domain));
      const hour = { Domains: [Domain], Area, StartTime, EndTime };
      const fives = await points(client, "request", hour);
      assert.deepEqual(
        fives.map((_, n) => rows.filter(([time]) => Math.floor(time.slice(10, 12) / 5) === n).length),
        fives,
      );
      assert.equal(sum(rows.map((row) => Number(row[4]))), await total(client, "flux", hour));
      assert.equal(rows.filter((row) => row[14] === "hit").length, await total(client, "hitRequest", hour));
      assert.equal(rows.filter((row) => row[7] === "200").length, await total(client, "200", hour));
      const District = Number(rows[0][5]);
      assert.equal(
        rows.filter((row) => row[5] === rows[0][5]).length,
        await total(client, "request", { ...hour, District }),
      );
    };
    await fc.assert(fc.asyncProperty(cases, check), { seed: 5, numRuns: 8 });
  });

  it("holds the addresses that DescribeIpVisit counts", async () => {
    const files = await Promise.all((await list({ Domain: IMG })).DomainLogs.map(({ LogPath }) => download(LogPath)));
    const { Data } = await cdn(world).DescribeIpVisit({ ...days(), Domains: [IMG], Interval: "day" });
    assert.deepEqual(valuesOf(Data[0].CdnData[0]), [
      new Set(files.flatMap(({ rows }) => rows.map((row) => row[1]))).size,
    ]);
  });

  it("lists ended hours with requests, for 30 days, by area and page", async () => {
    const both = await list({ Area: "global", ...between("10:30:00", "12:00:00") });
    assert.deepEqual(
      both.DomainLogs.map(({ EndTime, Area }) => `${EndTime.slice(11)} ${Area}`),
      ["12", "11", "10"].flatMap((hour) => [`${hour}:59:59 mainland`, `${hour}:59:59 overseas`]),
    );
    const all = await list(days(-60, 60));
    assert.deepEqual([all.TotalCount, all.DomainLogs.length], [720, 100]);
    for (const more of [{ Domain: IDLE }, { Domain: IMG, Area: "overseas" }, days(-40), days(2)]) {
      assert.equal((await list(more)).TotalCount, 0);
    }
    await refused(list(days(-2, -3)), "InvalidParameter.CdnStatInvalidDate");
    await refused(list({ Limit: 1001 }), "InvalidParameter.CdnParamError");
    await refused(list({ LogType: "origin" }), "InvalidParameter.CdnParamError");
    await refused(list({ Domain: "none.example.com" }), "ResourceNotFound.CdnHostNotExists");
  });

  it("lets a link last a day, and refuses one that was altered", async () => {
    const [{ LogPath }, other] = (await list({})).DomainLogs;
    const statusOf = async (link, method = "HEAD") => (await fetch(link, { method })).status;
    const [path, query] = LogPath.split("?");
    for (const link of [path, `${other.LogPath.split("?")[0]}?${query}`, `${LogPath}0`]) {
      assert.equal(await statusOf(link), 403);
    }
    assert.equal(await statusOf(LogPath, "POST"), 405);
    assert.equal(await statusOf(`${world.url}/_cdnsim/logs/none/x.gz`), 404);
    await world.advance("23h59m");
    assert.equal(await statusOf(LogPath), 200);
    await world.advance("1m");
    const response = await fetch(LogPath);
    assert.equal(response.status, 403);
    assert.match((await response.json()).error, /expired/);
  });

  it("answers calls while a large file streams, and after its reader leaves", async () => {
    const [{ LogPath, FileSize }] = (await list({ Domain: API, ...between("21:00:00", "21:00:00") })).DomainLogs;
    assert.ok(FileSize > 100e6);
    const response = await fetch(LogPath);
    assert.equal(Number(response.headers.get("content-length")), FileSize);
    assert.equal((await list({})).TotalCount, 24);
    await response.body.cancel();
    assert.equal((await list({})).TotalCount, 24);
  });

  it("ties a link to its sandbox's clock and life", async () => {
    await world.open("empty", { own: true });
    const { id, keys } = await world.control("POST", "sandboxes", { seed: seedWith() });
    const { DomainLogs } = await cdn(world, keys["tencent-root"]).DescribeCdnDomainLogs({ Domain: WWW, ...days() });
    const [{ LogPath, FileSize }] = DomainLogs;
    await world.advance("2d");
    assert.equal((await download(LogPath)).size, FileSize);
    await world.control("DELETE", `sandboxes/${id}`);
    assert.equal((await fetch(LogPath)).status, 404);
  });

  it("serves a wildcard domain's log", async () => {
    await world.open(seedWith({ domains: [{ name: "*.example.org", traffic: { requestsPerDay: 5000 } }] }));
    const [{ LogPath }] = (await list({ Domain: "*.example.org" })).DomainLogs;
    assert.equal((await download(LogPath)).rows[0][2], "www.example.org");
  });

  it("gives the same files through API 2.0", async () => {
    const call = api2(world);
    const idOf = async (host) => (await call("GetHostInfoByHost", { hosts: [host] })).data.hosts[0].id;
    const entries = async (action, input) => (await call(action, input)).data.list;
    const hostId = await idOf(WWW);
    const compact = date(-3).replaceAll("-", "");
    const expected = await download((await list(between("05:00:00", "05:00:00"))).DomainLogs[0].LogPath);

    const byId = await entries("GenerateLogList", { hostId, startDate: compact, endDate: compact });
    const byName = await entries("GetCdnLogList", {
      host: WWW,
      startDate: `${date(-3)} 00:00:01`,
      endDate: `${date(-3)} 05:12:00`,
    });
    assert.deepEqual([byId.length, byName.length], [24, 6]);
    const name = `${compact}05-${WWW}`;
    for (const [{ link, ...entry }, folder] of [
      [byId[5], compact],
      [byName[5], `${compact}/05`],
    ]) {
      assert.deepEqual(entry, { date: date(-3), type: 1, name });
      assert.ok(link.includes(`/${folder}/${name}.gz?st=`));
      assert.deepEqual(await download(link), expected);
    }

    assert.equal((await entries("GetCdnLogList", { host: WWW })).length, 720);
    assert.equal((await entries("GenerateLogList", { hostId })).filter(({ type }) => type === 1).length, 720);
    assert.deepEqual(await entries("GetCdnLogList", { host: IDLE }), []);
    const idle = await entries("GenerateLogList", { hostId: await idOf(IDLE), ...dates2() });
    assert.deepEqual(
      idle.map(({ type }) => type),
      Array(24).fill(0),
    );
    await refused(call("GenerateLogList", { hostId, ...dates2(-1, 2) }), 9150);
    await refused(call("GetCdnLogList", { host: WWW, ...dates2(-1, -2) }), 9150);
    await refused(call("GenerateLogList", { hostId: 999_999 }), 9110);
  });
});
