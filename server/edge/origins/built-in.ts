import { hash } from "node:crypto";
import type { BufferedResponse } from "../../../core/cache/messages.ts";
import { isUnchanged } from "../../../core/cache/negotiation.ts";
import { extensionOf } from "../../../core/cache/paths.ts";
import type { Domain } from "../../../core/domains/domain.ts";
import type { Origin, OriginRequest } from "./origin.ts";

interface Format {
  type: string;
  write(lines: string[]): string;
}

const TEXT: Format = { type: "text/plain; charset=utf-8", write: (lines) => lines.join("\n") };
const HTML: Format = {
  type: "text/html; charset=utf-8",
  write: (lines) => `<!doctype html>\n<title>${lines[0]}</title>\n<pre>\n${lines.join("\n")}\n</pre>`,
};
const comment = (type: string): Format => ({ type, write: (lines) => `/*\n${lines.join("\n")}\n*/` });

const FORMATS = new Map<string, Format>([
  ["", HTML],
  ["html", HTML],
  ["htm", HTML],
  ["js", comment("text/javascript")],
  ["css", comment("text/css")],
  ["json", { type: "application/json", write: (lines) => JSON.stringify(lines, null, 2) }],
]);

/** A URL's content depends on its host and path alone. */
function madeUp({ method, path }: OriginRequest, host: string, modifiedAt: number): BufferedResponse {
  if (method !== "GET" && method !== "HEAD") {
    return { status: 405, headers: [["Allow", "GET, HEAD"]], body: Buffer.alloc(0) };
  }
  const digest = (salt: number) => hash("sha256", `${salt} ${host}${path}`);
  const { type, write } = FORMATS.get(extensionOf(path).toLowerCase()) ?? TEXT;
  // What is left cannot end a tag or a comment.
  const name = `${host}${path.replace(/[^\w/.%~-]/g, "_")}`;
  const filler = Array.from({ length: 16 }, (_, line) => digest(line));
  const lines = [name, "Made up by cdnsim. To serve files of your own, map an origin with --origin.", ...filler];
  return {
    status: 200,
    headers: [
      ["Content-Type", type],
      ["Last-Modified", new Date(modifiedAt).toUTCString()],
      ["ETag", `"${digest(-1).slice(0, 16)}"`],
    ],
    body: Buffer.from(`${write(lines)}\n`),
  };
}

/** Stands in for an origin that nobody mapped. */
export function builtInOrigin({ createdAt }: Domain, host: string) {
  return {
    name: "the built-in origin",
    respond(request: OriginRequest): BufferedResponse {
      const response = madeUp(request, host, createdAt);
      const isSame = response.status === 200 && isUnchanged(request.headers, response.headers);
      return isSame ? { ...response, status: 304, body: Buffer.alloc(0) } : response;
    },
  } satisfies Origin;
}
