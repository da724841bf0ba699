import type { Evidence } from "../../shared/evidence.ts";
import { GATEWAY, internal, under, WHY } from "../shared/evidence.ts";
import { published } from "./messages.generated.ts";

const codes = Object.keys(published);

export const evidence: Evidence = {
  recorded: { GetFederationToken: "tencentyun/qcloud-cos-sts-sdk, issues 52, 105 and 128" },
  codes: {
    published: codes,
    sources: [GATEWAY],
    impliedFamily: "InvalidParameter",
    neverGiven: {
      [WHY.internal]: internal(codes),
      [WHY.twin]: ["AuthFailure.AccessKeyIllegal", ...under("InvalidParameter", "ExtendStrategyOverSize OverLimit")],
      "There are no MFA devices, one-time codes or other types of key": [
        ...under("FailedOperation", "CheckMFAError MFATypeNotSupported"),
        ...under("InvalidParameter", "AccessKeyNotSupport TempCodeNotAvaliable"),
      ],
      [WHY.notEmulated]: ["FailedOperation.TempKeyNotAllowed", "InvalidParameter.WebIdentityTokenError"],
    },
  },
};
