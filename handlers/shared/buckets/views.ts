import { extname } from "node:path/posix";
import { lookup } from "mime-types";
import type { Digest } from "../../../core/buckets/body.ts";
import type { Description, StoredObject } from "../../../core/buckets/objects.ts";
import { Refusal } from "../../../core/refusal.ts";
import { percentEncode } from "../../../core/text.ts";
import type { Dialect } from "./dialect.ts";
import { headerOf, type Input, parameterOf } from "./input.ts";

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
