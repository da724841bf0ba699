import type { Actor } from "../../api/actor.ts";
import type { CdnData } from "../../api/types.d.ts";
import { DAY, HOUR } from "../../lib/time.ts";
import type { Logs, Metric, Ranking, Selection, Series, Statistics } from "../cloud.ts";
import { api3, readTime, writeTime } from "./wire.ts";

const METRICS: Record<Metric, { Metric: string; atOrigin?: true }> = {
  traffic: { Metric: "flux" },
  bandwidth: { Metric: "bandwidth" },
  requests: { Metric: "request" },
  hitRate: { Metric: "fluxHitRate" },
  statusCodes: { Metric: "statusCode" },
  originTraffic: { Metric: "flux", atOrigin: true },
  originBandwidth: { Metric: "bandwidth", atOrigin: true },
  originStatusCodes: { Metric: "statusCode", atOrigin: true },
};

const RANKINGS: Record<Ranking, { Metric: string; Filter: string }> = {
  domainsByTraffic: { Metric: "host", Filter: "flux" },
  urlsByTraffic: { Metric: "url", Filter: "flux" },
  urlsByRequests: { Metric: "url", Filter: "request" },
};

function inputOf({ project, domain, area, from, to }: Selection) {
  return {
    StartTime: writeTime(from),
    EndTime: writeTime(to),
    Area: area,
    ...(domain ? { Domains: [domain] } : project !== undefined && { Project: project }),
  };
}

function intervalOf({ step }: Selection): string {
  if (step === DAY) return "day";
  return step === HOUR ? "hour" : "5min";
}

function toSeries(data: CdnData[] | null | undefined): Series {
  const summary = data?.[0]?.SummarizedData;
  return {
    average: summary?.Name === "avg" ? (summary.Value ?? 0) : undefined,
    times: data?.[0]?.DetailData?.map(({ Time }) => readTime(Time)) ?? [],
    lines: (data ?? []).map(({ Metric, DetailData }) => ({
      name: Metric?.toLowerCase() ?? "",
      values: DetailData?.map(({ Value }) => Value ?? 0) ?? [],
    })),
  };
}

export function statisticsOf(actor: Actor): Statistics {
  const call = api3(actor);
  return {
    async series(metric, selection) {
      const { Metric, atOrigin } = METRICS[metric];
      const input = { ...inputOf(selection), Metric, Interval: intervalOf(selection) };
      if (atOrigin) return toSeries((await call("DescribeOriginData", input)).Data?.[0]?.OriginData);
      return toSeries((await call("DescribeCdnData", input)).Data?.[0]?.CdnData);
    },
    async top(ranking, selection) {
      const { Data } = await call("ListTopData", { ...inputOf(selection), ...RANKINGS[ranking], Limit: 100 });
      return Data?.[0]?.DetailData?.map(({ Name, Value }) => ({ name: Name ?? "", value: Value ?? 0 })) ?? [];
    },
  };
}

export function logsOf(actor: Actor): Logs {
  return async (Domain, { from, to }) => {
    const input = { Domain, StartTime: writeTime(from), EndTime: writeTime(to - 1), Area: "global" };
    const { DomainLogs } = await api3(actor)("DescribeCdnDomainLogs", input);
    return (DomainLogs ?? []).map(({ LogName, StartTime, FileSize, LogPath }) => ({
      name: `${LogName}.gz`,
      from: readTime(StartTime),
      bytes: FileSize ?? 0,
      url: LogPath ?? "",
    }));
  };
}
