import { type Static, type TObject, Type } from "@sinclair/typebox";
import { asBandwidth, seriesByPlace } from "../../../../core/clouds/tencent/traffic/breakdowns.ts";
import {
  CARRIER_IDS,
  isCarrierId,
  isProvinceId,
  PLACE_IDS,
  placeName,
} from "../../../../core/clouds/tencent/traffic/ids.ts";
import { ACCESS, count, type Metric, ORIGIN } from "../../../../core/clouds/tencent/traffic/metrics.ts";
import { badRange, checkHistory, readTime } from "../../../../core/clouds/tencent/traffic/ranges.ts";
import { selectedDomains, selectionResources } from "../../../../core/clouds/tencent/traffic/selection.ts";
import { oneOf } from "../../../../core/schema/types.ts";
import { DAY, formatDateTime, MINUTE } from "../../../../core/time.ts";
import { bucketCount, type Grid, gridOver } from "../../../../core/traffic/grid.ts";
import type { Place } from "../../../../core/traffic/places.ts";
import { MEASURES, type Pull } from "../../../../core/traffic/request.ts";
import { FIVE_MINUTES, type Traffic } from "../../../../core/traffic/traffic.ts";
import { action, perMinute } from "../action.ts";
import { badParameter } from "../errors.ts";
import { checkHostCount, Ids, mainlandTraffic, Names, statTypeOf, statusSeries, stepFor } from "./query.ts";

const HISTORY_DAYS = 60;

/** cdnsim's own limit. Ten domains' status codes for 60 days in five-minute points are within it. */
const MAX_POINTS = 3_000_000;

const BY_TIME = {
  startTime: Type.String(),
  endTime: Type.String(),
  statType: Type.String(),
  detail: Type.Optional(Type.Integer()),
};

const GUESSES = ["mainland traffic only", "no reporting delay"];

function gridOf({ startTime, endTime, detail }: Static<TObject<typeof BY_TIME>>, now: number): Grid {
  const range = checkHistory(
    { first: readTime("startTime", startTime), last: readTime("endTime", endTime) },
    HISTORY_DAYS,
    now,
  );
  return gridOver(range.first, range.last, detail === 1 ? FIVE_MINUTES : stepFor(range));
}

function headOf({ from, to, step }: Grid) {
  return { period: step / MINUTE, start_datetime: formatDateTime(from), end_datetime: formatDateTime(to - step) };
}

function byHost<Value>(traffic: Traffic, read: (traffic: Traffic, host: string) => Value): Record<string, Value> {
  return Object.fromEntries([...traffic.byName()].map(([name, named]) => [name, read(named, name)]));
}

const LISTED_CODES = [200, 206, 302, 304, 401, 403, 404, 405, 416, 500, 502];

const pointsOf = (metric: Metric) => (traffic: Traffic, grid: Grid) => metric(traffic, grid).points;

const DETAILS: Record<string, (traffic: Traffic, grid: Grid) => unknown> = {
  bandwidth: pointsOf(ACCESS.bandwidth),
  flux: pointsOf(ACCESS.flux),
  requests: pointsOf(ACCESS.request),
  hit_flux: pointsOf(ACCESS.hitFlux),
  hit_requests: pointsOf(ACCESS.hitRequest),
  status_code: (traffic, grid) => statusSeries(traffic, grid, LISTED_CODES),
};

export const GetCdnHostsDetailStatistics = action("GetCdnHostsDetailStatistics", {
  input: {
    ...BY_TIME,
    hosts: Type.Optional(Names),
    projects: Type.Optional(Ids),
    protocol: Type.Optional(oneOf("http", "https")),
  },
  resources: ({ hosts, projects }, call) => selectionResources(call, { names: hosts, projects }),
  run(input, call) {
    const { hosts = [], projects, statType, protocol } = input;
    checkHostCount(hosts, 0, 10);
    const detail = statTypeOf(statType, DETAILS);
    const grid = gridOf(input, call.now);
    const domains = selectedDomains(call, { names: hosts, projects });
    if (bucketCount(grid) * domains.length * (statType === "status_code" ? LISTED_CODES.length : 1) > MAX_POINTS) {
      throw badRange(`cdnsim answers with at most ${MAX_POINTS} points: ask for fewer domains or days`);
    }
    // Tencent documents the protocol for bandwidth alone.
    const only = statType === "bandwidth" ? protocol : undefined;
    if (protocol && !only) call.warn("protocol has no effect unless statType is bandwidth");
    const traffic = mainlandTraffic(call, domains).where((kind) => kind.protocol === (only ?? kind.protocol));
    const read = (some: Traffic) => detail(some, grid);
    return { data: { ...headOf(grid), [statType]: byHost(traffic, read), [`${statType}_total`]: read(traffic) } };
  },
  rate: perMinute(100),
  guesses: [...GUESSES, "projects and accounts are broken down by domain too", "every code that was seen is shown"],
});

