import { type Account, accountAt } from "../../../core/accounts.ts";
import { ACLS, type Bucket, type Website } from "../../../core/buckets/bucket.ts";
import type { StoredObject } from "../../../core/buckets/objects.ts";
import { ossRestrictions } from "../../../core/clouds/alibaba/oss/restrictions.ts";
import { ossRules } from "../../../core/clouds/alibaba/oss/rules.ts";
import { Refusal } from "../../../core/refusal.ts";
import type { CallContext } from "../../shared/action.ts";
import type { Dialect } from "../../shared/buckets/dialect.ts";
import { headerOf, type Input, parameterOf } from "../../shared/buckets/input.ts";
import { listedTime } from "../../shared/buckets/views.ts";
import type { Element } from "../../shared/buckets/xml.ts";
import { ApiError } from "../../shared/errors.ts";

const isOnMainland = (region: string) => region.startsWith("cn-") && region !== "cn-hongkong";

/** The rules for newer accounts, which the seed of the bucket's owner switches on. */
function admit({ SignatureVersion, Endpoint }: Input, call: CallContext, bucket: Bucket | undefined): void {
  if (SignatureVersion !== 1 && Endpoint !== "public") return;
  const account = bucket ? accountAt(call.store, bucket.account) : call.account;
  const { refusesV1Signatures, refusesPublicEndpoints } = ossRestrictions.get({ ...call, account }, "") ?? {};
  if (SignatureVersion === 1 && refusesV1Signatures) {
    const error = {
      code: "AccessDenied",
      status: 403,
      message: "V1 signature is forbidden.",
      members: { EC: "0002-00000080" },
    };
    throw new ApiError(error, "the account takes only V4 signatures, as its seed says");
  }
  if (SignatureVersion === 1)
    call.warn("this is a V1 signature, which OSS refuses for new buckets and accounts: use V4");
  // Guess: which calls count as data calls.
  const isData = /Object|Upload|Parts/.test(call.attempt.action);
  if (refusesPublicEndpoints && Endpoint === "public" && isData && bucket && isOnMainland(bucket.region)) {
    const error = { code: "PublicEndpointForbidden", status: 400, members: { EC: "0048-00000401" } };
    throw new ApiError(
      error,
      "the account's mainland buckets take data calls only at the internal host or a domain of your own",
    );
  }
}

/** By `IndexDocument.Type`. */
const WITHOUT_SLASH = ["redirect", "not-found", "index"] as const;

function readWebsite(configuration: Element): Website {
  const withoutSlash = WITHOUT_SLASH[Number(configuration.text("IndexDocument", "Type") ?? 0)];
  if (!withoutSlash) throw new Refusal("bad-value", "IndexDocument.Type must be 0, 1 or 2");
  return {
    index: configuration.required("IndexDocument", "Suffix"),
    error: configuration.text("ErrorDocument", "Key"),
    errorStatus: Number(configuration.text("ErrorDocument", "HttpStatus") ?? 404),
    subfolders: configuration.text("IndexDocument", "SupportSubDir")?.toLowerCase() === "true",
    withoutSlash,
  };
}

const ownerOf = ({ id }: Account) => ({ ID: id, DisplayName: id });
const typeOf = ({ etag }: StoredObject) => (etag === undefined ? "Normal" : "Multipart");

export const oss: Dialect = {
  rules: ossRules,
  policyActions: {
    HeadBucket: "GetBucketInfo",
    HeadObject: "GetObject",
    GetObjectMeta: "GetObject",
    CopyObject: "PutObject",
    InitiateMultipartUpload: "PutObject",
    UploadPart: "PutObject",
    CompleteMultipartUpload: "PutObject",
    DeleteMultipleObjects: "DeleteObject",
  },
  ownHeaders: ["object-acl", "range-behavior", "complete-all"],
  contextOf(input, _call, isListing) {
    const [agent, acl] = [headerOf(input, "user-agent"), headerOf(input, "x-oss-acl")];
    const objectAcl = headerOf(input, "x-oss-object-acl");
    return {
      ...(isListing && {
        "oss:Prefix": [parameterOf(input, "prefix") ?? ""],
        "oss:Delimiter": [parameterOf(input, "delimiter") ?? ""],
      }),
      ...(agent && { "acs:UserAgent": [agent] }),
      ...(acl && { "oss:x-oss-acl": [acl] }),
      ...(objectAcl && { "oss:x-oss-object-acl": [objectAcl] }),
    };
  },
  admit,
  etag: (hex) => `"${hex.toUpperCase()}"`,
  ownerOf,
  blocksNewBuckets: (call) => ossRestrictions.get(call, "")?.blocksPublicAccess,
  bucketMembers: ({ name, region, createdAt }) => ({
    CreationDate: listedTime(createdAt),
    ExtranetEndpoint: `oss-${region}.aliyuncs.com`,
    IntranetEndpoint: `oss-${region}-internal.aliyuncs.com`,
    Location: `oss-${region}`,
    Name: name,
    Region: region,
    StorageClass: "Standard",
  }),
  bucketHeaders: ({ region }) => ({ "x-oss-bucket-region": `oss-${region}` }),
  entryMembers: (object) => ({ Type: typeOf(object) }),
  objectHeaders: (object) => ({
    "x-oss-object-type": typeOf(object),
    "x-oss-storage-class": object.storageClass ?? "Standard",
  }),
  forcesDownload: (type) => /^(text\/html|image\/)/i.test(type),
  refusesFarRange: (input) => headerOf(input, "x-oss-range-behavior") === "standard",
  defaultMaxKeys: 100,
  directives: { copy: "COPY", replace: "REPLACE" },
  objectAclHeader: "object-acl",
  objectAcls: ACLS,
  aclMembers: (acl, account) => ({ Owner: ownerOf(account), AccessControlList: { Grant: acl } }),
  readWebsite,
  websiteMembers: ({ index, error, errorStatus = 404, subfolders = false, withoutSlash = "redirect" }) => ({
    IndexDocument: { Suffix: index, SupportSubDir: subfolders, Type: WITHOUT_SLASH.indexOf(withoutSlash) },
    ErrorDocument: error && { Key: error, HttpStatus: errorStatus },
  }),
  copySource: /^\/([^/]+)\/(.+)$/s,
  policyStatus: 200,
  answersQuietly: false,
};
