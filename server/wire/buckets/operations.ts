import { operationName } from "../../../core/buckets/operations.ts";
import type { Cloud } from "../../../core/cloud.ts";
import { Refusal } from "../../../core/refusal.ts";
import { own } from "../../../core/schema/schema.ts";
import { BUCKET_RULES } from "./clouds.ts";
import type { Address, RestRequest } from "./request.ts";

type Subject = "service" | "bucket" | "object";

/** By subject, and then by the method and the subresource. */
const OPERATIONS: Record<Subject, Record<string, string>> = {
  service: { GET: "ListBuckets" },
  bucket: {
    PUT: "PutBucket",
    HEAD: "HeadBucket",
    DELETE: "DeleteBucket",
    GET: "ListObjects",
    "PUT acl": "PutBucketAcl",
    "GET acl": "GetBucketAcl",
    "PUT website": "PutBucketWebsite",
    "GET website": "GetBucketWebsite",
    "DELETE website": "DeleteBucketWebsite",
    "PUT policy": "PutBucketPolicy",
    "GET policy": "GetBucketPolicy",
    "DELETE policy": "DeleteBucketPolicy",
    "PUT publicAccessBlock": "PutBucketPublicAccessBlock",
    "POST delete": "DeleteMultipleObjects",
    "GET uploads": "ListMultipartUploads",
  },
  object: {
    PUT: "PutObject",
    GET: "GetObject",
    HEAD: "HeadObject",
    DELETE: "DeleteObject",
    "HEAD objectMeta": "GetObjectMeta",
    "PUT acl": "PutObjectAcl",
    "GET acl": "GetObjectAcl",
    "POST uploads": "InitiateMultipartUpload",
    "PUT uploadId": "UploadPart",
    "POST uploadId": "CompleteMultipartUpload",
    "GET uploadId": "ListParts",
    "DELETE uploadId": "AbortMultipartUpload",
  },
};

const ONLY_ON_OSS = ["GetObjectMeta", "PutBucketPublicAccessBlock"];

const SUBRESOURCES = ["acl", "website", "policy", "publicAccessBlock", "delete", "uploads", "uploadId", "objectMeta"];

/** These ask for something else even of a read, where any other unknown parameter is a visitor's own. */
const OTHER_FEATURES =
  /^(append|restore|select|symlink|tagging|torrent|retention|legal-hold|live|vod|versionId|x-oss-(async-)?process|ci-process|(imageMogr2|imageView2|imageInfo|imageAve|watermark)(\/.*)?|exif)$/s;

/** The parameters of emulated operations, and those that sign. */
const PARAMETERS =
  /^(prefix|delimiter|marker|max-(keys|uploads|parts)|encoding-type|list-type|start-after|continuation-token|fetch-owner|(key|upload-id|part-number)-marker|partNumber|region|sequential|response-.*|q-.*|sign|x-(cos|oss)-.*|security-token|OSSAccessKeyId|Expires|Signature)$/s;

const capitalized = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

/** The cloud's name for what a request asks. With a refusal, it is only made up from the request. */
export function operationOf(cloud: Cloud, request: RestRequest, { bucket, key }: Address, isPage: boolean) {
  const { method, query, headers } = request;
  const subject = bucket === undefined ? "service" : key === "" && !isPage ? "bucket" : "object";
  const names = [...query.keys()];
  const isRead = subject === "object" && (method === "GET" || method === "HEAD");
  const isOther = (name: string) =>
    OTHER_FEATURES.test(name) || !(isRead || SUBRESOURCES.includes(name) || PARAMETERS.test(name));
  // A visitor's parameter, such as ?v=2, changes nothing either where it is not known to be a subresource.
  const other = names.find(
    (name) => isOther(name) && (OTHER_FEATURES.test(name) || method !== "GET" || !query.get(name)),
  );
  const subresource = other ?? SUBRESOURCES.find((name) => query.has(name));
  const usual =
    other === undefined ? own(OPERATIONS[subject], subresource ? `${method} ${subresource}` : method) : undefined;

  const copies = headers.has(`${BUCKET_RULES[cloud].headerPrefix}copy-source`);
  const operation = copies && usual === "PutObject" ? "CopyObject" : usual;
  if (copies && usual === "UploadPart") return { action: "UploadPartCopy" };
  if (operation && (cloud === "alibaba" || !ONLY_ON_OSS.includes(operation))) {
    return { action: operationName(cloud, operation), subject };
  }
  const word = subresource?.slice(0, 40).replace(/\W.*/s, "") ?? "";
  const asked = `${method}${subresource === undefined ? "" : ` ?${subresource.slice(0, 100)}`} on ${subject === "object" ? "an" : "a"} ${subject}`;
  return {
    action: [method.toLowerCase(), subject, word].map(capitalized).join(""),
    refusal: new Refusal(
      "not-emulated",
      `cdnsim does not emulate ${asked}: it has only what a site behind a CDN needs`,
    ),
  };
}
