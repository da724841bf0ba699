import { tencentAuthority } from "../../core/clouds/tencent/authority.ts";
import { description } from "../../core/clouds/tencent/models/tag.generated.ts";
import { type Api, actionsOf } from "../shared/api.ts";
import { codedErrors } from "../shared/tencent/coded.ts";
import { gatewayDenial } from "../shared/tencent/declare.ts";
import * as resources from "./resources.ts";
import * as tags from "./tags.ts";

export const api: Api = {
  id: "tencent-tag",
  cloud: "tencent",
  service: "tag",
  actions: actionsOf(tags, resources),
  published: description.actions,
  authority: tencentAuthority,
  errors: codedErrors,
  denied: gatewayDenial,
};
