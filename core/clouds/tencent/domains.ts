import type { Tag } from "../../cloud.ts";
import type { Area } from "../../domains/domain.ts";
import { applyMove } from "../../domains/lifecycle.ts";
import { canonicalName, isWildcard, wildcardsAbove } from "../../domains/names.ts";
import {
  checkDomainName,
  checkDomainQuota,
  checkIcpFiling,
  checkUnclaimed,
  registerDomain,
} from "../../domains/registration.ts";
import { findDomain, requireDomain } from "../../domains/repository.ts";
import { LOWER_CASE, randomText } from "../../ids.ts";
import { orRefusal, Refusal } from "../../refusal.ts";
import { checkNotOverdue, checkProject, DEFAULT_PROJECT, type TencentScope } from "./account.ts";
import { configure, requireServiceType } from "./configuration.ts";
import { type Legacy, membersOf, type TencentConfig, type TencentDomain } from "./domain.ts";
import type { Members } from "./members.ts";
import { checkOwnership } from "./ownership.ts";
import { checkOperation, DEPLOY } from "./status.ts";
import { checkTags, checkTagText } from "./tags.ts";

const MAX_NAME_LENGTH = 81;

export function requireArea(text: string): Area {
  if (text === "mainland" || text === "overseas" || text === "global") return text;
  throw new Refusal("bad-config", "Area must be one of mainland, overseas, global", { parameter: "Area" });
}

export function requireTencentDomain(scope: TencentScope, name: string): TencentDomain {
  return requireDomain(scope, name);
}

/** The members of UpdateDomainConfig, which both API versions and seeds speak. */
export interface Changes extends Partial<Members> {
  ProjectId?: number;
  ServiceType?: string;
  Area?: string;
  legacy?: Legacy;
}

interface Adding {
  tags?: Tag[];
  /** The settings come from a seed or from a stored domain. */
  isInherited?: boolean;
  /** For a domain that the cloud is known to hold: hears what its name or tags break, which then refuses nothing. */
  excuse?(refusal: Refusal): void;
}

function refuse(refusal: Refusal): never {
  throw refusal;
}

function checkNewName(scope: TencentScope, name: string, excuse: NonNullable<Adding["excuse"]>): void {
  if (name.length > MAX_NAME_LENGTH) {
    excuse(new Refusal("domain-name-too-long", `a domain name has at most ${MAX_NAME_LENGTH} characters`));
  }
  checkDomainName(name);
  if (name.endsWith(".myqcloud.com")) {
    excuse(new Refusal("domain-is-storage-default", `${name} is a default host of COS`));
  }
  checkUnclaimed(scope, name);
  const wider = isWildcard(name) && wildcardsAbove(name).find((wildcard) => findDomain(scope, wildcard));
  if (wider) excuse(new Refusal("wildcard-conflict", `the account already has ${wider}`));
}

export function newResourceId(): string {
  return `cdn-${randomText(8, LOWER_CASE)}`;
}

export function addDomain(
  scope: TencentScope,
  typedName: string,
  settings: Changes,
  { tags = [], isInherited, excuse = refuse }: Adding = {},
): TencentDomain {
  const { ProjectId: project = DEFAULT_PROJECT, ServiceType = "web", Area, legacy, ...members } = settings;
  const name = canonicalName(typedName);
  const area = requireArea(Area || "mainland");
  checkNotOverdue(scope);
  checkNewName(scope, name, excuse);
  checkProject(scope, project);
  checkDomainQuota(scope, scope.account.settings.quotas.domains);
  checkIcpFiling(scope, name, area);
  checkOwnership(scope, name);
  const checked = orRefusal(() => checkTags(tags));
  if (checked instanceof Refusal) excuse(checked);
  for (const tag of tags) checkTagText(scope, tag, isInherited);
  const blank: TencentConfig = {
    resourceId: newResourceId(),
    serviceType: requireServiceType(ServiceType),
    members: { Origin: {} },
    legacy,
  };
  const config = configure(scope, { name, area, isInherited }, blank, { Origin: {}, ...members });
  return registerDomain(scope, { name, project, area, tags, config }, DEPLOY);
}

/** A new service type does not undo the cache settings that the old one gave. */
function withServiceType(config: TencentConfig, text: string | undefined): TencentConfig {
  if (!text || text === config.serviceType) return config;
  const { Cache, CacheKey } = membersOf(config);
  return { ...config, serviceType: requireServiceType(text), members: { ...config.members, Cache, CacheKey } };
}

export function updateDomain(
  scope: TencentScope,
  domain: TencentDomain,
  changes: Changes,
  operation: "configure" | "amend" = "configure",
): TencentDomain {
  const { ProjectId: project = domain.project, ServiceType, Area, legacy, ...members } = changes;
  const move = checkOperation(scope, domain, operation);
  const area = requireArea(Area || domain.area);
  checkProject(scope, project);
  if (area !== domain.area) checkIcpFiling(scope, domain.name, area);
  const before = { ...withServiceType(domain.config, ServiceType), legacy: { ...domain.config.legacy, ...legacy } };
  return applyMove(
    scope,
    { ...domain, project, area, config: configure(scope, { name: domain.name, area }, before, members) },
    move,
  );
}

export function startDomain(scope: TencentScope, domain: TencentDomain): void {
  const move = checkOperation(scope, domain, "start");
  applyMove(scope, { ...domain, config: { ...domain.config, hold: undefined } }, move);
}

export function stopDomain(scope: TencentScope, domain: TencentDomain): void {
  applyMove(scope, domain, checkOperation(scope, domain, "stop"));
}

export function deleteDomain(scope: TencentScope, domain: TencentDomain): void {
  applyMove(scope, domain, checkOperation(scope, domain, "delete"));
}
