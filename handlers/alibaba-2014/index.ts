import { alibabaAuthority } from "../../core/clouds/alibaba/authority.ts";
import { type Api, actionsOf } from "../shared/api.ts";

export const api: Api = {
  id: "alibaba-2014",
  cloud: "alibaba",
  service: "cdn",
  actions: actionsOf(),
  published: [],
  authority: alibabaAuthority,
  errors: {},
  denied: () => ({ code: "Forbidden", status: 403 }),
};
