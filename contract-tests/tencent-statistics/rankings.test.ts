import assert from "node:assert/strict";
import { cdn } from "../support/tencent.ts";
import { sum } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import {
  API,
  added,
  between,
  date,
  days,
  GONE,
  IMG,
  originSeries,
  points,
  SHOP,
  seedWith,
  top,
  total,
  WWW,
} from "./support.ts";

const BAD_PARAMETER = "InvalidParameter.CdnParamError";
const values = (list) => list.map(({ Value }) => Value);

describe("Tencent 3.0 rankings and reports", () => {
  const world = useWorld(seedWith());

  it("ranks provinces, carriers and countries, adding up to the total", async () => {
    const client = cdn(world);
    const overseas = { Area: "overseas" };
    for (const [metric, more] of [
      ["district"],
      ["isp"],
      ["district", overseas],
      ["district", { ...overseas, AreaType: "client" }],
    ]) {
      const list = await top(client, metric, "flux", more);
      assert.deepEqual(
        values(list),
        values(list).sort((a, b) => b - a),
      );
      assert.equal(sum(values(list)), await total(client, "flux", more));
      const first = { [metric === "isp" ? "Isp" : "District"]: Number(list[0].Name) };
      assert.equal(list[0].Value, await total(client, "flux", { ...more, ...first }));
    }
  });

  it("ranks URLs, together or by domain", async () => {
    const client = cdn(world);
    const urls = await top(client, "url", "request", { Domains: [WWW] });
    assert.deepEqual([urls.length, urls[0].Name], [1000, `${WWW}/`]);
    const query = { ...days(), Metric: "url", Filter: "request", Domains: [WWW, IMG], Detail: true, Limit: 3 };
    const { Data } = await client.ListTopData(query);
    assert.deepEqual(Data[0], { Resource: WWW, DetailData: urls.slice(0, 3) });
    assert.equal(Data[1].Resource, IMG);
    const late = { Domains: [IMG], ...between("23:00:30", "23:00:40") };
    assert.equal(
      sum(values(await top(client, "url", "flux", late))),
      (await points(client, "flux", { Domains: [IMG], Interval: "hour" }))[23],
    );
  });

  it("ranks domains by the figures of their own series", async () => {
    const client = cdn(world);
    assert.deepEqual(
      (await top(client, "host", "request")).map(({ Name }) => Name),
      [API, WWW, IMG, GONE],
    );
    const ofWww = async (metric, filter, Code) =>
      (await top(client, metric, filter, { Code })).find(({ Name }) => Name === WWW).Value;
    const www = { Domains: [WWW] };
    for (const name of ["flux", "bandwidth", "fluxHitRate", "3XX"]) {
      assert.equal(await ofWww("host", name, undefined), await total(client, name, www));
    }
    assert.equal(await ofWww("host", "statusCode", "404"), await total(client, "404", www));
    for (const [filter, metric] of Object.entries({
      bandwidth: "bandwidth",
      origin_5XX: "5xx",
      OriginStatusCode: "404",
    })) {
      assert.equal(
        await ofWww("originHost", filter, "404"),
        (await originSeries(client, metric, www))[0].SummarizedData.Value,
      );
    }
  });

  it("refuses a ranking that Tencent does not have", async () => {
    const client = cdn(world);
    await refused(top(client, "url", "bandwidth"), "InvalidParameter.CdnStatInvalidFilter");
    await refused(
      top(client, "originHost", "origin_2XX", { Area: "overseas" }),
      "InvalidParameter.CdnStatInvalidFilter",
    );
    await refused(top(client, "isp", "flux", { Area: "overseas" }), "InvalidParameter.CdnStatInvalidMetric");
    await refused(top(client, "host", "statusCode"), BAD_PARAMETER);
    await refused(top(client, "host", "flux", { Limit: 101 }), BAD_PARAMETER);
    await refused(top(client, "host", "flux", days(-95)), "InvalidParameter.CdnStatInvalidDate");
  });

  it("ranks referers, agents and addresses with their shares", async () => {
    const client = cdn(world);
    const ask = async (Metric, Filter = "request") =>
      (await client.DescribeTopData({ StartTime: date(-3), EndTime: date(-3), Metric, Filter })).Data[0].DetailData;
    const requests = await total(client, "request");
    for (const metric of ["referer", "ua_device", "ua_browser", "ua_os"]) {
      const list = await ask(metric);
      assert.ok(list.length > 3);
      assert.equal(sum(values(list)), requests);
      assert.ok(Math.abs(list[0].Percent - list[0].Value / requests) < 0.0001);
    }
    const addresses = await ask("ip");
    assert.equal(addresses.length, 100);
    for (const { Name } of addresses) assert.match(Name, /^(192\.0\.2\.|198\.51\.100\.|2001:db8:)/);
    await refused(ask("url"), "InvalidParameter.CdnStatInvalidMetric");
    await refused(ask("ip", "bandwidth"), "InvalidParameter.CdnStatInvalidFilter");
  });

  it("reports days, weeks and months by domain and project", async () => {
    const client = cdn(world);
    const report = (ReportType, first, last, more = {}) =>
      client.DescribeReportData({ ReportType, StartTime: date(first), EndTime: date(last), Area: "mainland", ...more });
    const back = Array.from({ length: 80 }, (_, index) => -2 - index);
    const sunday = back.find((day) => new Date(date(day)).getUTCDay() === 0);
    const [next, first] = back.filter((day) => date(day).endsWith("-01"));
    for (const [type, from, to] of [
      ["daily", -3, -3],
      ["weekly", sunday - 6, sunday],
      ["monthly", first, next - 1],
    ]) {
      const { DomainReport, ProjectReport } = await report(type, from, to);
      const flux = await total(client, "flux", { ...days(from, to), Interval: "day" });
      assert.deepEqual([sum(values(DomainReport)), sum(values(ProjectReport))], [flux, flux]);
      assert.deepEqual(
        ProjectReport.map(({ Resource }) => Resource),
        ["blog", "shop"],
      );
      assert.ok(Math.abs(sum(DomainReport.map(({ Percentage }) => Percentage)) - 100) < 0.03);
      await refused(report(type, from, to + 1), BAD_PARAMETER);
    }
    const { DomainReport } = await report("daily", -3, -3, { Project: SHOP });
    assert.equal(DomainReport.length, 3);
    assert.deepEqual((await report("daily", -3, -3, { Project: SHOP, Offset: 1, Limit: 1 })).DomainReport, [
      DomainReport[1],
    ]);
    await refused(report("weekly", sunday - 7, sunday - 1), BAD_PARAMETER);
    await refused(report("yearly", -3, -3), BAD_PARAMETER);
  });

  it("reports peak bandwidth to an account that pays by it", async () => {
    const client = cdn(world);
    await client.UpdatePayType({ Area: "mainland", PayType: "bandwidth" });
    await world.advance("1d");
    const { ProjectReport } = await client.DescribeReportData({
      ReportType: "daily",
      StartTime: date(-3),
      EndTime: date(-3),
      Area: "mainland",
      Project: SHOP,
    });
    assert.deepEqual(values(ProjectReport), [await total(client, "bandwidth", { Project: SHOP })]);
  });

  it("breaks a domain down by province and carrier at once", async () => {
    const client = cdn(world);
    const query = { ...between("20:00:00", "21:00:00"), Domains: [WWW] };
    const ask = async (Metric, more = {}) => (await client.DescribeDistrictIspData({ ...query, Metric, ...more })).Data;
    const pointsOf = (rows) => added(rows.map(({ DataPoints }) => DataPoints));
    assert.deepEqual(pointsOf(await ask("flux")), await points(client, "flux", query));
    assert.deepEqual(pointsOf(await ask("statusCode")), await points(client, "request", query));
    assert.deepEqual(
      pointsOf(await ask("request", { Districts: [4] })),
      await points(client, "request", { ...query, District: 4 }),
    );
    const [flux] = await ask("flux", { Districts: [4], Isps: [2] });
    assert.deepEqual(
      [flux.DistrictName, flux.IspName, flux.Interval, flux.EndTime],
      ["广东", "中国电信", 5, query.EndTime],
    );
    assert.deepEqual(await ask("bandwidth", { Districts: [4], Isps: [2] }), [
      { ...flux, Metric: "bandwidth", DataPoints: flux.DataPoints.map((bytes) => Math.round((bytes * 8) / 300)) },
    ]);
    await refused(ask("flux", between("10:00:00", "13:00:01")), "InvalidParameter.CdnStatInvalidDate", /3 hours/);
    await refused(ask("flux", { Interval: "min" }), "InvalidParameter.CdnStatInvalidDate", /10 minutes/);
    await refused(ask("flux", { Interval: "hour" }), "InvalidParameter.CdnInvalidParamInterval");
    await refused(ask("hitFlux"), "InvalidParameter.CdnStatInvalidMetric");
    await refused(ask("flux", { Isps: [2], IpProtocol: "ipv4" }), BAD_PARAMETER);
    await refused(ask("flux", { Domains: [] }), BAD_PARAMETER);
  });
});
