import { tencentAuthority } from "../../core/clouds/tencent/authority.ts";
import { description } from "../../core/clouds/tencent/models/cam.generated.ts";
import { type Api, actionsOf } from "../shared/api.ts";
import { codedErrors } from "../shared/tencent/coded.ts";
import { gatewayDenial } from "../shared/tencent/declare.ts";
import * as attachmentLists from "./attachment-lists.ts";
import * as attachments from "./attachments.ts";
import * as groups from "./groups.ts";
import * as keys from "./keys.ts";
import * as policies from "./policies.ts";
import * as roles from "./roles.ts";
import * as users from "./users.ts";

export const api: Api = {
  id: "tencent-cam",
  cloud: "tencent",
  service: "cam",
  actions: actionsOf(users, keys, groups, policies, attachments, attachmentLists, roles),
  published: description.actions,
  authority: tencentAuthority,
  errors: codedErrors,
  denied: gatewayDenial,
};
