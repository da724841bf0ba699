import assert from "node:assert/strict";
import fc from "fast-check";
import { OTHER } from "../alibaba-2018/helpers.ts";
import { ABROAD, column, EVENING, IMG, MINUTE, range, seedWith, WWW } from "../alibaba-statistics/support.ts";
import { cdn2018, pop } from "../support/alibaba.ts";
import { chunks, sum } from "../support/values.ts";
import { ALIBABA, refused, useWorld } from "../support/world.ts";

/** Each metric, with the CDN API's values of each minute. */
const TWINS = {
  BPS: async (client, input) => column((await client.DescribeDomainRealTimeBpsData(input)).Data.BpsModel, "Bps"),
  QPS: async (client, input) => column((await client.DescribeDomainRealTimeQpsData(input)).Data.QpsModel, "Qps"),
  InternetOut: async (client, input) =>
    column((await client.DescribeDomainRealTimeTrafficData(input)).RealTimeTrafficDataPerInterval.DataModule),
  ori_bps: async (client, input) =>
    column((await client.DescribeDomainRealTimeSrcBpsData(input)).RealTimeSrcBpsDataPerInterval.DataModule),
  hitRate: async (client, input) => {
    const { Data } = await client.DescribeDomainRealTimeByteHitRateData(input);
    return column(Data.ByteHitRateDataModel, "ByteHitRate").map((share) => share * 100);
  },
  code4xx: async (client, input) =>
    (await client.DescribeDomainRealTimeHttpCodeData(input)).RealTimeHttpCodeData.UsageData.map(({ Value }) =>
      sum(
        column(
          Value.RealTimeCodeProportionData.filter(({ Code }) => Code[0] === "4"),
          "Proportion",
        ),
      ),
    ),
};

const assertClose = (actual, expected) =>
  assert.ok(Math.abs(actual - expected) <= expected * 1e-9, `${actual} ${expected}`);

