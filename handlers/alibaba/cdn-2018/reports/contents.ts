import { shownName } from "../../../../core/clouds/alibaba/names.ts";
import {
  REPORT_IDS,
  type ReportId,
  reportIdOf,
  subscriptionOf,
} from "../../../../core/clouds/alibaba/reports/subscriptions.ts";
import { EDGE, ORIGIN, percentage, type Side } from "../../../../core/clouds/alibaba/traffic/metrics.ts";
import type { Domain } from "../../../../core/domains/domain.ts";
import { DAY, formatDate } from "../../../../core/time.ts";
import { bucketStarts, type Grid, ranked } from "../../../../core/traffic/grid.ts";
import { groupByName } from "../../../../core/traffic/history.ts";
import { type Kind, MEASURES, type Measure } from "../../../../core/traffic/request.ts";
import { FIVE_MINUTES, Traffic } from "../../../../core/traffic/traffic.ts";
import { readDomains, warnOfUnknownNames } from "../../shared/cdn/statistics/query.ts";
import { gridWithin, readMonth } from "../../shared/cdn/statistics/ranges.ts";
import { choice, commaList } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action } from "../action.ts";
import { common, contentOf } from "./common.ts";

const LONGEST_LIST = 100;

interface Source {
  domains: readonly Domain[];
  trafficOf(domains: readonly Domain[], side: Side): Traffic;
  grid: Grid;
}

interface Report {
  /** What `DescribeCdnReportList` says of it. */
  report: { title: string; format: string; shape: string; header: string[] };
  rows(source: Source): object[];
}

/** Keys with their sums of two measures, largest first by the first. */
type Ranking = (traffic: Traffic, first: Measure, second: Measure, source: Source) => [string, number, number][];

const urls: Ranking = (traffic, first, second, { grid }) =>
  traffic
    .topUrls(first, grid, LONGEST_LIST, second)
    .map((url) => [`http://${url.host}${url.path}`, url.amount, url.beside]);

const clients: Ranking = (traffic, first, second, { grid }) => traffic.topClients(first, grid, LONGEST_LIST, second);

const by =
  (keyOf: (kind: Kind) => string): Ranking =>
  (traffic, first, second, { grid }) => {
    const beside = traffic.totalsBy(keyOf, second, grid);
    return ranked(traffic.totalsBy(keyOf, first, grid), LONGEST_LIST).map(([key, sum]) => [
      key,
      sum,
      beside.get(key) ?? 0,
    ]);
  };

const names: Ranking = (_all, first, second, { domains, trafficOf, grid }) => {
  const traffics = new Map([...groupByName(domains)].map(([name, same]) => [name, trafficOf(same, EDGE)]));
  const totals = [...traffics].map(([name, traffic]): [string, number] => [name, traffic.total(first, grid)]);
  return ranked(totals, LONGEST_LIST)
    .filter(([, sum]) => sum > 0)
    .map(([name, sum]) => [shownName(name), sum, traffics.get(name)?.total(second, grid) ?? 0]);
};

const rate = (part: number, whole: number) => `${percentage(part, whole).toFixed(3)}%`;

function table(title: string, column: string, rank: Ranking, side = EDGE): Report {
  const byBytes = title.endsWith("Traf");
  const [first, second] = byBytes ? [side.bytes, side.requests] : [side.requests, side.bytes];
  return {
    report: { title, format: "table", shape: "", header: [column, "traf", "traf_rate", "acc", "acc_rate"] },
    rows(source) {
      const traffic = source.trafficOf(source.domains, side);
      const [bytes, requests] = [traffic.total(side.bytes, source.grid), traffic.total(side.requests, source.grid)];
      return rank(traffic, first, second, source).map(([key, amount, beside]) => {
        const [traf, acc] = byBytes ? [amount, beside] : [beside, amount];
        return { [column]: key, traf, traf_rate: rate(traf, bytes), acc, acc_rate: rate(acc, requests) };
      });
    },
  };
}

const CHART = { format: "chart", shape: "line", xAxis: "ds", yAxis: "cnt", legend: "cnt_type" };

const viewsAndVisitors: Report = {
  report: { title: "DomainPvUv", ...CHART, header: ["ds", "cnt_type", "cnt"] },
  rows({ domains, trafficOf, grid }) {
    const [traffic, days] = [trafficOf(domains, EDGE), gridWithin(grid, DAY)];
    const counts = Object.entries({ pv: traffic.series(MEASURES.requests, days), uv: traffic.visitors(days) });
    return bucketStarts(days).flatMap((start, day) =>
      counts.map(([type, values]) => ({ ds: formatDate(start), cnt_type: type, cnt: values[day] ?? 0 })),
    );
  },
};

const referers = by(({ referer }) => referer || "-");

const REPORTS: Record<ReportId, Report> = {
  1: table("TopUrlByAcc", "url", urls),
  3: table("TopUrlByTraf", "url", urls),
  5: table("TopReferByAcc", "refer", referers),
  7: table("TopReferByTraf", "refer", referers),
  9: table("OriginTopUrlByAcc", "url", urls, ORIGIN),
  11: table("OriginTopUrlByTraf", "url", urls, ORIGIN),
  13: table("TopIpByAcc", "ip", clients),
  15: table("TopIpByTraf", "ip", clients),
  17: table("TopDomainByTraf", "domain", names),
  19: viewsAndVisitors,
  21: table(
    "AreaByAcc",
    "area",
    by(({ place }) => place),
  ),
  23: table(
    "IspByAcc",
    "isp",
    by(({ carrier }) => carrier),
  ),
};

const TITLES = "The titles and first columns, but for those of reports 1 and 19";

export const DescribeCdnReportList = action("DescribeCdnReportList", {
  ...common,
  run({ ReportId }) {
    const ids = ReportId === undefined ? REPORT_IDS : [reportIdOf(ReportId)];
    return contentOf(ids.map((reportId) => ({ reportId, deliver: { report: REPORTS[reportId].report } })));
  },
  guesses: [TITLES],
});

export const DescribeCdnReport = action("DescribeCdnReport", {
  ...common,
  resources: domainsOrAll,
  run({ ReportId, DomainName, Area, HttpCode, IsOverseas, ...times }, call) {
    const id = reportIdOf(ReportId);
    const grid = gridWithin(readMonth(times, call.now), FIVE_MINUTES);
    const places = commaList("Area", Area?.toLowerCase(), 100);
    warnOfUnknownNames(call, places, []);
    const digit = HttpCode && Number(choice("HttpCode", HttpCode, ["2xx", "3xx", "4xx", "5xx"])[0]);
    const region = IsOverseas && (choice("IsOverseas", IsOverseas, ["0", "1"]) === "1" ? "overseas" : "mainland");
    const domains = readDomains(call, DomainName);
    if (!subscriptionOf(call)?.reports.includes(id)) {
      call.warn(`no custom report has report ${id}, so Alibaba may have no data for it: see CreateCdnSubTask`);
    }
    const trafficOf = (some: readonly Domain[], { statusOf }: Side) =>
      new Traffic(call, some, region || undefined).where(
        (kind) =>
          (places.length === 0 || places.includes(kind.place)) &&
          (!digit || Math.floor(statusOf(kind) / 100) === digit),
      );
    const { report, rows } = REPORTS[id];
    return { Content: { data: [{ deliver: { report }, data: rows({ domains, trafficOf, grid }) }] } };
  },
  guesses: [TITLES, "At most 100 rows and 31 days", "A report that was not ordered has data too, with a warning"],
});
