import { STATUS_CODES } from "node:http";
import { Readable, type Transform, type Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { constants, createBrotliCompress, createGzip } from "node:zlib";
import { type Field, type Fields, fieldOf, itemsOf, replaced, without } from "../../core/cache/fields.ts";
import type { EdgeRequest } from "../../core/cache/messages.ts";
import {
  acceptedEncodings,
  chooseEncoding,
  compressionRulesFor,
  isUnchanged,
  rangeOf,
} from "../../core/cache/negotiation.ts";
import type { Encoding, RuleSet } from "../../core/cache/rules.ts";
import type { OriginResponse } from "./fetch.ts";

export interface Reply extends OriginResponse {
  /** Applied to the body as it is sent. */
  encoding?: Encoding | undefined;
}

/** Where a reply goes. */
export interface Output {
  wantsBody: boolean;
  /** `isStreamed` says that the body will be a while. */
  writeHead(status: number, headers: Fields, isStreamed: boolean): void;
  body: Writable;
  /** Calls back, perhaps more than once, when the reply has left or the visitor has. */
  whenOver(callback: () => void): void;
}

export const EMPTY = Buffer.alloc(0);

const ENCODERS: Record<Encoding, () => Transform> = {
  gzip: () => createGzip(),
  // The default quality takes seconds for a megabyte.
  br: () => createBrotliCompress({ params: { [constants.BROTLI_PARAM_QUALITY]: 4 } }),
};

function compressed(rules: RuleSet, request: EdgeRequest, reply: Reply): Reply {
  const size = Buffer.isBuffer(reply.body) ? reply.body.length : Number(fieldOf(reply.headers, "content-length"));
  const offered = compressionRulesFor(rules, request, reply, size);
  const given = request.explain && fieldOf(reply.headers, "content-encoding")?.toLowerCase();
  if (given && !acceptedEncodings(request).some((one) => one === given || one === "*")) {
    request.explain?.(
      "edge",
      `sent the origin's ${given} body, which this visitor does not accept: the origin needs Vary: Accept-Encoding`,
    );
  }
  if (offered.length === 0) return reply;
  const varies = itemsOf(reply.headers, "vary").includes("accept-encoding");
  const headers: Fields = varies ? reply.headers : [...reply.headers, ["Vary", "Accept-Encoding"]];
  const encoding = chooseEncoding(
    offered.flatMap(({ encodings }) => encodings),
    request,
  );
  if (!encoding) return { ...reply, headers };
  request.explain?.(
    offered.find(({ encodings }) => encodings.includes(encoding)) ?? "edge",
    `compressed the body with ${encoding}`,
  );
  const etag = fieldOf(headers, "etag");
  const weak: Field[] = etag?.startsWith('"') ? [["ETag", `W/${etag}`]] : [];
  return { ...reply, encoding, headers: replaced(headers, ["Content-Encoding", encoding], ...weak) };
}

/** The form of a response that the request asks for: not modified, a part, or compressed. */
export function negotiate(rules: RuleSet, request: EdgeRequest, { status, headers, body }: OriginResponse): Reply {
  if (status !== 200 || !["GET", "HEAD"].includes(request.method)) {
    return compressed(rules, request, { status, headers, body });
  }
  if (isUnchanged(request.headers, headers)) {
    request.explain?.("edge", "answered 304, since the visitor has this version");
    return { status: 304, headers, body: EMPTY };
  }
  if (!Buffer.isBuffer(body)) return compressed(rules, request, { status, headers, body });
  const whole = replaced(headers, ["Accept-Ranges", "bytes"]);
  const range = rangeOf(request.headers, headers, body.length);
  if (!range) return compressed(rules, request, { status, headers: whole, body });
  request.explain?.(
    "edge",
    range === "unsatisfiable" ? "the range lies beyond the body" : `cut out the bytes ${range.first}-${range.last}`,
  );
  if (range === "unsatisfiable") {
    return { status: 416, headers: [["Content-Range", `bytes */${body.length}`]], body: EMPTY };
  }
  return {
    status: 206,
    headers: replaced(whole, ["Content-Range", `bytes ${range.first}-${range.last}/${body.length}`]),
    body: body.subarray(range.first, range.last + 1),
  };
}

function framed({ status, headers, body, encoding }: Reply): Fields {
  if (encoding || status === 204 || status === 304) return without(headers, "content-length");
  return Buffer.isBuffer(body) ? replaced(headers, ["Content-Length", String(body.length)]) : headers;
}

/**
 * Sends a reply, and tells `sent` its bytes, headers included, before the visitor can have seen its
 * end. If the origin breaks off, so does the connection: nothing else tells a visitor that a body is a fragment.
 */
export async function send(
  output: Output,
  reply: Reply,
  sent?: (bytes: number) => Promise<void> | undefined,
): Promise<void> {
  const { status, body, encoding } = reply;
  const headers = framed(reply);
  let bytes = headers.reduce((sum, [name, value]) => sum + name.length + value.length + 4, 0);
  bytes += `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? "unknown"}\r\n\r\n`.length;

  const hasBody = output.wantsBody && status !== 204 && status !== 304;
  output.writeHead(status, headers, hasBody && !Buffer.isBuffer(body));
  if (!hasBody || (Buffer.isBuffer(body) && !encoding)) {
    const content = hasBody && Buffer.isBuffer(body) ? body : EMPTY;
    await sent?.(bytes + content.length);
    output.body.end(content);
    return;
  }
  const source = Readable.from(Buffer.isBuffer(body) ? [body] : body.stream(), { objectMode: false });
  const encoder = encoding && ENCODERS[encoding]();
  const written = pipeline(encoder ? [source, encoder, output.body] : [source, output.body]);
  const last = encoder ?? source;
  last.on("data", (chunk: Buffer) => {
    bytes += chunk.length;
  });
  const counted = new Promise((resolve) => last.once("end", resolve));
  const ended = written.catch(() => output.body.destroy());
  await Promise.race([counted, ended]);
  await sent?.(bytes);
  await ended;
}
