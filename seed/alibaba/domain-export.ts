import { type AlibabaScope, defaultResourceGroup } from "../../core/clouds/alibaba/account.ts";
import { CERTIFICATE_REGIONS } from "../../core/clouds/alibaba/certificates.ts";
import type { AlibabaConfig, AlibabaDomain, InstalledCertificate, Rule } from "../../core/clouds/alibaba/domain.ts";
import { shownName } from "../../core/clouds/alibaba/names.ts";
import { stagedRules } from "../../core/clouds/alibaba/staged-rules.ts";
import { statusOf } from "../../core/domains/domain.ts";
import { exportChain } from "../../core/hosted-certificates.ts";
import { writeDuration } from "../../core/seeding/durations.ts";
import type { ExportOptions } from "../../core/store/kinds.ts";
import { domainsToExport, exportTraffic, stoppedFor } from "../domains.ts";
import { type AlibabaDomainSeed, STATUS_NAMES } from "./domain-schema.ts";

/** How long its status will still last, or how long ago it stopped serving. */
function statusFor(domain: AlibabaDomain, now: number): string | undefined {
  const { transition } = domain;
  return transition && now < transition.until ? writeDuration(transition.until - now) : stoppedFor(domain, now);
}

/** With its chain, since the hosted certificate of that id may have been overwritten or deleted since. */
function exportCertificate({ id, name, type, region, certificate }: InstalledCertificate, options: ExportOptions) {
  return {
    id,
    name,
    type,
    region: CERTIFICATE_REGIONS.find((known) => known === region),
    ...exportChain(certificate, options),
  };
}

const exportRule = ({ id, name, args, parentId }: Rule) => ({ id, name, args, parent: parentId });

function exportDomain(scope: AlibabaScope, domain: AlibabaDomain, options: ExportOptions): AlibabaDomainSeed {
  const { now } = scope;
  const { origins, rules, certificate, resourceGroup, kept, ...alike } = domain.config;
  const functionsOf = (areKept: boolean) =>
    rules.filter(({ id }) => (kept?.rules.includes(id) ?? false) === areKept).map(exportRule);
  const staged = stagedRules(scope, domain).map(exportRule);
  return {
    name: shownName(domain.name),
    status: STATUS_NAMES.find((status) => status === statusOf(domain, now)),
    statusFor: statusFor(domain, now),
    age: writeDuration(now - domain.createdAt),
    area: domain.area,
    ...alike,
    resourceGroup: resourceGroup === defaultResourceGroup(scope) ? undefined : resourceGroup,
    sources: kept?.origins ? undefined : origins,
    functions: functionsOf(false),
    ...(staged.length > 0 && { staged }),
    ...(kept && { kept: { sources: kept.origins ? origins : undefined, functions: functionsOf(true) } }),
    certificate: certificate && exportCertificate(certificate, options),
    tags: Object.fromEntries(domain.tags.map(({ key, value }) => [key, value])),
    localOrigin: domain.localOrigin,
    traffic: exportTraffic(domain),
  };
}

export function exportDomains(scope: AlibabaScope, options: ExportOptions): AlibabaDomainSeed[] {
  return domainsToExport<AlibabaConfig>(scope).map((domain) => exportDomain(scope, domain, options));
}
