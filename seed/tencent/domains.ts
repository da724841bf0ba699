import type { Static } from "@sinclair/typebox";
import { covers, readCertificate } from "../../core/certificates.ts";
import type { TencentScope } from "../../core/clouds/tencent/account.ts";
import { configure } from "../../core/clouds/tencent/configuration.ts";
import { cosHostOf } from "../../core/clouds/tencent/cos/hosts.ts";
import { membersOf, type TencentConfig, type TencentDomain } from "../../core/clouds/tencent/domain.ts";
import { addDomain, newResourceId } from "../../core/clouds/tencent/domains.ts";
import { infoOf } from "../../core/clouds/tencent/https.ts";
import type { Members } from "../../core/clouds/tencent/members.ts";
import { originTypeOf } from "../../core/clouds/tencent/origins.ts";
import { DELETED, type Move } from "../../core/domains/lifecycle.ts";
import { KEY_ON_REQUEST } from "../../core/hosted-certificates.ts";
import { at, Mistake } from "../../core/seeding/mistake.ts";
import { optionalList } from "../../core/seeding/schema-parts.ts";
import { loadTags } from "../../core/seeding/tags.ts";
import { storedKind, Table } from "../../core/store/kinds.ts";
import { originBucket } from "../buckets.ts";
import { loadDomains } from "../domain-copies.ts";
import { addInItsTime, DEFAULT_ORIGIN, placeDomain } from "../domains.ts";
import { exportDomains } from "./domain-export.ts";
import type { InstalledSeed } from "./domain-schema.ts";
import { TencentDomainSeed } from "./domain-schema.ts";
import { addKeptDomain, withKept } from "./kept.ts";

const STATUSES = {
  online: { to: "online" },
  offline: { to: "offline" },
  processing: { via: "processing", to: "online" },
  closing: { via: "closing", to: "offline" },
  rejected: { to: "rejected" },
  deleted: { to: DELETED },
} satisfies Record<string, Move>;

/** Installs a certificate, which needs no key. The settings that need it are then applied as by an update. */
function withCertificate(
  scope: TencentScope,
  { name, area, config }: TencentDomain,
  seed: Static<typeof InstalledSeed>,
  { Https: https = { Switch: "on" }, ForceRedirect }: Partial<Members> = {},
): TencentConfig {
  const certificate = readCertificate(seed.certificate, seed.privateKey);
  if (!covers(certificate, name)) throw new Mistake(`the certificate is not for ${name}`);
  const CertInfo = infoOf(certificate, seed, https.CertInfo?.Message ?? "");
  const members = { ...config.members, Https: { ...membersOf(config).Https, CertInfo } };
  return configure(
    scope,
    { name, area, isInherited: true },
    { ...config, certificate, members },
    { Https: { ...https, CertInfo }, ...(ForceRedirect && { ForceRedirect }) },
  );
}

function loadDomain(scope: TencentScope, seed: Static<typeof TencentDomainSeed>): TencentDomain {
  const { name, origins = [DEFAULT_ORIGIN], config, disabled, locked, status = disabled ? "offline" : "online" } = seed;
  if (disabled && status !== "offline") throw new Mistake("a disabled domain must be offline", ["status"]);
  const { certificate, legacy } = seed;
  const { Https: _, ForceRedirect: __, ...withoutHttps } = config ?? {};
  const bucket = originBucket(scope, seed, seed.origins ?? config?.Origin?.Origins);
  const host = bucket && cosHostOf(bucket, bucket.website !== undefined);
  const origin = host
    ? { Origins: [host], OriginType: "cos", ServerName: host }
    : { Origins: origins, OriginType: originTypeOf(config?.Origin?.Origins ?? origins) };
  const settings = {
    legacy,
    ProjectId: seed.project,
    ServiceType: seed.serviceType,
    Area: seed.area,
    ...(certificate ? withoutHttps : config),
    Origin: { ...origin, ...config?.Origin },
  };
  const domain = addInItsTime(scope, seed, () =>
    seed.kept
      ? addKeptDomain(scope, name, settings, loadTags(seed.tags))
      : addDomain(scope, name, settings, { tags: loadTags(seed.tags), isInherited: true }),
  );
  const secured = certificate
    ? at(["certificate"], () => withCertificate(scope, domain, certificate, config))
    : domain.config;
  const resourceId = seed.resourceId ?? secured.resourceId;
  return placeDomain(
    scope,
    {
      ...domain,
      config: {
        ...(seed.kept ? withKept(scope, domain, secured, seed.kept) : secured),
        resourceId,
        hold: disabled,
        lock: locked,
      },
    },
    seed,
    STATUSES[status],
  );
}

function copyConfig(first: TencentConfig, { name, origins }: Static<typeof TencentDomainSeed>): TencentConfig {
  const Origin = { ...first.members.Origin, Origins: origins, ServerName: name };
  return { ...first, resourceId: newResourceId(), members: { ...first.members, Origin } };
}

export const tencentDomainKind = storedKind({
  in: new Table<{ data: { config: TencentConfig } }>("domains", "cloud = 'tencent'"),
  times: {
    "data.config.certificate.notBefore": "fixed",
    "data.config.certificate.notAfter": "fixed",
    "data.config.members.Https.CertInfo.DeployTime": "fixed",
    "data.config.members.Https.CertInfo.ExpireTime": "fixed",
    "data.config.members.Https.ClientCertInfo.DeployTime": "fixed",
    "data.config.members.Https.ClientCertInfo.ExpireTime": "fixed",
  },
  seed: {
    members: { domains: optionalList(TencentDomainSeed) },
    load(scope: TencentScope, seed) {
      const resourceIds = new Set<string>();
      const load = (domain: Static<typeof TencentDomainSeed>) => {
        const { resourceId: id } = domain;
        if (id && resourceIds.has(id)) throw new Mistake(`the resource id ${id} is used twice`, ["resourceId"]);
        if (id) resourceIds.add(id);
        return loadDomain(scope, domain);
      };
      loadDomains(scope, seed.domains, load, copyConfig);
    },
    export: (scope: TencentScope, options) => ({ domains: exportDomains(scope, options) }),
  },
  notExported: { "data.config.certificate.privateKey": KEY_ON_REQUEST },
});
