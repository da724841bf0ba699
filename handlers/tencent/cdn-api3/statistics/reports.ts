import { DEFAULT_PROJECT, DEFAULT_PROJECT_NAME } from "../../../../core/clouds/tencent/account.ts";
import type { TencentDomain } from "../../../../core/clouds/tencent/domain.ts";
import { payTypeOf } from "../../../../core/clouds/tencent/extras/pay-type.ts";
import type { DescribeReportDataRequest, ReportData } from "../../../../core/clouds/tencent/models/cdn.generated.ts";
import { ACCESS } from "../../../../core/clouds/tencent/traffic/metrics.ts";
import { badRange, readTime, throughLastDay } from "../../../../core/clouds/tencent/traffic/ranges.ts";
import { own } from "../../../../core/schema/schema.ts";
import { DAY, formatDate, startOfDay } from "../../../../core/time.ts";
import { oneBucket, percent, type Span, sum } from "../../../../core/traffic/grid.ts";
import { Traffic } from "../../../../core/traffic/traffic.ts";
import { action, badParameter, paging } from "../action.ts";
import { regionOf, scopeResources, subjectsOf } from "./query.ts";

const startsMonth = (time: number) => formatDate(time).endsWith("-01");
const monthOf = (time: number) => formatDate(time).slice(0, 7);

const PERIODS: Record<string, { words: string; fits(span: Span): boolean }> = {
  daily: { words: "one day", fits: ({ from, to }) => to - from === DAY },
  weekly: {
    words: "a Monday to the next Sunday",
    fits: ({ from, to }) => to - from === 7 * DAY && new Date(formatDate(from)).getUTCDay() === 1,
  },
  monthly: {
    words: "one whole calendar month",
    fits: ({ from, to }) => startsMonth(from) && startsMonth(to) && monthOf(from) === monthOf(to - 1),
  },
};

function periodOf({ StartTime, EndTime, ReportType }: DescribeReportDataRequest): Span {
  const period = own(PERIODS, ReportType);
  if (!period) throw badParameter(`ReportType must be one of ${Object.keys(PERIODS).join(", ")}`);
  const span = throughLastDay({
    first: startOfDay(readTime("StartTime", StartTime)),
    last: readTime("EndTime", EndTime),
  });
  if (!period.fits(span)) throw badRange(`a ${ReportType} report covers ${period.words}`);
  return span;
}

interface Line {
  ResourceId: string;
  Resource: string;
  domains: TencentDomain[];
}

/** Largest first, without those that used nothing. */
function reportOf(lines: Line[], usage: (domains: TencentDomain[]) => number): ReportData[] {
  const used = lines
    .map(({ domains, ...names }) => ({ ...names, Value: usage(domains) }))
    .filter(({ Value }) => Value > 0);
  const total = sum(used.map(({ Value }) => Value));
  return used
    .sort((a, b) => b.Value - a.Value)
    .map((line) => {
      const share = percent(line.Value, total);
      return { ...line, Percentage: share, BillingValue: line.Value, BillingPercentage: share };
    });
}

export const DescribeReportData = action("DescribeReportData", {
  resources: scopeResources,
  run(input, call) {
    const [grid, region] = [oneBucket(periodOf(input)), regionOf(input)];
    const { offset, limit } = paging(input, 1000);
    const selected = subjectsOf(input, call).flatMap(({ domains }) => domains);
    const metric = ACCESS[payTypeOf(call, region).current];
    const usage = (domains: TencentDomain[]) => metric(new Traffic(call, domains, region), grid).overall;
    const byDomain = selected.map((one) => ({ ResourceId: one.config.resourceId, Resource: one.name, domains: [one] }));
    const byProject = [{ id: DEFAULT_PROJECT, name: DEFAULT_PROJECT_NAME }, ...call.account.settings.projects].map(
      ({ id, name }) => ({
        ResourceId: String(id),
        Resource: name,
        domains: selected.filter(({ project }) => project === id),
      }),
    );
    return {
      DomainReport: reportOf(byDomain, usage).slice(offset, offset + limit),
      ProjectReport: reportOf(byProject, usage),
    };
  },
  errors: { "bad-time-range": "InvalidParameter.CdnParamError", "no-such-project": "InvalidParameter.CdnParamError" },
  guesses: [
    "values are traffic or peak bandwidth, by today's pay type",
    "only the domain report is paged",
    "largest first, without zeros",
  ],
});
