import { isUtf8 } from "node:buffer";
import { Readable, Writable } from "node:stream";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { MAX_COPY_BYTES } from "../../../core/cache/copy.ts";
import { type Field, type Fields, fieldOf, headerText, replaced, TOKEN } from "../../../core/cache/fields.ts";
import type { ResponseHead } from "../../../core/cache/messages.ts";
import { explainInto } from "../../../core/cache/steps.ts";
import type { Cloud } from "../../../core/cloud.ts";
import type { Sandbox } from "../../../core/sandbox.ts";
import { UsageError } from "../../../core/usage-error.ts";
import type { Edge } from "../edge.ts";
import { isEventStream } from "../fetch.ts";
import type { Output } from "../reply.ts";
import { BadVisit, locate, respond, type Visitor } from "../visit.ts";

export interface VisitInput {
  url: string;
  method?: string;
  headers?: Record<string, string>;
  body?: string;
  clientIp?: string;
  cloud?: Cloud;
}

const DECODERS = new Map([
  ["gzip", gunzipSync],
  ["br", brotliDecompressSync],
]);

/** Keeps a reply in memory. It hangs up on one that is too long, and on an event stream after its first part. */
class Recorder implements Output {
  readonly wantsBody: boolean;
  readonly chunks: Buffer[] = [];
  head: ResponseHead = { status: 0, headers: [] };
  #bytes = 0;
  readonly body = new Writable({
    write: (chunk: Buffer, _, done) => {
      this.chunks.push(chunk);
      this.#bytes += chunk.length;
      if (this.#bytes > MAX_COPY_BYTES || isEventStream(this.head)) this.body.destroy();
      else done();
    },
  });

  constructor(wantsBody: boolean) {
    this.wantsBody = wantsBody;
  }

  writeHead(status: number, headers: Fields): void {
    this.head = { status, headers };
  }

  whenOver(callback: () => void): void {
    this.body.once("close", callback);
  }
}

function headersOf({ headers = {}, body, clientIp, cloud }: VisitInput, url: URL, sandbox: Sandbox): Fields {
  const given = Object.entries(headers).map(([name, value]): Field => {
    if (!TOKEN.test(name)) throw new UsageError(`"${name}" is not the name of a header.`);
    if (/[^\P{Cc}\t]/u.test(value)) throw new UsageError(`The header ${name} has a control character.`);
    return [name, headerText(value.trim())];
  });
  if ((fieldOf(given, "x-cdnsim-sandbox") ?? sandbox.id) !== sandbox.id) {
    throw new UsageError("X-Cdnsim-Sandbox names another sandbox. Use that sandbox's own visit.");
  }
  const own = {
    "X-Cdnsim-Sandbox": sandbox.id,
    "X-Cdnsim-Client-Ip": clientIp,
    "X-Cdnsim-Cloud": cloud,
    "Content-Length": body === undefined ? undefined : String(Buffer.byteLength(body)),
  };
  const set = Object.entries(own).flatMap(([name, value]): Field[] => (value === undefined ? [] : [[name, value]]));
  return replaced(replaced([["Host", url.host]], ...given), ...set);
}

function byName(fields: Fields): Record<string, string> {
  return Object.fromEntries(fields.map(([name]) => [name.toLowerCase(), fieldOf(fields, name) ?? ""]));
}

/** As a client would show it: decompressed, unless that fails. */
function contentOf({ head, chunks }: Recorder): Buffer {
  const sent = Buffer.concat(chunks);
  try {
    const decode = DECODERS.get(fieldOf(head.headers, "content-encoding") ?? "");
    return decode ? decode(sent, { maxOutputLength: MAX_COPY_BYTES }) : sent;
  } catch {
    return sent;
  }
}

/** One visit that explains itself. It takes a real visitor's path, so it fills the cache and counts in the statistics. */
export async function visitUrl(edge: Edge, sandbox: Sandbox, input: VisitInput) {
  const url = /^https?:\/\//i.test(input.url) ? URL.parse(input.url) : undefined;
  if (!url) throw new UsageError(`A visit needs a URL such as https://www.example.com/, not "${input.url}".`);
  const method = input.method?.toUpperCase() ?? "GET";
  if (!TOKEN.test(method) || method === "CONNECT") throw new UsageError(`"${input.method}" is not a visitor's method.`);
  const fields = headersOf(input, url, sandbox);
  const steps: string[] = [];
  const output = new Recorder(method !== "HEAD");
  const visitor: Visitor = {
    method,
    url: url.pathname + url.search,
    httpVersion: "1.1",
    headers: byName(fields),
    rawHeaders: fields.flat(),
    secure: url.protocol === "https:",
    address: "127.0.0.1",
    upload: input.body === undefined ? undefined : Readable.from([Buffer.from(input.body)]),
    explain: explainInto(steps),
    output,
  };
  const host = edge.hostOf(visitor.headers.host);
  if (host === undefined) {
    throw new UsageError(`The edge never serves ${visitor.headers.host}. Visit an accelerated domain's own URL.`);
  }
  try {
    const { source } = await respond(edge, visitor, host, locate(edge.sandboxes, visitor, host));
    const content = contentOf(output);
    return {
      status: output.head.status,
      headers: byName(output.head.headers),
      body: content.toString(),
      ...(!isUtf8(content) && { bodyBase64: content.toString("base64") }),
      ...((!output.body.writableEnded || output.body.writableLength > 0) && { truncated: true }),
      cache: source === "hit" || source === "miss" ? source : ("none" as const),
      steps,
    };
  } catch (error) {
    throw error instanceof BadVisit ? new UsageError(`${error.message}.`) : error;
  }
}
