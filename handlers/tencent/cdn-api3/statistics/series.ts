import type { CdnData, DescribeCdnDataRequest } from "../../../../core/clouds/tencent/models/cdn.generated.ts";
import { CARRIER_IDS, isCarrierId, isInDistrict, isProvinceId } from "../../../../core/clouds/tencent/traffic/ids.ts";
import {
  ACCESS,
  accessStatus,
  bandwidth,
  count,
  type Metric,
  ORIGIN,
  originStatus,
  type Reading,
  type StatusOf,
  VISITORS,
} from "../../../../core/clouds/tencent/traffic/metrics.ts";
import { addEffort } from "../../../../core/effort.ts";
import { own } from "../../../../core/schema/schema.ts";
import { DAY, formatDateTime } from "../../../../core/time.ts";
import { bucketStarts } from "../../../../core/traffic/grid.ts";
import { type Filter, MEASURES } from "../../../../core/traffic/request.ts";
import { Traffic } from "../../../../core/traffic/traffic.ts";
import { action, badParameter, choice } from "../action.ts";
import {
  invalidInterval,
  invalidMetric,
  isStatusMetric,
  MAX_DOMAINS,
  namesIpVersion,
  protocolFilter,
  rangeOf,
  regionOf,
  type Scoped,
  STATUS_METRICS,
  scopeResources,
  statusMeasures,
  subjectsOf,
  type Timeline,
  timelineOf,
  USUAL_WIDTHS,
} from "./query.ts";

const ECDN = {
  ...ACCESS,
  fluxIn: count(MEASURES.requestBytes),
  fluxOut: ACCESS.flux,
  bandwidthIn: bandwidth(MEASURES.requestBytes),
  bandwidthOut: ACCESS.bandwidth,
};

const BILLED = {
  flux: ACCESS.flux,
  bandwidth: ACCESS.bandwidth,
  https: count(({ protocol }) => Number(protocol === "https")),
};

const SERIES_GUESSES = ["no reporting delay", "empty and future points are 0", "day is allowed for any range"];
const STATUS_GUESSES = ["classes are named 2XX in replies", "Detail is ignored for status metrics and without Domains"];

/** Makes the series of one subject's entry. A status metric is offered if `statusOf` is given. */
function seriesReader(
  name: string,
  { grid, offset }: Timeline,
  metrics: Record<string, Metric>,
  statusOf?: StatusOf,
): (traffic: Traffic) => CdnData[] {
  const times = bucketStarts(grid).map((time) => formatDateTime(time, offset));
  const view = (Metric: string, { points, summary, overall }: Reading): CdnData => {
    addEffort(times.length);
    const DetailData = times.map((Time, bucket) => ({ Time, Value: points[bucket] ?? 0 }));
    return { Metric, DetailData, SummarizedData: { Name: summary, Value: overall } };
  };
  const metric = own(metrics, name);
  if (metric) return (traffic) => [view(name, metric(traffic, grid))];
  if (!statusOf || !isStatusMetric(name)) {
    throw invalidMetric([...Object.keys(metrics), ...(statusOf ? STATUS_METRICS : [])]);
  }
  return (traffic) =>
    statusMeasures(name, statusOf, traffic, grid).map(([code, measure]) => view(code, count(measure)(traffic, grid)));
}

function detailed<Input extends Scoped & { Metric: string }>(input: Input): Input {
  return isStatusMetric(input.Metric) ? { ...input, Detail: false } : input;
}

/** Tencent lists more countries than have visitors here, so overseas any id is taken. */
function districtFilter(input: { District?: number; Area?: string }): Filter {
  const { District } = input;
  if (District === undefined) return () => true;
  if (regionOf(input) === "mainland" && !isProvinceId(District)) {
    throw badParameter(`District ${District} is not a province: DescribeMapInfo lists them`);
  }
  return ({ place }) => isInDistrict(place, District);
}

