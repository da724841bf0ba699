import assert from "node:assert/strict";
import { cdn2018, pop } from "../support/alibaba.ts";
import { chunks, iso, sum } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import {
  ABROAD,
  assertNear,
  bandwidth,
  bytes,
  column,
  DAY,
  days,
  EVENING,
  eveningLines,
  GONE,
  HOUR,
  IDLE,
  IMG,
  MINUTE,
  midnight,
  minutes,
  range,
  requests,
  seedWith,
  total,
  WWW,
} from "./support.ts";

const codeCounts = (points, list) => points.map(({ Value }) => total(Value[list], "Count"));

describe("Alibaba 2018: statistics over time", () => {
  const world = useWorld(seedWith());
  const day = { DomainName: WWW, ...days() };
  const hour = { DomainName: WWW, ...minutes(60) };

  it("adds five-minute points up to hours and days, and peaks bandwidth", async () => {
    const client = cdn2018(world);
    for (const [read, name, merge] of [
      [bytes, "Value", sum],
      [requests, "AccValue", sum],
      [bandwidth, "Value", (values) => Math.max(...values)],
    ]) {
      const at = async (Interval) => column(await read(client, { ...day, Interval }), name);
      const fine = await at("300");
      assert.equal(fine.length, 288);
      assert.ok(fine.every((value) => value > 0));
      assert.deepEqual(await at("3600"), chunks(fine, 12).map(merge));
      assert.deepEqual(await at("86400"), [merge(fine)]);
    }
    const [flow, bps, qps] = await Promise.all([bytes, bandwidth, requests].map((read) => read(client, hour)));
    assert.equal(flow[0].TimeStamp, hour.StartTime);
    assertNear(Number(bps[0].Value), (flow[0].Value * 8) / 300);
    assertNear(Number(qps[0].Value), qps[0].AccValue / 300);
  });

  it("adds domains, deleted ones too, up to a list and to the account", async () => {
    const client = cdn2018(world);
    const of = async (DomainName) => total(await bytes(client, { ...days(), DomainName }));
    const each = await Promise.all([WWW, IMG, GONE, ABROAD, IDLE].map(of));
    assert.deepEqual(each.map(Boolean), [true, true, true, true, false]);
    assert.equal(await of(undefined), sum(each));
    assert.equal(await of(`${WWW},${IMG},${WWW.toUpperCase()}`), each[0] + each[1]);
    await refused(of(`${WWW},absent.example.com`), "InvalidDomain.NotFound");
  });

  it("gives a stopped domain nothing more, and the future nothing", async () => {
    const client = cdn2018(world);
    const later = { ...days(2), DomainName: IMG };
    assert.equal(total(await bytes(client, later)), 0);
    await client.StopCdnDomain({ DomainName: IMG });
    await world.advance("4d");
    assert.equal(total(await bytes(client, later)), 0);
    assert.ok(total(await bytes(client, { ...later, DomainName: WWW })) > 0);
  });

  it("agrees with an hour's log on HTTPS, hits, origin pulls, response time and visitors", async () => {
    const client = cdn2018(world);
    const lines = await eveningLines(client);
    const [hits, misses] = ["HIT", "MISS"].map((word) => lines.filter(({ cache }) => cache === word));
    const whole = { ...hour, Interval: "3600" };
    const [flow] = await bytes(client, whole);
    assert.equal(Number(flow.DomesticValue) + Number(flow.OverseasValue), total(lines, "bytes"));
    assert.ok(flow.HttpsOverseasValue > 0 && Number(flow.HttpsValue) < Number(flow.Value));
    const value = async (action, list, inner = "DataModule") => total((await client[action](whole))[list][inner]);
    assertNear(await value("DescribeDomainReqHitRateData", "ReqHitRateInterval"), (hits.length / lines.length) * 100);
    assertNear(await value("DescribeDomainHitRateData", "HitRateInterval"), (total(hits, "bytes") / flow.Value) * 100);
    assertNear(await value("DescribeDomainSrcQpsData", "SrcQpsDataPerInterval"), misses.length / 3600);
    assertNear(
      await value("DescribeDomainAverageResponseTime", "AvgRTPerInterval"),
      total(lines, "duration") / lines.length,
    );
    assert.equal(total((await client.DescribeDomainPvData(hour)).PvDataInterval.UsageData), lines.length);
    const visitors = new Set(lines.map((line) => line.client));
    assert.equal(total((await client.DescribeDomainUvData(hour)).UvDataInterval.UsageData), visitors.size);

    const pulls = (await client.DescribeDomainSrcHttpCodeData(whole)).HttpCodeData.UsageData;
    assert.deepEqual(codeCounts(pulls, "CodeProportionData"), [misses.length]);
    const codes = (await client.DescribeDomainHttpCodeData(whole)).HttpCodeData.UsageData[0].Value.CodeProportionData;
    for (const { Code, Count } of codes)
      assert.equal(Number(Count), lines.filter(({ status }) => status === Code).length);
    assert.equal(total(codes, "Count"), lines.length);
    assertNear(total(codes, "Proportion"), 100);
    const pulled = total((await client.DescribeDomainSrcTrafficData(hour)).SrcTrafficDataPerInterval.DataModule);
    assertNear(
      total((await client.DescribeDomainSrcBpsData(hour)).SrcBpsDataPerInterval.DataModule),
      (pulled * 8) / 300,
    );
  });

  it("adds protocols, and IP versions, up to the whole", async () => {
    const client = cdn2018(world);
    const all = [total(await bytes(client, hour)), ...Array(2).fill(total(await requests(client, hour), "AccValue"))];
    const layer = async (Layer) => {
      const input = { ...hour, Layer };
      const codes = (await client.DescribeDomainHttpCodeDataByLayer(input)).HttpCodeDataInterval.DataModule;
      assert.equal(sum(Object.values(JSON.parse(codes[0].Value))), Number(codes[0].TotalValue));
      return [
        total((await client.DescribeDomainBpsDataByLayer(input)).BpsDataInterval.DataModule, "TrafficValue"),
        total((await client.DescribeDomainQpsDataByLayer(input)).QpsDataInterval.DataModule, "AccValue"),
        total(codes, "TotalValue"),
      ];
    };
    for (const layers of [["all"], ["IPv4", "IPv6"], ["http", "https", "quic"]]) {
      const parts = await Promise.all(layers.map(layer));
      assert.deepEqual(
        all.map((_, index) => total(parts, index)),
        all,
      );
    }
    await refused(layer("ftp"), "InvalidLayer.ValueNotSupported");

    const detail = (Field) => client.DescribeDomainDetailDataByLayer({ ...hour, DomainName: `${WWW},${IDLE}`, Field });
    const rows = (await detail("traf,ipv6_acc,http_code")).Data.DataModule;
    assert.equal(rows.length, 24);
    assert.deepEqual(Object.keys(rows[0]), ["TimeStamp", "Traf", "Ipv6Acc", "DomainName", "HttpCode"]);
    assert.deepEqual([total(rows, "Traf"), total(rows, "Ipv6Acc")], [all[0], (await layer("IPv6"))[1]]);
    assert.match(rows[0].HttpCode, /^200:\d+(,\d{3}:\d+)*$/);
    await refused(detail("speed"), "InvalidField.ValueNotSupported");
  });

  it("adds real-time minutes up to the five-minute points", async () => {
    const client = cdn2018(world);
    const live = (name) => client[`DescribeDomainRealTime${name}Data`](hour);
    const fives = (values) => chunks(values, 5).map(sum);
    const [flow, counts] = [column(await bytes(client, hour)), column(await requests(client, hour), "AccValue")];
    const traffic = await live("Traffic");
    assert.equal(traffic.DataInterval, "60");
    const byMinute = column(traffic.RealTimeTrafficDataPerInterval.DataModule);
    assert.deepEqual(fives(byMinute), flow);
    const codes = codeCounts((await live("HttpCode")).RealTimeHttpCodeData.UsageData, "RealTimeCodeProportionData");
    assert.deepEqual(fives(codes), counts);
    assertNear(total((await live("Bps")).Data.BpsModel, "Bps"), (sum(flow) * 8) / 60);
    assertNear(total((await live("Qps")).Data.QpsModel, "Qps"), sum(counts) / 60);

    const pulled = column((await client.DescribeDomainSrcTrafficData(hour)).SrcTrafficDataPerInterval.DataModule);
    assert.deepEqual(fives(column((await live("SrcTraffic")).RealTimeSrcTrafficDataPerInterval.DataModule)), pulled);
    assertNear(total((await live("SrcBps")).RealTimeSrcBpsDataPerInterval.DataModule), (sum(pulled) * 8) / 60);

    const hits = (await eveningLines(client)).filter(({ cache }) => cache === "HIT");
    const pulls = (await live("SrcHttpCode")).RealTimeSrcHttpCodeData.UsageData;
    assert.equal(sum(codeCounts(pulls, "RealTimeSrcCodeProportionData")), sum(counts) - hits.length);
    const weighted = (rows, name, weights) => sum(column(rows, name).map((rate, index) => rate * weights[index]));
    assertNear(weighted((await live("ReqHitRate")).Data.ReqHitRateDataModel, "ReqHitRate", codes), hits.length);
    const byBytes = (await live("ByteHitRate")).Data.ByteHitRateDataModel;
    assertNear(weighted(byBytes, "ByteHitRate", byMinute), total(hits, "bytes"));
  });

  it("chooses the interval by the range's length and age", async () => {
    const client = cdn2018(world);
    for (const [times, Interval, expected] of [
      [{}, undefined, "300"],
      [days(-5, 3), "7", "300"],
      [days(-5, 4), undefined, "3600"],
      [days(-5, 4), "300", "3600"],
      [days(-40, 31), undefined, "86400"],
      [days(-40, 31), "3600", "3600"],
      [days(-40, 32), "3600", "86400"],
      [days(-100), undefined, "3600"],
      [days(-200), undefined, "86400"],
    ]) {
      const reply = await client.DescribeDomainSrcQpsData({ DomainName: IDLE, ...times, Interval });
      assert.equal(reply.DataInterval, expected, JSON.stringify([times, Interval]));
    }
    const live = (times) => client.DescribeDomainRealTimeTrafficData({ DomainName: IDLE, ...times });
    const intervals = await Promise.all([{}, minutes(61), range(midnight(-9), HOUR), days(-9, 4)].map(live));
    assert.deepEqual(column(intervals, "DataInterval"), [60, 300, 300, 3600]);
    const unaligned = await bytes(client, { DomainName: WWW, ...range(EVENING + 3 * MINUTE, 7 * MINUTE) });
    assert.deepEqual(
      unaligned.map(({ TimeStamp }) => TimeStamp),
      [iso(EVENING), iso(EVENING + 5 * MINUTE)],
    );
  });

  it("refuses bad times and lists", async () => {
    const client = cdn2018(world);
    const { StartTime, EndTime } = days();
    const many = Array.from({ length: 501 }, (_, index) => `${index}.cn`).join(",");
    for (const [input, code] of [
      [{ StartTime }, "MissingParameter"],
      [{ StartTime: "yesterday", EndTime }, "InvalidStartTime.Malformed"],
      [{ StartTime, EndTime: "2024-02-30T00:00:00Z" }, "InvalidEndTime.Malformed"],
      [{ StartTime: EndTime, EndTime: StartTime }, "InvalidEndTime.Mismatch"],
      [{ ...days(-95), Interval: "300" }, "InvalidStartTime.ValueNotSupported"],
      [days(-368), "InvalidStartTime.ValueNotSupported"],
      [range(EVENING, 367 * DAY), "InvalidEndTime.ValueNotSupported"],
      [{ DomainName: many }, "InvalidDomainName.Malformed"],
    ]) {
      await refused(bytes(client, input), code);
    }
    await refused(client.DescribeDomainUvData({ DomainName: `${WWW},${IMG}` }), "InvalidDomainName.ValueNotSupported");
    await refused(client.DescribeDomainRealTimeBpsData({ ...hour, EndTime: "now" }), "InvalidTime.Malformed");
    await refused(
      client.DescribeDomainRealTimeBpsData({ ...hour, ...days(-40, 32) }),
      "InvalidEndTime.ValueNotSupported",
    );
  });

  it("ignores a filter that an action does not have", async () => {
    const pulled = (more) => pop(world, "2018-05-10")("DescribeDomainSrcTrafficData", { ...hour, ...more });
    const [filtered, plain] = [await pulled({ LocationNameEn: "beijing" }), await pulled({})];
    assert.deepEqual(filtered.SrcTrafficDataPerInterval, plain.SrcTrafficDataPerInterval);
  });

  it("says that it has no figures of edge scripts", async () => {
    const input = { ...minutes(60), RuleId: "1" };
    await assert.rejects(cdn2018(world).DescribeEsExecuteData(input), /emulate/);
    await assert.rejects(cdn2018(world).DescribeEsExceptionData(input), /emulate/);
  });
});
