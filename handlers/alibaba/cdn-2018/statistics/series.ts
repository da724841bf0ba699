import { https, METRICS, type Metric, ORIGIN, only } from "../../../../core/clouds/alibaba/traffic/metrics.ts";
import { HOUR } from "../../../../core/time.ts";
import { perSecond } from "../../shared/call.ts";
import { byRegion, points, statusPoints } from "../../shared/cdn/statistics/points.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action } from "../action.ts";
import { PEAK_GUESS, RANGE_GUESS, readFixed, readSeries } from "./query.ts";

const common = { resources: domainsOrAll, rate: perSecond(100), guesses: [RANGE_GUESS] };
const ORIGIN_GUESS = "HttpsValue counts the pulls that HTTPS requests caused";

const withHttps = (metric: Metric) => ({ Value: metric, HttpsValue: only(metric, https) });
const split = (metric: Metric) => ({ ...byRegion("", metric), ...byRegion("Https", only(metric, https)) });

export const DescribeDomainBpsData = action("DescribeDomainBpsData", {
  ...common,
  run(input, call) {
    const { LocationNameEn = "", IspNameEn = "" } = input;
    const query = readSeries(call, input);
    const DataModule = points(query, split(METRICS.bps));
    return { ...query.head, LocationNameEn, IspNameEn, BpsDataPerInterval: { DataModule } };
  },
  rate: perSecond(150),
  guesses: [RANGE_GUESS, PEAK_GUESS],
});

export const DescribeDomainTrafficData = action("DescribeDomainTrafficData", {
  ...common,
  run(input, call) {
    const query = readSeries(call, input);
    return { ...query.head, TrafficDataPerInterval: { DataModule: points(query, split(METRICS.bytes)) } };
  },
});

export const DescribeDomainQpsData = action("DescribeDomainQpsData", {
  ...common,
  run(input, call) {
    const query = readSeries(call, input);
    const DataModule = points(query, {
      ...split(METRICS.qps),
      ...byRegion("Acc", METRICS.requests),
      ...byRegion("HttpsAcc", only(METRICS.requests, https)),
    });
    return { ...query.head, QpsDataInterval: { DataModule } };
  },
});

export const DescribeDomainHitRateData = action("DescribeDomainHitRateData", {
  ...common,
  run(input, call) {
    const query = readSeries(call, input);
    return { ...query.head, HitRateInterval: { DataModule: points(query, withHttps(METRICS.byteHitPercent)) } };
  },
});

export const DescribeDomainReqHitRateData = action("DescribeDomainReqHitRateData", {
  ...common,
  run(input, call) {
    const query = readSeries(call, input);
    return { ...query.head, ReqHitRateInterval: { DataModule: points(query, withHttps(METRICS.requestHitPercent)) } };
  },
});

export const DescribeDomainHttpCodeData = action("DescribeDomainHttpCodeData", {
  ...common,
  run(input, call) {
    const query = readSeries(call, input);
    return { ...query.head, HttpCodeData: { UsageData: statusPoints(query, "CodeProportionData") } };
  },
});

export const DescribeDomainAverageResponseTime = action("DescribeDomainAverageResponseTime", {
  ...common,
  run(input, call) {
    if (input.DomainType) call.warn("DomainType has no effect here: all content is static");
    if (input.TimeMerge === "1" && input.Interval) call.warn("Interval has no effect while TimeMerge is 1");
    if (!["0", "1"].includes(input.TimeMerge ?? "0")) call.warn("TimeMerge has no effect unless it is 1");
    const query = readSeries(call, input.TimeMerge === "1" ? { ...input, Interval: undefined } : input);
    return { ...query.head, AvgRTPerInterval: { DataModule: points(query, { Value: METRICS.responseTime }) } };
  },
  guesses: [RANGE_GUESS, "The unit is milliseconds", "DomainType changes nothing, since all content is static"],
});

export const DescribeDomainSrcBpsData = action("DescribeDomainSrcBpsData", {
  ...common,
  run(input, call) {
    const query = readSeries(call, input);
    return { ...query.head, SrcBpsDataPerInterval: { DataModule: points(query, withHttps(METRICS.originBps)) } };
  },
  guesses: [RANGE_GUESS, PEAK_GUESS, ORIGIN_GUESS],
});

export const DescribeDomainSrcTrafficData = action("DescribeDomainSrcTrafficData", {
  ...common,
  run(input, call) {
    const query = readSeries(call, input);
    return { ...query.head, SrcTrafficDataPerInterval: { DataModule: points(query, withHttps(METRICS.originBytes)) } };
  },
  guesses: [RANGE_GUESS, ORIGIN_GUESS],
});

export const DescribeDomainSrcQpsData = action("DescribeDomainSrcQpsData", {
  ...common,
  run(input, call) {
    const query = readSeries(call, input);
    return { ...query.head, SrcQpsDataPerInterval: { DataModule: points(query, { Value: METRICS.originQps }) } };
  },
});

export const DescribeDomainSrcHttpCodeData = action("DescribeDomainSrcHttpCodeData", {
  ...common,
  run(input, call) {
    const query = readSeries(call, input);
    return { ...query.head, HttpCodeData: { UsageData: statusPoints(query, "CodeProportionData", ORIGIN) } };
  },
  guesses: [RANGE_GUESS, "A pull without an answer has the code 000"],
});

export const DescribeDomainPvData = action("DescribeDomainPvData", {
  ...common,
  run(input, call) {
    const query = readFixed(call, input, HOUR);
    return { ...query.head, PvDataInterval: { UsageData: points(query, { Value: METRICS.requests }) } };
  },
  rate: perSecond(50),
  guesses: [RANGE_GUESS, "Every request is a page view"],
});

export const DescribeDomainUvData = action("DescribeDomainUvData", {
  ...common,
  run(input, call) {
    const query = readFixed(call, input, HOUR);
    return { ...query.head, UvDataInterval: { UsageData: points(query, { Value: METRICS.visitors }) } };
  },
  guesses: [RANGE_GUESS, "A visitor is an address"],
});
