import { checkService } from "../../core/clouds/tencent/account.ts";
import { tencentAuthority } from "../../core/clouds/tencent/authority.ts";
import { type Api, actionsOf } from "../shared/api.ts";
import { denied, errors } from "./errors.ts";
import { statisticsModules } from "./statistics/index.ts";

const actions = actionsOf(...statisticsModules);

export const api: Api = {
  id: "tencent-api2",
  cloud: "tencent",
  service: "cdn",
  actions,
  published: [...actions.keys(), "GetCdnOverseaPushLogs"],
  authority: tencentAuthority,
  admit: checkService,
  errors,
  denied,
};