function accessFilter(input: DescribeCdnDataRequest): Filter {
  const { Isp, District } = input;
  const isMainland = regionOf(input) === "mainland";
  choice("AreaType", input.AreaType, "server", "client");
  choice("DataSource", input.DataSource, "monitor");
  if ([Isp !== undefined, District !== undefined, namesIpVersion(input)].filter(Boolean).length > 1) {
    throw badParameter("Isp, District and IpProtocol exclude one another");
  }
  if (Isp !== undefined && !isMainland) throw badParameter("overseas data has no Isp");
  if (Isp !== undefined && !isCarrierId(Isp))
    throw badParameter(`Isp ${Isp} is not a carrier: DescribeMapInfo lists them`);
  const [inDistrict, onProtocol] = [districtFilter(input), protocolFilter(input, "http", "https", "quic")];
  return (kind) => inDistrict(kind) && onProtocol(kind) && (Isp === undefined || CARRIER_IDS[kind.carrier] === Isp);
}

export const DescribeCdnData = action("DescribeCdnData", {
  resources: scopeResources,
  run(input, call) {
    const timeline = timelineOf(input, rangeOf(input, call.now), USUAL_WIDTHS);
    const read = seriesReader(input.Metric, timeline, input.Product === "ecdn" ? ECDN : ACCESS, accessStatus);
    const [region, filter] = [regionOf(input), accessFilter(input)];
    return {
      Interval: timeline.interval,
      Data: subjectsOf(detailed(input), call).map(({ resource, domains }) => ({
        Resource: resource,
        CdnData: read(new Traffic(call, domains, region, filter)),
      })),
    };
  },
  guesses: [
    ...SERIES_GUESSES,
    ...STATUS_GUESSES,
    "a rate's average is that of the whole range",
    "ids of countries and zones",
    "ecdn means dynamic and hybrid domains",
    "every account may filter by IP version",
  ],
});

export const DescribeOriginData = action("DescribeOriginData", {
  resources: scopeResources,
  run(input, call) {
    const timeline = timelineOf(input, rangeOf(input, call.now), USUAL_WIDTHS);
    const read = seriesReader(input.Metric, timeline, ORIGIN, originStatus);
    const region = regionOf(input);
    return {
      Interval: timeline.interval,
      Data: subjectsOf(detailed(input), call).map(({ resource, domains }) => ({
        Resource: resource,
        OriginData: read(new Traffic(call, domains, region)),
      })),
    };
  },
  guesses: [...SERIES_GUESSES, ...STATUS_GUESSES, "a pull fails on 5xx or no answer, which counts as 502 or 504"],
});

function billedScope({ Domain, ...input }: Scoped & { Domain?: string }): Scoped {
  return { ...input, Domains: Domain ? [Domain] : [] };
}

export const DescribeBillingData = action("DescribeBillingData", {
  resources: (input, call) => scopeResources(billedScope(input), call),
  run(input, call) {
    const timeline = timelineOf(input, rangeOf(input, call.now), USUAL_WIDTHS);
    const read = seriesReader(input.Metric || "bandwidth", timeline, BILLED);
    const [region, filter] = [regionOf(input), districtFilter(input)];
    return {
      Interval: timeline.interval,
      Data: subjectsOf(billedScope(input), call).map(({ resource, domains }) => ({
        Resource: resource,
        BillingData: read(new Traffic(call, domains, region, filter)),
      })),
    };
  },
  guesses: [...SERIES_GUESSES, "billed bytes equal logged bytes, without the cloud's overhead of about 10%"],
});

export const DescribeIpVisit = action("DescribeIpVisit", {
  resources: scopeResources,
  run(input, call) {
    // Its published errors lack the other statistics' code for this.
    if ((input.Domains?.length ?? 0) > MAX_DOMAINS) throw badParameter(`a call may name ${MAX_DOMAINS} domains`);
    const timeline = timelineOf(input, rangeOf(input, call.now), { "5min": DAY, day: 90 * DAY }, invalidInterval);
    const read = seriesReader("ipVisit", timeline, { ipVisit: VISITORS });
    return {
      Interval: timeline.interval,
      Data: subjectsOf(input, call).map(({ resource, domains }) => ({
        // Tencent's example says so even of one domain.
        Resource: input.Domains?.length ? "multiDomains" : resource,
        CdnData: read(new Traffic(call, domains, "mainland")),
      })),
    };
  },
  guesses: [...SERIES_GUESSES, "mainland visitors only", "an address counts once across domains"],
});
