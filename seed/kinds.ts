import { OBJECT_KINDS } from "../core/buckets/kinds.ts";
import { usageExportKind } from "../core/clouds/alibaba/billing/exports.ts";
import { resourcePackageKind } from "../core/clouds/alibaba/billing/packages.ts";
import { pricesKind } from "../core/clouds/alibaba/billing/prices.ts";
import { addressBlockKind } from "../core/clouds/alibaba/blocked-addresses.ts";
import { logstoreKind } from "../core/clouds/alibaba/log-delivery.ts";
import { ossRestrictionKind } from "../core/clouds/alibaba/oss/restrictions.ts";
import { verifiedRootKind } from "../core/clouds/alibaba/ownership.ts";
import { reportMailKind, subscriptionKind } from "../core/clouds/alibaba/reports/subscriptions.ts";
import { signingRequestKind } from "../core/clouds/alibaba/signing-requests.ts";
import { stagedRulesKind } from "../core/clouds/alibaba/staged-rules.ts";
import { logConfigKind } from "../core/clouds/alibaba/traffic/log-configs.ts";
import { triggerKind } from "../core/clouds/alibaba/triggers.ts";
import { tagKind } from "../core/clouds/tencent/cam/tag-pairs.ts";
import { bindingTaskKind, deletionTaskKind, deploymentKind } from "../core/clouds/tencent/certificate-tasks.ts";
import { tencentCertificateKind } from "../core/clouds/tencent/certificates.ts";
import { logTopicKind } from "../core/clouds/tencent/extras/log-topics.ts";
import { packTaskKind } from "../core/clouds/tencent/extras/pack-tasks.ts";
import { packageKind } from "../core/clouds/tencent/extras/packages.ts";
import { payTypeKind } from "../core/clouds/tencent/extras/pay-type.ts";
import { scheduledTaskKind } from "../core/clouds/tencent/extras/scheduled-tasks.ts";
import { violationKind } from "../core/clouds/tencent/extras/violations.ts";
import { challengeKind } from "../core/clouds/tencent/ownership.ts";
import { domainCountKind, domainKind } from "../core/domains/repository.ts";
import { keyKind, temporaryKeyKind } from "../core/identity/keys.ts";
import { attachmentKind, policyKind } from "../core/identity/policies.ts";
import { membershipKind, principalKind } from "../core/identity/principals.ts";
import { BOOKKEEPING_KINDS } from "../core/store/bookkeeping.ts";
import type { StoredKind } from "../core/store/kinds.ts";
import { quotaUseKind } from "../core/tasks/quotas.ts";
import { storedTaskKind } from "../core/tasks/tasks.ts";
import { visitKind } from "../core/traffic/visits.ts";
import { alibabaSettingsKind } from "./alibaba/account.ts";
import { alibabaCertificateKind, certificateGroupKind, smCertificateKind } from "./alibaba/certificates.ts";
import { alibabaDomainKind } from "./alibaba/domains.ts";
import { ramPolicyKind, ramPrincipalKind } from "./alibaba/identities.ts";
import { liveStreamKind } from "./alibaba/live-streams.ts";
import { cosBucketKind, ossBucketKind } from "./buckets.ts";
import { standingKind } from "./standing.ts";
import { tencentSettingsKind } from "./tencent/account.ts";
import { tencentDomainKind } from "./tencent/domains.ts";
import { camPolicyKind, camPrincipalKind } from "./tencent/identities.ts";

/*
 * Every kind of stored thing. A seed loads a cloud's kinds in this order, so each comes after those that it refers to.
 * An account's standing is last, so that a seed can hold what an account in arrears could no longer add.
 */

export const TENCENT_KINDS = [
  tencentSettingsKind,
  keyKind,
  tencentCertificateKind,
  deploymentKind,
  bindingTaskKind,
  deletionTaskKind,
  cosBucketKind,
  tencentDomainKind,
  challengeKind,
  tagKind,
  camPrincipalKind,
  camPolicyKind,
  payTypeKind,
  packageKind,
  logTopicKind,
  violationKind,
  scheduledTaskKind,
  packTaskKind,
  standingKind,
] as const;

export const ALIBABA_KINDS = [
  alibabaSettingsKind,
  keyKind,
  alibabaCertificateKind,
  certificateGroupKind,
  smCertificateKind,
  signingRequestKind,
  verifiedRootKind,
  ossRestrictionKind,
  ossBucketKind,
  alibabaDomainKind,
  liveStreamKind,
  logConfigKind,
  logstoreKind,
  triggerKind,
  stagedRulesKind,
  addressBlockKind,
  resourcePackageKind,
  pricesKind,
  usageExportKind,
  subscriptionKind,
  reportMailKind,
  ramPrincipalKind,
  ramPolicyKind,
  standingKind,
] as const;

/** The same on both clouds, and with no seed members of their own. */
const SHARED_KINDS = [
  domainKind,
  domainCountKind,
  principalKind,
  membershipKind,
  policyKind,
  attachmentKind,
  temporaryKeyKind,
  storedTaskKind,
  quotaUseKind,
  visitKind,
  ...OBJECT_KINDS,
];

export const KINDS: readonly StoredKind[] = [...TENCENT_KINDS, ...ALIBABA_KINDS, ...SHARED_KINDS, ...BOOKKEEPING_KINDS];
