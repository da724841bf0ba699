import { checkService } from "../../core/clouds/tencent/account.ts";
import { tencentAuthority } from "../../core/clouds/tencent/authority.ts";
import { description } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { type Api, actionsOf } from "../shared/api.ts";
import * as certificates from "./certificates.ts";
import * as configuration from "./configuration.ts";
import * as domainLists from "./domain-lists.ts";
import * as domains from "./domains.ts";
import { denied, errors } from "./errors.ts";
import * as ownership from "./ownership.ts";
import * as purge from "./purge.ts";
import { retired } from "./retired.ts";
import { servicesModules } from "./services/index.ts";
import { statisticsModules } from "./statistics/index.ts";
import * as taskLists from "./task-lists.ts";

export const api: Api = {
  id: "tencent-api3",
  cloud: "tencent",
  service: "cdn",
  actions: actionsOf(
    domains,
    domainLists,
    configuration,
    ownership,
    certificates,
    purge,
    taskLists,
    ...statisticsModules,
    ...servicesModules,
  ),
  published: description.actions,
  retired,
  authority: tencentAuthority,
  admit: checkService,
  errors,
  denied,
  // Guess: this is stated for two actions only.
  rate: { calls: 20, seconds: 1 },
};
