import type { Domain } from "../../../domains/domain.ts";
import { CHINA_OFFSET, DAY } from "../../../time.ts";
import type { Span } from "../../../traffic/grid.ts";
import { bareField, type LogFile, type LogFormat, logFiles, quotedField } from "../../../traffic/logs.ts";
import type { Request } from "../../../traffic/request.ts";
import { type Moment, Traffic } from "../../../traffic/traffic.ts";

export const LOGS_KEPT = 31 * DAY;

function requestLine({ method, protocol, host, path, query }: Request): string {
  return `"${bareField(method)} ${protocol === "http" ? "http" : "https"}://${bareField(host + path + query)}"`;
}

/** The documented line. Its day has no leading zero, and no visitor comes through a proxy. */
export const alibabaLogFormat: LogFormat = {
  stamp(at) {
    const [, day, month, year, time] = new Date(at + CHINA_OFFSET).toUTCString().split(" ");
    return `[${Number(day)}/${month}/${year}:${time} +0800] `;
  },
  rest: (request) =>
    [
      bareField(request.client) || "-",
      "-",
      request.duration,
      quotedField(request.referer || "-"),
      requestLine(request),
      request.status,
      request.requestBytes,
      request.bytes,
      request.hit ? "HIT" : "MISS",
      quotedField(request.userAgent || "-"),
      quotedField(request.contentType || "-"),
    ].join(" "),
};

/** The files of the hours that a span touches, as far as they are still kept. Guess: an idle hour has none. */
export function keptLogs(moment: Moment, domains: readonly Domain[], span: Span): LogFile[] {
  const kept = { from: Math.max(span.from, moment.now - LOGS_KEPT), to: span.to };
  if (kept.from >= kept.to) return [];
  return logFiles(new Traffic(moment, domains), alibabaLogFormat, kept, moment.now).filter(({ lines }) => lines > 0);
}
