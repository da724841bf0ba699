import { noSuchBucket } from "../../../core/buckets/bucket.ts";
import { checkKey, deleteObject, findObject, requireObject, saveObject } from "../../../core/buckets/objects.ts";
import { Refusal } from "../../../core/refusal.ts";
import { checkConditions } from "./conditions.ts";
import { type BucketCall, NO_CONTENT_STATUS, type Operation } from "./declare.ts";
import { bodyOf, checkOverwrite, objectAclOf, readDescription } from "./descriptions.ts";
import { headerOf } from "./input.ts";
import { checksumHeaders, contentTypeOf, encodingOf, etagOf, listedTime } from "./views.ts";
import { readXml } from "./xml.ts";

const MOST_DELETED = 1000;

export const PutObject: Operation = {
  name: "PutObject",
  on: "object",
  run(at) {
    const { dialect, input, call, bucket } = at;
    const [description, body] = [readDescription(at), bodyOf(at)];
    checkOverwrite(at);
    const object = { ...description, ...body.digest, key: input.Key, modifiedAt: call.now };
    return { headers: checksumHeaders(dialect, saveObject(call.store, bucket, object, body)) };
  },
  guesses: ["Without a Content-Type, COS goes by the key's extension"],
};

function sourceOf(at: BucketCall): { name: string; key: string } {
  const [header, parameter] = [at.header("copy-source") ?? "", at.headerName("copy-source")];
  const [, name, key] = at.dialect.copySource.exec(header) ?? [];
  if (/\?versionId=/.test(header)) throw new Refusal("not-emulated", "cdnsim does not emulate versions of objects");
  try {
    if (name && key) return { name, key: decodeURIComponent(key) };
  } catch {
    // As for any other value that names no object.
  }
  throw new Refusal("bad-value", `${parameter} must name a bucket and a percent-encoded key`, {
    parameter,
    value: header,
  });
}

function replacesMetadata(at: BucketCall): boolean {
  const { copy, replace } = at.dialect.directives;
  const directive = (at.header("metadata-directive") ?? copy).toLowerCase();
  if (directive === copy.toLowerCase() || directive === replace.toLowerCase()) return directive !== copy.toLowerCase();
  throw new Refusal("bad-value", `${at.headerName("metadata-directive")} must be ${copy} or ${replace}`);
}

export const CopyObject: Operation = {
  name: "CopyObject",
  on: "object",
  resources(at) {
    const { name, key } = sourceOf(at);
    return [at.resource(at.input.Key), at.resource(key, { name, action: "GetObject" })];
  },
  run(at) {
    const { dialect, input, call, bucket } = at;
    const { name, key } = sourceOf(at);
    const from = at.find(name);
    if (!from) throw noSuchBucket(name);
    const source = findObject(call.store, from, key);
    if (!source) throw new Refusal("no-copy-source", `the bucket ${name} has no object ${key}`, { value: key });
    if (checkConditions(at, source, at.headerName("copy-source-")) === "unchanged") {
      if (dialect.rules.cloud === "alibaba") return { status: 304 };
      throw new Refusal("precondition-failed", "the source has not changed");
    }
    const { headers, metadata, ...rest } = readDescription(at);
    checkOverwrite(at);
    // OSS always takes the new metadata for a copy onto itself.
    const isInPlace = dialect.rules.cloud === "alibaba" && name === bucket.name && key === input.Key;
    const kept = { headers: { ...source.headers, "Content-Type": contentTypeOf(source) } };
    const described = replacesMetadata(at) || isInPlace ? { headers, metadata } : kept;
    const copy = saveObject(call.store, bucket, {
      ...source,
      ...rest,
      ...described,
      key: input.Key,
      modifiedAt: call.now,
    });
    const CRC64 = dialect.rules.cloud === "tencent" ? copy.crc64 : undefined;
    const { "Content-MD5": _, ...checksums } = checksumHeaders(dialect, copy);
    return {
      headers: checksums,
      xml: { CopyObjectResult: { ETag: etagOf(dialect, copy), CRC64, LastModified: listedTime(copy.modifiedAt) } },
    };
  },
  guesses: ["A copy keeps its source's ETag", "A copy may cross regions"],
};

export const DeleteObject: Operation = {
  name: "DeleteObject",
  on: "object",
  run({ dialect, input, call, bucket }) {
    checkKey(dialect.rules, input.Key);
    deleteObject(call.store, bucket, input.Key);
    return NO_CONTENT_STATUS;
  },
  guesses: ["On COS too, a key that is not there succeeds"],
};

function readDeletion({ input }: BucketCall): { keys: string[]; isQuiet: boolean } {
  const deletion = readXml(input.Document, "Delete");
  const objects = deletion.all("Object");
  if (objects.length === 0 || objects.length > MOST_DELETED) {
    throw new Refusal("bad-xml", `Delete must list from 1 to ${MOST_DELETED} objects`);
  }
  if (objects.some((object) => object.text("VersionId"))) {
    throw new Refusal("not-emulated", "cdnsim does not emulate versions of objects");
  }
  const isQuiet = deletion.text("Quiet")?.trim().toLowerCase() === "true";
  return { keys: objects.map((object) => object.required("Key")), isQuiet };
}

export const DeleteMultipleObjects: Operation = {
  name: "DeleteMultipleObjects",
  on: "bucket",
  resources: (at) => readDeletion(at).keys.map((key) => at.resource(key)),
  run(at) {
    const { dialect, input, call, bucket } = at;
    const [{ keys, isQuiet }, { EncodingType, encode }] = [readDeletion(at), encodingOf(input)];
    if (!headerOf(input, "content-md5")) call.warn("the cloud documents Content-MD5 as required for this call");
    for (const key of keys) deleteObject(call.store, bucket, key);
    if (isQuiet) return dialect.answersQuietly ? { xml: { DeleteResult: {} } } : {};
    return { xml: { DeleteResult: { EncodingType, Deleted: keys.map((key) => ({ Key: encode(key) })) } } };
  },
  guesses: ["If one key is not permitted, the whole call is refused"],
};

export const PutObjectAcl: Operation = {
  name: "PutObjectAcl",
  on: "object",
  run(at) {
    const { dialect, input, call, bucket } = at;
    const object = requireObject(call.store, bucket, input.Key);
    const text = at.header(dialect.objectAclHeader) ?? (input.Document && dialect.readAcl?.(input.Document, call));
    if (!text)
      throw new Refusal("missing-parameter", `the header ${at.headerName(dialect.objectAclHeader)} is required`);
    saveObject(call.store, bucket, { ...object, acl: objectAclOf(at, text) });
    return {};
  },
};

export const GetObjectAcl: Operation = {
  name: "GetObjectAcl",
  on: "object",
  run({ dialect, input, call, bucket, owner }) {
    const { acl = "default" } = requireObject(call.store, bucket, input.Key);
    // COS's list of grants cannot tell `default` from `private`.
    const headers = dialect.rules.cloud === "tencent" && acl === "default" ? { "x-cos-acl": acl } : undefined;
    return { headers, xml: { AccessControlPolicy: dialect.aclMembers(acl, owner) } };
  },
};
