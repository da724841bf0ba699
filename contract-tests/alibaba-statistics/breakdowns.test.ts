import assert from "node:assert/strict";
import { cdn2018 } from "../support/alibaba.ts";
import { iso, sum } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import {
  ABROAD,
  assertNear,
  bandwidth,
  bytes,
  column,
  date,
  days,
  EVENING,
  eveningLines,
  GONE,
  IMG,
  midnight,
  minutes,
  requests,
  seedWith,
  total,
  WWW,
} from "./support.ts";

const descending = (values) => values.toSorted((a, b) => b - a);

describe("Alibaba 2018: breakdowns, rankings and usage", () => {
  const world = useWorld(seedWith());
  const day = { DomainName: WWW, ...days() };
  const hour = { DomainName: WWW, ...minutes(60) };
  const totals = async (client, input) => [
    total(await requests(client, input), "AccValue"),
    total(await bytes(client, input)),
  ];

  it("adds provinces and carriers up to the requests, under the names that filters take", async () => {
    const client = cdn2018(world);
    const { Regions, Isps } = await client.DescribeCdnRegionAndIsp();
    const regions = (await client.DescribeDomainRegionData(day)).Value.RegionProportionData;
    const carriers = (await client.DescribeDomainISPData(day)).Value.ISPProportionData;
    for (const [rows, english, chinese, known, filter] of [
      [regions, "RegionEname", "Region", Regions.Region, "LocationNameEn"],
      [carriers, "IspEname", "ISP", Isps.Isp, "IspNameEn"],
    ]) {
      assert.deepEqual([total(rows, "TotalQuery"), total(rows, "TotalBytes")], await totals(client, day));
      assertNear(total(rows, "Proportion"), 100);
      for (const row of rows) assert.equal(known.find(({ NameEn }) => NameEn === row[english]).NameZh, row[chinese]);
      const filtered = await totals(client, { ...day, [filter]: rows[1][english] });
      assert.deepEqual(filtered, [Number(rows[1].TotalQuery), Number(rows[1].TotalBytes)]);
    }
    assert.equal(Regions.Region.find(({ NameEn }) => NameEn === "hebei").NameZh, "河北省");
    assert.deepEqual(await totals(client, { ...day, LocationNameEn: "iceland" }), [0, 0]);
  });

  it("gives a carrier in a province the same figures in every view", async () => {
    const client = cdn2018(world);
    const five = { DomainName: WWW, ...minutes(5) };
    const detail = async (more) =>
      JSON.parse((await client.DescribeDomainRealTimeDetailData({ ...five, Field: "bps,http_code", ...more })).Data);
    const [rows, merged] = [await detail({}), await detail({ Merge: "true" })];
    const [count, flow] = await totals(client, five);
    assert.equal(merged.length, 5);
    for (const view of [rows, merged]) {
      assertNear(total(view, "bps"), (flow * 8) / 60);
      assert.equal(sum(view.flatMap(({ http_code }) => Object.values(http_code))), count);
    }
    await refused(detail(minutes(11)), "InvalidEndTime.ValueNotSupported");

    const { location, isp } = rows[0];
    const [point] = await bandwidth(client, { ...five, LocationNameEn: location, IspNameEn: isp });
    const pair = { LocationNames: location, IspNames: isp };
    const moment = await client.DescribeDomainBpsDataByTimeStamp({
      DomainName: WWW,
      TimePoint: five.StartTime,
      ...pair,
    });
    assert.deepEqual(column(moment.BpsDataList.BpsDataModel, "Bps"), [Math.round(point.Value)]);
    const cells = async (more) => {
      const reply = await client.DescribeRangeDataByLocateAndIspService({ DomainNames: WWW, ...minutes(5), ...more });
      return Object.values(JSON.parse(reply.JsonResult)[EVENING / 1000]).flatMap(Object.values);
    };
    assert.deepEqual(column(await cells(pair), "bandwidth"), [Number(point.Value)]);
    assert.equal(total(await cells({}), "pv"), count);
    await refused(cells(minutes(61)), "InvalidTime.ValueNotSupported");
    await refused(cells({ IspNames: "unicom,telecom" }), "InvalidParams");
    await refused(cells(minutes(-5)), "InvalidTime.ValueNotSupported");
    await refused(cells(days(-100)), "InvalidStartTime.ValueNotSupported");
    await refused(cells({ EndTime: "soon" }), "InvalidEndTime.Malformed");
    for (const DomainNames of [",", "*.example.com"])
      await refused(cells({ DomainNames }), "InvalidDomainNames.Malformed");
  });

  it("ranks the URLs, referers and clients of an hour's log", async () => {
    const client = cdn2018(world);
    const lines = await eveningLines(client);
    const assertRanks = (rows, [name, count, flow], source, keyOf, order, length = 100) => {
      const groups = new Map();
      for (const line of source) groups.set(keyOf(line), [...(groups.get(keyOf(line)) ?? []), line]);
      assert.ok(rows.length > 0);
      for (const row of rows) {
        const group = groups.get(row[name]);
        assert.deepEqual(
          [Number(row[count]), Number(row[flow] ?? 0)],
          [group.length, flow ? total(group, "bytes") : 0],
        );
      }
      const amounts = [...groups.values()].map((group) => (order === count ? group.length : total(group, "bytes")));
      assert.deepEqual(column(rows, order), descending(amounts).slice(0, length));
    };
    const urlOf = ({ url }) => url.replace("https:", "http:").split("?")[0];
    const urls = ["UrlDetail", "VisitData", "Flow"];
    const top = await client.DescribeDomainTopUrlVisit(hour);
    assertRanks(top.AllUrlList.UrlList, urls, lines, urlOf, "VisitData");
    assertRanks(
      top.Url400List.UrlList,
      urls,
      lines.filter(({ status }) => status[0] === "4"),
      urlOf,
      "VisitData",
    );
    const heavy = await client.DescribeDomainTopUrlVisit({ ...hour, SortBy: "traf" });
    assertRanks(heavy.AllUrlList.UrlList, urls, lines, urlOf, "Flow");
    const pulled = (await client.DescribeDomainSrcTopUrlVisit(hour)).AllUrlList.UrlList;
    assertRanks(
      pulled,
      urls.slice(0, 2),
      lines.filter(({ cache }) => cache === "MISS"),
      urlOf,
      "VisitData",
    );
    const referers = (await client.DescribeDomainTopReferVisit(hour)).TopReferList.ReferList;
    assertRanks(referers, ["ReferDetail", "VisitData", "Flow"], lines, ({ referer }) => referer, "VisitData");
    for (const [SortBy, order] of [
      ["traf", "Traffic"],
      ["acc", "Acc"],
    ]) {
      const { ClientIpList } = await client.DescribeDomainTopClientIpVisit({ ...hour, SortBy, Limit: "100" });
      assertRanks(ClientIpList, ["ClientIp", "Acc", "Traffic"], lines, (line) => line.client, order);
    }

    assert.equal((await client.DescribeDomainTopUrlVisit({ DomainName: WWW })).StartTime, iso(midnight(-1)));
    await refused(client.DescribeDomainTopUrlVisit({ ...hour, SortBy: "size" }), "InvalidSortBy.ValueNotSupported");
    await refused(client.DescribeDomainTopUrlVisit({ ...hour, ...days(-9, 8) }), "InvalidEndTime.ValueNotSupported");
    await refused(client.DescribeDomainTopClientIpVisit({ Limit: "many" }), "InvalidLimit.ValueNotSupported");
  });

  it("adds directories up to the domain, page by page", async () => {
    const client = cdn2018(world);
    const read = (more) => client.DescribeDomainPathData({ ...hour, PageSize: 1000, ...more });
    const { TotalCount, PathDataPerInterval } = await read({});
    const rows = PathDataPerInterval.UsageData;
    assert.deepEqual(
      [TotalCount, total(rows, "Acc"), total(rows, "Traffic")],
      [rows.length, ...(await totals(client, hour))],
    );
    assert.deepEqual((await read({ PageSize: 5, PageNumber: 2 })).PathDataPerInterval.UsageData, rows.slice(5, 10));
    const images = (await read({ Path: "/images/" })).PathDataPerInterval.UsageData;
    assert.equal(images.length, 12);
    assert.deepEqual(
      images,
      rows.filter(({ Path }) => Path === "/images/"),
    );
  });

  it("sums days and domains, with the time of each peak", async () => {
    const client = cdn2018(world);
    const two = { DomainName: WWW, ...days(-4, 2) };
    const [count, flow] = await totals(client, two);
    const peak = (await bandwidth(client, two)).toSorted((a, b) => b.Value - a.Value)[0];
    const { UsageTotal, UsageByDays } = await client.DescribeDomainsUsageByDay(two);
    assert.deepEqual(
      UsageByDays.UsageByDay.map(({ TimeStamp }) => TimeStamp),
      [date(-4), date(-3)],
    );
    assert.deepEqual([total(UsageByDays.UsageByDay, "TotalAccess"), Number(UsageTotal.TotalTraffic)], [count, flow]);
    assert.equal(UsageTotal.MaxBps, peak.Value);
    assert.equal(Date.parse(`${UsageTotal.MaxBpsTime} +0800`), Date.parse(peak.TimeStamp));

    const { DomainCount, TopDomains } = await client.DescribeTopDomainsByFlow(days(-4, 2));
    const ranks = TopDomains.TopDomain;
    assert.equal(DomainCount, 4);
    assert.deepEqual(ranks.map(({ DomainName }) => DomainName).sort(), [ABROAD, GONE, IMG, WWW]);
    assert.deepEqual(column(ranks, "TotalTraffic"), descending(column(ranks, "TotalTraffic")));
    const www = ranks.find(({ DomainName }) => DomainName === WWW);
    assert.deepEqual([www.TotalAccess, www.TotalTraffic, www.MaxBpsTime], [count, String(flow), peak.TimeStamp]);
    const first = await client.DescribeTopDomainsByFlow({ Limit: 1 });
    assert.equal(first.StartTime, iso(Date.parse(`${date(0).slice(0, 8)}01T00:00:00+08:00`)));
    await refused(client.DescribeTopDomainsByFlow(days(-32)), "InvalidStartTime.ValueNotSupported");
    await refused(client.DescribeTopDomainsByFlow({ Limit: 101 }), "InvalidLimit.ValueNotSupported");
  });

  it("drops the top twentieth of a cycle's points for the 95th percentile", async () => {
    const client = cdn2018(world);
    const points = await bandwidth(client, day);
    const read = (input) => client.DescribeDomainMax95BpsData({ DomainName: WWW, ...input });
    const reply = await read({ TimePoint: hour.StartTime, Cycle: "day" });
    assert.equal(Number(reply.Max95Bps), descending(column(points))[14]);
    assert.equal(Number(reply.OverseasMax95Bps), descending(column(points, "OverseasValue"))[14]);
    assert.equal((await read(minutes(60))).Max95Bps, reply.Max95Bps);
    const { Max95Detail } = (await read({ ...days(-4, 2), Cycle: "day" })).DetailData;
    assert.deepEqual(Max95Detail.slice(2), reply.DetailData.Max95Detail);
    assert.equal((await read(days(-4, 2))).StartTime, iso(Date.parse(`${date(-4).slice(0, 8)}01T00:00:00+08:00`)));
    await refused(read({ Cycle: "week" }), "InvalidCycle.ValueNotSupported");
  });

  it("adds billing regions up to the traffic", async () => {
    const client = cdn2018(world);
    const usage = async (more) =>
      (await client.DescribeDomainUsageData({ ...hour, Field: "traf", ...more })).UsageDataPerInterval.DataModule;
    const flow = await bytes(client, hour);
    assert.deepEqual(column(await usage({})), column(flow, "DomesticValue"));
    assert.deepEqual(column(await usage({ Area: "OverSeas" })), column(flow, "OverseasValue"));
    assert.deepEqual(column(await usage({ Area: "all", DataProtocol: "https" })), column(flow, "HttpsValue"));
    const areas = await Promise.all(
      ["CN", "AP1", "AP2", "AP3", "NA", "SA", "EU", "MEAA"].map((Area) => usage({ Area })),
    );
    assert.equal(total(areas.flat()), total(flow));
    const [peak] = await usage({ Field: "bps", Area: "all", Interval: "3600" });
    assert.equal(
      (await bandwidth(client, hour)).find(({ TimeStamp }) => TimeStamp === peak.PeakTime).Value,
      peak.Value,
    );
    await refused(usage({ Field: "speed" }), "InvalidParameterField");
    await refused(usage({ Area: "Mars" }), "InvalidParameterArea");
    await refused(usage({ StartTime: "now" }), "InvalidParameterStartTime");
    await refused(usage(days(-95, 91)), "InvalidTimeRange");

    const multi = await client.DescribeDomainMultiUsageData(minutes(60));
    const [count, all] = await totals(client, minutes(60));
    assert.equal(total(multi.RequestPerInterval.RequestDataModule, "Request"), count);
    assert.equal(total(await usage({ DomainName: undefined, Field: "acc" })), count);
    assertNear(total(multi.TrafficPerInterval.TrafficDataModule, "Bps"), (all * 8) / 300);
  });
});
