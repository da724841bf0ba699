import assert from "node:assert/strict";
import { api2, cdn } from "../support/tencent.ts";
import { chunks, sum } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import {
  API,
  added,
  BLOG,
  date,
  dates2,
  days,
  GONE,
  IMG,
  originSeries,
  points,
  SHOP,
  seedWith,
  times2,
  top,
  total,
  valuesOf,
  WWW,
} from "./support.ts";

const METRICS = { flux: "flux", bandwidth: "bandwidth", requests: "request" };

describe("Tencent 2.0 statistics", () => {
  const world = useWorld(seedWith());
  const ask = async (action, input) => (await api2(world)(action, input)).data;
  const shop = { ...dates2(), projects: [SHOP] };

  it("gives each domain's total and the summed series that 3.0 gives", async () => {
    const client = cdn(world);
    for (const [statType, metric] of Object.entries({ ...METRICS, cache: "requestHitRate" })) {
      const { detail_data, ...head } = await ask("DescribeCdnHostInfo", { ...shop, statType });
      assert.deepEqual(head, {
        start_datetime: `${date(-3)} 00:00:00`,
        end_datetime: `${date(-3)} 23:55:00`,
        period: 5,
        stat_type: statType,
      });
      assert.deepEqual(detail_data.map(({ host_id }) => host_id).sort(), [GONE, IMG, WWW]);
      assert.deepEqual(
        detail_data.find(({ host_id }) => host_id === WWW),
        {
          host_id: WWW,
          host_name: WWW,
          host_type: "cname",
          host_value: await total(client, metric, { Domains: [WWW] }),
        },
      );
      const total_data = await points(client, metric, { Project: SHOP });
      assert.deepEqual(await ask("DescribeCdnHostDetailedInfo", { ...shop, statType }), { ...head, total_data });
    }
    const { Data } = await client.DescribeIpVisit({ ...days(), Project: SHOP });
    const visits = await ask("DescribeCdnHostDetailedInfo", { ...shop, statType: "ip_visits" });
    assert.deepEqual(visits.total_data, valuesOf(Data[0].CdnData[0]));
  });

  it("coarsens with the width of the range, and reads all three ways of writing a date", async () => {
    for (const [width, period, Interval] of [
      [3, 5, "5min"],
      [4, 60, "hour"],
      [7, 60, "hour"],
      [8, 1440, "day"],
    ]) {
      const expected = [period, await points(cdn(world), "bandwidth", { ...days(-2 - width, -3), Interval })];
      const dates = { startDate: date(-2 - width).replaceAll("-", ""), endDate: `${date(-3)} 12:00:00` };
      const byDay = await ask("DescribeCdnHostDetailedInfo", {
        ...dates,
        projects: [0, SHOP, BLOG],
        statType: "bandwidth",
      });
      assert.deepEqual([byDay.period, byDay.total_data], expected);
      const byTime = await ask("GetCdnHostsDetailStatistics", { ...times2(-2 - width, -3), statType: "bandwidth" });
      assert.deepEqual([byTime.period, byTime.bandwidth_total], expected);
    }
    const forced = await ask("GetCdnHostsDetailStatistics", {
      ...times2(-10, -3),
      statType: "flux",
      detail: 1,
      hosts: [WWW],
    });
    assert.equal(forced.flux_total.length, 8 * 288);
  });

  it("adds status codes up to the requests", async () => {
    const requests = await points(cdn(world), "request", { Domains: [WWW] });
    const [codes] = await ask("GetCdnStatusCode", { ...shop, hosts: [WWW], period: 30 });
    assert.ok([200, 206, 304, 404, 416, 500].every((code) => codes[code].length === 48));
    assert.deepEqual(added(Object.values(codes)), chunks(requests, 6).map(sum));
    const detail = await ask("GetCdnHostsDetailStatistics", { ...times2(), hosts: [WWW], statType: "status_code" });
    assert.deepEqual(detail.status_code, { [WWW]: detail.status_code_total });
    assert.deepEqual(added(Object.values(detail.status_code_total)), requests);
    assert.equal(sum(detail.status_code_total[401]), 0);
  });

  it("ranks as 3.0 does", async () => {
    const client = cdn(world);
    const tops = await ask("GetCdnStatTop", { ...shop, statType: "requests" });
    assert.deepEqual([tops.start_datetime, tops.province_data[0].name], [date(-3), "广东"]);
    for (const [key, metric] of Object.entries({ province_data: "district", isp_data: "isp", url_data: "url" })) {
      assert.deepEqual(
        tops[key].map(({ id, name, value }) => ({ Name: String(id ?? name), Value: value })),
        await top(client, metric, "request", { Project: SHOP }),
      );
    }
    const { isp_data, url_data } = await ask("GetCdnStatTop", { ...shop, statType: "bandwidth" });
    assert.equal(isp_data[0].value, await total(client, "bandwidth", { Project: SHOP, Isp: isp_data[0].id }));
    const daily = await ask("GetCdnStatTop", { ...shop, statType: "bandwidth", period: 1440 });
    const [largest] = await top(client, "url", "flux", { Project: SHOP });
    assert.deepEqual(daily.url_data[0], { name: largest.Name, value: Math.round((largest.Value * 8) / 86_400) });
    assert.ok(url_data.length === 100 && url_data[0].value > daily.url_data[0].value);
  });

  it("details domains by time as 3.0 does", async () => {
    const client = cdn(world);
    for (const [statType, metric] of Object.entries({ ...METRICS, hit_flux: "hitFlux", hit_requests: "hitRequest" })) {
      const data = await ask("GetCdnHostsDetailStatistics", { ...times2(), projects: [SHOP], statType });
      assert.deepEqual(data[statType][IMG], await points(client, metric, { Domains: [IMG] }));
      assert.deepEqual(data[`${statType}_total`], await points(client, metric, { Project: SHOP }));
    }
    const secure = await ask("GetCdnHostsDetailStatistics", { ...times2(), statType: "bandwidth", protocol: "https" });
    assert.deepEqual(secure.bandwidth_total, await points(client, "bandwidth", { Protocol: "https" }));
  });

  it("warns that only the bandwidth can be asked for by protocol", async () => {
    for (const [statType, warnings] of [
      ["flux", ["protocol has no effect unless statType is bandwidth"]],
      ["bandwidth", []],
    ]) {
      await ask("GetCdnHostsDetailStatistics", { ...times2(), hosts: [API], statType, protocol: "https" });
      assert.deepEqual((await world.lastCall()).warnings, warnings);
    }
  });

  it("details origin pulls, with causes that add up to the failures", async () => {
    const origin = async (metric) => valuesOf((await originSeries(cdn(world), metric, { Domains: [API] }))[0]);
    for (const [statType, metric] of Object.entries(METRICS)) {
      const data = await ask("GetCdnOriginStat", { ...times2(), hosts: [API], statType });
      assert.deepEqual(data[statType], { [API]: await origin(metric) });
    }
    const data = await ask("GetCdnOriginStat", { ...times2(), hosts: [API], statType: "fail_requests" });
    const causes = ["fail_5xx", "fail_http_error", "fail_origin_close", "fail_timeout"].map((key) => data[key][API]);
    assert.deepEqual(data.fail_total[API], await origin("failRequest"));
    assert.deepEqual(added(causes), data.fail_total[API]);
  });

  it("details provinces and carriers as 3.0 does", async () => {
    const query = { date: date(-3), hosts: [WWW] };
    const { prov_data } = await ask("GetCdnProvIspDetailStat", { ...query, provs: [1442], isps: [2] });
    const [{ isp_value, ...province }, ...others] = prov_data[WWW];
    assert.deepEqual(
      [province, others, Object.keys(isp_value.bandwidth)],
      [{ id: 1442, name: "浙江", host: WWW }, [], ["2"]],
    );
    const { Data } = await cdn(world).DescribeDistrictIspData({
      StartTime: `${date(-3)} 21:00:00`,
      EndTime: `${date(-3)} 23:55:00`,
      Domains: [WWW],
      Metric: "bandwidth",
      Districts: [1442],
      Isps: [2],
    });
    assert.deepEqual(isp_value.bandwidth[2].slice(252), Data[0].DataPoints);
    assert.ok((await ask("GetCdnProvIspDetailStat", query)).prov_data[WWW].length > 25);
  });

  it("refuses bad dates, types, hosts and counts", async () => {
    const byDay = { ...shop, statType: "flux" };
    const byTime = { ...times2(), statType: "flux", hosts: [WWW] };
    const cases = [
      ["DescribeCdnHostInfo", { ...byDay, ...dates2(-92, -88) }, 9150],
      ["DescribeCdnHostInfo", { ...byDay, ...dates2(-2, -3) }, 9150],
      ["DescribeCdnHostInfo", { ...byDay, endDate: "soon" }, 9150],
      ["DescribeCdnHostInfo", { ...byDay, statType: "hit_flux" }, 9160],
      ["DescribeCdnHostInfo", { ...dates2(), statType: "flux" }, 9003],
      ["DescribeCdnHostInfo", { ...byDay, hosts: [API] }, 9003],
      ["DescribeCdnHostInfo", { ...byDay, projects: [9] }, 9003],
      ["DescribeCdnHostInfo", { ...byDay, hosts: ["none.example.com"] }, 9110],
      ["GetCdnStatusCode", { ...shop, period: 4 }, 9003],
      ["GetCdnStatTop", { ...byDay, statType: "cache" }, 9160],
      ["GetCdnHostsDetailStatistics", { ...byTime, ...times2(-62) }, 9150],
      ["GetCdnHostsDetailStatistics", { ...byTime, hosts: Array(11).fill(WWW) }, 9003],
      ["GetCdnOriginStat", { ...byTime, statType: "hit_flux" }, 9160],
      ["GetCdnOriginStat", { ...byTime, hosts: Array(21).fill(WWW) }, 9003],
      ["GetCdnProvIspDetailStat", { date: date(-3).replaceAll("-", ""), hosts: [WWW] }, 9150],
      ["GetCdnProvIspDetailStat", { date: date(-3), hosts: Array(6).fill(WWW) }, 9003],
      ["GetCdnProvIspDetailStat", { date: date(-3), hosts: [WWW], provs: [7] }, 9003],
    ];
    for (const [action, input, code] of cases) await refused(ask(action, input), code);
  });

  it("refuses a reply of millions of points", async () => {
    await world.open(seedWith({ domains: Array.from({ length: 20 }, (_, n) => ({ name: `${n}.example.com` })) }));
    const input = { ...times2(-58, -1), statType: "status_code", detail: 1 };
    await refused(ask("GetCdnHostsDetailStatistics", input), 9150, /at most 3000000 points/);
  });
});
