import {
  domestic,
  https,
  METRICS,
  type Metric,
  only,
  overseas,
  percentage,
} from "../../../../core/clouds/alibaba/traffic/metrics.ts";
import { DAY, HOUR } from "../../../../core/time.ts";
import { bucketStarts, sum, zeros } from "../../../../core/traffic/grid.ts";
import { CARRIERS, namesIn, PLACES } from "../../../../core/traffic/places.ts";
import { type Kind, MEASURES } from "../../../../core/traffic/request.ts";
import { action } from "../../shared/call.ts";
import { byRegion, points, statusPoints, timeOf } from "../../shared/cdn/statistics/points.ts";
import { placeInChinese } from "../../shared/cdn/statistics/summaries.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { FILTERS, INTERVAL, MERGING, RANGE, readQuery, readSeries } from "./query.ts";

const MERGE_GUESS = "The lengths at which TimeMerge coarsens";
const PEAK_GUESS = "A point longer than five minutes is their peak";

const none: Metric = (_traffic, grid) => zeros(grid);

/** The dynamic and static members belong to another product, and are 0 for plain CDN. */
const split = (metric: Metric) => ({
  ...byRegion("", metric),
  ...byRegion("Dynamic", none),
  ...byRegion("Static", none),
});

function series(
  name: string,
  input: typeof INTERVAL,
  list: string,
  metrics: Record<string, Metric>,
  ...guesses: string[]
) {
  return action(name, {
    input,
    resources: domainsOrAll,
    run(parameters, call) {
      const query = readSeries(call, parameters);
      return { ...query.head, [list]: { DataModule: points(query, metrics) } };
    },
    guesses: [MERGE_GUESS, ...guesses],
  });
}

export const DescribeDomainBpsData = action("DescribeDomainBpsData", {
  input: FILTERS,
  resources: domainsOrAll,
  run(input, call) {
    const { LocationNameEn = "", IspNameEn = "" } = input;
    const query = readSeries(call, input);
    const place = namesIn(PLACES).find((name) => name === LocationNameEn.toLowerCase());
    const carrier = namesIn(CARRIERS).find((name) => name === IspNameEn.toLowerCase());
    const DataModule = points(query, {
      ...split(METRICS.bps),
      ...byRegion("Https", only(METRICS.bps, https)),
      L2Value: METRICS.originBps,
      DomesticL2Value: only(METRICS.originBps, domestic),
      OverseasL2Value: only(METRICS.originBps, overseas),
    });
    return {
      ...query.head,
      LocationNameEn,
      LocationName: place ? placeInChinese(place) : "",
      IspNameEn,
      IspName: carrier ? CARRIERS[carrier].chinese : "",
      BpsDataPerInterval: { DataModule },
    };
  },
  guesses: [MERGE_GUESS, PEAK_GUESS, "L2 bandwidth is that of origin pulls"],
});

export const DescribeDomainFlowData = series(
  "DescribeDomainFlowData",
  FILTERS,
  "FlowDataPerInterval",
  split(METRICS.bytes),
);

export const DescribeDomainQpsData = series("DescribeDomainQpsData", FILTERS, "QpsDataInterval", {
  ...split(METRICS.qps),
  ...byRegion("Https", only(METRICS.qps, https)),
  ...byRegion("Acc", METRICS.requests),
  ...byRegion("HttpsAcc", only(METRICS.requests, https)),
});

export const DescribeDomainSrcBpsData = series(
  "DescribeDomainSrcBpsData",
  MERGING,
  "SrcBpsDataPerInterval",
  { Value: METRICS.originBps },
  PEAK_GUESS,
  "Gaps are always filled",
);

export const DescribeDomainSrcFlowData = series(
  "DescribeDomainSrcFlowData",
  MERGING,
  "SrcFlowDataPerInterval",
  { Value: METRICS.originBytes },
  "The unit is bytes",
  "Gaps are always filled",
);

export const DescribeDomainHitRateData = series("DescribeDomainHitRateData", INTERVAL, "HitRateInterval", {
  Value: METRICS.byteHitPercent,
  HttpsValue: only(METRICS.byteHitPercent, https),
});

export const DescribeDomainHttpCodeData = action("DescribeDomainHttpCodeData", {
  input: FILTERS,
  resources: domainsOrAll,
  run(input, call) {
    const query = readSeries(call, input);
    return { ...query.head, HttpCodeData: { UsageData: statusPoints(query, "CodeProportionData") } };
  },
  guesses: [MERGE_GUESS],
});

function hourly(name: string, list: string, Value: Metric, guess: string) {
  return action(name, {
    input: RANGE,
    resources: domainsOrAll,
    run(input, call) {
      const query = readQuery(call, input, () => HOUR, 1);
      return { ...query.head, [list]: { UsageData: points(query, { Value }) } };
    },
    guesses: [guess],
  });
}

export const DescribeDomainPvData = hourly(
  "DescribeDomainPvData",
  "PvDataInterval",
  METRICS.requests,
  "Every request is a page view",
);

export const DescribeDomainUvData = hourly(
  "DescribeDomainUvData",
  "UvDataInterval",
  METRICS.visitors,
  "A visitor is an address",
);

const KB = 1024;
const SIZES = { "<5K": 5, "<10K": 10, "<20K": 20, "<50K": 50, "<100K": 100, "<1M": KB, ">1M": Infinity };
const SIZE_LIMITS = Object.entries(SIZES);
const sizeOf = ({ bytes }: Kind) => SIZE_LIMITS.find(([, limit]) => bytes < limit * KB)?.[0];

export const DescribeDomainFileSizeProportionData = action("DescribeDomainFileSizeProportionData", {
  input: RANGE,
  resources: domainsOrAll,
  run(input, call) {
    const stepOf = (length: number) => (length > 3 * DAY ? DAY : HOUR);
    const { traffic, grid, head } = readQuery(call, input, stepOf, 1);
    const counts = traffic.seriesBy(sizeOf, MEASURES.requests, grid);
    const UsageData = bucketStarts(grid).map((_, bucket) => {
      const total = sum([...counts.values()].map((values) => values[bucket] ?? 0));
      const FileSizeProportionData = Object.keys(SIZES).map((FileSize) => ({
        FileSize,
        Proportion: String(percentage(counts.get(FileSize)?.[bucket] ?? 0, total)),
      }));
      return { TimeStamp: timeOf(grid, bucket), Value: { FileSizeProportionData } };
    });
    return { ...head, FileSizeProportionDataInterval: { UsageData } };
  },
  guesses: ["A file's size is the bytes sent", "Hours up to three days, then days"],
});

export const DescribeDomainCCData = action("DescribeDomainCCData", {
  input: RANGE,
  resources: domainsOrAll,
  run(input, call) {
    const query = readSeries(call, input);
    call.warn("every count is 0: cdnsim has no protection against floods");
    return { ...query.head, CCDataList: { CCDatas: points(query, { Count: none }) } };
  },
  guesses: ["It counts blocked flood requests, and cdnsim blocks none: every count is 0"],
});

export const DescribeDomainWafData = action("DescribeDomainWafData", {
  input: RANGE,
  resources: domainsOrAll,
  run(input, call) {
    call.warn("the list is always empty: cdnsim has no firewall");
    return { ...readSeries(call, input).head, WafDataList: { WafDatas: [] } };
  },
  guesses: ["The list's name", "cdnsim has no firewall: the list is empty"],
});
