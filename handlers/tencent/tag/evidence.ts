import type { Evidence } from "../../shared/evidence.ts";
import { GATEWAY, internal, under, WHY } from "../shared/evidence.ts";
import { published } from "./messages.generated.ts";

const codes = Object.keys(published);

export const evidence: Evidence = {
  recorded: Object.fromEntries(
    ["GetResources", "GetTagValues", "ModifyResourceTags", "TagResources", "UnTagResources"].map((action) => [
      action,
      "cloud-custodian/cloud-custodian, its tests' recordings",
    ]),
  ),
  codes: {
    published: codes,
    sources: [
      "core/clouds/tencent/tags.ts",
      "core/clouds/tencent/projects.ts",
      "core/clouds/tencent/cam/tag-pairs.ts",
      "handlers/tencent/shared",
      GATEWAY,
    ],
    impliedFamily: "InvalidParameterValue",
    neverGiven: {
      [WHY.internal]: internal(codes),
      [WHY.bare]: ["FailedOperation", "OperationDenied"],
      [WHY.twin]: under("InvalidParameter", "ReservedTagKey UnsupportedService"),
      "There are no tag policies or quotas by tag": [
        ...under("FailedOperation", "PolicyEnforcedInvalid TagAttachedQuota"),
        "LimitExceeded.Quota",
      ],
      "A call names one account's resources, and its region is ignored": [
        "FailedOperation.ResourceAppIdNotSame",
        "InvalidParameterValue.RegionInvalid",
      ],
      "A tag's value may be empty, by a guess": ["InvalidParameterValue.TagValueEmpty"],
      "Tags change at once": ["FailedOperation.ResourceTagProcessing"],
      [WHY.notEmulated]: ["AuthFailure", "LimitExceeded"],
    },
  },
};
