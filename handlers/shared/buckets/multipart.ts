import {
  beginUpload,
  chooseParts,
  completeUpload,
  endUpload,
  MOST_PARTS,
  type Part,
  partsOf,
  requireUpload,
  savePart,
  type Upload,
} from "../../../core/buckets/uploads.ts";
import { Refusal } from "../../../core/refusal.ts";
import { encodePath } from "../../../core/text.ts";
import { bareEtag } from "./conditions.ts";
import { type BucketCall, NO_CONTENT_STATUS, type Operation } from "./declare.ts";
import { bodyOf, checkOverwrite, objectAclOf, readDescription } from "./descriptions.ts";
import { parameterOf, wholeParameter } from "./input.ts";
import { pageSize } from "./listings.ts";
import { checksumHeaders, encodingOf, etagOf, listedTime, storageClassOf } from "./views.ts";
import { readXml } from "./xml.ts";

function uploadOf({ input, call, bucket }: BucketCall): Upload {
  return requireUpload(call.store, bucket, input.Key, parameterOf(input, "uploadId") ?? "");
}

/** The members that name the object, in the encoding that was asked for. */
function named({ input, bucket }: BucketCall) {
  const { EncodingType, encode } = encodingOf(input);
  return { EncodingType, Bucket: bucket.name, Key: encode(input.Key) };
}

export const InitiateMultipartUpload: Operation = {
  name: "InitiateMultipartUpload",
  on: "object",
  run(at) {
    checkOverwrite(at);
    const { id } = beginUpload(at.call, at.bucket, at.input.Key, readDescription(at));
    return { xml: { InitiateMultipartUploadResult: { ...named(at), UploadId: id } } };
  },
};

export const UploadPart: Operation = {
  name: "UploadPart",
  on: "object",
  run(at) {
    const number = wholeParameter(at.input, "partNumber", 1, MOST_PARTS);
    if (number === undefined) throw new Refusal("missing-parameter", "partNumber is required");
    return { headers: checksumHeaders(at.dialect, savePart(at.call, uploadOf(at), number, bodyOf(at))) };
  },
};

function listedParts(at: BucketCall, uploaded: Part[]): Pick<Part, "number" | "md5">[] {
  const listed =
    at.header("complete-all") === "yes"
      ? uploaded
      : readXml(at.input.Document, "CompleteMultipartUpload")
          .all("Part")
          .map((part) => ({ number: Number(part.required("PartNumber")), md5: bareEtag(part.required("ETag")) }));
  if (listed.length > 0 && listed.every(({ number }) => Number.isInteger(number))) return listed;
  throw new Refusal("bad-xml", "CompleteMultipartUpload must list its parts, each with a whole PartNumber");
}

export const CompleteMultipartUpload: Operation = {
  name: "CompleteMultipartUpload",
  on: "object",
  run(at) {
    const { dialect, call, bucket } = at;
    const upload = uploadOf(at);
    const uploaded = partsOf(call.store, upload);
    const parts = chooseParts(dialect.rules, uploaded, listedParts(at, uploaded));
    checkOverwrite(at);
    const acl = objectAclOf(at, at.header(dialect.objectAclHeader)) ?? upload.description.acl;
    const object = completeUpload(call, bucket, { ...upload, description: { ...upload.description, acl } }, parts);
    const Location = `http://${dialect.rules.hostOf(bucket)}/${encodePath(object.key)}`;
    return {
      headers: checksumHeaders(dialect, object),
      xml: { CompleteMultipartUploadResult: { Location, ...named(at), ETag: etagOf(dialect, object) } },
    };
  },
  guesses: ["The ETag's formula", "COS's code for a gap in the parts' numbers"],
};

export const ListParts: Operation = {
  name: "ListParts",
  on: "object",
  run(at) {
    const { dialect, input, call } = at;
    const upload = uploadOf(at);
    const [marker = 0, MaxParts] = [
      wholeParameter(input, "part-number-marker", 0, MOST_PARTS),
      pageSize(at, "max-parts"),
    ];
    const rest = partsOf(call.store, upload).filter(({ number }) => number > marker);
    const [page, Owner] = [rest.slice(0, MaxParts), dialect.ownerOf(at.owner)];
    const ListPartsResult = {
      ...named(at),
      UploadId: upload.id,
      ...(dialect.rules.cloud === "tencent" && { Initiator: Owner, Owner }),
      StorageClass: storageClassOf(dialect, upload.description),
      PartNumberMarker: marker,
      NextPartNumberMarker: page.at(-1)?.number ?? marker,
      MaxParts,
      IsTruncated: rest.length > page.length,
      Part: page.map((part) => ({
        PartNumber: part.number,
        LastModified: listedTime(part.modifiedAt),
        ETag: etagOf(dialect, part),
        HashCrc64ecma: dialect.rules.cloud === "alibaba" ? part.crc64 : undefined,
        Size: part.size,
      })),
    };
    return { xml: { ListPartsResult } };
  },
};

export const AbortMultipartUpload: Operation = {
  name: "AbortMultipartUpload",
  on: "object",
  run(at) {
    endUpload(at.call.store, at.bucket, uploadOf(at));
    return NO_CONTENT_STATUS;
  },
};
