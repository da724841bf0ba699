import type { RequestHandler } from "express";
import { findBucket } from "../../core/buckets/bucket.ts";
import { CLOUDS, type Cloud } from "../../core/cloud.ts";
import { nextTurn } from "../../core/timers.ts";
import { edgeOf } from "../edge/edge.ts";
import type { Runtime } from "../emulator/runtime.ts";
import { readHead } from "../transport/http.ts";
import { bucketCloudAt, signedInHeader, signedInUrl } from "../wire/buckets/marks.ts";
import { BUCKET_WIRES } from "../wire/buckets/wires.ts";
import { handleCall } from "./pipeline.ts";
import { replyTo } from "./reply.ts";

type Request = Parameters<RequestHandler>[0];

function handlerFor(runtime: Runtime, cloudOf: (request: Request) => Cloud | undefined): RequestHandler {
  return (request, response, next) => {
    const cloud = cloudOf(request);
    if (!cloud) return next();
    return handleCall(readHead(request), runtime, BUCKET_WIRES[cloud]).then(async (trace) => {
      // Replies that are ready in the same turn of the loop go out together, so a sleeping client is woken once.
      await nextTurn();
      // Closing on a body that is still arriving would reset the connection, and its sender would not hear the refusal.
      if (!request.complete) response.shouldKeepAlive = true;
      replyTo(response, trace);
    });
  };
}

/** Stands before every route, since a key can be any path. A visitor's signed URL is left to the edge. */
export function bucketCalls(runtime: Runtime): RequestHandler {
  const { hostOf } = edgeOf(runtime);
  return handlerFor(runtime, ({ method, url, headers }) => {
    const cloud = bucketCloudAt(headers.host) ?? signedInHeader(headers);
    if (cloud) return cloud;
    const signed = signedInUrl(url);
    const isVisit = signed && (method === "GET" || method === "HEAD") && hostOf(headers.host) !== undefined;
    return isVisit ? undefined : signed;
  });
}

/** Stands after every route: an unsigned request whose path begins with a bucket's name. */
export function bucketVisits(runtime: Runtime): RequestHandler {
  const { sandboxes } = runtime;
  return handlerFor(runtime, ({ url, headers }) => {
    const name = /^\/([a-z0-9-]{1,63})(?:[/?]|$)/.exec(url)?.[1];
    const store = sandboxes.find(String(headers["x-cdnsim-sandbox"] ?? sandboxes.main.id))?.store;
    return CLOUDS.find((cloud) => name && store && findBucket(store, cloud, name));
  });
}
