import { createHash } from "node:crypto";
import {
  closeSync,
  constants,
  createReadStream,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  type Stats,
} from "node:fs";
import { extname } from "node:path";
import { pipeline, Readable, Transform } from "node:stream";
import { contentType } from "mime-types";
import { MAX_COPY_BYTES } from "../../../core/cache/copy.ts";
import { type Fields, fieldOf, replaced } from "../../../core/cache/fields.ts";
import { formatTarget } from "../../../core/cache/messages.ts";
import { isUnchanged, rangeOf } from "../../../core/cache/negotiation.ts";
import { basePathOf } from "../../../core/cache/origin-request.ts";
import { wallClock } from "../../../core/timers.ts";
import { entryAt, INDEX_FILES, listPaths, namesOf } from "./folder-paths.ts";
import {
  type FetchRules,
  MAX_BUFFERED_BYTES,
  type Origin,
  OriginError,
  type OriginRequest,
  type RawResponse,
} from "./origin.ts";

const EMPTY = Buffer.alloc(0);

/** In case a file became a link or a pipe after it was looked at. */
const OPEN_FLAGS = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;

/** The note is for the body too, so it never names a path of this machine. */
function withoutFile(status: number, note: string, headers: Fields = []): RawResponse {
  return { status, headers: [["Content-Type", "text/plain"], ...headers], body: Buffer.from(`${note}\n`), note };
}

/** From the content, since an edit may keep both the size and the time. A file too large to cache is not read for it. */
function etagOf(file: number, { size, ino, mtimeMs, ctimeMs }: Stats, content: Buffer | undefined): string {
  const hash = createHash("sha256");
  if (content) hash.update(content);
  else if (size > MAX_COPY_BYTES) hash.update([size, ino, mtimeMs, ctimeMs].join());
  else {
    const piece = Buffer.allocUnsafe(64 * 1024);
    for (let at = 0; at < size; at += piece.length)
      hash.update(piece.subarray(0, readSync(file, piece, 0, piece.length, at)));
  }
  return `"${hash.digest("hex").slice(0, 32)}"`;
}

/** Fails if the file shrinks meanwhile, so that a fragment is never taken for the whole. */
function streamOf(path: string, first: number, last: number): Readable {
  let left = last - first + 1;
  const counter = new Transform({
    transform(chunk: Buffer, _, done) {
      left -= chunk.length;
      done(null, chunk);
    },
    flush: (done) => done(left > 0 ? new Error("the file shrank") : null),
  });
  const source = createReadStream("", { fd: openSync(path, OPEN_FLAGS), start: first, end: last });
  // Its reader hears of an error.
  return pipeline(source, counter, () => {});
}

function largeFile(path: string, size: number, headers: Fields, request: OriginRequest): RawResponse {
  if (request.method === "HEAD") return { status: 200, headers, body: Readable.from([]) };
  const range = rangeOf(request.headers, headers, size);
  if (!range) return { status: 200, headers, body: streamOf(path, 0, size - 1) };
  if (range === "unsatisfiable") return { status: 416, headers: [["Content-Range", `bytes */${size}`]], body: EMPTY };
  const { first, last } = range;
  return {
    status: 206,
    headers: replaced(
      headers,
      ["Content-Length", String(last - first + 1)],
      ["Content-Range", `bytes ${first}-${last}/${size}`],
    ),
    body: streamOf(path, first, last),
  };
}

function serveFile(path: string, name: string, request: OriginRequest): RawResponse {
  const file = openSync(path, OPEN_FLAGS);
  try {
    const stats = fstatSync(file);
    if (!stats.isFile()) return withoutFile(404, "it is not a regular file");
    const content = stats.size > MAX_BUFFERED_BYTES ? undefined : readFileSync(file);
    const headers: Fields = [
      ["Content-Type", contentType(extname(name)) || "application/octet-stream"],
      ["Content-Length", String(content?.length ?? stats.size)],
      ["Last-Modified", new Date(stats.mtimeMs).toUTCString()],
      ["ETag", etagOf(file, stats, content)],
      ["Accept-Ranges", "bytes"],
    ];
    // A time alone is not believed: it counts whole seconds.
    if (fieldOf(request.headers, "if-none-match") && isUnchanged(request.headers, headers)) {
      return { status: 304, headers, body: EMPTY };
    }
    return content ? { status: 200, headers, body: content } : largeFile(path, stats.size, headers, request);
  } finally {
    closeSync(file);
  }
}

/** Where a visitor finds a folder's index: below the domain's base path, and never at `//host`. */
function indexLocation({ path, query }: OriginRequest, rules: FetchRules): string {
  const base = basePathOf(rules);
  return formatTarget({ path: `/${path.slice(base.length)}/`.replace(/\/+/g, "/"), query });
}

function servePath(folder: string, request: OriginRequest, rules: FetchRules): RawResponse {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return withoutFile(405, "a folder is only read", [["Allow", "GET, HEAD"]]);
  }
  const names = namesOf(request.path);
  const entry = names && entryAt(folder, names);
  if (!names || !entry) return withoutFile(404, "there is no such file inside the folder");
  const wantsIndex = request.path.endsWith("/");
  if (!entry.stats.isDirectory()) {
    if (wantsIndex) return withoutFile(404, "it is not a folder");
    return entry.stats.isFile()
      ? serveFile(entry.path, names.at(-1) ?? "", request)
      : withoutFile(404, "it is not a regular file");
  }
  for (const name of INDEX_FILES) {
    const index = entryAt(folder, [...names, name]);
    if (!index?.stats.isFile()) continue;
    if (wantsIndex) return serveFile(index.path, name, request);
    if (rules.redirects > 0) return { ...serveFile(index.path, name, request), followed: [`${request.path}/`] };
    return withoutFile(301, "it is a folder", [["Location", indexLocation(request, rules)]]);
  }
  return withoutFile(404, `the folder has no ${INDEX_FILES[0]}`);
}

/** Nothing is remembered or held open between requests, so a build may delete the folder and make it anew. */
export function folderOrigin(folder: string): Origin {
  return {
    name: `the folder ${folder}`,
    respond(request, rules) {
      try {
        const response = servePath(folder, request, rules);
        return { ...response, headers: [...response.headers, ["Date", new Date(wallClock()).toUTCString()]] };
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === undefined) throw error;
        if (code === "EACCES" || code === "EPERM") return withoutFile(403, "the file may not be read");
        throw new OriginError("origin-down", `the origin's folder cannot be read (${code})`);
      }
    },
    list: () => listPaths(folder),
  };
}
