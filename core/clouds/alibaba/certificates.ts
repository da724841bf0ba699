import type { Certificate } from "../../certificates.ts";
import { withConfig } from "../../domains/domain.ts";
import { allDomains, allDomainsEver, saveDomain } from "../../domains/repository.ts";
import { checkRoom, type HostedCertificate, hostedCertificates, withKeyOf } from "../../hosted-certificates.ts";
import { LOWER_CASE, randomText } from "../../ids.ts";
import { Refusal } from "../../refusal.ts";
import type { Scope } from "../../scope.ts";
import { Records } from "../../store/records.ts";
import type { AlibabaConfig } from "./domain.ts";

/** The regions whose stores CDN can use. */
export const CERTIFICATE_REGIONS = ["cn-hangzhou", "ap-southeast-1"] as const;
export const [DEFAULT_REGION] = CERTIFICATE_REGIONS;

const MAX_NAME_LENGTH = 128;

/** Each region has ids of its own, and those abroad are far smaller. Here no two regions share one. */
const FIRST_IDS = { default: 10_000_000, other: 500_000 };

/** A ShangMi certificate is a pair: one signs and the other encrypts. */
export interface SmCertificate extends HostedCertificate {
  encryption: Certificate;
}

export const smCertificates = new Records<SmCertificate>("alibaba-sm-certificate");

/** The resource group that an upload named, by certificate id. */
export const certificateGroups = new Records<string>("alibaba-certificate-group");

export const regionOf = ({ region }: HostedCertificate): string => region ?? DEFAULT_REGION;

/** How a reply's `CertIdentifier` names a certificate. */
export const identifierOf = (hosted: HostedCertificate) => `${hosted.id}-${regionOf(hosted)}`;

export const isInCdnRegion = (hosted: HostedCertificate) => CERTIFICATE_REGIONS.some((one) => one === regionOf(hosted));

export const isShangMi = (hosted: HostedCertificate): hosted is SmCertificate => "encryption" in hosted;

/** The ordinary certificates of one region's store, oldest first. */
export function certificatesIn(scope: Scope, region: string = DEFAULT_REGION): HostedCertificate[] {
  return hostedCertificates.all(scope).filter((hosted) => regionOf(hosted) === region);
}

/** With the ShangMi pairs that were uploaded to it. A pair without an instance id is known to CDN alone. */
export function wholeStore(scope: Scope, region: string): HostedCertificate[] {
  const pairs = smCertificates.all(scope).filter((pair) => pair.instanceId && regionOf(pair) === region);
  return [...certificatesIn(scope, region), ...pairs].sort((a, b) => a.uploadedAt - b.uploadedAt);
}

export function findCertificate(scope: Scope, id: string): HostedCertificate | undefined {
  return hostedCertificates.get(scope, id) ?? smCertificates.get(scope, id);
}

export function checkRegion<Held extends HostedCertificate>(hosted: Held, region: string): Held {
  if (regionOf(hosted) === region) return hosted;
  throw new Refusal("no-such-certificate", `the certificate ${hosted.id} is in ${regionOf(hosted)}, not in ${region}`);
}

export function requireCertificateNamed(scope: Scope, name: string, region?: string): HostedCertificate {
  const hosted = certificatesIn(scope, region).find((candidate) => candidate.name === name);
  if (!hosted) throw new Refusal("no-such-certificate", `the account has no certificate named ${name}`);
  return hosted;
}

export function saveCertificate(scope: Scope, hosted: HostedCertificate): HostedCertificate {
  if (isShangMi(hosted)) smCertificates.put(scope, hosted.id, hosted);
  else hostedCertificates.put(scope, hosted.id, hosted);
  return hosted;
}

/** Guess: one that is in use can be deleted, and its domains keep their copies. */
export function deleteCertificate(scope: Scope, hosted: HostedCertificate): void {
  (isShangMi(hosted) ? smCertificates : hostedCertificates).delete(scope, hosted.id);
  certificateGroups.delete(scope, hosted.id);
  if (!isShangMi(hosted)) return;
  // Of a pair, a domain has only the id.
  for (const domain of allDomainsEver<AlibabaConfig>(scope)) {
    if (domain.config.smCertificate === hosted.id) saveDomain(scope, withConfig(domain, { smCertificate: undefined }));
  }
}

function newId(scope: Scope, region: string): string {
  // A seed chooses ids, also for the copies that domains keep of deleted certificates.
  const installed = new Set(allDomains<AlibabaConfig>(scope).map(({ config }) => config.certificate?.id));
  const first = FIRST_IDS[region === DEFAULT_REGION ? "default" : "other"];
  for (;;) {
    const id = String(first + scope.store.next("alibaba-certificate"));
    if (!findCertificate(scope, id) && !installed.has(id)) return id;
  }
}

/** Names are unique within a store. */
export function checkName(name: string, others: readonly HostedCertificate[]): void {
  if (name.length > MAX_NAME_LENGTH) {
    throw new Refusal("certificate-name-too-long", `a certificate's name has at most ${MAX_NAME_LENGTH} characters`);
  }
  if (others.some((other) => other.name === name)) {
    throw new Refusal("certificate-name-taken", `the account already has a certificate named ${name}`);
  }
}

interface Upload {
  name?: string;
  region?: string;
  /** A certificate of the same name gets the new content, and keeps its id. */
  overwrite?: boolean;
  /** The second half of a ShangMi pair. */
  encryption?: Certificate;
}

/**
 * Keeps an upload in the certificate service. Guess: one without a name is given a name, and is kept only once
 * however many domains it is sent for.
 */
export function hostCertificate(scope: Scope, certificate: Certificate, upload: Upload): HostedCertificate {
  const { name, region = DEFAULT_REGION, overwrite, encryption } = upload;
  const held = wholeStore(scope, region);
  const ordinary = held.filter((hosted) => !isShangMi(hosted));
  const same = name === undefined && ordinary.find((hosted) => hosted.certificate.pem === certificate.pem);
  if (same) return withKeyOf(scope, same, certificate);
  const namesake = overwrite && ordinary.find((hosted) => hosted.name === name);
  if (namesake) return saveCertificate(scope, { ...namesake, uploadedAt: scope.now, certificate });
  if (name !== undefined) checkName(name, held);
  checkRoom([...hostedCertificates.all(scope), ...smCertificates.all(scope)]);
  const id = newId(scope, region);
  return saveCertificate(scope, {
    id,
    name: name ?? `cert-${id}`,
    uploadedAt: scope.now,
    certificate,
    region: region === DEFAULT_REGION ? undefined : region,
    instanceId: `cas-upload-${randomText(6, LOWER_CASE)}`,
    ...(encryption && { encryption }),
  });
}

export function requireSmCertificate(scope: Scope, id: string): SmCertificate {
  const found = smCertificates.get(scope, id);
  if (!found) throw new Refusal("no-such-certificate", `the account has no ShangMi certificate with the id ${id}`);
  return found;
}
