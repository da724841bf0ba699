import { Content, NO_CONTENT } from "../../../core/buckets/content.ts";
import {
  findObject,
  KEPT_HEADERS,
  noSuchKey,
  requireObject,
  type StoredObject,
} from "../../../core/buckets/objects.ts";
import { pageAt } from "../../../core/buckets/website.ts";
import { headerText } from "../../../core/cache/fields.ts";
import { rangeOf } from "../../../core/cache/negotiation.ts";
import { Refusal } from "../../../core/refusal.ts";
import { encodePath } from "../../../core/text.ts";
import { checkConditions } from "./conditions.ts";
import type { BucketCall, Operation, Result } from "./declare.ts";
import { parameterOf } from "./input.ts";
import { checksumHeaders, contentTypeOf } from "./views.ts";

function pageOf(at: BucketCall): ReturnType<typeof pageAt> {
  const { Website, Key } = at.input;
  const bucket = Website ? at.find() : undefined;
  return bucket ? pageAt(at.call.store, bucket, Key) : { key: Key };
}

const isAtVendorHost = ({ input }: BucketCall) => input.Endpoint !== undefined && input.Endpoint !== "internal";

function headersOf(at: BucketCall, object: StoredObject): Record<string, string> {
  const { dialect, input, call } = at;
  // Guess: a visitor's are ignored. OSS asks for a signature with them.
  const overrides = call.caller.outsider
    ? []
    : KEPT_HEADERS.map((name) => [name, parameterOf(input, `response-${name.toLowerCase()}`)]);
  const type = contentTypeOf(object);
  const isForced = isAtVendorHost(at) && dialect.forcesDownload(type);
  const texts = [
    ["Content-Type", type],
    // Guess: an object's own disposition wins.
    ...(isForced
      ? [
          ["Content-Disposition", "attachment"],
          [at.headerName("force-download"), "true"],
        ]
      : []),
    ...Object.entries(object.headers),
    ...overrides.filter(([, value]) => value),
    ...Object.entries(object.metadata).map(([name, value]) => [at.headerName(`meta-${name}`), value]),
  ];
  return {
    ...Object.fromEntries(texts.map(([name, value = ""]) => [name, headerText(value)])),
    ...checksumHeaders(dialect, object),
    ...dialect.objectHeaders(object),
    "Last-Modified": new Date(object.modifiedAt).toUTCString(),
    "Accept-Ranges": "bytes",
  };
}

function withContent(
  at: BucketCall,
  object: StoredObject,
  { status, headers }: Result,
  from = 0,
  to = object.size,
): Result {
  const isHead = at.call.attempt.action !== "GetObject";
  const content = isHead ? NO_CONTENT : new Content(at.call.store.bodies.get(object.body), from, to);
  return { status, headers: { ...headers, "Content-Length": String(to - from) }, content };
}

/** Guess: an error document that the visitor may not read leaves the error as it is. */
function errorPage(at: BucketCall, key: string): Result {
  const { input, call, bucket } = at;
  const { error, errorStatus = 404 } = (input.Website && bucket.website) || {};
  const page = error === undefined ? undefined : findObject(call.store, bucket, error);
  if (!page || call.access.decide([at.resource(error)]).denial) throw noSuchKey(bucket, key);
  return withContent(at, page, { status: errorStatus, headers: headersOf(at, page) });
}

function read(at: BucketCall): Result {
  const { dialect, input, call, bucket } = at;
  if (input.Website && !bucket.website) throw new Refusal("no-website", `the bucket ${bucket.name} is not a website`);
  const { key, redirects } = pageOf(at);
  const object = findObject(call.store, bucket, key);
  if (!object) return errorPage(at, key);
  if (redirects) return { status: 302, headers: { Location: `/${encodePath(Buffer.from(input.Key).toString())}/` } };
  if (call.attempt.action === "GetObject" && isAtVendorHost(at) && /\.(apk|ipa)$/i.test(key)) {
    throw new Refusal("download-forbidden", "the cloud serves .apk and .ipa files only through a domain of your own");
  }
  const headers = headersOf(at, object);
  if (checkConditions(at, object) === "unchanged") return { status: 304, headers, content: NO_CONTENT };
  const range = rangeOf(Object.entries(input.Headers ?? {}), Object.entries(headers), object.size);
  const isStandard = dialect.refusesFarRange(input);
  if (range === "unsatisfiable" && isStandard) {
    throw new Refusal("bad-range", `the range begins beyond the object's ${object.size} bytes`);
  }
  // OSS also ignores a range that only ends beyond the object.
  const endsBeyond = Number(/\d-(\d+)$/.exec(input.Headers?.range ?? "")?.[1]) >= object.size;
  if (typeof range !== "object" || (endsBeyond && !isStandard)) return withContent(at, object, { headers });
  const { first, last } = range;
  const { "Content-MD5": _, ...ofPart } = headers;
  const part = { status: 206, headers: { ...ofPart, "Content-Range": `bytes ${first}-${last}/${object.size}` } };
  return withContent(at, object, part, first, last + 1);
}

const resources = (at: BucketCall) => [at.resource(pageOf(at).key)];

export const GetObject: Operation = {
  name: "GetObject",
  on: "object",
  resources,
  run: read,
  guesses: [
    "Only a missing key gets the error document",
    "An object's own Content-Disposition wins over a forced download",
  ],
};

export const HeadObject: Operation = { name: "HeadObject", on: "object", resources, run: read };

/** OSS only. */
export const GetObjectMeta: Operation = {
  name: "GetObjectMeta",
  on: "object",
  run(at) {
    const object = requireObject(at.call.store, at.bucket, at.input.Key);
    const { "Content-MD5": _, ...checksums } = checksumHeaders(at.dialect, object);
    return withContent(at, object, {
      headers: { ...checksums, "Last-Modified": new Date(object.modifiedAt).toUTCString() },
    });
  },
};
