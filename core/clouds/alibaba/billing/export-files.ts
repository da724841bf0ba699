import { allDomainsEver } from "../../../domains/repository.ts";
import type { Download } from "../../../files/links.ts";
import { pdfOf } from "../../../files/pdf.ts";
import { type Cell, WORKBOOK_TYPE, workbookOf } from "../../../files/workbook.ts";
import { DAY, formatDate, formatDateTime } from "../../../time.ts";
import { bucketStarts, gridOver, sum } from "../../../traffic/grid.ts";
import { domainsEverNamed } from "../../../traffic/history.ts";
import { MEASURES } from "../../../traffic/request.ts";
import { bitsPerSecond, FIVE_MINUTES, Traffic } from "../../../traffic/traffic.ts";
import type { AlibabaScope } from "../account.ts";
import { shownName } from "../names.ts";
import { billedAreaOf, REQUEST_TYPES, VISITED_AREAS } from "../traffic/areas.ts";
import type { UsageExport } from "./exports.ts";
import { costOf, pricesOf } from "./prices.ts";
import { meter } from "./usage.ts";

// Guess: the layout of both files. Only their formats are published.

const WORDS = {
  "en-us": {
    title: "CDN usage",
    time: "Time (UTC+8)",
    domain: "Domain",
    account: "All domains",
    bytes: "Traffic (bytes)",
    bps: "Bandwidth (bit/s)",
    area: "Region",
    https: "HTTPS requests",
    total: "Total",
    cost: "Cost at the seed's made-up prices",
  },
  "zh-cn": {
    title: "CDN 用量",
    time: "时间 (UTC+8)",
    domain: "域名",
    account: "全部域名",
    bytes: "流量 (字节)",
    bps: "带宽 (bit/s)",
    area: "计费区域",
    https: "HTTPS 请求数",
    total: "合计",
    cost: "按种子文件中虚构的单价计算的费用",
  },
};

function summaryRows(scope: AlibabaScope, task: UsageExport): string[][] {
  const words = WORDS[task.language];
  const days = meter(scope, task)(DAY);
  const prices = pricesOf(scope);
  const usages = days.flatMap(({ from, areas }) => areas.map((usage) => ({ ...usage, from })));
  return [
    [words.title],
    [task.name],
    [`${formatDateTime(task.from)} - ${formatDateTime(task.to)}`],
    [],
    [words.time, words.area, words.bytes, words.bps],
    ...usages.map(({ from, area, bytes, bps }) => [formatDate(from), area, String(bytes), bps.toFixed(2)]),
    [words.total, "", String(sum(usages.map(({ bytes }) => bytes)))],
    [words.https, "", String(sum(days.map(({ httpsRequests }) => httpsRequests)))],
    ...(prices ? [[words.cost, "", sum(days.map((day) => costOf(day, prices))).toFixed(2)]] : []),
  ];
}

function* detailRows(scope: AlibabaScope, { content, language, from, to, domains }: UsageExport): Generator<Cell[]> {
  const words = WORDS[language];
  const grid = gridOver(from, to - 1, FIVE_MINUTES);
  const isFlow = content === "flow";
  const keys: readonly string[] = isFlow ? VISITED_AREAS : Object.values(REQUEST_TYPES);
  const heads = keys.flatMap((key) => (isFlow ? [`${key} ${words.bytes}`, `${key} ${words.bps}`] : [key]));
  yield [words.time, words.domain, ...heads];
  for (const name of domains.length > 0 ? domains : [undefined]) {
    const traffic = new Traffic(scope, name ? domainsEverNamed(scope, name) : allDomainsEver(scope));
    const series: Map<string, number[]> = isFlow
      ? traffic.seriesBy(billedAreaOf, MEASURES.bytes, grid)
      : traffic.seriesBy(({ protocol }) => REQUEST_TYPES[protocol], MEASURES.requests, grid);
    for (const [bucket, start] of bucketStarts(grid).entries()) {
      const amounts = keys.map((key) => series.get(key)?.[bucket] ?? 0);
      const figures = isFlow ? amounts.flatMap((bytes) => [bytes, bitsPerSecond(bytes, FIVE_MINUTES)]) : amounts;
      yield [formatDateTime(start), name ? shownName(name) : words.account, ...figures];
    }
  }
}

export function exportFile(present: AlibabaScope, task: UsageExport): Download {
  const scope = { ...present, now: task.createdAt };
  if (task.content === "summary") return { type: "application/pdf", pieces: [pdfOf(summaryRows(scope, task))] };
  return { type: WORKBOOK_TYPE, pieces: workbookOf(detailRows(scope, task)) };
}
