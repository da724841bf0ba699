import {
  highest,
  peaksOf,
  percentage,
  ratio,
  type Sample,
} from "../../../../../core/clouds/alibaba/traffic/metrics.ts";
import { DAY, formatDate, formatDateTime, SECOND } from "../../../../../core/time.ts";
import { bucketStarts, ranked, type Span, sum } from "../../../../../core/traffic/grid.ts";
import { CARRIERS, PLACES, type Place } from "../../../../../core/traffic/places.ts";
import { type Kind, MEASURES, type Measure } from "../../../../../core/traffic/request.ts";
import { bitsPerSecond } from "../../../../../core/traffic/traffic.ts";
import type { Query } from "./query.ts";

const SUFFIXES: Partial<Record<Place, string>> = {
  beijing: "市",
  tianjin: "市",
  shanghai: "市",
  chongqing: "市",
  neimenggu: "自治区",
  xizang: "自治区",
  guangxi: "壮族自治区",
  ningxia: "回族自治区",
  xinjiang: "维吾尔自治区",
  other: "",
};

/** Alibaba writes a province's full name. */
export function placeInChinese(place: Place): string {
  const { chinese, region } = PLACES[place];
  return region === "mainland" ? chinese + (SUFFIXES[place] ?? "省") : chinese;
}

const failed: Measure = ({ status }) => Number(status >= 400);
const minuteOf = ({ at }: Sample) => formatDateTime(at).slice(0, 16);

/** Each key's figures over the whole grid, busiest first. Guess: `Bps` and `Qps` are means, and 4xx are errors. */
function sharesBy<Key>({ traffic, grid }: Query, keyOf: (kind: Kind) => Key) {
  const totals = (measure: Measure) => traffic.totalsBy(keyOf, measure, grid);
  const [requests, bytes, durations] = [totals(MEASURES.requests), totals(MEASURES.bytes), totals(MEASURES.duration)];
  const [hits, hitBytes, failures] = [totals(MEASURES.hits), totals(MEASURES.hitBytes), totals(failed)];
  const [allRequests, allBytes, length] = [sum(requests.values()), sum(bytes.values()), grid.to - grid.from];
  return ranked(requests).map(([key, count]) => {
    const of = (amounts: Map<Key, number>) => amounts.get(key) ?? 0;
    const figures = {
      Proportion: String(percentage(count, allRequests)),
      BytesProportion: String(percentage(of(bytes), allBytes)),
      TotalQuery: String(count),
      TotalBytes: String(of(bytes)),
      Bps: String(bitsPerSecond(of(bytes), length)),
      Qps: String(count / (length / SECOND)),
      AvgObjectSize: String(of(bytes) / count),
      AvgResponseTime: String(of(durations) / count),
      AvgResponseRate: String(ratio(of(bytes), of(durations))),
      ReqErrRate: String(percentage(of(failures), count)),
    };
    const hitRates = {
      ByteHitRate: String(percentage(of(hitBytes), of(bytes))),
      ReqHitRate: String(percentage(of(hits), count)),
    };
    return { key, figures, hitRates };
  });
}

/** Only API 2014-11-11 has the hit rates. */
export function regionShares(query: Query, { withHitRates = false } = {}) {
  const RegionProportionData = sharesBy(query, ({ place }) => place).map(({ key, figures, hitRates }) => ({
    Region: placeInChinese(key),
    RegionEname: key,
    ...figures,
    ...(withHitRates && hitRates),
  }));
  return { ...query.head, Value: { RegionProportionData } };
}

export function carrierShares(query: Query, { withHitRates = false } = {}) {
  const ISPProportionData = sharesBy(query, ({ carrier }) => carrier).map(({ key, figures, hitRates }) => ({
    ISP: CARRIERS[key].chinese,
    IspEname: key,
    ...figures,
    ...(withHitRates && hitRates),
  }));
  return { ...query.head, Value: { ISPProportionData } };
}

export const SHARE_GUESSES = ["Whole days are counted", "Bps and Qps are means", "Statuses from 400 up are errors"];

/** The reply of DescribeDomainsUsageByDay, for a grid of days. */
export function usageByDay({ traffic, grid, head }: Query) {
  const daily = (measure: Measure) => traffic.series(measure, grid);
  const [requests, bytes] = [daily(MEASURES.requests), daily(MEASURES.bytes)];
  const [hits, hitBytes] = [daily(MEASURES.hits), daily(MEASURES.hitBytes)];
  const peaks = (measure: Measure) => peaksOf(traffic, measure, grid);
  const [edgePeaks, originPeaks] = [peaks(MEASURES.bytes), peaks(MEASURES.pullBytes)];

  const usageIn = ({ from, to }: Span) => {
    const days = <Item>(values: Item[]) => values.slice((from - grid.from) / DAY, (to - grid.from) / DAY);
    const [edge, origin] = [highest(days(edgePeaks)), highest(days(originPeaks))];
    return {
      BytesHitRate: String(percentage(sum(days(hitBytes)), sum(days(bytes)))),
      RequestHitRate: String(percentage(sum(days(hits)), sum(days(requests)))),
      MaxBps: String(edge.bps),
      MaxBpsTime: minuteOf(edge),
      MaxSrcBps: String(origin.bps),
      MaxSrcBpsTime: minuteOf(origin),
      TotalAccess: String(sum(days(requests))),
      TotalTraffic: String(sum(days(bytes))),
    };
  };
  const UsageByDay = bucketStarts(grid).map((from, day) => ({
    TimeStamp: formatDate(from),
    ...usageIn({ from, to: from + DAY }),
    Qps: String((requests[day] ?? 0) / (DAY / SECOND)),
  }));
  return { ...head, UsageTotal: usageIn(grid), UsageByDays: { UsageByDay } };
}
