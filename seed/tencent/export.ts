import type { Static } from "@sinclair/typebox";
import type { TencentScope } from "../../core/clouds/tencent/account.ts";
import type { TencentConfig, TencentDomain } from "../../core/clouds/tencent/domain.ts";
import type { Https } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { DELETED, ONLINE } from "../../core/domains/lifecycle.ts";
import { wildcardsAbove } from "../../core/domains/names.ts";
import { allDomainsEver, findInCloud } from "../../core/domains/repository.ts";
import { type HostedCertificate, hostedCertificates } from "../../core/hosted-certificates.ts";
import { writeDuration } from "../durations.ts";
import type { TencentDomainSeed } from "./domains.ts";
import { exportServices } from "./services.ts";

type DomainSeed = Static<typeof TencentDomainSeed>;
type Hosted = Omit<HostedCertificate, "uploadedAt">;

const SETTLED = ["online", "offline", "rejected", "deleted"] as const;

function exportStatus(domain: TencentDomain, now: number): Pick<DomainSeed, "status" | "statusFor"> {
  const { status, transition, uptime, updatedAt, config } = domain;
  if (transition && now < transition.until && !config.hold) {
    const statusFor = writeDuration(transition.until - now);
    if (status === ONLINE) return { status: "processing", statusFor };
    if (transition.status === "closing") return { status: "closing", statusFor };
  }
  return {
    status: SETTLED.find((settled) => settled === status),
    statusFor: status === ONLINE ? undefined : writeDuration(now - (uptime.at(-1)?.to ?? updatedAt)),
  };
}

/**
 * A private key is never kept, so an uploaded certificate can load back only as a hosted one. A seed
 * loads at the wall clock's time, and one that has expired by then cannot be installed at all.
 */
function certificateOf({ config: { certificate, members } }: TencentDomain): Hosted | undefined {
  if (!certificate || certificate.notAfter <= Date.now()) return undefined;
  const id = members.Https?.CertInfo?.CertId || `up${certificate.fingerprint.slice(0, 8)}`;
  return { id, name: certificate.commonName, certificate };
}

function exportHttps(https: Https, hosted: Hosted | undefined): Https {
  const CertInfo = hosted ? { CertId: hosted.id, Message: https.CertInfo?.Message ?? "" } : null;
  return { ...https, Switch: hosted ? https.Switch : "off", CertInfo };
}

/** In a seed, as in a request, a null member is an absent one. */
function withoutNulls<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value, (_name, member) => member ?? undefined));
}

function exportDomain(domain: TencentDomain, now: number): DomainSeed {
  const { name, project, area, tags, traffic, localOrigin, createdAt } = domain;
  const { serviceType, hold, lock, members } = domain.config;
  return {
    name,
    project,
    area,
    serviceType,
    ...exportStatus(domain, now),
    age: writeDuration(now - createdAt),
    disabled: domain.status === "offline" ? hold : undefined,
    locked: lock,
    tags: Object.fromEntries(tags.map(({ key, value }) => [key, value])),
    localOrigin,
    traffic: traffic && { requestsPerDay: traffic.requestsPerDay },
    config: withoutNulls({ ...members, Https: members.Https && exportHttps(members.Https, certificateOf(domain)) }),
  };
}

/** A deleted domain whose name another account has taken since would not load back. */
function isExported({ store, account, now }: TencentScope, { name, status }: TencentDomain): boolean {
  const isOurs = (claim: string) => (findInCloud(store, "tencent", claim, now)?.account ?? account.row) === account.row;
  return status !== DELETED || [name, ...wildcardsAbove(name)].every(isOurs);
}

/** An account's CDN state as members of its seed: all but its id, keys and CAM identities. */
export function exportTencentCdn(scope: TencentScope) {
  const { appId, opened, overdue, suspended, lookups, domainPolicies, quotas, projects } = scope.account.settings;
  // In the order of their adding, so that a name's deleted holders come before its present one.
  const domains = allDomainsEver<TencentConfig>(scope)
    .filter((domain) => isExported(scope, domain))
    .sort((a, b) => a.id - b.id);
  const certificates = new Map<string, Hosted>();
  for (const hosted of [
    ...hostedCertificates.all(scope),
    ...domains.flatMap((domain) => certificateOf(domain) ?? []),
  ]) {
    if (!certificates.has(hosted.id)) certificates.set(hosted.id, hosted);
  }
  return {
    ...{ appId, opened, overdue, suspended, lookups, domainPolicies, quotas, projects },
    certificates: Array.from(certificates.values(), ({ id, name, certificate }) => ({
      id,
      name: name || undefined,
      certificate: certificate.pem,
    })),
    domains: domains.map((domain) => exportDomain(domain, scope.now)),
    ...exportServices(scope),
  };
}
