import { ALL_DOMAINS } from "../../../../core/authorization/access.ts";
import { ORIGIN } from "../../../../core/clouds/alibaba/traffic/metrics.ts";
import { DAY, HOUR } from "../../../../core/time.ts";
import { bucketStarts, ranked } from "../../../../core/traffic/grid.ts";
import { type Kind, MEASURES } from "../../../../core/traffic/request.ts";
import { FIVE_MINUTES } from "../../../../core/traffic/traffic.ts";
import { type AlibabaContext, perSecond } from "../../shared/call.ts";
import { timeOf } from "../../shared/cdn/statistics/points.ts";
import { queryOf, type Subject } from "../../shared/cdn/statistics/query.ts";
import { checkSpan, gridWithin, NINETY_DAYS, readDayOrSpan } from "../../shared/cdn/statistics/ranges.ts";
import { RANKING_GUESSES, readLimit, topDomains, topReferers, topUrls } from "../../shared/cdn/statistics/rankings.ts";
import { choice, paging, type Times } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action } from "../action.ts";
import { RANGE_GUESS, readFixed } from "./query.ts";

const common = { resources: domainsOrAll, rate: perSecond(10), guesses: RANKING_GUESSES };
const A_WEEK = { ...NINETY_DAYS, longest: 7 * DAY };

function readRanking(call: AlibabaContext, input: Subject & Times, limits = A_WEEK, mostNames = 1) {
  const span = checkSpan(readDayOrSpan(input, call.now), call.now, limits);
  return queryOf(call, input, span, gridWithin(span, FIVE_MINUTES), mostNames);
}

export const DescribeDomainTopUrlVisit = action("DescribeDomainTopUrlVisit", {
  ...common,
  run: (input, call) => topUrls(readRanking(call, input), input.SortBy),
});

export const DescribeDomainSrcTopUrlVisit = action("DescribeDomainSrcTopUrlVisit", {
  ...common,
  run: (input, call) => topUrls(readRanking(call, input, A_WEEK, 500), input.SortBy, ORIGIN),
});

export const DescribeDomainTopReferVisit = action("DescribeDomainTopReferVisit", {
  ...common,
  run: (input, call) => topReferers(readRanking(call, input, NINETY_DAYS), input.SortBy),
});

export const DescribeDomainTopClientIpVisit = action("DescribeDomainTopClientIpVisit", {
  ...common,
  run(input, call) {
    const byBytes = choice("SortBy", input.SortBy ?? "traf", ["traf", "acc"]) === "traf";
    const limit = readLimit(input.Limit === undefined ? undefined : Number(input.Limit));
    const { traffic, grid } = readFixed(call, input, HOUR, 500);
    const [first, second] = byBytes ? [MEASURES.bytes, MEASURES.requests] : [MEASURES.requests, MEASURES.bytes];
    const ClientIpList = traffic.topClients(first, grid, limit, second).map(([ClientIp, amount, other], index) => ({
      Rank: index + 1,
      ClientIp,
      Traffic: byBytes ? amount : other,
      Acc: byBytes ? other : amount,
    }));
    return { ClientIpList };
  },
  guesses: ["Whole hours are counted"],
});

export const DescribeTopDomainsByFlow = action("DescribeTopDomainsByFlow", {
  resources: () => [ALL_DOMAINS],
  run: (input, call) => topDomains(call, input, 30 * DAY),
  rate: perSecond(100),
  guesses: ["A domain without traffic is not ranked"],
});

const MOST_DIRECTORIES = 100;
const directoryOf = ({ path }: Kind) => /^\/[^/]*\//.exec(path)?.[0] ?? "/";

export const DescribeDomainPathData = action("DescribeDomainPathData", {
  resources: domainsOrAll,
  run(input, call) {
    const { slice, echo } = paging(input, 1000);
    const {
      traffic: all,
      grid,
      head,
    } = readFixed(call, input, FIVE_MINUTES, 1, { history: 30 * DAY, longest: 30 * DAY });
    const wanted = input.Path?.replace(/^\/?/, "/");
    const keyOf = wanted === undefined ? directoryOf : () => wanted;
    const matching = all.where(
      ({ path }) => wanted === undefined || (wanted.endsWith("/") ? path.startsWith(wanted) : path === wanted),
    );
    // Real requests may have any number of directories, and each would cost a whole series.
    const busiest = new Map(ranked(matching.totalsBy(keyOf, MEASURES.requests, grid), MOST_DIRECTORIES));
    const traffic = matching.where((kind) => busiest.has(keyOf(kind)));
    const requests = [...traffic.seriesBy(keyOf, MEASURES.requests, grid)];
    const bytes = traffic.seriesBy(keyOf, MEASURES.bytes, grid);
    const rows = bucketStarts(grid).flatMap((_, bucket) =>
      requests.flatMap(([Path, counts]) => (counts[bucket] ? [{ bucket, Path, Acc: counts[bucket] }] : [])),
    );
    const UsageData = slice(rows).map(({ bucket, Path, Acc }) => ({
      Time: timeOf(grid, bucket),
      Path,
      Acc,
      Traffic: bytes.get(Path)?.[bucket] ?? 0,
    }));
    return { ...head, ...echo, TotalCount: rows.length, PathDataPerInterval: { UsageData } };
  },
  guesses: [RANGE_GUESS, "Every account may call it", "Without Path, the 100 busiest top-level directories"],
});
