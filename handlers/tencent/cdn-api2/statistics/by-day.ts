import { type Static, type TObject, Type } from "@sinclair/typebox";
import { checkProject } from "../../../../core/clouds/tencent/account.ts";
import { topUrls } from "../../../../core/clouds/tencent/traffic/breakdowns.ts";
import { CARRIER_IDS, carrierName, PLACE_IDS, placeName } from "../../../../core/clouds/tencent/traffic/ids.ts";
import { ACCESS, VISITORS } from "../../../../core/clouds/tencent/traffic/metrics.ts";
import { checkHistory } from "../../../../core/clouds/tencent/traffic/ranges.ts";
import {
  domainsNamed,
  selectedDomains,
  selectionResources,
} from "../../../../core/clouds/tencent/traffic/selection.ts";
import { DAY, formatDate, formatDateTime, MINUTE } from "../../../../core/time.ts";
import { type Grid, ranked } from "../../../../core/traffic/grid.ts";
import { groupByName } from "../../../../core/traffic/history.ts";
import { type Kind, MEASURES } from "../../../../core/traffic/request.ts";
import { bitsPerSecond, FIVE_MINUTES, type Traffic } from "../../../../core/traffic/traffic.ts";
import type { UrlSums } from "../../../../core/traffic/urls.ts";
import type { TencentContext } from "../../shared/declare.ts";
import { action, perMinute, RETCODE } from "../action.ts";
import { badParameter } from "../errors.ts";
import { hostTypeOf } from "../origin.ts";
import { Ids, mainlandTraffic, Names, readDay, statTypeOf, statusSeries, stepFor } from "./query.ts";

const HISTORY_DAYS = 90;

const BY_DAY = { startDate: Type.String(), endDate: Type.String(), projects: Ids, hosts: Type.Optional(Names) };
const Period = Type.Optional(Type.Integer({ minimum: 5, maximum: (HISTORY_DAYS * DAY) / MINUTE }));

type Input = Static<TObject<typeof BY_DAY>>;

const STAT_TYPES = {
  flux: ACCESS.flux,
  bandwidth: ACCESS.bandwidth,
  requests: ACCESS.request,
  cache: ACCESS.requestHitRate,
  ip_visits: VISITORS,
};

const GUESSES = ["mainland traffic only", "no reporting delay", "a host outside the named projects is a bad parameter"];

function resources({ hosts, projects }: Input, call: TencentContext) {
  return selectionResources(call, { names: hosts, projects });
}

function queryOf({ startDate, endDate, hosts = [], projects }: Input, call: TencentContext, minutes?: number) {
  const [from, to] = [readDay("startDate", startDate), readDay("endDate", endDate) + DAY];
  const range = checkHistory({ first: from, last: to - FIVE_MINUTES }, HISTORY_DAYS, call.now);
  for (const project of projects) checkProject(call, project);
  for (const host of hosts) {
    const [{ name, project }] = domainsNamed(call, host);
    if (!projects.includes(project))
      throw badParameter(`${name} is in project ${project}, which projects does not name`);
  }
  const grid: Grid = { from, to, step: minutes === undefined ? stepFor(range) : minutes * MINUTE };
  return { grid, domains: selectedDomains(call, { names: hosts, projects }) };
}

function headOf({ from, to, step }: Grid, statType: string, format: (time: number) => string = formatDateTime) {
  return {
    start_datetime: format(from),
    end_datetime: format(to - FIVE_MINUTES),
    period: step / MINUTE,
    stat_type: statType,
  };
}

export const DescribeCdnHostInfo = action("DescribeCdnHostInfo", {
  input: { ...BY_DAY, statType: Type.String() },
  resources,
  run(input, call) {
    const metric = statTypeOf(input.statType, STAT_TYPES);
    const { grid, domains } = queryOf(input, call);
    const named = groupByName(domains);
    const detail_data = [...mainlandTraffic(call, domains).byName()].map(([name, traffic]) => ({
      host_id: name,
      host_name: name,
      host_type: named.get(name)?.map(({ config }) => hostTypeOf(config.members.Origin))[0],
      host_value: metric(traffic, grid).overall,
    }));
    return { ...RETCODE, data: { ...headOf(grid, input.statType), detail_data } };
  },
  rate: perMinute(100),
  guesses: [...GUESSES, "the hit rate is that of the whole range", "ip_visits sums the points"],
});

