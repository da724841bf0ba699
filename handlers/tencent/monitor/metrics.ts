import {
  ACCESS,
  accessStatus,
  count,
  type Metric,
  ORIGIN,
  originStatus,
  rate,
  withStatus,
} from "../../../core/clouds/tencent/traffic/metrics.ts";
import type { Grid } from "../../../core/traffic/grid.ts";
import { MEASURES, type Measure } from "../../../core/traffic/request.ts";
import type { Traffic } from "../../../core/traffic/traffic.ts";

/** Each unit, with its Chinese name, how many of the CDN API's make one, and its statistic. Guess: the statistics. */
export const UNITS = {
  Mbps: { chinese: "Mbps", size: 1e6, statistic: "max" },
  GB: { chinese: "GB", size: 1e9, statistic: "sum" },
  "KB/s": { chinese: "KB/s", size: 1, statistic: "avg" },
  count: { chinese: "次", size: 1, statistic: "sum" },
  "%": { chinese: "%", size: 1, statistic: "avg" },
};

export interface MonitorMetric {
  name: string;
  english: string;
  chinese: string;
  unit: keyof typeof UNITS;
  read(traffic: Traffic, grid: Grid): Pick<ReturnType<Metric>, "points">;
}

const metric = (
  name: string,
  english: string,
  chinese: string,
  unit: MonitorMetric["unit"],
  read: MonitorMetric["read"],
) => ({ name, english, chinese, unit, read });

const pullTime: Measure = ({ origin, duration }) => (origin ? duration : 0);

/** A byte a millisecond is a KB a second. */
function originSpeed(traffic: Traffic, grid: Grid) {
  const times = traffic.series(pullTime, grid);
  return { points: traffic.series(MEASURES.pullBytes, grid).map((bytes, at) => (times[at] ? bytes / times[at] : 0)) };
}

const answered = (code: string) => withStatus(accessStatus, code.toUpperCase());
const failed: Measure = ({ status }) => Number(status >= 400);

/** They read through the CDN API's own metrics, so the two cannot differ. */
export const METRICS: readonly MonitorMetric[] = [
  metric("Bandwidth", "Bandwidth", "带宽", "Mbps", ACCESS.bandwidth),
  metric("Flux", "Traffic", "流量", "GB", ACCESS.flux),
  metric("Requests", "Requests", "请求数", "count", ACCESS.request),
  metric("FluxHitRate", "Hit rate of traffic", "流量命中率", "%", ACCESS.fluxHitRate),
  metric("RequestsHitRate", "Hit rate of requests", "请求命中率", "%", ACCESS.requestHitRate),
  metric("BackOriginBandwidth", "Origin bandwidth", "回源带宽", "Mbps", ORIGIN.bandwidth),
  metric("BackOriginFlux", "Origin traffic", "回源流量", "GB", ORIGIN.flux),
  metric("BackOriginRequests", "Origin requests", "回源请求数", "count", ORIGIN.request),
  metric("BackOriginFailRate", "Origin failure rate", "回源失败率", "%", ORIGIN.failRate),
  metric("BackOriginSpeed", "Origin speed", "回源速率", "KB/s", originSpeed),
  metric("HttpStatusErrorRate", "Share of 4xx and 5xx", "错误状态码占比", "%", rate(failed, MEASURES.requests)),
  ..."0 200 206 2xx 302 304 3xx 401 403 404 405 416 4xx 500 502 5xx"
    .split(" ")
    .map((code) => metric(`HttpStatus${code}`, `Status ${code}`, `状态码 ${code}`, "count", count(answered(code)))),
  ..."0 403 404 4xx 5xx".split(" ").map((code) => {
    const share = rate(answered(code), MEASURES.requests);
    return metric(`HttpStatus${code}Rate`, `Share of status ${code}`, `状态码 ${code} 占比`, "%", share);
  }),
  ..."200 206 2xx 302 304 3xx 401 403 404 4xx 500 502 5xx".split(" ").map((code) => {
    const pulls = count(withStatus(originStatus, code.toUpperCase()));
    return metric(`BackOriginHttp${code}`, `Origin status ${code}`, `回源状态码 ${code}`, "count", pulls);
  }),
];
