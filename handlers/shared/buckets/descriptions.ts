import { extname } from "node:path/posix";
import { lookup } from "mime-types";
import { type Digest, NewBody } from "../../../core/buckets/body.ts";
import type { Acl, Bucket } from "../../../core/buckets/bucket.ts";
import {
  checkDescription,
  checkKey,
  type Description,
  findObject,
  KEPT_HEADERS,
  type StoredObject,
} from "../../../core/buckets/objects.ts";
import { Refusal } from "../../../core/refusal.ts";
import { percentEncode } from "../../../core/text.ts";
import { ApiError } from "../errors.ts";
import { type BucketCall, headerOf, type Input, parameterOf } from "./declare.ts";
import type { Dialect } from "./dialect.ts";

export function readAcl(text: string, among: readonly Acl[], header: string): Acl {
  const acl = among.find((one) => one === text);
  if (acl) return acl;
  throw new Refusal("bad-value", `${header} must be one of ${among.join(", ")}`, { parameter: header, value: text });
}

/** Only OSS has Block Public Access, so these are its words. */
export function refusePublic({ blocksPublicAccess }: Pick<Bucket, "blocksPublicAccess">, what: string): void {
  if (!blocksPublicAccess) return;
  const error = { code: "AccessDenied", status: 403, message: `Put public ${what} is not allowed` };
  throw new ApiError(error, "the bucket has Block Public Access on");
}

/** `default` leaves it to the bucket. */
export function objectAclOf(at: BucketCall, text: string | undefined): Acl | undefined {
  const { dialect, bucket } = at;
  if (text === undefined || text === "default") return undefined;
  const acl = readAcl(text, dialect.objectAcls, at.headerName(dialect.objectAclHeader));
  if (acl !== "private") refusePublic(bucket, "object acl");
  return acl;
}

/** What the call's headers say of the object that it writes. */
export function readDescription(at: BucketCall): Description {
  const { dialect, input, call } = at;
  const { rules } = dialect;
  const meta = at.headerName("meta-");
  checkKey(rules, input.Key);
  const headers = KEPT_HEADERS.map((name) => [name, headerOf(input, name.toLowerCase())]).filter(([, value]) => value);
  const metadata = Object.entries(input.Headers ?? {}).flatMap(([name, value]) =>
    name.startsWith(meta) ? [[name.slice(meta.length), value]] : [],
  );
  const asked = at.header("storage-class");
  const storageClass = rules.storageClasses.find((one) => one.toLowerCase() === asked?.toLowerCase()) ?? asked;
  const description = {
    headers: Object.fromEntries(headers),
    metadata: Object.fromEntries(metadata),
    acl: objectAclOf(at, at.header(dialect.objectAclHeader)),
    storageClass: storageClass === rules.storageClasses[0] ? undefined : storageClass,
  };
  checkDescription(rules, description);
  if (/archive/i.test(storageClass ?? ""))
    call.warn("on the cloud, an archived object cannot be read until it is restored");
  return description;
}

export function checkOverwrite(at: BucketCall): void {
  const { Key } = at.input;
  if (at.header("forbid-overwrite")?.toLowerCase() === "true" && findObject(at.call.store, at.bucket, Key)) {
    throw new Refusal("object-exists", `${Key} exists, and the call forbids overwriting it`);
  }
}

/** The operator's calls have no body but their `Document`. */
export function bodyOf({ call, input }: BucketCall): NewBody {
  return call.body ?? NewBody.of(Buffer.from(input.Document ?? ""));
}

/** Guess: COS goes by the extension, as OSS does. */
export function contentTypeOf({ key, headers }: StoredObject): string {
  return headers["Content-Type"] ?? (lookup(extname(key)) || "application/octet-stream");
}

export const etagOf = (dialect: Dialect, { etag, md5 }: Digest & { etag?: string }) => dialect.etag(etag ?? md5);

export function checksumHeaders(dialect: Dialect, digest: Digest & { etag?: string }): Record<string, string> {
  const hasMd5 = dialect.rules.cloud === "alibaba" && digest.etag === undefined;
  return {
    ETag: etagOf(dialect, digest),
    [`${dialect.rules.headerPrefix}hash-crc64ecma`]: digest.crc64,
    ...(hasMd5 && { "Content-MD5": Buffer.from(digest.md5, "hex").toString("base64") }),
  };
}

export const storageClassOf = ({ rules }: Dialect, { storageClass }: Description) =>
  storageClass ?? rules.storageClasses[0];

/** In whole seconds, as `Last-Modified` has it. */
export const listedTime = (time: number) => new Date(time - (time % 1000)).toISOString();

/** How a reply writes keys, and the member that says so. */
export function encodingOf(input: Input): { EncodingType?: "url"; encode(text: string): string } {
  const type = parameterOf(input, "encoding-type") ?? headerOf(input, "encoding-type");
  if (type === undefined) return { encode: (text) => text };
  if (type === "url") return { EncodingType: type, encode: (text) => percentEncode(Buffer.from(text).toString()) };
  throw new Refusal("bad-value", "encoding-type must be url", { parameter: "encoding-type", value: type });
}
