import { accountAt } from "../../../core/accounts.ts";
import { NewBody } from "../../../core/buckets/body.ts";
import { findBucket, noSuchBucket } from "../../../core/buckets/bucket.ts";
import type { Cloud } from "../../../core/cloud.ts";
import { Refusal } from "../../../core/refusal.ts";
import type { Sandbox } from "../../../core/sandbox.ts";
import type { Input } from "../../../handlers/shared/buckets/input.ts";
import { ApiError } from "../../../handlers/shared/errors.ts";
import { servicesFor } from "../../calls/routing.ts";
import { readCos } from "../signatures/cos.ts";
import { readOss } from "../signatures/oss.ts";
import type { HttpRequest, SandboxFinder, SignedCall } from "../wire.ts";
import { type Place, placeOf } from "./address.ts";
import { receiveDocument, receiveObject } from "./body.ts";
import { BUCKET_RULES } from "./clouds.ts";
import { operationOf } from "./operations.ts";
import { type Credentials, type RestRequest, readRest } from "./request.ts";

const PROTOCOLS = { tencent: "tencent-cos", alibaba: "alibaba-oss" } as const;

export const READERS = { tencent: readCos, alibaba: readOss };

const SIGNING = /^(q-.*|sign|OSSAccessKeyId|Expires|Signature|.*security-token|x-oss-(signature.*|credential))$/;
const TELLING = /^(x-(cos|oss)-|content-|if-|(cache-control|expires|range|user-agent|encoding-type)$)/;

/** A visitor has no key, and names a sandbox as it would to the edge. */
function sandboxOf(
  cloud: Cloud,
  { headers }: RestRequest,
  credentials: Credentials | undefined,
  sandboxes: SandboxFinder,
) {
  if (credentials) return sandboxes.forKey(cloud, credentials.keyId);
  const id = headers.get("x-cdnsim-sandbox");
  const sandbox = id === undefined ? sandboxes.main : sandboxes.find(id);
  if (sandbox) return sandbox;
  throw new Refusal("bad-value", `X-Cdnsim-Sandbox names no open sandbox: "${id}"`);
}

/** V4 signs for a region, which must be the host's, or else the bucket's. */
function regionOf({ store }: Sandbox, { endpoint, bucket }: Place, credentials: Credentials | undefined) {
  const signed = credentials?.region;
  if (signed === undefined) return endpoint?.region;
  const region = endpoint?.region ?? findBucket(store, "alibaba", bucket ?? "")?.region ?? signed;
  if (region === signed) return region;
  const error = { code: "InvalidArgument", status: 400, message: "Invalid signing region in Authorization header." };
  throw new ApiError(error, `the signature is for the region ${signed}, and must be for ${region}`);
}

/** Whether index and error documents apply: at COS's website host, and on OSS to whoever does not sign. */
function isWebsite(
  cloud: Cloud,
  { store }: Sandbox,
  { method }: RestRequest,
  place: Place,
  isSigned: boolean,
): boolean {
  const isRead = method === "GET" || method === "HEAD";
  if (cloud === "alibaba")
    return isRead && !isSigned && findBucket(store, cloud, place.bucket ?? "")?.website !== undefined;
  if (place.endpoint?.kind !== "website") return false;
  if (isRead) return true;
  throw new Refusal("bad-method", "a bucket's website host is only read");
}

/** What a request asks of the place that it names. `isSigned` also holds where the edge vouches for its caller. */
export function callAt(cloud: Cloud, sandbox: Sandbox, request: RestRequest, place: Place, isSigned: boolean) {
  const Website = isWebsite(cloud, sandbox, request, place, isSigned) || undefined;
  const { action, subject, refusal } = operationOf(cloud, request, place, Website ?? false);
  const input: Partial<Input> = {
    ...(place.bucket !== undefined && { Bucket: place.bucket }),
    ...(subject === "object" && { Key: place.key }),
    Region: place.endpoint?.region,
    Endpoint: place.endpoint?.kind,
    Website,
    Query: Object.fromEntries([...request.query].filter(([name]) => !SIGNING.test(name))),
    Headers: Object.fromEntries([...request.headers].filter(([name]) => TELLING.test(name) && !SIGNING.test(name))),
  };
  return { action, refusal, input, services: servicesFor(PROTOCOLS[cloud], "") };
}

function visitorOf(cloud: Cloud, { store }: Sandbox, name: string | undefined) {
  if (name === undefined) throw new Refusal("denied", "the list of buckets needs a signature");
  const bucket = findBucket(store, cloud, name);
  if (bucket) return { account: accountAt(store, bucket.account), outsider: "anonymous" as const };
  throw noSuchBucket(name);
}

const UNSIGNED = {
  keyId: "",
  token: undefined,
  signedAt: 0,
  signature: { claimed: "", readings: () => [], sign: () => "", suspects: () => [] },
};

export function signingOf(credentials: Credentials, place: Place) {
  const { keyId, token, signedAt, expiresAt } = credentials;
  return { keyId, token, signedAt, expiresAt, signature: credentials.signatureFor(place) };
}

export function decode(cloud: Cloud, http: HttpRequest, sandboxes: SandboxFinder): SignedCall {
  const request = readRest(http);
  const credentials = READERS[cloud](request);
  const sandbox = sandboxOf(cloud, request, credentials, sandboxes);
  const place = placeOf({ rules: BUCKET_RULES[cloud], request, sandbox, credentials });
  const { action, refusal, input, services } = callAt(cloud, sandbox, request, place, credentials !== undefined);
  input.Region = regionOf(sandbox, place, credentials);
  input.SignatureVersion = credentials?.version;
  const isUpload = action === "PutObject" || action === "UploadPart";
  return {
    ...(credentials ? signingOf(credentials, place) : UNSIGNED),
    visitor: credentials ? undefined : { sandbox, identify: () => visitorOf(cloud, sandbox, place.bucket) },
    action,
    version: "",
    services,
    refusal,
    parameters: () => input,
    isUpload,
    async receive() {
      if (isUpload) {
        http.upload = new NewBody();
        await receiveObject(request, http.stream, sandbox.store, http.upload);
      } else if (request.method === "PUT" || request.method === "POST") {
        input.Document = await receiveDocument(request, http.stream);
      }
    },
  };
}
