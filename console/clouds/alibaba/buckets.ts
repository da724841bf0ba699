import { t } from "../../i18n/index.ts";
import type { Acl, ObjectStore } from "../buckets.ts";

export const OSS: ObjectStore = {
  api: "alibaba-oss",
  actions: { listBuckets: "ListBuckets", listObjects: "ListObjects", getAcl: "GetBucketAcl", putAcl: "PutBucketAcl" },
  aclHeader: "x-oss-acl",
  acls: [
    { value: "private", label: t("Private#alibaba") },
    { value: "public-read", label: t("Anyone may read#alibaba") },
    { value: "public-read-write", label: t("Anyone may read and write#alibaba") },
  ],
  readAcl: (grant) => grant as Acl,
  usualRegion: "cn-hangzhou",
  nameHint: t("Lower-case letters, digits and dashes."),
};
