import { alibabaAuthority } from "../../core/clouds/alibaba/authority.ts";
import { requests } from "../../core/clouds/alibaba/models/cdn.generated.ts";
import { admit } from "../shared/alibaba-cdn.ts";
import * as sharedActions from "../shared/alibaba-cdn-actions.ts";
import { cdnErrors, NOT_OPEN } from "../shared/alibaba-cdn-errors.ts";
import { forbiddenRam } from "../shared/alibaba-denial.ts";
import { type Api, actionsOf } from "../shared/api.ts";
import { statisticsModules } from "./statistics/index.ts";

export const api: Api = {
  id: "alibaba-2018",
  cloud: "alibaba",
  service: "cdn",
  actions: actionsOf(sharedActions, ...statisticsModules),
  published: [...Object.keys(requests), "SetDomainServerCertificate"],
  retired: ["BatchSetCdnDomainServerCertificate", "BlockObjectCaches", "DescribeDomainFileSizeProportionData"],
  authority: alibabaAuthority,
  admit,
  errors: { ...cdnErrors, "service-not-open": { code: "CdnServiceNotFound", ...NOT_OPEN } },
  denied: forbiddenRam,
};
