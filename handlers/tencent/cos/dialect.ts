import type { Account } from "../../../core/accounts.ts";
import type { Acl } from "../../../core/buckets/bucket.ts";
import { camName } from "../../../core/clouds/tencent/cam/names.ts";
import { cosRules } from "../../../core/clouds/tencent/cos/rules.ts";
import { formatIso } from "../../../core/time.ts";
import type { CallContext } from "../../shared/action.ts";
import type { Dialect } from "../../shared/buckets/dialect.ts";
import { headerOf, parameterOf } from "../../shared/buckets/input.ts";
import { readXml } from "../../shared/buckets/xml.ts";

const ALL_USERS = "http://cam.qcloud.com/groups/global/AllUsers";

const PUBLIC_PERMISSIONS = {
  default: [],
  private: [],
  "public-read": ["READ"],
  "public-read-write": ["READ", "WRITE"],
};

const idOf = ({ id }: Account) => camName(id, `uin/${id}`);

/** Python's client knows a public grant by this attribute. */
const typed = (type: string) => ({ "@_xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance", "@_xsi:type": type });

/** Only what is granted to everyone is kept. */
function readAcl(document: string, call: CallContext): Acl {
  const grants = readXml(document, "AccessControlPolicy").child("AccessControlList")?.all("Grant") ?? [];
  const permissions = grants.flatMap((grant) => {
    const grantee = grant.text("Grantee", "URI") ?? grant.required("Grantee", "ID");
    if (grantee === ALL_USERS || grantee === "qcs::cam::anyone:anyone") return [grant.required("Permission")];
    if (![idOf(call.account), call.account.id].includes(grantee)) {
      call.warn("an ACL's grant to one account has no effect here: use a bucket policy");
    }
    return [];
  });
  if (permissions.includes("WRITE") || permissions.includes("FULL_CONTROL")) return "public-read-write";
  return permissions.includes("READ") ? "public-read" : "private";
}

const listOf = (value: string | undefined) => (value === undefined ? [] : [value]);

/** COS's guide has these percent-encoded in a condition. Guess: the plain text matches too. */
const bothSpellings = (value: string | undefined) =>
  listOf(value).flatMap((text) => [...new Set([text, encodeURIComponent(Buffer.from(text).toString())])]);

export const cos: Dialect = {
  rules: cosRules,
  policyActions: { PutObjectCopy: "PutObject", DeleteMultipleObjects: "DeleteObject" },
  ownHeaders: [],
  contextOf: (input, { attempt }, isListing) => ({
    "cos:prefix": bothSpellings(isListing ? parameterOf(input, "prefix") : undefined),
    "cos:response-content-type": bothSpellings(parameterOf(input, "response-content-type")),
    "cos:content-type": listOf(headerOf(input, "content-type")),
    "cos:content-length": listOf(headerOf(input, "content-length")),
    "cos:x-cos-acl": listOf(headerOf(input, "x-cos-acl")),
    "cos:x-cos-storage-class": listOf(headerOf(input, "x-cos-storage-class")),
    "cos:secure-transport": [attempt.secure ? "1" : "0"],
  }),
  etag: (hex) => `"${hex}"`,
  ownerOf: (account) => ({ ID: idOf(account), DisplayName: account.id }),
  bucketMembers: ({ name, region, createdAt }) => ({
    Name: name,
    Location: region,
    CreationDate: formatIso(createdAt),
  }),
  bucketHeaders: ({ region }) => ({ "x-cos-bucket-region": region }),
  objectHeaders: ({ storageClass }): Record<string, string> =>
    storageClass ? { "x-cos-storage-class": storageClass } : {},
  forcesDownload: () => true,
  refusesFarRange: () => true,
  defaultMaxKeys: 1000,
  directives: { copy: "Copy", replace: "Replaced" },
  objectAclHeader: "acl",
  objectAcls: ["private", "public-read"],
  readAcl,
  aclMembers(acl, account) {
    const Owner = { ID: idOf(account), DisplayName: idOf(account) };
    const toAll = PUBLIC_PERMISSIONS[acl].map((Permission) => ({
      Grantee: { ...typed("Group"), URI: ALL_USERS },
      Permission,
    }));
    return {
      Owner,
      AccessControlList: {
        Grant: [...toAll, { Grantee: { ...typed("CanonicalUser"), ...Owner }, Permission: "FULL_CONTROL" }],
      },
    };
  },
  readWebsite: (configuration) => ({
    index: configuration.required("IndexDocument", "Suffix"),
    error: configuration.text("ErrorDocument", "Key"),
    errorStatus: configuration.text("ErrorDocument", "OriginalHttpStatus") === "Disabled" ? 200 : undefined,
    subfolders: true,
    addsHtml: configuration.text("AutoAddressing", "Status") === "Enabled" || undefined,
  }),
  websiteMembers: ({ index, error, errorStatus, addsHtml }) => ({
    IndexDocument: { Suffix: index },
    AutoAddressing: addsHtml ? { Status: "Enabled" } : undefined,
    ErrorDocument: error && { Key: error, OriginalHttpStatus: errorStatus === 200 ? "Disabled" : undefined },
  }),
  copySource: /^(?:https?:\/\/)?([^./]+)\.[^/]+\/(.+)$/s,
  policyStatus: 204,
  answersQuietly: true,
};
