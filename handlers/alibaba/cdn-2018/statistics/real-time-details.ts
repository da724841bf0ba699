import { shownName } from "../../../../core/clouds/alibaba/names.ts";
import { cellsOf } from "../../../../core/clouds/alibaba/traffic/cells.ts";
import { statusCounts } from "../../../../core/clouds/alibaba/traffic/metrics.ts";
import { formatIso, MINUTE, SECOND } from "../../../../core/time.ts";
import { bucketStarts, type Grid } from "../../../../core/traffic/grid.ts";
import type { Carrier, Place } from "../../../../core/traffic/places.ts";
import { MEASURES } from "../../../../core/traffic/request.ts";
import { bitsPerSecond, Traffic } from "../../../../core/traffic/traffic.ts";
import { perSecond } from "../../shared/call.ts";
import { located, readDomains } from "../../shared/cdn/statistics/query.ts";
import { BY_MINUTE, chooseGrid, readSpan } from "../../shared/cdn/statistics/ranges.ts";
import { choice, commaList } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action } from "../action.ts";
import { checkRows, RANGE_GUESS } from "./query.ts";

interface Detail {
  at: number;
  place?: Place;
  carrier?: Carrier;
  bps: number;
  qps: number;
  /** Lowest first. */
  codes: [code: number | string, count: number][];
}

function detailsByDistrict(traffic: Traffic, grid: Grid): Detail[] {
  return cellsOf(traffic, grid).map(({ at, place, carrier, requests, bytes, codes }) => ({
    at,
    place,
    carrier,
    bps: bitsPerSecond(bytes, grid.step),
    qps: requests / (grid.step / SECOND),
    codes: [...codes].sort((a, b) => a[0] - b[0]),
  }));
}

function mergedDetails(traffic: Traffic, grid: Grid): Detail[] {
  const [bps, requests] = [traffic.bandwidth(MEASURES.bytes, grid), traffic.series(MEASURES.requests, grid)];
  const codes = statusCounts(traffic, grid);
  return bucketStarts(grid).map((at, bucket) => ({
    at,
    bps: bps[bucket] ?? 0,
    qps: (requests[bucket] ?? 0) / (grid.step / SECOND),
    codes: codes[bucket] ?? [],
  }));
}

const codesText = ({ codes }: Detail) => `{${codes.map(([code, count]) => `"${code}":${count}`).join(",")}}`;

export const DescribeDomainRealTimeDetailData = action("DescribeDomainRealTimeDetailData", {
  resources: domainsOrAll,
  run(input, call) {
    const fields = commaList("Field", input.Field, 10).map((name) =>
      choice("Field", name, ["qps", "bps", "http_code"]),
    );
    const grid = chooseGrid(readSpan(input, call.now), call.now, [{ ...BY_MINUTE, longest: 10 * MINUTE }]);
    const merges = (["Merge", "MergeLocIsp"] as const).map((name) =>
      choice(name, input[name] ?? "false", ["true", "false"]),
    );
    const detailsOf = merges.includes("true") ? mergedDetails : detailsByDistrict;
    const traffic = new Traffic(call, readDomains(call, input.DomainName, 100)).where(located(call, input));
    const [asked, times] = [[...new Set(fields)], new Map(bucketStarts(grid).map((at) => [at, formatIso(at)]))];
    // Written as text: there may be 100,000 rows, and `JSON.stringify` is slow on objects whose keys are numbers.
    const rows: string[] = [];
    for (const [name, named] of traffic.byName()) {
      const domain = JSON.stringify(shownName(name));
      for (const detail of detailsOf(named, grid)) {
        let row = `{"time_stp":"${times.get(detail.at)}","domain_name":${domain}`;
        if (detail.place) row += `,"location":"${detail.place}","isp":"${detail.carrier}"`;
        for (const field of asked) row += `,"${field}":${field === "http_code" ? codesText(detail) : detail[field]}`;
        rows.push(`${row}}`);
      }
      checkRows(rows.length);
    }
    return { Data: `[${rows.join(",")}]` };
  },
  rate: perSecond(10),
  guesses: [RANGE_GUESS, "The rows within Data", "Merge and MergeLocIsp both sum over places and carriers"],
});
