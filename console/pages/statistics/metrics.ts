import type { Metric, Ranking, Series } from "../../clouds/cloud.ts";
import { BITS, BYTES, COUNT, PERCENT, sum, type Unit } from "../../lib/units.ts";

interface Summary {
  word: string;
  of(series: Series): number;
}

const valuesOf = ({ lines }: Series) => lines.flatMap(({ values }) => values);

const TOTAL: Summary = { word: "in all", of: (series) => sum(valuesOf(series)) };
const PEAK: Summary = { word: "at the peak", of: (series) => Math.max(0, ...valuesOf(series)) };
const MEAN: Summary = { word: "on average", of: ({ average = 0 }) => average };

export const METRICS: Record<Metric, { title: string; unit: Unit; summary: Summary }> = {
  traffic: { title: "Traffic", unit: BYTES, summary: TOTAL },
  bandwidth: { title: "Bandwidth", unit: BITS, summary: PEAK },
  requests: { title: "Requests", unit: COUNT, summary: TOTAL },
  hitRate: { title: "Traffic hit rate", unit: PERCENT, summary: MEAN },
  statusCodes: { title: "Status codes", unit: COUNT, summary: TOTAL },
  originTraffic: { title: "Origin traffic", unit: BYTES, summary: TOTAL },
  originBandwidth: { title: "Origin bandwidth", unit: BITS, summary: PEAK },
  originStatusCodes: { title: "Origin status codes", unit: COUNT, summary: TOTAL },
};

export const RANKINGS: Record<Ranking, { title: string; of: string; unit: Unit }> = {
  domainsByTraffic: { title: "Top domains by traffic", of: "Domain", unit: BYTES },
  urlsByTraffic: { title: "Top URLs by traffic", of: "URL", unit: BYTES },
  urlsByRequests: { title: "Top URLs by requests", of: "URL", unit: COUNT },
};

export function figureOf(metric: Metric, series: Series): string {
  const { unit, summary } = METRICS[metric];
  return unit.format(summary.of(series));
}

export const hasData = (series: Series) => valuesOf(series).some(Boolean);

/** The last interval is still filling, and would look like a fall. It is kept only if there is nothing else. */
export function settled(series: Series): Series {
  const lines = series.lines.map(({ name, values }) => ({ name, values: values.slice(0, -1) }));
  const whole = { times: series.times.slice(0, -1), lines };
  return hasData(whole) ? whole : series;
}
