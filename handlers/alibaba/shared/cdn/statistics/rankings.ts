import { shownName } from "../../../../../core/clouds/alibaba/names.ts";
import {
  EDGE,
  highest,
  peaksOf,
  percentage,
  ratio,
  type Side,
} from "../../../../../core/clouds/alibaba/traffic/metrics.ts";
import { statusOf } from "../../../../../core/domains/domain.ts";
import { allDomains, allDomainsEver } from "../../../../../core/domains/repository.ts";
import { entry } from "../../../../../core/maps.ts";
import { DAY, formatIso, startOfMonth } from "../../../../../core/time.ts";
import { oneBucket, type Span, sum } from "../../../../../core/traffic/grid.ts";
import { type Kind, MEASURES, type Measure } from "../../../../../core/traffic/request.ts";
import { FIVE_MINUTES, Traffic } from "../../../../../core/traffic/traffic.ts";
import type { AlibabaContext } from "../../call.ts";
import { choice, readRange, type Times, unsupported } from "../../parameters.ts";
import type { Query } from "./query.ts";
import { checkSpan, gridWithin } from "./ranges.ts";

const LONGEST_LIST = 100;

export const RANKING_GUESSES = ["A list has at most 100 entries", "Proportions are fractions of 1"];

export function readLimit(limit = 20): number {
  if (Number.isInteger(limit) && limit >= 1 && limit <= LONGEST_LIST) return limit;
  throw unsupported("Limit", `Limit is from 1 to ${LONGEST_LIST}`);
}

/** Short, as in the documented examples: pop-core turns a number of over 15 characters into an object. */
const proportion = (part: number, whole: number) => Number(ratio(part, whole).toFixed(6));

type Use = { count: number; flow: number };

function figuresOf({ count, flow }: Use, all: Use) {
  return {
    VisitData: String(count),
    VisitProportion: proportion(count, all.count),
    Flow: String(flow),
    FlowProportion: proportion(flow, all.flow),
  };
}

const isByCount = (sortBy = "pv") => choice("SortBy", sortBy, ["pv", "traf"]) === "pv";

const classOf = (kind: Kind, side: Side) => Math.floor(side.statusOf(kind) / 100);

/** By the first digit of the status, in one pass. */
function usesOf(traffic: Traffic, span: Span, side: Side): Map<number, Use> {
  const uses = new Map<number, Use>();
  const unused = () => ({ count: 0, flow: 0 });
  traffic.eachKind(span, (kind, times) => {
    const use = entry(uses, classOf(kind, side), unused);
    use.count += side.requests(kind) * times;
    use.flow += side.bytes(kind) * times;
  });
  return uses;
}

/** Guess: a URL is counted without its query, and under `http://` whatever the protocol. */
export function topUrls({ traffic, grid, head }: Query, sortBy: string | undefined, side = EDGE) {
  const byCount = isByCount(sortBy);
  const [first, second] = byCount ? [side.requests, side.bytes] : [side.bytes, side.requests];
  const uses = usesOf(traffic, grid, side);
  const listOf = (requests: Traffic, parts: Use[]) => {
    const all = { count: sum(parts.map(({ count }) => count)), flow: sum(parts.map(({ flow }) => flow)) };
    const UrlList = requests.topUrls(first, grid, LONGEST_LIST, second).map(({ host, path, amount, beside }) => ({
      UrlDetail: `http://${host}${path}`,
      ...figuresOf(byCount ? { count: amount, flow: beside } : { count: beside, flow: amount }, all),
    }));
    return { UrlList };
  };
  const ofClass = (digit: number) => {
    const use = uses.get(digit);
    return use
      ? listOf(
          traffic.where((kind) => classOf(kind, side) === digit),
          [use],
        )
      : { UrlList: [] };
  };
  return {
    DomainName: head.DomainName,
    StartTime: head.StartTime,
    AllUrlList: listOf(traffic, [...uses.values()]),
    Url200List: ofClass(2),
    Url300List: ofClass(3),
    Url400List: ofClass(4),
    Url500List: ofClass(5),
  };
}

export function topReferers({ traffic, grid, head }: Query, sortBy: string | undefined) {
  const totals = (measure: Measure) => traffic.totalsBy(({ referer }) => referer || "-", measure, grid);
  const [byCount, counts, flows] = [isByCount(sortBy), totals(MEASURES.requests), totals(MEASURES.bytes)];
  const all = { count: sum(counts.values()), flow: sum(flows.values()) };
  const uses = [...counts].map(([referer, count]) => ({ referer, count, flow: flows.get(referer) ?? 0 }));
  const ReferList = uses
    .sort((a, b) => (byCount ? b.count - a.count : b.flow - a.flow))
    .slice(0, LONGEST_LIST)
    .map((use) => ({ ReferDetail: use.referer, ...figuresOf(use, all) }));
  return { DomainName: head.DomainName, StartTime: head.StartTime, TopReferList: { ReferList } };
}

/** The reply of DescribeTopDomainsByFlow. Without a range it covers this month. */
export function topDomains(call: AlibabaContext, input: Times & { Limit?: number }, history: number) {
  const { now } = call;
  const span = readRange(input) ?? { from: startOfMonth(now), to: now + 1 };
  const grid = oneBucket(gridWithin(checkSpan(span, now, { history, longest: history + DAY }), FIVE_MINUTES));
  const limit = readLimit(input.Limit);
  const byName = new Traffic(call, allDomainsEver(call)).byName();
  const totals = [...byName].map(([name, traffic]) => ({ name, traffic, bytes: traffic.total(MEASURES.bytes, grid) }));
  const allBytes = sum(totals.map(({ bytes }) => bytes));
  const busiest = totals.filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
  const TopDomain = busiest.slice(0, limit).map(({ name, traffic, bytes }, index) => {
    const peak = highest(peaksOf(traffic, MEASURES.bytes, grid));
    return {
      DomainName: shownName(name),
      Rank: index + 1,
      TotalTraffic: String(bytes),
      TrafficPercent: String(percentage(bytes, allBytes)),
      // Whole, since typed clients may read it as an integer.
      MaxBps: Math.round(peak.bps),
      MaxBpsTime: formatIso(peak.at),
      TotalAccess: traffic.total(MEASURES.requests, grid),
    };
  });
  const present = allDomains(call);
  return {
    StartTime: formatIso(span.from),
    EndTime: formatIso(span.to),
    DomainCount: present.length,
    DomainOnlineCount: present.filter((domain) => statusOf(domain, now) === "online").length,
    TopDomains: { TopDomain },
  };
}
