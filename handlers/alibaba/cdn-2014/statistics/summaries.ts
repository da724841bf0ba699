import { ALL_DOMAINS } from "../../../../core/authorization/access.ts";
import { OptionalInteger, OptionalText } from "../../../../core/schema/types.ts";
import { DAY, formatDate } from "../../../../core/time.ts";
import { gridOver } from "../../../../core/traffic/grid.ts";
import { action } from "../../shared/call.ts";
import { type Query, queryOf } from "../../shared/cdn/statistics/query.ts";
import { checkSpan, readDayOrSpan } from "../../shared/cdn/statistics/ranges.ts";
import { RANKING_GUESSES, topDomains, topReferers, topUrls } from "../../shared/cdn/statistics/rankings.ts";
import { carrierShares, regionShares, SHARE_GUESSES, usageByDay } from "../../shared/cdn/statistics/summaries.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { LIMITS, RANGE, readQuery } from "./query.ts";

function daily(name: string, reply: (query: Query) => object, guesses: readonly string[] = []) {
  return action(name, {
    input: RANGE,
    resources: domainsOrAll,
    run: (input, call) => reply(readQuery(call, input, () => DAY, 1)),
    guesses: ["The day of EndTime is included", ...guesses],
  });
}

export const DescribeDomainsUsageByDay = daily("DescribeDomainsUsageByDay", usageByDay);

export const DescribeDomainRegionData = daily(
  "DescribeDomainRegionData",
  (query) => regionShares(query, { withHitRates: true }),
  SHARE_GUESSES,
);

export const DescribeDomainISPData = daily(
  "DescribeDomainISPData",
  (query) => carrierShares(query, { withHitRates: true }),
  SHARE_GUESSES,
);

function topOfDay(name: string, reply: (query: Query, sortBy: string | undefined) => object) {
  return action(name, {
    input: { DomainName: OptionalText, StartTime: OptionalText, SortBy: OptionalText },
    resources: domainsOrAll,
    run({ DomainName, StartTime, SortBy }, call) {
      const span = checkSpan(readDayOrSpan({ StartTime }, call.now), call.now, LIMITS);
      const query = queryOf(call, { DomainName }, span, gridOver(span.from, span.from, DAY), 1);
      return { ...reply(query, SortBy), StartTime: formatDate(span.from) };
    },
    guesses: RANKING_GUESSES,
  });
}

export const DescribeDomainTopUrlVisit = topOfDay("DescribeDomainTopUrlVisit", topUrls);
export const DescribeDomainTopReferVisit = topOfDay("DescribeDomainTopReferVisit", topReferers);

export const DescribeTopDomainsByFlow = action("DescribeTopDomainsByFlow", {
  input: { StartTime: OptionalText, EndTime: OptionalText, Limit: OptionalInteger },
  resources: () => [ALL_DOMAINS],
  run: (input, call) => topDomains(call, input, LIMITS.history),
  guesses: ["A domain without traffic is not ranked", "MaxBpsTime is an ISO time", "The range stops before EndTime"],
});
