import { pageOf } from "../../../core/buckets/listing.ts";
import { objectsFrom } from "../../../core/buckets/objects.ts";
import { uploadsFrom } from "../../../core/buckets/uploads.ts";
import { Refusal } from "../../../core/refusal.ts";
import type { BucketCall, Operation } from "./declare.ts";
import { type Input, parameterOf, wholeParameter } from "./input.ts";
import { encodingOf, etagOf, listedTime, storageClassOf } from "./views.ts";

const MOST_LISTED = 1000;

const textOf = (input: Input, name: string) => parameterOf(input, name) ?? "";

/** COS gives the most for a larger number, and OSS refuses one. */
export function pageSize({ dialect, input }: BucketCall, name: string, usual = MOST_LISTED): number {
  const [least, most] = dialect.rules.cloud === "tencent" ? [0, 2 ** 31] : [1, MOST_LISTED];
  return Math.min(wholeParameter(input, name, least, most) ?? usual, MOST_LISTED);
}

function readSelection({ dialect, input }: BucketCall) {
  const [prefix, delimiter] = [textOf(input, "prefix"), textOf(input, "delimiter")];
  if (dialect.rules.cloud === "tencent" && [...delimiter].length > 1) {
    throw new Refusal("bad-delimiter", "the delimiter must be one character");
  }
  return { prefix, delimiter };
}

const tokenOf = (key: string) => Buffer.from(`>${key}`).toString("base64url");

function keyIn(token: string): string {
  const key = Buffer.from(token, "base64url").toString().slice(1);
  if (tokenOf(key) === token) return key;
  throw new Refusal("bad-value", "continuation-token is not one that a listing gave", {
    parameter: "continuation-token",
  });
}

const resources = (at: BucketCall) => [at.resource(undefined, { isListing: true })];

/** Both versions: `list-type=2` asks for the second. */
export const ListObjects: Operation = {
  name: "ListObjects",
  on: "bucket",
  resources,
  run(at) {
    const { dialect, input, call, bucket } = at;
    const isSecond = wholeParameter(input, "list-type", 1, 2) === 2;
    const token = isSecond ? parameterOf(input, "continuation-token") : undefined;
    const marker = textOf(input, isSecond ? "start-after" : "marker");
    const selection = {
      ...readSelection(at),
      after: token ? keyIn(token) : marker,
      most: pageSize(at, "max-keys", dialect.defaultMaxKeys),
    };
    const { items, folders, next } = pageOf((first) => objectsFrom(call.store, bucket, first), selection);

    const { EncodingType, encode } = encodingOf(input);
    const Owner = !isSecond || textOf(input, "fetch-owner") === "true" ? dialect.ownerOf(at.owner) : undefined;
    const paging = isSecond
      ? {
          StartAfter: encode(marker) || undefined,
          ContinuationToken: token,
          NextContinuationToken: next && tokenOf(next),
          KeyCount: items.length + folders.length,
        }
      : { Marker: encode(marker), NextMarker: next && encode(next) };
    const Contents = items.map((object) => ({
      Key: encode(object.key),
      LastModified: listedTime(object.modifiedAt),
      ETag: etagOf(dialect, object),
      ...dialect.entryMembers?.(object),
      Size: object.size,
      Owner,
      StorageClass: storageClassOf(dialect, object),
    }));
    const ListBucketResult = {
      Name: bucket.name,
      EncodingType,
      Prefix: encode(selection.prefix),
      MaxKeys: selection.most,
      Delimiter: encode(selection.delimiter),
      IsTruncated: next !== undefined,
      ...paging,
      CommonPrefixes: folders.map((folder) => ({ Prefix: encode(folder) })),
      Contents,
    };
    return { xml: { ListBucketResult } };
  },
  guesses: ["No ACL lets a visitor list a bucket", "On COS, a grant on a folder also permits listing that folder"],
};

export const ListMultipartUploads: Operation = {
  name: "ListMultipartUploads",
  on: "bucket",
  resources,
  run(at) {
    const { dialect, input, call, bucket } = at;
    const [after, afterId] = [textOf(input, "key-marker"), textOf(input, "upload-id-marker")];
    const selection = { ...readSelection(at), after, most: pageSize(at, "max-uploads") };
    const { items, folders, next } = pageOf(
      (first) => uploadsFrom(call.store, bucket, first),
      selection,
      ({ key, id }) => key !== after || (afterId !== "" && id > afterId),
    );
    const { EncodingType, encode } = encodingOf(input);
    const [last, Owner] = [items.at(-1), dialect.ownerOf(at.owner)];
    const ListMultipartUploadsResult = {
      Bucket: bucket.name,
      EncodingType,
      KeyMarker: encode(after),
      UploadIdMarker: afterId,
      NextKeyMarker: encode(next ?? ""),
      NextUploadIdMarker: last && last.key === next ? last.id : "",
      Delimiter: encode(selection.delimiter),
      Prefix: encode(selection.prefix),
      MaxUploads: selection.most,
      IsTruncated: next !== undefined,
      Upload: items.map(({ key, id, startedAt, description }) => ({
        Key: encode(key),
        UploadId: id,
        StorageClass: storageClassOf(dialect, description),
        ...(dialect.rules.cloud === "tencent" && { Initiator: Owner, Owner }),
        Initiated: listedTime(startedAt),
      })),
      CommonPrefixes: folders.map((folder) => ({ Prefix: encode(folder) })),
    };
    return { xml: { ListMultipartUploadsResult } };
  },
};
