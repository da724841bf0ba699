import { alibabaAuthority } from "../../../core/clouds/alibaba/authority.ts";
import { requests } from "../../../core/clouds/alibaba/models/cdn.generated.ts";
import { actionsOf } from "../../shared/action.ts";
import type { Handlers } from "../../shared/service.ts";
import { admit } from "../shared/call.ts";
import * as sharedActions from "../shared/cdn/actions.ts";
import { messages } from "../shared/cdn/messages.ts";
import { forbiddenRam } from "../shared/denial.ts";
import * as account from "./account.ts";
import * as bills from "./billing/bills.ts";
import * as usageExports from "./billing/exports.ts";
import * as certificates from "./certificates.ts";
import * as conditionValues from "./condition-values.ts";
import * as configuration from "./configuration.ts";
import * as domainCertificates from "./domain-certificates.ts";
import * as domainLists from "./domain-lists.ts";
import * as domains from "./domains.ts";
import { errors } from "./errors.ts";
import { withGuessedResources } from "./guessed-resources.ts";
import * as hostedCertificates from "./hosted-certificates.ts";
import * as logDelivery from "./log-delivery.ts";
import * as ownership from "./ownership.ts";
import * as refresh from "./refresh.ts";
import * as refusalLog from "./refusal-log.ts";
import * as reportContents from "./reports/contents.ts";
import * as reportMails from "./reports/mails.ts";
import * as reportSubscription from "./reports/subscription.ts";
import * as security from "./security.ts";
import * as staging from "./staging.ts";
import { statisticsModules } from "./statistics/index.ts";
import * as tags from "./tags.ts";
import * as taskLists from "./task-lists.ts";
import * as triggers from "./triggers.ts";

export const handlers: Handlers = {
  actions: actionsOf(
    withGuessedResources(
      sharedActions,
      account,
      domains,
      domainLists,
      ownership,
      configuration,
      conditionValues,
      certificates,
      domainCertificates,
      hostedCertificates,
      tags,
      refresh,
      taskLists,
      logDelivery,
      triggers,
      staging,
      security,
      refusalLog,
      bills,
      usageExports,
      reportContents,
      reportMails,
      reportSubscription,
      ...statisticsModules,
    ),
  ),
  published: [...Object.keys(requests), "SetDomainServerCertificate"],
  retired: ["BatchSetCdnDomainServerCertificate", "BlockObjectCaches", "DescribeDomainFileSizeProportionData"],
  authority: alibabaAuthority,
  admit,
  errors,
  messages,
  denied: forbiddenRam,
};
