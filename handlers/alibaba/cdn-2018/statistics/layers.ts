import { shownName } from "../../../../core/clouds/alibaba/names.ts";
import { IPV6_METRICS, METRICS, statusCounts } from "../../../../core/clouds/alibaba/traffic/metrics.ts";
import { formatIso } from "../../../../core/time.ts";
import { bucketCount, bucketStarts, sum } from "../../../../core/traffic/grid.ts";
import type { Filter } from "../../../../core/traffic/request.ts";
import { Traffic } from "../../../../core/traffic/traffic.ts";
import { perSecond } from "../../shared/call.ts";
import { byRegion, points, tabulate, timeOf } from "../../shared/cdn/statistics/points.ts";
import { located, type Query, readDomains } from "../../shared/cdn/statistics/query.ts";
import { BY_FIVE_MINUTES, chooseGrid, readSpan } from "../../shared/cdn/statistics/ranges.ts";
import { choice, commaList } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action } from "../action.ts";
import { checkRows, PEAK_GUESS, RANGE_GUESS, readSeries } from "./query.ts";

const common = { resources: domainsOrAll, rate: perSecond(20), guesses: [RANGE_GUESS] };

function readLayer(typed = "all"): Filter {
  const layer = choice("Layer", typed.toLowerCase(), ["all", "ipv4", "ipv6", "http", "https", "quic"]);
  return ({ protocol, ipVersion }) => layer === "all" || layer === protocol || layer === `ipv${ipVersion}`;
}

function inLayer(query: Query, layer: string | undefined): Query {
  return { ...query, traffic: query.traffic.where(readLayer(layer)) };
}

export const DescribeDomainBpsDataByLayer = action("DescribeDomainBpsDataByLayer", {
  ...common,
  run(input, call) {
    const query = inLayer(readSeries(call, input), input.Layer);
    const DataModule = points(query, { Value: METRICS.bps, TrafficValue: METRICS.bytes });
    return { DataInterval: query.head.DataInterval, BpsDataInterval: { DataModule } };
  },
  guesses: [PEAK_GUESS],
});

export const DescribeDomainQpsDataByLayer = action("DescribeDomainQpsDataByLayer", {
  ...common,
  run(input, call) {
    const query = inLayer(readSeries(call, input), input.Layer);
    const DataModule = points(query, { ...byRegion("", METRICS.qps), ...byRegion("Acc", METRICS.requests) });
    return { ...query.head, Layer: input.Layer ?? "all", QpsDataInterval: { DataModule } };
  },
});

export const DescribeDomainHttpCodeDataByLayer = action("DescribeDomainHttpCodeDataByLayer", {
  ...common,
  run(input, call) {
    const { traffic, grid, head } = inLayer(readSeries(call, input), input.Layer);
    const DataModule = statusCounts(traffic, grid).map((counts, bucket) => ({
      TimeStamp: timeOf(grid, bucket),
      TotalValue: String(sum(counts.map(([, count]) => count))),
      Value: JSON.stringify(Object.fromEntries(counts)),
    }));
    return { DataInterval: head.DataInterval, HttpCodeDataInterval: { DataModule } };
  },
  guesses: [RANGE_GUESS, "Value is JSON text"],
});

const FIELDS = {
  bps: { Bps: METRICS.bps },
  qps: { Qps: METRICS.qps },
  traf: { Traf: METRICS.bytes },
  acc: { Acc: METRICS.requests },
  ipv6_bps: { Ipv6Bps: IPV6_METRICS.bps },
  ipv6_qps: { Ipv6Qps: IPV6_METRICS.qps },
  ipv6_traf: { Ipv6Traf: IPV6_METRICS.bytes },
  ipv6_acc: { Ipv6Acc: IPV6_METRICS.requests },
};
const FIELD_NAMES = [...Object.keys(FIELDS), "http_code"];

export const DescribeDomainDetailDataByLayer = action("DescribeDomainDetailDataByLayer", {
  ...common,
  run(input, call) {
    const fields = commaList("Field", input.Field, 20).map((field) => choice("Field", field, FIELD_NAMES));
    const metrics = Object.fromEntries(
      Object.entries(FIELDS).flatMap(([field, metric]) => (fields.includes(field) ? Object.entries(metric) : [])),
    );
    const grid = chooseGrid(readSpan(input, call.now), call.now, [BY_FIVE_MINUTES]);
    const layer = readLayer(input.Layer);
    const all = new Traffic(call, readDomains(call, input.DomainName));
    const byName = all.where(layer).where(located(call, input)).byName();
    checkRows(byName.size * bucketCount(grid));
    const times = bucketStarts(grid).map(formatIso);
    const DataModule: Record<string, string | number>[] = [];
    for (const [name, traffic] of byName) {
      const rows = tabulate(traffic, grid, times, metrics, Number);
      const codes = fields.includes("http_code") ? statusCounts(traffic, grid) : undefined;
      const DomainName = shownName(name);
      rows.forEach((row: (typeof DataModule)[number], bucket) => {
        row.DomainName = DomainName;
        if (codes) row.HttpCode = (codes[bucket] ?? []).map(([code, count]) => `${code}:${count}`).join(",");
        DataModule.push(row);
      });
    }
    return { Data: { DataModule } };
  },
  guesses: [RANGE_GUESS, "Five-minute points for up to three days", "Commas stand between the codes of HttpCode"],
});
