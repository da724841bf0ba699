import { CodedRefusal } from "../../../core/clouds/tencent/cam/refusal.ts";
import type { Catalogue } from "../../shared/errors.ts";

/** For the services whose rules in core/ name their own codes. */
export const codedErrors: Catalogue = {
  "bad-config": (refusal) => ({ code: refusal instanceof CodedRefusal ? refusal.code : "InvalidParameter" }),
};
