import type { TencentDomain } from "../../../../core/clouds/tencent/domain.ts";
import type { ListTopDataRequest } from "../../../../core/clouds/tencent/models/cdn.generated.ts";
import { MAX_TOP_URLS, topUrls } from "../../../../core/clouds/tencent/traffic/breakdowns.ts";
import { CARRIER_IDS, PLACE_IDS, ZONES } from "../../../../core/clouds/tencent/traffic/ids.ts";
import {
  ACCESS,
  accessStatus,
  count,
  type Metric,
  ORIGIN,
  originStatus,
  type StatusOf,
  withStatus,
} from "../../../../core/clouds/tencent/traffic/metrics.ts";
import { throughLastDay } from "../../../../core/clouds/tencent/traffic/ranges.ts";
import { own } from "../../../../core/schema/schema.ts";
import { MINUTE, startOfDay } from "../../../../core/time.ts";
import { agentTrait } from "../../../../core/traffic/agents.ts";
import { oneBucket, ranked, roundDown, type Span } from "../../../../core/traffic/grid.ts";
import { type Kind, MEASURES, type Measure } from "../../../../core/traffic/request.ts";
import { FIVE_MINUTES, Traffic } from "../../../../core/traffic/traffic.ts";
import { ApiError } from "../../../shared/errors.ts";
import type { TencentContext } from "../../shared/declare.ts";
import { action, badParameter, choice, paging } from "../action.ts";
import { invalidMetric, rangeOf, regionOf, STATUS_CLASSES, scopeResources, subjectsOf } from "./query.ts";

const MAX_TOP = 100;
const VOLUMES: Record<string, Measure> = { flux: MEASURES.bytes, request: MEASURES.requests };

type Ranking = (domains: TencentDomain[], span: Span, limit: number) => [string | number, number][];

function invalidFilter(reason: string): ApiError {
  return new ApiError("InvalidParameter.CdnStatInvalidFilter", reason);
}

function filterOf<Value>(
  { Metric, Filter }: { Metric: string; Filter: string },
  offered: Record<string, Value>,
): Value {
  const found = own(offered, Filter);
  if (!found) throw invalidFilter(`here, the Filter of ${Metric} must be one of ${Object.keys(offered).join(", ")}`);
  return found;
}

function statusMetrics(input: ListTopDataRequest, statusOf: StatusOf, prefix: string, byCode: string) {
  const { Filter, Code = "" } = input;
  if (Filter === byCode && !/^[1-9]\d\d$/.test(Code))
    throw badParameter(`Filter ${byCode} needs a status code in Code`);
  const classes = STATUS_CLASSES.map((name): [string, Metric] => [prefix + name, count(withStatus(statusOf, name))]);
  return { ...Object.fromEntries(classes), [byCode]: count(withStatus(statusOf, Code)) };
}

function hostMetric(input: ListTopDataRequest): Metric {
  const isOrigin = input.Metric === "originHost";
  const { flux, request, bandwidth } = isOrigin ? ORIGIN : ACCESS;
  const basic = { flux, request, bandwidth };
  if (input.Area === "overseas" && (isOrigin || input.AreaType === "client")) return filterOf(input, basic);
  const more = isOrigin
    ? statusMetrics(input, originStatus, "origin_", "OriginStatusCode")
    : { fluxHitRate: ACCESS.fluxHitRate, ...statusMetrics(input, accessStatus, "", "statusCode") };
  return filterOf(input, { ...basic, ...more });
}

function hostRanking(input: ListTopDataRequest, call: TencentContext): Ranking {
  const [metric, region] = [hostMetric(input), regionOf(input)];
  return (domains, span, limit) => {
    // A peak is that of the same five-minute buckets that DescribeCdnData shows.
    const grid = oneBucket(input.Filter === "bandwidth" ? { ...span, from: roundDown(span.from, FIVE_MINUTES) } : span);
    const values = [...new Traffic(call, domains, region).byName()].map(([name, traffic]): [string, number] => [
      name,
      metric(traffic, grid).overall,
    ]);
    return ranked(
      values.filter(([, value]) => value > 0),
      limit,
    );
  };
}

