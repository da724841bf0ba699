import { t } from "../../i18n/index.ts";
import type { ObjectStore } from "../buckets.ts";

type Grant = { Grantee: { URI?: string }; Permission: string };

export const COS: ObjectStore = {
  api: "tencent-cos",
  actions: { listBuckets: "GetService", listObjects: "GetBucket", getAcl: "GetBucketACL", putAcl: "PutBucketACL" },
  aclHeader: "x-cos-acl",
  acls: [
    { value: "private", label: t("Private#tencent") },
    { value: "public-read", label: t("Anyone may read#tencent") },
    { value: "public-read-write", label: t("Anyone may read and write#tencent") },
  ],
  readAcl(grants) {
    const everyones = (grants as Grant[]).filter(({ Grantee }) => Grantee.URI).map(({ Permission }) => Permission);
    if (everyones.includes("WRITE")) return "public-read-write";
    return everyones.includes("READ") ? "public-read" : "private";
  },
  usualRegion: "ap-guangzhou",
  nameHint: t("It ends in a dash and the account's AppId."),
};
