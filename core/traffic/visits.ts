import { LRUCache } from "lru-cache";
import type { Region } from "../domains/domain.ts";
import { domainAt } from "../domains/repository.ts";
import { addEffort } from "../effort.ts";
import { storedKind, Table } from "../store/kinds.ts";
import type { DataRow, Store } from "../store/store.ts";
import type { Span } from "./grid.ts";
import type { Request } from "./request.ts";

/** A sandbox keeps this many real requests. Past that, the oldest are forgotten. */
export const MAX_VISITS = 100_000;
const MAX_TEXT = 1024;
/** Characters of their stored texts. A usual visit has about 500, and takes about as many bytes when it is parsed. */
const MOST_PARSED = 32_000_000;

type VisitRow = DataRow & { row: number };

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
  const data = JSON.stringify(request);
  store.transaction(() => {
    const row = store.change("visits", "INSERT INTO visits VALUES (?, ?, ?)", domainId, request.at, data);
    // Not the request itself, whose clipped texts would keep the whole ones alive.
    parse(store, { row, data });
    if (row > MAX_VISITS) store.run("DELETE FROM visits WHERE rowid <= ?", row - MAX_VISITS);
  });
}

/** The latest, by row number. Parsing would be most of what a statistic over real requests costs. */
function parsedVisits(store: Store): LRUCache<number, Request> {
  return store.cached("parsed-visits", "", () => new LRUCache({ maxSize: MOST_PARSED }));
}

function parse(store: Store, { row, data }: VisitRow): Request {
  const visit: Request = JSON.parse(data);
  parsedVisits(store).set(row, visit, { size: data.length });
  return visit;
}

function readVisits(store: Store, domainId: number, { from, to }: Span): Request[] {
  const inSpan = "FROM visits WHERE domain_id = ? AND at >= ? AND at < ? ORDER BY at, rowid";
  const rows = store.column<number>(`SELECT rowid ${inSpan}`, domainId, from, to);
  addEffort(rows.length * 0.5);
  const parsed = parsedVisits(store);
  const known = rows.map((row) => parsed.peek(row));
  if (known.every((visit) => visit !== undefined)) return known;
  const visits: Request[] = [];
  for (const row of store.each<VisitRow>(`SELECT rowid AS row, data ${inSpan}`, domainId, from, to)) {
    const visit = known[visits.length];
    // One at a time: what a call has parsed before it is broken off is there for the next.
    addEffort(visit ? 2 : 6);
    visits.push(visit ?? parse(store, row));
  }
  return visits;
}

/** Oldest first. A call may pass over them many times, so the list is kept, but weakly: there may be many spans. */
export function visitsIn(store: Store, domainId: number, span: Span): readonly Request[] {
  const key = `${domainId} ${span.from} ${span.to}`;
  const kept = store.cached("visits", key, (): { visits?: WeakRef<Request[]> } => ({}));
  const visits = kept.visits?.deref() ?? readVisits(store, domainId, span);
  kept.visits = new WeakRef(visits);
  return visits;
}