function zoneId({ place }: Kind): number {
  return ZONES.find(({ places }) => places.includes(place))?.id ?? PLACE_IDS[place];
}

function requestRanking(input: ListTopDataRequest, call: TencentContext): Ranking {
  const region = regionOf(input);
  const byZone = region === "overseas" && input.AreaType !== "client";
  const keys: Record<string, (kind: Kind) => number> = {
    district: byZone ? zoneId : ({ place }) => PLACE_IDS[place],
    ...(region === "mainland" && { isp: ({ carrier }) => CARRIER_IDS[carrier] }),
  };
  const keyOf = own(keys, input.Metric);
  if (!keyOf && input.Metric !== "url") throw invalidMetric(["url", ...Object.keys(keys), "host", "originHost"]);
  const measure = filterOf(input, VOLUMES);
  return (domains, span, limit) => {
    const traffic = new Traffic(call, domains, region);
    return keyOf ? ranked(traffic.totalsBy(keyOf, measure, span), limit) : topUrls(traffic, measure, span, limit);
  };
}

export const ListTopData = action("ListTopData", {
  resources: scopeResources,
  run(sent, call) {
    // Tencent's own example writes this one with a capital.
    const input = sent.Metric === "Url" ? { ...sent, Metric: "url" } : sent;
    const { first, last } = rangeOf(input, call.now);
    const span = throughLastDay({ first: roundDown(first, MINUTE), last });
    choice("AreaType", input.AreaType, "server", "client");
    const byHost = input.Metric === "host" || input.Metric === "originHost";
    const rank = byHost ? hostRanking(input, call) : requestRanking(input, call);
    const most = input.Metric === "url" ? MAX_TOP_URLS : MAX_TOP;
    const { limit } = paging(input, most, most);
    return {
      Data: subjectsOf({ ...input, Detail: input.Detail && !byHost }, call).map(({ resource, domains }) => ({
        Resource: resource,
        DetailData: rank(domains, span, limit).map(([name, Value]) => ({ Name: String(name), Value })),
      })),
    };
  },
  guesses: ["districts and carriers are named by id", "URLs have no scheme", "entries of 0 are left out"],
});

const UNKNOWN = "其他/未知";
const DEVICES: Record<string, string> = { desktop: "桌面", mobile: "移动", tablet: "平板" };

const TRAITS: Record<string, (kind: Kind) => string> = {
  referer: ({ referer }) => referer || "-",
  ua_device: ({ userAgent }) => DEVICES[agentTrait(userAgent, "device") ?? ""] ?? UNKNOWN,
  ua_browser: ({ userAgent }) => agentTrait(userAgent, "browser") ?? UNKNOWN,
  ua_os: ({ userAgent }) => agentTrait(userAgent, "system") ?? UNKNOWN,
};

export const DescribeTopData = action("DescribeTopData", {
  resources: scopeResources,
  run(input, call) {
    const { first, last } = rangeOf(input, call.now);
    const span = throughLastDay({ first: startOfDay(first), last });
    const keyOf = own(TRAITS, input.Metric);
    if (!keyOf && input.Metric !== "ip") throw invalidMetric(["ip", ...Object.keys(TRAITS)]);
    const [measure, region] = [filterOf(input, VOLUMES), regionOf(input)];
    choice("Product", input.Product, "cdn");
    return {
      Data: subjectsOf(input, call).map(({ resource, domains }) => {
        const traffic = new Traffic(call, domains, region);
        const total = traffic.total(measure, span);
        const top = keyOf
          ? ranked(traffic.totalsBy(keyOf, measure, span), MAX_TOP)
          : traffic.topClients(measure, span, MAX_TOP);
        return {
          Resource: resource,
          DetailData: top.map(([Name, Value]) => ({ Name, Value, Percent: Number((Value / total).toFixed(4)) })),
        };
      }),
    };
  },
  guesses: ["names of browsers and systems", "no referer is named -"],
});
