import type { TencentScope } from "../../../core/clouds/tencent/account.ts";
import { cnameOf, membersOf, type TencentDomain } from "../../../core/clouds/tencent/domain.ts";
import type { BriefDomain, DetailDomain } from "../../../core/clouds/tencent/models/cdn.generated.ts";
import { withMaskedKeys } from "../../../core/clouds/tencent/signing-keys.ts";
import { statusOf } from "../../../core/domains/domain.ts";
import { formatDateTime } from "../../../core/time.ts";
import { fromTag } from "../shared/tags.ts";

function identityOf({ account, now }: TencentScope, domain: TencentDomain): BriefDomain & DetailDomain {
  const { config } = domain;
  return {
    ResourceId: config.resourceId,
    AppId: account.settings.appId,
    Domain: domain.name,
    Cname: cnameOf(domain),
    Status: statusOf(domain, now),
    ProjectId: domain.project,
    ServiceType: config.serviceType,
    CreateTime: formatDateTime(domain.createdAt),
    UpdateTime: formatDateTime(domain.updatedAt),
    Origin: config.members.Origin,
    Disable: config.hold ?? "normal",
    Area: domain.area,
    Readonly: config.lock ?? "normal",
    ParentHost: "",
  };
}

export function briefOf(scope: TencentScope, domain: TencentDomain): BriefDomain {
  return Object.assign(identityOf(scope, domain), { Product: "cdn" });
}

/** Guess: a certificate is `deploying` for as long as its domain is. */
export function httpsStateOf(domain: TencentDomain, now: number): "on" | "off" | "processing" {
  if (domain.config.members.Https?.Switch !== "on") return "off";
  return statusOf(domain, now) === "processing" ? "processing" : "on";
}

export function detailOf(scope: TencentScope, domain: TencentDomain): DetailDomain {
  const members = membersOf(domain.config);
  const isDeploying = httpsStateOf(domain, scope.now) === "processing";
  return {
    ...identityOf(scope, domain),
    ...members,
    ...withMaskedKeys(members),
    ...(isDeploying && { Https: { ...members.Https, SslStatus: "deploying" } }),
    Tag: domain.tags.length > 0 ? domain.tags.map(fromTag) : null,
  };
}
