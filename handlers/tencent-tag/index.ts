import { tencentAuthority } from "../../core/clouds/tencent/authority.ts";
import { description } from "../../core/clouds/tencent/models/tag.generated.ts";
import { type Api, actionsOf } from "../shared/api.ts";
import { gatewayDenial } from "../shared/tencent.ts";

export const api: Api = {
  id: "tencent-tag",
  cloud: "tencent",
  service: "tag",
  actions: actionsOf(),
  published: description.actions,
  authority: tencentAuthority,
  errors: {},
  denied: gatewayDenial,
};
