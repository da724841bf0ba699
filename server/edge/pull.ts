import type { Readable } from "node:stream";
import type { Admitted } from "../../core/cache/admission.ts";
import { builtInAnswer } from "../../core/cache/built-in-origin.ts";
import { type Fields, fieldOf, headerText, replaced, without } from "../../core/cache/fields.ts";
import { applyHeaderRules } from "../../core/cache/header-rules.ts";
import { originTarget } from "../../core/cache/key.ts";
import { type Answer, type Head, parseTarget } from "../../core/cache/messages.ts";
import { isUnchanged } from "../../core/cache/negotiation.ts";
import type { Download } from "./download.ts";
import { mappedOrigin } from "./hosts.ts";
import type { OriginClient, OriginRequest } from "./origin-client.ts";
import type { Site } from "./sites.ts";

/** A body up to this size is whole before a visitor sees any of it, so a broken one can still get an error status. */
export const MAX_BUFFERED_BYTES = 1024 * 1024;

export interface Pulled extends Head {
  body: Buffer | Download;
}

/** Names a site in `CDN-Loop`, by which the edge knows a request of its own that has come back. */
export function loopMark({ sandbox, domain }: Site): string {
  return `cdnsim-${sandbox.id}-${domain.id}`;
}

function originRequest(site: Site, request: Admitted, upload: Readable | undefined): OriginRequest {
  const { origin } = site.rules;
  const { path, query } = originTarget(site.rules, request);
  const forwardedFor = [fieldOf(request.headers, "x-forwarded-for") ?? [], request.address].flat().join(", ");
  const forwarded = replaced(
    request.headers,
    ["X-Forwarded-For", forwardedFor],
    ["X-Forwarded-Proto", request.secure ? "https" : "http"],
  );
  const ruled = applyHeaderRules(forwarded, origin.requestHeaders, request);
  const isChunked = upload && fieldOf(ruled, "content-length") === undefined;
  // The edge compresses, so the origin is not asked to.
  const headers: Fields = [
    ["Host", headerText(origin.host ?? request.host)],
    ...without(ruled, "host", "accept-encoding", ...(upload ? [] : ["content-length"])),
    ["CDN-Loop", loopMark(site)],
    ...(isChunked ? [["Transfer-Encoding", "chunked"] as const] : []),
  ];
  // Parsed apart, so that neither part can climb out of the mapped path.
  const base = parseTarget(origin.basePath ?? "").path.replace(/\/$/, "");
  return { method: request.method, path: base + path, query, headers, upload };
}

function withOriginRules<Response extends Head>({ rules }: Site, request: Admitted, response: Response): Response {
  return { ...response, headers: applyHeaderRules(response.headers, rules.origin.responseHeaders, request) };
}

export function pullBuiltIn(site: Site, request: Admitted): Answer {
  const answer = builtInAnswer(request, site.domain.createdAt);
  const isSame = answer.status === 200 && isUnchanged(request.headers, answer.headers);
  return withOriginRules(site, request, isSame ? { ...answer, status: 304, body: Buffer.alloc(0) } : answer);
}

/** Asks a site's origin. A small body comes whole, and a large or endless one as a download. */
export async function pull(client: OriginClient, site: Site, request: Admitted, upload?: Readable): Promise<Pulled> {
  const address = mappedOrigin(site.sandbox, site.domain, request.host);
  if (address === undefined) return pullBuiltIn(site, request);
  const fetched = await client.fetch(address, originRequest(site, request, upload), site.rules.origin);
  const response = withOriginRules(site, request, fetched);
  const streams =
    request.method === "HEAD" ||
    Number(fieldOf(response.headers, "content-length")) > MAX_BUFFERED_BYTES ||
    fieldOf(response.headers, "content-type")?.startsWith("text/event-stream");
  return { ...response, body: (!streams && (await response.body.collect(MAX_BUFFERED_BYTES))) || response.body };
}

/** The request for a whole and unconditional body, which is what a cache needs. */
export function forWholeBody(request: Admitted): Admitted {
  const conditions = ["if-match", "if-modified-since", "if-none-match", "if-range", "if-unmodified-since"];
  return { ...request, method: "GET", headers: without(request.headers, "range", ...conditions) };
}