describe("Alibaba CloudMonitor", () => {
  const user = (name, preset) => ({ name, keys: [{ id: name, secret: "s" }], presets: [preset] });
  const users = [user("watcher", "AliyunCloudMonitorReadOnlyAccess"), user("cdn", "AliyunCDNFullAccess")];
  const world = useWorld(seedWith({ users }));
  const list = (input, key) =>
    pop(world, "2019-01-01", key)("DescribeMetricList", { Namespace: "acs_cdn", MetricName: "BPS", ...input });
  const pointsOf = async (reply) => JSON.parse((await reply).Datapoints);
  /** StartTime is left out, and EndTime is not. */
  const half = (from) => ({ StartTime: from - 1, EndTime: from + 30 * MINUTE - 1 });

  it("has the CDN API's figures, as statistics of their minutes", async () => {
    const cases = fc.sample(fc.tuple(fc.constantFrom(1, 5, 15), fc.integer({ min: -20, max: 6 })), {
      seed: 1,
      numRuns: 18,
    });
    for (const [index, [minutes, quarters]] of cases.entries()) {
      const [MetricName, twin] = Object.entries(TWINS)[index % 6];
      const from = EVENING + quarters * 15 * MINUTE;
      const Dimensions = JSON.stringify([{ instanceId: WWW }]);
      const points = await pointsOf(list({ MetricName, Period: minutes * 60, Dimensions, ...half(from) }));
      const expected = chunks(await twin(cdn2018(world), { DomainName: WWW, ...range(from, 30 * MINUTE) }), minutes);
      assert.equal(points.length, expected.length);
      points.forEach(({ timestamp, Average, Minimum, Maximum }, at) => {
        assert.equal(timestamp, from + at * minutes * MINUTE);
        assertClose(Average, sum(expected[at]) / minutes);
        assertClose(Minimum, Math.min(...expected[at]));
        assertClose(Maximum, Math.max(...expected[at]));
      });
    }
  });

  it("gives the same points in pages, and sums the account", async () => {
    const input = { MetricName: "QPS", Period: 300, ...half(EVENING) };
    const [whole, paged] = [await pointsOf(list(input)), []];
    for (let token = ""; token !== undefined; ) {
      const reply = await list({ ...input, Length: 5, NextToken: token });
      paged.push(...(await pointsOf(reply)));
      token = reply.NextToken;
    }
    assert.deepEqual([whole.length, paged], [24, whole]);
    const [first] = await pointsOf(list({ ...input, MetricName: "UserQPS" }));
    assert.deepEqual(Object.keys(first), ["timestamp", "userId", "Average"]);
    assertClose(
      first.Average,
      sum(
        column(
          whole.filter(({ timestamp }) => timestamp === EVENING),
          "Average",
        ),
      ),
    );
  });

  it("serves aliyun-exporter: its pages' lists, then each metric's last point without dimensions", async () => {
    const call = pop(world, "2018-03-08", "watcher", { method: "POST" });
    const [{ Project }] = (await call("QueryProjectMeta", { PageSize: 100 })).Resources.Resource;
    const metrics = (await call("QueryMetricMeta", { PageSize: 100, Project })).Resources.Resource;
    assert.equal(metrics.length, 25);
    for (const { Metric, Statistics, Dimensions } of metrics) {
      const points = await pointsOf(call("QueryMetricLast", { Project, Metric, Period: 60 }));
      for (const point of points)
        assert.deepEqual(Object.keys(point), `timestamp,${Dimensions},${Statistics}`.split(","));
      const labels = points.map(({ instanceId, userId }) => instanceId ?? userId);
      const expected = Metric.startsWith("User") ? [ALIBABA.id] : [WWW, IMG, ABROAD];
      assert.ok(
        expected.every((label) => labels.filter((other) => other === label).length === 1),
        Metric,
      );
    }
  });

  it("has the same last point and lists in both versions", async () => {
    const [now, old] = [pop(world, "2019-01-01"), pop(world, "2018-03-08")];
    const one = { Dimensions: JSON.stringify({ instanceId: WWW }), ...half(EVENING) };
    const all = await pointsOf(old("QueryMetricList", { Project: "acs_cdn", Metric: "rt", ...one }));
    const [{ Namespace }] = (await now("DescribeProjectMeta")).Resources.Resource;
    assert.deepEqual(await pointsOf(now("DescribeMetricLast", { Namespace, MetricName: "rt", ...one })), [all[29]]);
    const { TotalCount, Resources } = await now("DescribeMetricMetaList", { Namespace, MetricName: "rt" });
    assert.deepEqual([TotalCount, Resources.Resource[0].Unit], ["1", "ms"]);
  });

  it("shows another account nothing, even if it names the owner", async () => {
    await world.open({ alibaba: [...seedWith().alibaba, OTHER] });
    for (const Dimensions of ["{}", JSON.stringify({ userId: ALIBABA.id, instanceId: WWW })]) {
      assert.notEqual((await list({ Dimensions })).Datapoints, "[]");
      assert.equal((await list({ Dimensions }, "other-root")).Datapoints, "[]");
    }
  });

  it("refuses bad input, other namespaces, and a grant of CDN alone", async () => {
    await refused(list({ MetricName: "bps" }), "400", /the metric\(bps\) of project\(acs_cdn\) is not exist/);
    const bad = [
      { Period: 90 },
      { Dimensions: WWW },
      { Dimensions: '{"domain":"a"}' },
      { StartTime: 1 },
      { NextToken: "x" },
    ];
    for (const input of bad) await refused(list(input), "400");
    await refused(list({ Namespace: "acs_ecs_dashboard" }), "UnsupportedOperation");
    await refused(list({}, "cdn"), "Forbidden.RAM");
    assert.equal((await list({ Dimensions: '{"instanceId":"no.example.com"}' }, "watcher")).Datapoints, "[]");
  });
});
