import { alibabaAuthority } from "../../core/clouds/alibaba/authority.ts";
import { noPermission } from "../shared/alibaba/denial.ts";
import { type Api, actionsOf } from "../shared/api.ts";
import * as sessions from "./sessions.ts";

export const api: Api = {
  id: "alibaba-sts",
  cloud: "alibaba",
  service: "sts",
  actions: actionsOf(sessions),
  published: ["AssumeRole", "AssumeRoleWithOIDC", "AssumeRoleWithSAML", "GetCallerIdentity"],
  authority: alibabaAuthority,
  errors: {},
  denied: noPermission,
};
