import type { Region } from "../domains/domain.ts";
import type { Whereabouts } from "../traffic/whereabouts.ts";
import type { Fields } from "./fields.ts";
import { type Budget, newBudget } from "./patterns.ts";
import type { Explain } from "./steps.ts";

export interface RequestTarget {
  /** Percent-encoded, without dot segments. */
  path: string;
  /** Without its question mark. */
  query: string;
}

/** What a visitor, or a prefetch, asks for. */
export interface EdgeRequest extends RequestTarget {
  method: string;
  secure: boolean;
  /** Of its connection, if it has one with TLS. */
  tlsVersion?: string | undefined;
  /** The accelerated name, even if the visitor used its CNAME. */
  host: string;
  /** The host and port as the visitor wrote them, for redirects. */
  authority: string;
  /** With those of its connection, which rules see and no origin gets. */
  headers: Fields;
  address: string;
  /** Where the visitor says that they are. Otherwise their address tells. */
  whereabouts?: Whereabouts | undefined;
  /** That of the node which serves it. */
  region: Region;
  /** By the sandbox's clock. */
  at: number;
  /** From 0 up to 100, for rules that take a share of the requests. */
  lot: number;
  budget?: Budget | undefined;
  explain?: Explain | undefined;
}

/** A GET that no visitor sent. */
export function ownRequest(url: string, region: Region, at: number): EdgeRequest {
  const { protocol, hostname, pathname, search } = new URL(url);
  return {
    ...parseTarget(pathname + search),
    method: "GET",
    secure: protocol === "https:",
    host: hostname,
    authority: hostname,
    headers: [],
    address: "127.0.0.1",
    region,
    at,
    lot: 50,
    budget: newBudget(false),
  };
}

/** Whether a list has a status, or its class such as `5xx`. */
export function hasStatus(list: readonly string[], status: number): boolean {
  return list.includes(String(status)) || list.includes(`${Math.floor(status / 100)}xx`);
}

/** A status that a configuration chooses, if it can end a response. One below 200 would leave the visitor waiting. */
export function chosenStatus(code: number | string | null | undefined): number | undefined {
  const status = Number(code);
  return status >= 200 && status <= 999 ? status : undefined;
}

export interface ResponseHead {
  status: number;
  headers: Fields;
}

export interface BufferedResponse extends ResponseHead {
  body: Buffer;
}

/** A path that the parser would leave as it is. */
const PLAIN_PATH = /^(?:\/[\w~-][\w.~-]*)*\/?$/;

/** Visitors' URLs and tasks' URLs go through the one parser, so that they agree on a spelling. */
export function parseTarget(pathAndQuery: string): RequestTarget {
  if (pathAndQuery && PLAIN_PATH.test(pathAndQuery)) return { path: pathAndQuery, query: "" };
  const { pathname, search } = new URL(`http://edge${pathAndQuery.startsWith("/") ? "" : "/"}${pathAndQuery}`);
  return { path: pathname, query: search.slice(1) };
}

export function formatTarget({ path, query }: RequestTarget): string {
  return query ? `${path}?${query}` : path;
}
