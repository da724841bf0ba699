import { alibabaAuthority } from "../../core/clouds/alibaba/authority.ts";
import { accessDeniedDetail } from "../shared/alibaba-denial.ts";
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
  denied: (denial, about) => ({
    code: "NoPermission",
    status: 403,
    message: "You are not authorized to do this action. You should be authorized by RAM.",
    members: { AccessDeniedDetail: accessDeniedDetail(denial, about) },
  }),
};
