import { alibabaAuthority } from "../../core/clouds/alibaba/authority.ts";
import { admit } from "../shared/alibaba/call.ts";
import * as sharedActions from "../shared/alibaba/cdn/actions.ts";
import { cdnErrors } from "../shared/alibaba/cdn/errors.ts";
import { forbidden } from "../shared/alibaba/denial.ts";
import { type Api, actionsOf } from "../shared/api.ts";
import { configurationModules } from "./configuration/index.ts";
import * as domains from "./domains.ts";
import * as liveStreams from "./live-streams.ts";
import { published } from "./published.ts";
import * as refresh from "./refresh.ts";
import { statisticsModules } from "./statistics/index.ts";

export const api: Api = {
  id: "alibaba-2014",
  cloud: "alibaba",
  service: "cdn",
  actions: actionsOf(sharedActions, domains, refresh, liveStreams, ...configurationModules, ...statisticsModules),
  published,
  authority: alibabaAuthority,
  admit,
  errors: cdnErrors,
  denied: forbidden,
};
