import assert from "node:assert/strict";
import fc from "fast-check";
import { cdn } from "../support/tencent.ts";
import { chunks, sum } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import {
  ABROAD,
  API,
  added,
  BLOG,
  between,
  date,
  days,
  GONE,
  IDLE,
  IMG,
  originSeries,
  points,
  SHOP,
  seedWith,
  series,
  total,
  valuesOf,
  WWW,
} from "./support.ts";

const BAD_DATE = "InvalidParameter.CdnStatInvalidDate";
const BAD_PARAMETER = "InvalidParameter.CdnParamError";
const BAD_METRIC = "InvalidParameter.CdnStatInvalidMetric";

describe("Tencent 3.0 series", () => {
  const world = useWorld(seedWith());

  it("adds minutes up to five minutes, hours and the day, for any metric, scope and day", async () => {
    const client = cdn(world);
    const cases = fc.record({
      metric: fc.constantFrom("flux", "request", "hitFlux", "hitRequest", "4xx"),
      scope: fc.constantFrom({}, { Project: SHOP }, { Domains: [API] }, { Domains: [WWW, GONE], Protocol: "https" }),
      day: fc.integer({ min: -88, max: -2 }),
    });
    const check = async ({ metric, scope, day }) => {
      const by = (Interval) => points(client, metric, { ...scope, ...days(day), Interval });
      const minutes = await by("min");
      assert.ok(sum(minutes) > 0);
      for (const [interval, size] of Object.entries({ "5min": 5, hour: 60, day: 1440 })) {
        assert.deepEqual(await by(interval), chunks(minutes, size).map(sum));
      }
    };
    await fc.assert(fc.asyncProperty(cases, check), { seed: 5, numRuns: 6 });
  });

  it("adds domains up to projects, and projects to the account, deleted domains included", async () => {
    const client = cdn(world);
    const ask = async (more) => (await client.DescribeCdnData({ ...days(), Metric: "flux", ...more })).Data;
    const each = await ask({ Domains: [WWW, IMG, GONE], Detail: true });
    const [[named], [shop], [blog], [rest], [all]] = await Promise.all(
      [
        { Domains: [WWW, IMG, GONE, WWW.toUpperCase()], Project: BLOG },
        { Project: SHOP },
        { Project: BLOG },
        { Project: 0 },
        {},
      ].map(ask),
    );
    const flux = ({ CdnData }) => valuesOf(CdnData[0]);
    assert.deepEqual(
      [...each, named, shop, rest, all].map(({ Resource }) => Resource),
      [WWW, IMG, GONE, "multiDomains", "1001", "0", "all"],
    );
    assert.ok(each.every((entry) => sum(flux(entry)) > 0));
    assert.deepEqual(flux(shop), added(each.map(flux)));
    assert.deepEqual(flux(named), flux(shop));
    assert.deepEqual(flux(all), added([shop, blog, rest].map(flux)));
  });

  it("adds statuses, provinces, carriers, protocols and IP versions up to the requests", async () => {
    const client = cdn(world);
    const query = { Domains: [WWW], Interval: "hour" };
    const requests = await points(client, "request", query);
    const classes = await series(client, "statusCode", query);
    assert.deepEqual(
      classes.map(({ Metric }) => Metric),
      ["2XX", "3XX", "4XX", "5XX"],
    );
    assert.deepEqual(added(classes.map(valuesOf)), requests);
    const [whole, ...codes] = await series(client, "4xx", query);
    assert.deepEqual(codes.map(({ Metric }) => Metric).slice(0, 2), ["403", "404"]);
    assert.deepEqual(added(codes.map(valuesOf)), valuesOf(whole));
    assert.deepEqual(await series(client, "404", query), [codes[1]]);
    assert.deepEqual(await series(client, "418", query), []);

    const ids = async (Name) => (await client.DescribeMapInfo({ Name })).MapInfoList.map(({ Id }) => Id);
    const countries = (await client.DescribeMapInfo({ Name: "district" })).ClientRegionRelation;
    const abroad = countries.flatMap(({ RegionId, SubRegionIdList }) => [RegionId, ...SubRegionIdList]);
    const parts = {
      District: (await ids("district")).filter((id) => !abroad.includes(id)),
      Isp: await ids("isp"),
      Protocol: ["http", "https", "quic"],
      IpProtocol: ["ipv4", "ipv6"],
    };
    for (const [name, values] of Object.entries(parts)) {
      const each = await Promise.all(values.map((value) => points(client, "request", { ...query, [name]: value })));
      assert.deepEqual(added(each), requests, name);
    }
    const overseas = { ...query, Area: "overseas" };
    const zones = await Promise.all(
      countries.map(({ RegionId }) => points(client, "request", { ...overseas, District: RegionId })),
    );
    assert.deepEqual(added(zones), await points(client, "request", overseas));
  });

  it("derives bandwidth and hit rates from the same counts", async () => {
    const client = cdn(world);
    const fives = await points(client, "bandwidth");
    assert.deepEqual(
      fives,
      (await points(client, "flux")).map((bytes) => Math.round((bytes * 8) / 300)),
    );
    assert.deepEqual(
      await points(client, "bandwidth", { Interval: "hour" }),
      chunks(fives, 12).map((hour) => Math.max(...hour)),
    );
    for (const Interval of ["min", "day"]) {
      const [{ SummarizedData }] = await series(client, "bandwidth", { Interval });
      assert.deepEqual(SummarizedData, { Name: "max", Value: Math.max(...fives) });
    }
    for (const [rate, part, whole] of [
      ["requestHitRate", "hitRequest", "request"],
      ["fluxHitRate", "hitFlux", "flux"],
    ]) {
      const Value = Number(((100 * (await total(client, part))) / (await total(client, whole))).toFixed(2));
      assert.deepEqual((await series(client, rate))[0].SummarizedData, { Name: "avg", Value });
    }
  });

  it("shows every miss as an origin pull", async () => {
    const client = cdn(world);
    const origin = async (metric) => valuesOf((await originSeries(client, metric))[0]);
    const pulls = await origin("request");
    assert.deepEqual(added([pulls, await points(client, "hitRequest")]), await points(client, "request"));
    assert.deepEqual(added((await originSeries(client, "statusCode")).map(valuesOf)), pulls);
    const failed = await origin("failRequest");
    assert.deepEqual(failed, await origin("5xx"));
    assert.ok(failed[0] > 0);
    assert.equal((await origin("failRate"))[0], Math.round((failed[0] / pulls[0]) * 10_000) / 100);
    assert.equal((await origin("bandwidth"))[0], Math.round(((await origin("flux"))[0] * 8) / 300));
  });

  it("bills what it counts", async () => {
    const client = cdn(world);
    const billed = async (more) => (await client.DescribeBillingData({ ...days(), ...more })).Data[0];
    assert.deepEqual(await billed({}), { Resource: "all", BillingData: await series(client, "bandwidth") });
    assert.deepEqual(await billed({ Domain: WWW, Metric: "flux", Area: "overseas" }), {
      Resource: WWW,
      BillingData: await series(client, "flux", { Domains: [WWW], Area: "overseas" }),
    });
    assert.deepEqual(
      valuesOf((await billed({ Project: SHOP, Metric: "https" })).BillingData[0]),
      await points(client, "request", { Project: SHOP, Protocol: "https" }),
    );
    await refused(billed({ Metric: "request" }), BAD_METRIC);
  });

  it("counts visitors by five minutes, or by day for longer ranges", async () => {
    const client = cdn(world);
    const short = await client.DescribeIpVisit({ ...days(), Domains: [WWW] });
    const long = await client.DescribeIpVisit({ ...days(-3, -2), Domains: [WWW] });
    assert.deepEqual([short.Interval, long.Interval, short.Data[0].Resource], ["5min", "day", "multiDomains"]);
    const [fives, [day]] = [short, long].map(({ Data }) => valuesOf(Data[0].CdnData[0]));
    assert.ok(day > Math.max(...fives) && day < sum(fives));
    await refused(client.DescribeIpVisit({ ...days(), Interval: "hour" }), "InvalidParameter.CdnInvalidParamInterval");
    await refused(client.DescribeIpVisit({ ...days(-3, -2), Interval: "5min" }), BAD_DATE);
  });

  it("rounds both ends down, includes both, and reads the time zone", async () => {
    const client = cdn(world);
    const [{ DetailData }] = await series(client, "request", { ...between("10:40:00", "10:40:00"), Interval: "hour" });
    const hours = await points(client, "request", { ...days(-3, -2), Interval: "hour" });
    assert.deepEqual(DetailData, [{ Time: `${date(-3)} 10:00:00`, Value: hours[10] }]);
    const [utc] = await series(client, "request", { Interval: "day", TimeZone: "UTC+00:00" });
    assert.deepEqual(utc.DetailData, [{ Time: `${date(-3)} 00:00:00`, Value: sum(hours.slice(8, 32)) }]);
    const long = await client.DescribeCdnData({ ...days(-88, 0), Metric: "flux" });
    assert.deepEqual([long.Interval, long.Data[0].CdnData[0].DetailData.length], ["day", 89]);
  });

  it("keeps areas and products apart, and makes nothing up unasked", async () => {
    const client = cdn(world);
    assert.equal(await total(client, "request", { Domains: [IDLE, ABROAD] }), 0);
    assert.equal(await total(client, "request", { Domains: [IMG], Area: "overseas" }), 0);
    assert.ok((await total(client, "request", { Domains: [ABROAD], Area: "overseas" })) > 2000);
    assert.equal(await total(client, "fluxOut", { Product: "ecdn" }), await total(client, "flux", { Domains: [API] }));
  });

  it("keeps the past, fills the future only as it comes, and gives a closed domain nothing", async () => {
    const client = cdn(world);
    const read = (name) => points(client, "request", { Domains: [name], ...days(-3, 4), Interval: "day" });
    await client.StopCdnDomain({ Domain: IMG });
    const [running, closed] = [await read(WWW), await read(IMG)];
    assert.deepEqual(running.slice(5), [0, 0, 0]);
    await world.advance("5d");
    assert.deepEqual((await read(WWW)).slice(0, 3), running.slice(0, 3));
    assert.ok((await read(WWW)).every((count) => count > 20_000));
    assert.deepEqual(await read(IMG), closed);
    await client.DeleteCdnDomain({ Domain: IMG });
    assert.deepEqual(await read(IMG), closed);
  });

  it("refuses what Tencent refuses", async () => {
    const client = cdn(world);
    const cases = [
      [days(-92, -80), BAD_DATE],
      [days(-80, 20), BAD_DATE],
      [days(-2, -3), BAD_DATE],
      [{ ...days(-3, -2), Interval: "min" }, BAD_DATE],
      [{ ...days(-40, -2), Interval: "hour" }, BAD_DATE],
      [{ StartTime: "2024-02-30 00:00:00" }, "InvalidParameter"],
      [{ Interval: "week" }, BAD_PARAMETER],
      [{ Interval: "min", Area: "overseas" }, BAD_PARAMETER],
      [{ Area: "global" }, BAD_PARAMETER],
      [{ TimeZone: "Asia/Shanghai" }, BAD_PARAMETER],
      [{ Isp: 2, District: 22 }, BAD_PARAMETER],
      [{ Isp: 2, IpProtocol: "ipv6" }, BAD_PARAMETER],
      [{ Isp: 2, Area: "overseas" }, BAD_PARAMETER],
      [{ District: 7 }, BAD_PARAMETER],
      [{ Metric: "constructor" }, BAD_METRIC],
      [{ Metric: "fluxIn" }, BAD_METRIC],
      [{ Project: 9 }, "ResourceNotFound.CdnProjectNotExists"],
      [{ Domains: [WWW, "none.example.com"] }, "ResourceNotFound.CdnHostNotExists"],
      [{ Domains: Array.from({ length: 31 }, (_, n) => `${n}.example.com`) }, "InvalidParameter.CdnStatTooManyDomains"],
    ];
    for (const [input, code] of cases) await refused(series(client, "flux", input), code);
  });
});
