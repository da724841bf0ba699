import assert from "node:assert/strict";
import fc from "fast-check";
import { cdn2014, cdn2018 } from "../support/alibaba.ts";
import { chunks, sum } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import {
  ABROAD,
  assertNear,
  column,
  DAY,
  date,
  days,
  eveningLines,
  GONE,
  HOUR,
  IDLE,
  IMG,
  MINUTE,
  midnight,
  minutes,
  old,
  range,
  seedWith,
  total,
  WWW,
} from "./support.ts";

/** Actions of 2014-11-11 that have a twin in 2018-05-10. */
const TWINS = [
  { action: "BpsData", list: "BpsDataPerInterval", filters: true },
  { action: "FlowData", list: "FlowDataPerInterval", filters: true },
  { action: "QpsData", list: "QpsDataInterval", filters: true },
  { action: "HttpCodeData", list: "HttpCodeData", filters: true },
  { action: "SrcBpsData", list: "SrcBpsDataPerInterval" },
  { action: "SrcFlowData", list: "SrcFlowDataPerInterval" },
  { action: "HitRateData", list: "HitRateInterval" },
];
const renamed = (name) => name.replace("Flow", "Traffic");
const rowsOf = (list) => list.DataModule ?? list.UsageData;
const without = (row, pattern) => Object.fromEntries(Object.entries(row).filter(([name]) => !pattern.test(name)));

