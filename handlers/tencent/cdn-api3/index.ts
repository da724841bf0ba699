import { checkService } from "../../../core/clouds/tencent/account.ts";
import { tencentAuthority } from "../../../core/clouds/tencent/authority.ts";
import { description } from "../../../core/clouds/tencent/models/cdn.generated.ts";
import { actionsOf } from "../../shared/action.ts";
import type { Handlers } from "../../shared/service.ts";
import * as certificates from "./certificates.ts";
import * as configuration from "./configuration.ts";
import { denied } from "./denials.ts";
import * as domainLists from "./domain-lists.ts";
import * as domains from "./domains.ts";
import { errors } from "./errors.ts";
import { extrasModules } from "./extras/index.ts";
import { messages } from "./messages.ts";
import * as ownership from "./ownership.ts";
import * as purge from "./purge.ts";
import { retired } from "./retired.ts";
import { statisticsModules } from "./statistics/index.ts";
import * as taskLists from "./task-lists.ts";

export const handlers: Handlers = {
  actions: actionsOf(
    domains,
    domainLists,
    configuration,
    ownership,
    certificates,
    purge,
    taskLists,
    ...statisticsModules,
    ...extrasModules,
  ),
  published: description.actions,
  retired,
  authority: tencentAuthority,
  admit: checkService,
  errors,
  messages,
  denied,
  // Guess: this is stated for two actions only.
  rate: { calls: 20, seconds: 1 },
};
