import type { Static } from "@sinclair/typebox";
import type { TencentScope } from "../../core/clouds/tencent/account.ts";
import type { TencentConfig, TencentDomain } from "../../core/clouds/tencent/domain.ts";
import type { Https } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { ONLINE } from "../../core/domains/lifecycle.ts";
import { exportChain } from "../../core/hosted-certificates.ts";
import { writeDuration } from "../../core/seeding/durations.ts";
import type { ExportOptions } from "../../core/store/kinds.ts";
import { domainsToExport, exportTraffic, stoppedFor } from "../domains.ts";
import type { TencentDomainSeed } from "./domain-schema.ts";

type DomainSeed = Static<typeof TencentDomainSeed>;

const SETTLED = ["online", "offline", "rejected", "deleted"] as const;

function exportStatus(domain: TencentDomain, now: number): Pick<DomainSeed, "status" | "statusFor"> {
  const { status, transition, config } = domain;
  if (transition && now < transition.until && !config.hold) {
    const statusFor = writeDuration(transition.until - now);
    if (status === ONLINE) return { status: "processing", statusFor };
    if (transition.status === "closing") return { status: "closing", statusFor };
  }
  return {
    status: SETTLED.find((settled) => settled === status),
    statusFor: stoppedFor(domain, now),
  };
}

/** With its chain, since an uploaded one is nowhere else and a hosted one may have expired since. */
function exportCertificate({ certificate, members }: TencentConfig, options: ExportOptions): DomainSeed["certificate"] {
  const { CertId, CertName } = members.Https?.CertInfo ?? {};
  return certificate && { ...exportChain(certificate, options), id: CertId || undefined, name: CertName ?? undefined };
}

function exportHttps({ CertInfo, ...https }: Https): Https {
  return { ...https, CertInfo: CertInfo && { Message: CertInfo.Message ?? "" } };
}

/** In a seed, as in a request, a null member is an absent one. */
function withoutNulls<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value, (_name, member) => member ?? undefined));
}

function exportDomain(domain: TencentDomain, now: number, options: ExportOptions): DomainSeed {
  const { name, project, area, tags, localOrigin, createdAt } = domain;
  const { serviceType, hold, lock, members, resourceId, legacy, kept } = domain.config;
  const all = Object.entries(withoutNulls({ ...members, Https: members.Https && exportHttps(members.Https) }));
  const part = (isKept: boolean) =>
    Object.fromEntries(all.filter(([member]) => (kept?.includes(member) ?? false) === isKept));
  return {
    name,
    project,
    area,
    serviceType,
    ...exportStatus(domain, now),
    age: writeDuration(now - createdAt),
    disabled: domain.status === "offline" ? hold : undefined,
    locked: lock,
    resourceId,
    certificate: exportCertificate(domain.config, options),
    legacy,
    tags: Object.fromEntries(tags.map(({ key, value }) => [key, value])),
    localOrigin,
    traffic: exportTraffic(domain),
    config: part(false),
    ...(kept && { kept: part(true) }),
  };
}

export function exportDomains(scope: TencentScope, options: ExportOptions): DomainSeed[] {
  return domainsToExport<TencentConfig>(scope).map((domain) => exportDomain(domain, scope.now, options));
}
