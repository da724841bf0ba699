import {
  domestic,
  type Metric,
  only,
  overseas,
  percentage,
  type Side,
  statusCounts,
} from "../../../../../core/clouds/alibaba/traffic/metrics.ts";
import { Parts } from "../../../../../core/clouds/alibaba/traffic/parts.ts";
import { addEffort } from "../../../../../core/effort.ts";
import { formatIso } from "../../../../../core/time.ts";
import { bucketStarts, type Grid, sum } from "../../../../../core/traffic/grid.ts";
import type { Traffic } from "../../../../../core/traffic/traffic.ts";
import type { Query } from "./query.ts";

type Source = Pick<Query, "traffic" | "grid">;
type Point<Name extends string, Value> = { TimeStamp: string } & Record<Name, Value>;

export function timeOf({ from, step }: Grid, bucket: number): string {
  return formatIso(from + bucket * step);
}

/** A point for each bucket, with a member for each metric. `times` are the buckets' starts, as text. */
export function tabulate<Name extends string, Value>(
  traffic: Traffic,
  grid: Grid,
  times: readonly string[],
  metrics: Record<Name, Metric>,
  show: (value: number) => Value,
): Point<Name, Value>[] {
  addEffort(times.length * (1.5 + 0.5 * Object.keys(metrics).length));
  const parts = new Parts(traffic);
  const columns = Object.entries<Metric>(metrics).map(([name, metric]) => [name, metric(parts, grid)] as const);
  return times.map((TimeStamp, bucket) => {
    const point: Record<string, string | Value> = { TimeStamp };
    for (const [name, column] of columns) point[name] = show(column[bucket] ?? 0);
    return point as Point<Name, Value>;
  });
}

/** Most replies give numbers as strings. */
export function points<Name extends string>({ traffic, grid }: Source, metrics: Record<Name, Metric>) {
  return tabulate(traffic, grid, bucketStarts(grid).map(formatIso), metrics, String);
}

export function numericPoints<Name extends string>({ traffic, grid }: Source, metrics: Record<Name, Metric>) {
  return tabulate(traffic, grid, bucketStarts(grid).map(formatIso), metrics, Number);
}

/** `<prefix>Value`, `<prefix>DomesticValue` and `<prefix>OverseasValue`. */
export function byRegion<const Prefix extends string>(prefix: Prefix, metric: Metric) {
  return {
    [`${prefix}Value`]: metric,
    [`${prefix}DomesticValue`]: only(metric, domestic),
    [`${prefix}OverseasValue`]: only(metric, overseas),
  } as Record<`${Prefix}${"" | "Domestic" | "Overseas"}Value`, Metric>;
}

/** The statuses of each bucket, in a list whose name differs by action. */
export function statusPoints<const List extends string>({ traffic, grid }: Source, list: List, side?: Side) {
  return statusCounts(traffic, grid, side).map((counts, bucket) => {
    const total = sum(counts.map(([, count]) => count));
    const codes = counts.map(([Code, count]) => ({
      Code,
      Count: String(count),
      Proportion: String(percentage(count, total)),
    }));
    return { TimeStamp: timeOf(grid, bucket), Value: { [list]: codes } as Record<List, typeof codes> };
  });
}
