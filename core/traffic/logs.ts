import { HOUR } from "../time.ts";
import { bucketStarts, type Grid, roundDown, type Span } from "./grid.ts";
import { gzipSize, storedGzip } from "./gzip.ts";
import { MEASURES, type Request } from "./request.ts";
import type { Traffic } from "./traffic.ts";

/** A cloud's log line, in two parts, so that a file's size is known without writing it. */
export interface LogFormat {
  /** How a line starts. Its length must be the same throughout an hour. */
  stamp(at: number): string;
  /** All that follows, without the line's end. It must not depend on the time. */
  rest(request: Request): string;
}

/** One hour's log. */
export interface LogFile {
  hour: number;
  lines: number;
  /** Of the gzip file, exactly. */
  size: number;
}

/** A file for every hour that the span touches and that has ended, empty ones too. Oldest first. */
export function logFiles(traffic: Traffic, format: LogFormat, { from, to }: Span, now: number): LogFile[] {
  const end = Math.min(roundDown(to - 1, HOUR) + HOUR, roundDown(now, HOUR));
  const grid: Grid = { from: roundDown(from, HOUR), to: end, step: HOUR };
  const counts = traffic.series(MEASURES.requests, grid);
  const sizes = traffic.textSizes((request) => `${format.rest(request)}\n`, grid);
  return bucketStarts(grid).map((hour, index) => {
    const lines = counts[index] ?? 0;
    return { hour, lines, size: gzipSize((sizes[index] ?? 0) + lines * Buffer.byteLength(format.stamp(hour))) };
  });
}

/** The gzip file of an hour, piece by piece. */
export function logContent(traffic: Traffic, format: LogFormat, hour: number): Generator<Buffer> {
  return storedGzip(linesOf(traffic.requests({ from: hour, to: hour + HOUR }), format));
}

function* linesOf(requests: Iterable<Request>, format: LogFormat): Generator<string> {
  for (const request of requests) yield `${format.stamp(request.at)}${format.rest(request)}\n`;
}

function escaped(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (found) => Buffer.from(found).toString("hex").toUpperCase().replace(/../g, "%$&"));
}

/** A client's text as a field without quotes: it can end neither the field nor the line. */
export function bareField(text: string): string {
  return escaped(text, /[^!#-[\]-~]+/g);
}

/** The same, within quotes, where spaces may stay. */
export function quotedField(text: string): string {
  return `"${escaped(text, /[^ !#-[\]-~]+/g)}"`;
}
