import type { Region } from "../domains/domain.ts";
import { domainAt } from "../domains/repository.ts";
import { storedKind, Table } from "../store/kinds.ts";
import { type DataRow, parseRow, type Store } from "../store/store.ts";
import type { Span } from "./grid.ts";
import type { Request } from "./request.ts";

/** A sandbox keeps this many real requests. Past that, the oldest are forgotten. */
export const MAX_VISITS = 100_000;
const MAX_TEXT = 1024;

type Known = "at" | "host" | "client" | "protocol" | "method" | "status" | "bytes" | "hit";
type Optional =
  | "origin"
  | "region"
  | "refusedBy"
  | "clientPort"
  | "httpVersion"
  | "referer"
  | "userAgent"
  | "range"
  | "contentType"
  | "requestBytes"
  | "duration";

/** A real request that the edge answered. `at` is on the sandbox's clock. */
export type Visit = Pick<Request, Known> & { [Name in Optional]?: Request[Name] | undefined } & {
  /** The path, with its query. */
  url: string;
};

export const visitKind = storedKind({
  in: new Table<{ at: number; data: Request }>("visits"),
  times: { at: "moves", "data.at": "moves" },
  seed: { none: "A seed has made-up traffic in their place" },
});

const clip = (text = "") => text.slice(0, MAX_TEXT);

/** Without a region it counts as mainland, unless the domain serves only overseas. Its place counts as unknown. */
export function recordVisit(store: Store, domainId: number, visit: Visit): void {
  const region: Region = visit.region ?? (domainAt(store, domainId)?.area === "overseas" ? "overseas" : "mainland");
  const unknown = region === "overseas" ? "abroad" : "other";
  const url = clip(visit.url);
  const [path = ""] = url.split("?", 1);
  const client = clip(visit.client).replace(/^::ffff:(?=\d+\.)/, "");
  const request: Request = {
    at: Math.floor(visit.at),
    host: clip(visit.host),
    client,
    clientPort: visit.clientPort ?? 0,
    region,
    place: unknown,
    carrier: unknown,
    ipVersion: client.includes(":") ? 6 : 4,
    protocol: visit.protocol,
    httpVersion: clip(visit.httpVersion ?? "HTTP/1.1"),
    method: clip(visit.method),
    path,
    query: url.slice(path.length),
    referer: clip(visit.referer),
    userAgent: clip(visit.userAgent),
    range: clip(visit.range),
    contentType: clip(visit.contentType),
    status: visit.status,
    bytes: visit.bytes,
    requestBytes: visit.requestBytes ?? 0,
    duration: Math.round(visit.duration ?? 0),
    hit: visit.hit,
    origin: visit.origin,
    refusedBy: visit.refusedBy,
  };
  store.transaction(() => {
    const row = store.change(
      "visits",
      "INSERT INTO visits VALUES (?, ?, ?)",
      domainId,
      request.at,
      JSON.stringify(request),
    );
    if (row > MAX_VISITS) store.run("DELETE FROM visits WHERE rowid <= ?", row - MAX_VISITS);
  });
}

/**
 * Oldest first. A call may pass over them many times, so they are kept, but weakly: they last to the end of the call at
 * least, and never fill the heap.
 */
export function visitsIn(store: Store, domainId: number, { from, to }: Span): readonly Request[] {
  const kept = store.cached("visits", `${domainId} ${from} ${to}`, (): { visits?: WeakRef<Request[]> } => ({}));
  const sql = "SELECT data FROM visits WHERE domain_id = ? AND at >= ? AND at < ? ORDER BY at, rowid";
  const visits = kept.visits?.deref() ?? Array.from(store.each<DataRow>(sql, domainId, from, to), parseRow<Request>);
  kept.visits = new WeakRef(visits);
  return visits;
}