const failedBy = (cause: Pull["failure"]) => count(({ origin }) => Number(origin?.failure === cause));

const ORIGIN_SERIES: Record<string, Record<string, Metric>> = {
  bandwidth: { bandwidth: ORIGIN.bandwidth },
  flux: { flux: ORIGIN.flux },
  requests: { requests: ORIGIN.request },
  fail_requests: {
    fail_total: ORIGIN.failRequest,
    fail_5xx: count(({ origin }) => Number(origin !== undefined && !origin.failure && origin.status >= 500)),
    fail_http_error: failedBy("malformed"),
    fail_origin_close: failedBy("closed"),
    fail_timeout: failedBy("timeout"),
  },
};

export const GetCdnOriginStat = action("GetCdnOriginStat", {
  input: { ...BY_TIME, hosts: Names },
  resources: ({ hosts }, call) => selectionResources(call, { names: hosts }),
  run(input, call) {
    checkHostCount(input.hosts, 1, 20);
    const metrics = statTypeOf(input.statType, ORIGIN_SERIES);
    const grid = gridOf(input, call.now);
    const traffic = mainlandTraffic(call, selectedDomains(call, { names: input.hosts }));
    const series = Object.entries(metrics).map(([key, metric]) => [
      key,
      byHost(traffic, (named) => metric(named, grid).points),
    ]);
    return { data: { ...headOf(grid), ...Object.fromEntries(series) } };
  },
  rate: perMinute(100),
  guesses: [...GUESSES, "fail_http_error is an answer that is not HTTP"],
});

export const GetCdnProvIspDetailStat = action("GetCdnProvIspDetailStat", {
  input: { date: Type.String(), hosts: Names, provs: Type.Optional(Ids), isps: Type.Optional(Ids) },
  resources: ({ hosts }, call) => selectionResources(call, { names: hosts }),
  run({ date, hosts, provs = [], isps = [] }, call) {
    checkHostCount(hosts, 1, 5);
    if (!/^\d{4}-\d\d-\d\d$/.test(date)) throw badRange("date must be written as YYYY-MM-DD");
    const from = readTime("date", date);
    checkHistory({ first: from, last: from }, 90, call.now);
    if (!provs.every(isProvinceId)) throw badParameter("provs must be codes of provinces");
    if (!isps.every(isCarrierId)) throw badParameter("isps must be codes of carriers");
    const grid = { from, to: from + DAY, step: FIVE_MINUTES };
    const isAsked = (ids: number[], id: number) => ids.length === 0 || ids.includes(id);
    const prov_data = byHost(mainlandTraffic(call, selectedDomains(call, { names: hosts })), (traffic, host) => {
      const provinces = new Map<Place, Record<number, number[]>>();
      for (const { place, carrier, points } of seriesByPlace(traffic, MEASURES.bytes, grid)) {
        if (!points || !isAsked(provs, PLACE_IDS[place]) || !isAsked(isps, CARRIER_IDS[carrier])) continue;
        provinces.set(place, { ...provinces.get(place), [CARRIER_IDS[carrier]]: asBandwidth(points, grid) });
      }
      return [...provinces].map(([place, bandwidth]) => ({
        id: PLACE_IDS[place],
        name: placeName(place),
        host,
        isp_value: { bandwidth },
      }));
    });
    return { data: { date, prov_data } };
  },
  guesses: [...GUESSES, "90 days of history"],
});