describe("Alibaba 2014: statistics", () => {
  const world = useWorld(seedWith());
  const dates = { DomainName: WWW, StartTime: date(-4), EndTime: date(-3) };

  it("gives the points of 2018-05-10, and one more at EndTime", async () => {
    const [call, client] = [old(world), cdn2018(world)];
    const cases = fc.record({
      names: fc.subarray([WWW, IMG, GONE, ABROAD, IDLE]),
      step: fc.constantFrom(5 * MINUTE, HOUR, DAY),
      start: fc.integer({ min: -85, max: -5 }),
      count: fc.integer({ min: 1, max: 3 }),
      where: fc.constantFrom({}, { LocationNameEn: "guangdong" }, { IspNameEn: "unicom" }),
    });
    const agrees = async ({ names, step, start, count, where }) => {
      for (const { action, list, filters } of TWINS) {
        const input = {
          ...(names.length > 0 && { DomainName: names.join(",") }),
          ...range(midnight(start), count * step),
          Interval: String(step / 1000),
          ...(filters && where),
        };
        const before = rowsOf((await call(`DescribeDomain${action}`, input))[list]);
        const after = rowsOf((await client[`DescribeDomain${renamed(action)}`](input))[renamed(list)]);
        assert.equal(before.length, count + 1);
        assert.deepEqual(
          before.slice(0, -1).map((row) => without(row, /^Dynamic|^Static|L2/)),
          after.map((row) => (/^(Bps|Qps|HitRate)Data$/.test(action) ? row : without(row, /^Https/))),
        );
      }
    };
    await fc.assert(fc.asyncProperty(cases, agrees), { seed: 5, numRuns: 6 });
  });

  it("gives the summaries and rankings of 2018-05-10 for the same days", async () => {
    const [call, client] = [old(world), cdn2018(world)];
    const two = { DomainName: WWW, ...days(-4, 2) };
    const usage = await call("DescribeDomainsUsageByDay", dates);
    assert.deepEqual(usage.UsageByDays, (await client.DescribeDomainsUsageByDay(two)).UsageByDays);
    for (const name of ["Region", "ISP"]) {
      const rows = (await call(`DescribeDomain${name}Data`, dates)).Value[`${name}ProportionData`];
      const twins = (await client[`DescribeDomain${name}Data`](two)).Value[`${name}ProportionData`];
      assert.deepEqual(
        rows.map((row) => without(row, /HitRate/)),
        twins,
      );
      assertNear(
        sum(rows.map((row) => (row.ReqHitRate * row.Proportion) / 100)),
        Number(usage.UsageTotal.RequestHitRate),
      );
    }
    for (const [action, list] of [
      ["DescribeDomainTopUrlVisit", "AllUrlList"],
      ["DescribeDomainTopReferVisit", "TopReferList"],
    ]) {
      const reply = await call(action, { DomainName: WWW, StartTime: date(-3) });
      assert.equal(reply.StartTime, date(-3));
      assert.deepEqual(reply[list], (await client[action]({ DomainName: WWW, ...days() }))[list]);
    }
    const { TopDomains } = await client.DescribeTopDomainsByFlow(days());
    assert.deepEqual((await call("DescribeTopDomainsByFlow", days())).TopDomains, TopDomains);
  });

  it("counts an hour's views, visitors and file sizes, through aliyun-sdk and without seconds", async () => {
    const call = cdn2014(world);
    const lines = await eveningLines(cdn2018(world));
    const { StartTime, EndTime } = minutes(55);
    const hour = { DomainName: WWW, StartTime: StartTime.replace(":00Z", "Z"), EndTime: EndTime.replace(":00Z", "Z") };
    assert.equal(
      total((await call("DescribeDomainFlowData", hour)).FlowDataPerInterval.DataModule),
      total(lines, "bytes"),
    );
    assert.deepEqual(column((await call("DescribeDomainPvData", hour)).PvDataInterval.UsageData), [lines.length]);
    const visitors = new Set(lines.map(({ client }) => client));
    assert.deepEqual(column((await call("DescribeDomainUvData", hour)).UvDataInterval.UsageData), [visitors.size]);
    const [{ Value }] = (await call("DescribeDomainFileSizeProportionData", hour)).FileSizeProportionDataInterval
      .UsageData;
    const [small] = Value.FileSizeProportionData;
    assert.equal(small.FileSize, "<5K");
    assertNear(Number(small.Proportion), (lines.filter(({ bytes }) => bytes < 5120).length / lines.length) * 100);
    assertNear(total(Value.FileSizeProportionData, "Proportion"), 100);
    assert.deepEqual(column((await call("DescribeDomainCCData", hour)).CCDataList.CCDatas, "Count"), Array(12).fill(0));
    assert.deepEqual((await call("DescribeDomainWafData", hour)).WafDataList, { WafDatas: [] });
  });

  it("merges long ranges unless told not to", async () => {
    const flow = (more) => old(world)("DescribeDomainFlowData", { DomainName: IMG, ...more });
    for (const [input, expected] of [
      [{ ...days(-9, 3), Interval: "60" }, "300"],
      [days(-9, 4), "3600"],
      [{ ...days(-9, 4), TimeMerge: "off" }, "300"],
      [days(-40, 31), "86400"],
      [{ ...days(-40, 32), TimeMerge: "off" }, "3600"],
      [{ ...days(), Interval: "28800" }, "28800"],
    ]) {
      assert.equal((await flow(input)).DataInterval, expected, JSON.stringify(input));
    }
    const at = async (Interval) =>
      column((await flow({ ...days(), Interval })).FlowDataPerInterval.DataModule).slice(0, -1);
    assert.deepEqual(await at("14400"), chunks(await at("3600"), 4).map(sum));
    await refused(flow({ TimeMerge: "maybe" }), "InvalidTimeMerge.ValueNotSupported");
  });

  it("ignores a filter that an action does not have, and names those that it does", async () => {
    const call = old(world);
    const [hour, where] = [
      { DomainName: WWW, ...minutes(60) },
      { LocationNameEn: "beijing", IspNameEn: "unicom" },
    ];
    const pulled = async (more) =>
      (await call("DescribeDomainSrcFlowData", { ...hour, ...more })).SrcFlowDataPerInterval;
    assert.deepEqual(await pulled(where), await pulled({}));
    const { LocationName, IspName } = await call("DescribeDomainBpsData", { ...hour, ...where });
    assert.deepEqual([LocationName, IspName], ["北京市", "联通"]);
  });

  it("refuses bad times, foreign domains, and lists where one name is taken", async () => {
    const call = old(world);
    const single = ["PvData", "UvData", "FileSizeProportionData", "RegionData", "ISPData", "sUsageByDay"];
    for (const name of [...TWINS.map(({ action }) => action), "CCData", "WafData", ...single]) {
      const action = `DescribeDomain${name}`;
      await refused(call(action, { StartTime: date(-3) }), "MissingParameter", /can not be single/);
      await refused(call(action, { ...dates, EndTime: "today" }), "InvalidEndTime.Malformed");
      await refused(call(action, { ...dates, EndTime: date(-5) }), "InvalidEndTime.Mismatch", /does not math/);
      await refused(call(action, days(-92)), "InvalidStartTime.ValueNotSupported");
      await refused(call(action, { DomainName: "absent.example.com" }), "InvalidDomain.NotFound");
    }
    for (const name of [...single, "TopUrlVisit", "TopReferVisit"]) {
      const both = call(`DescribeDomain${name}`, { DomainName: `${WWW},${IMG}` });
      await refused(both, "InvalidDomainName.ValueNotSupported", /only support one or empty value/);
    }
  });
});
