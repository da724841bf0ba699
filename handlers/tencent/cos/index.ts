import { bucketErrors, restError } from "../../shared/buckets/errors.ts";
import { bucketHandlers, settingOperations } from "../../shared/buckets/index.ts";
import type { Handlers } from "../../shared/service.ts";
import { cos } from "./dialect.ts";

/** Those that programs for a site are likeliest to call. COS has more. */
const NOT_EMULATED = [
  ...settingOperations("CORS", "Lifecycle", "Tagging", "Encryption", "Replication", "Inventory", "Domain", "Origin"),
  ...["Referer", "Versioning", "Logging", "Accelerate"].flatMap((name) => [`PutBucket${name}`, `GetBucket${name}`]),
  ...["PutObjectTagging", "GetObjectTagging", "DeleteObjectTagging", "GetBucketObjectVersions", "GetBucketLocation"],
  ...["PostObject", "AppendObject", "OptionsObject", "PostObjectRestore", "UploadPartCopy"],
];

export const handlers: Handlers = {
  ...bucketHandlers(cos, [], NOT_EMULATED),
  errors: {
    ...bucketErrors,
    "bucket-name-too-long": restError(400, "BucketNameTooLong"),
    "bucket-exists": restError(409, "BucketAlreadyOwnedByYou"),
    "key-too-long": restError(400, "KeyTooLong"),
    "no-copy-source": restError(404, "NoSuchCopySource"),
    "bad-delimiter": restError(400, "InvalidDelimiter"),
    // Guess: these four.
    "wrong-region": bucketErrors["no-such-bucket"],
    "download-forbidden": restError(403, "DownloadForbidden"),
    "bad-policy": restError(400, "MalformedPolicy"),
    "metadata-too-large": restError(400, "MetadataTooLarge"),
  },
  denied: () => restError(403, "AccessDenied", "Access Denied."),
};