export const DescribeCdnHostDetailedInfo = action("DescribeCdnHostDetailedInfo", {
  input: { ...BY_DAY, statType: Type.String() },
  resources,
  run(input, call) {
    const metric = statTypeOf(input.statType, STAT_TYPES);
    const { grid, domains } = queryOf(input, call);
    const total_data = metric(mainlandTraffic(call, domains), grid).points;
    return { ...RETCODE, data: { ...headOf(grid, input.statType), total_data } };
  },
  guesses: [...GUESSES, "the period follows the width of the range"],
});

export const GetCdnStatusCode = action("GetCdnStatusCode", {
  input: { ...BY_DAY, period: Period },
  resources,
  run(input, call) {
    const { grid, domains } = queryOf(input, call, input.period ?? 5);
    return { data: [statusSeries(mainlandTraffic(call, domains), grid, [200, 206, 304, 404, 416, 500])] };
  },
  guesses: [...GUESSES, "the period is 5 by default", "every code that was seen is shown"],
});

interface Tops {
  by<Key>(keyOf: (kind: Kind) => Key): [Key, number][];
  urls(): [string, number][];
}

function topVolumes(traffic: Traffic, grid: Grid, of: "bytes" | "requests"): Tops {
  return {
    by: (keyOf) => ranked(traffic.totalsBy(keyOf, MEASURES[of], grid)),
    urls: () => topUrls(traffic, MEASURES[of], grid),
  };
}

/** The page that has this statistic shows 100 URLs. */
const MAX_PEAK_URLS = 100;

/** Guess: the peak of the period's averages. A peak is found only for the URLs with the most traffic. */
function topPeaks(all: Traffic, grid: Grid): Tops {
  const rateOf = (bytes = 0) => Math.round(bitsPerSecond(bytes, grid.step));
  return {
    by: (keyOf) => ranked([...all.peaksBy(keyOf, MEASURES.bytes, grid)].map(([key, bytes]) => [key, rateOf(bytes)])),
    urls() {
      const largest = [...all.byName().values()]
        .flatMap((traffic) => traffic.topUrls(MEASURES.bytes, grid, MAX_PEAK_URLS).map((url) => ({ traffic, url })))
        .sort((a, b) => b.url.amount - a.url.amount)
        .slice(0, MAX_PEAK_URLS);
      const peaks = new Map<UrlSums, number>();
      // One pass over a domain finds the peaks of all its URLs.
      for (const traffic of new Set(largest.map((one) => one.traffic))) {
        const urls = largest.flatMap((one) => (one.traffic === traffic ? one.url : []));
        const paths = new Set(urls.map(({ path }) => path));
        const byPath = traffic.where(({ path }) => paths.has(path)).peaksBy(({ path }) => path, MEASURES.bytes, grid);
        for (const url of urls) peaks.set(url, rateOf(byPath.get(url.path)));
      }
      return ranked(largest.map(({ url }) => [url.host + url.path, peaks.get(url) ?? 0]));
    },
  };
}

export const GetCdnStatTop = action("GetCdnStatTop", {
  input: { ...BY_DAY, statType: Type.String(), period: Period },
  resources,
  run(input, call) {
    const of = statTypeOf(input.statType, { flux: "bytes", requests: "requests", bandwidth: "peaks" } as const);
    const { grid, domains } = queryOf(input, call, input.period ?? 5);
    const traffic = mainlandTraffic(call, domains);
    const tops = of === "peaks" ? topPeaks(traffic, grid) : topVolumes(traffic, grid, of);
    return {
      data: {
        ...headOf(grid, input.statType, formatDate),
        province_data: tops
          .by(({ place }) => place)
          .map(([place, value]) => ({ id: PLACE_IDS[place], name: placeName(place), value })),
        isp_data: tops
          .by(({ carrier }) => carrier)
          .map(([carrier, value]) => ({ id: CARRIER_IDS[carrier], name: carrierName(carrier), value })),
        url_data: tops.urls().map(([name, value]) => ({ name, value })),
      },
    };
  },
  rate: perMinute(100),
  guesses: [...GUESSES, "bandwidth ranks the 100 URLs with the most traffic"],
});
