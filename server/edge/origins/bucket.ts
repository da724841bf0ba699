import { accountAt } from "../../../core/accounts.ts";
import { listPaths } from "../../../core/buckets/website.ts";
import type { Domain } from "../../../core/domains/domain.ts";
import type { Caller } from "../../../core/identity/caller.ts";
import { Refusal } from "../../../core/refusal.ts";
import type { Sandbox } from "../../../core/sandbox.ts";
import { authenticate } from "../../calls/authentication.ts";
import { perform } from "../../calls/perform.ts";
import { answer } from "../../calls/pipeline.ts";
import { findRoute, loadApis } from "../../calls/routing.ts";
import { beginTrace, type Trace } from "../../calls/trace.ts";
import { callAt, READERS, signingOf } from "../../wire/buckets/decode.ts";
import { readRest } from "../../wire/buckets/request.ts";
import { BUCKET_WIRES } from "../../wire/buckets/wires.ts";
import type { HttpRequest } from "../../wire/wire.ts";
import type { BucketBehind } from "../bucket-behind.ts";
import type { FetchRules, Origin, OriginRequest, RawResponse } from "./origin.ts";

/** Guess: where the edge calls from. It is a documentation address, so no policy means it by chance. */
const EDGE_ADDRESS = "192.0.2.1";

/** What Alibaba's edge answers itself for `/`, since its signed request would list the bucket. */
const NO_LISTING: RawResponse = {
  status: 403,
  headers: [
    ["Content-Type", "text/html"],
    ["x-tengine-error", "You are forbidden to list buckets"],
  ],
  body: Buffer.from(
    "<html><head><title>403 Forbidden</title></head><body><h1>403 Forbidden</h1>" +
      "<p>You don't have permission to access the URL on this server.</p><hr/>Powered by Tengine</body></html>",
  ),
  note: "with l2_oss_key on, the bucket's home page does not apply. Rewrite / to /index.html at the edge",
};

function httpRequestOf({ method, path, query, headers }: OriginRequest, host: string): HttpRequest {
  const byName = { ...Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value])), host };
  return {
    method,
    path,
    query,
    headers: byName,
    body: Buffer.alloc(0),
    size: 0,
    sourceIp: EDGE_ADDRESS,
    secure: false,
  };
}

/** Takes the path of any call to the bucket. The journal is for a program's own calls, so it is not told. */
async function pull(trace: Trace, domain: Domain, { bucket, endpoint, isTyped, signer }: BucketBehind) {
  const { sandbox, wire } = trace;
  const { store } = sandbox;
  const request = readRest(trace.request);
  if (request.method !== "GET" && request.method !== "HEAD") {
    throw new Refusal("bad-method", "cdnsim's edge only reads a bucket");
  }
  const place = { bucket: bucket.name, key: request.path.slice(1), endpoint };
  const credentials = READERS[bucket.cloud](request);
  const { action, refusal, input, services } = callAt(
    bucket.cloud,
    sandbox,
    request,
    place,
    Boolean(signer ?? credentials),
  );
  // Guess: a CDN that knows its origin to be a bucket is spared the forced download.
  if (isTyped) input.Endpoint = undefined;
  if (refusal) throw refusal;
  const route = findRoute(await loadApis(services), { action, version: "" });
  trace.route = route;

  function callerOf(): Caller {
    if (signer && credentials && bucket.cloud === "alibaba") {
      throw new Refusal(
        "malformed-authorization",
        "with l2_oss_key on the edge signs, so a signed URL is signed twice",
      );
    }
    const edge = signer?.(sandbox.scope(accountAt(store, domain.account)));
    // Guess: a switch without its grant is accepted by the API, and fails here.
    if (typeof edge === "string") throw new Refusal("denied", edge);
    if (edge) return edge;
    if (credentials) return authenticate(sandbox, wire, signingOf(credentials, place));
    return { account: accountAt(store, bucket.account), outsider: "anonymous" };
  }
  return perform(sandbox, callerOf(), route, input, trace);
}

export function bucketOrigin(sandbox: Sandbox, domain: Domain, behind: BucketBehind): Origin {
  const { bucket, endpoint, host, signer } = behind;
  const isSignedOss = bucket.cloud === "alibaba" && signer !== undefined;
  async function respond(request: OriginRequest, rules: FetchRules): Promise<RawResponse> {
    if (isSignedOss && request.path === "/") return NO_LISTING;
    const trace = beginTrace(httpRequestOf(request, host), BUCKET_WIRES[bucket.cloud], sandbox);
    await answer(trace, () => pull(trace, domain, behind));
    const { status = 500, headers = {}, body = "", content } = trace.reply ?? {};
    const { Location: path, "X-Cdnsim-Warning": _, ...others } = headers;
    // A website redirects only to a folder's index, so once is enough.
    if (path && rules.redirects > 0)
      return { ...(await respond({ ...request, path }, { ...rules, redirects: 0 })), followed: [path] };
    // On the sandbox's clock, as Last-Modified is.
    const fields = { ...others, ...(path && { Location: path }), Date: new Date(sandbox.clock.now()).toUTCString() };
    return {
      status,
      headers: Object.entries(fields),
      body: content?.open() ?? Buffer.from(body),
      note: trace.failure?.reason,
    };
  }
  return {
    name: `the bucket ${bucket.name}`,
    respond,
    list() {
      const isWebsite = bucket.cloud === "tencent" ? endpoint.kind === "website" : !isSignedOss;
      return listPaths(sandbox.store, bucket, isWebsite ? bucket.website : undefined);
    },
  };
}
