import { tencentAuthority } from "../../core/clouds/tencent/authority.ts";
import { description } from "../../core/clouds/tencent/models/sts.generated.ts";
import { type Api, actionsOf } from "../shared/api.ts";
import { codedErrors } from "../shared/tencent/coded.ts";
import { camDenialText } from "../shared/tencent/declare.ts";
import * as sessions from "./sessions.ts";

export const api: Api = {
  id: "tencent-sts",
  cloud: "tencent",
  service: "sts",
  actions: actionsOf(sessions),
  published: description.actions,
  authority: tencentAuthority,
  errors: codedErrors,
  denied: (denial, { decision, requestId }) => ({
    code: "UnauthorizedOperation",
    message: camDenialText(decision.action, denial, requestId),
  }),
};
