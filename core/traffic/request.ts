import type { Region } from "../domains/domain.ts";
import type { Carrier, Place } from "./places.ts";

/** A request that the node made to the origin. */
export interface Pull {
  /** 0 if the origin gave no answer. */
  status: number;
  bytes: number;
  /** Why there was no answer. */
  failure?: "timeout" | "closed" | "malformed";
}

/** What filters, measures and breakdowns may look at. Made-up requests of one kind share all of it. */
export interface Kind {
  region: Region;
  place: Place;
  carrier: Carrier;
  ipVersion: 4 | 6;
  protocol: "http" | "https" | "quic";
  /** As in `HTTP/1.1`. */
  httpVersion: string;
  method: string;
  /** Without the query. */
  path: string;
  /** With its `?`. This and the other texts are empty when absent. */
  query: string;
  referer: string;
  userAgent: string;
  range: string;
  contentType: string;
  status: number;
  /** Sent to the client, headers included. */
  bytes: number;
  requestBytes: number;
  /** Whole milliseconds. */
  duration: number;
  hit: boolean;
  origin?: Pull | undefined;
}

/** One request, as a log shows it. */
export interface Request extends Kind {
  at: number;
  host: string;
  client: string;
  /** 0 if unknown. */
  clientPort: number;
  /** For a real request that the edge refused: the kind of rule, as a `Cause`, such as `address-blocked` or `rate`. */
  refusedBy?: string | undefined;
}

export type Filter = (kind: Kind) => boolean;

/** What one request adds to a sum. It must be a whole number, so that sums are exact. */
export type Measure = (kind: Kind) => number;

function pullFailed({ origin }: Kind): boolean {
  return origin !== undefined && (origin.failure !== undefined || origin.status >= 500);
}

export const MEASURES = {
  requests: () => 1,
  bytes: ({ bytes }) => bytes,
  requestBytes: ({ requestBytes }) => requestBytes,
  duration: ({ duration }) => duration,
  hits: ({ hit }) => Number(hit),
  hitBytes: ({ hit, bytes }) => (hit ? bytes : 0),
  pulls: ({ origin }) => Number(origin !== undefined),
  pullBytes: ({ origin }) => origin?.bytes ?? 0,
  failedPulls: (kind) => Number(pullFailed(kind)),
} satisfies Record<string, Measure>;
