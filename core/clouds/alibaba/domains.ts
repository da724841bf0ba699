import { accountAt } from "../../accounts.ts";
import type { Tag } from "../../cloud.ts";
import { type Area, withConfig } from "../../domains/domain.ts";
import { applyMove, DELETED } from "../../domains/lifecycle.ts";
import { isHostName, isWildcard } from "../../domains/names.ts";
import {
  checkDomainName,
  checkDomainQuota,
  checkIcpFiling,
  checkUnclaimed,
  registerDomain,
} from "../../domains/registration.ts";
import { findDomain, findInCloud } from "../../domains/repository.ts";
import { Refusal } from "../../refusal.ts";
import { type AlibabaScope, type AlibabaSettings, requireResourceGroup } from "./account.ts";
import type { AlibabaConfig, AlibabaDomain, CdnType } from "./domain.ts";
import { shownName, storedName } from "./names.ts";
import { MAX_NAME_LENGTH, type Origin, type OriginInput, originDoubts, readOrigins } from "./origins.ts";
import { checkOwnership, isVerified } from "./ownership.ts";
import { newRule } from "./rules.ts";
import { checkOperation, DEPLOY } from "./status.ts";
import { checkTags, tagDoubts } from "./tags.ts";

const MAX_TEXT_LENGTH = 2048;

/** What is absent stays as it is. */
export interface Changes {
  /** They replace the whole list. */
  origins?: readonly OriginInput[];
  area?: Area;
  resourceGroup?: string;
  topLevelDomain?: string;
}

export interface NewDomain extends Changes, Pick<AlibabaConfig, "checkUrl" | "region"> {
  cdnType: CdnType;
  tags?: Tag[];
}

function malformed(parameter: string, reason: string): Refusal {
  return new Refusal("bad-config", reason, { parameter });
}

function checkTopLevelDomain(name: string | undefined): void {
  if (name !== undefined && !isHostName(name)) throw malformed("TopLevelDomain", `${name} is not a domain name`);
}

/** The name that would have the same CNAME. */
function cnameTwinOf(name: string): string | undefined {
  if (isWildcard(name)) return name.replace("*", "all");
  return name.startsWith("all.") ? name.replace("all", "*") : undefined;
}

function checkNewName(scope: AlibabaScope, name: string): void {
  checkDomainName(name);
  const held = findDomain(scope, name);
  if (held && scope.now < (held.uptime[0]?.from ?? 0)) {
    throw new Refusal("domain-being-added", `${shownName(name)} is still being added`);
  }
  checkUnclaimed(scope, name);
  const twin = cnameTwinOf(name);
  if (twin && findInCloud(scope.store, "alibaba", twin, scope.now)) {
    throw new Refusal("wildcard-conflict", `${shownName(name)} cannot exist beside ${shownName(twin)}`);
  }
}

/** The cloud itself adds this rule for an OSS origin. */
function bucketRules(scope: AlibabaScope, origins: readonly Origin[]) {
  const bucket = origins.find(({ type }) => type === "oss");
  return bucket ? [newRule(scope, [], "oss_auth", { oss_bucket_id: bucket.content })] : [];
}

export function addDomain(scope: AlibabaScope, typedName: string, settings: NewDomain): AlibabaDomain {
  const { cdnType, area = "mainland", tags = [], checkUrl, region, topLevelDomain } = settings;
  const name = storedName(typedName);
  checkNewName(scope, name);
  if (cdnType === "liveStream" && isWildcard(name)) {
    throw new Refusal("wildcard-not-served", "a live domain cannot be a wildcard");
  }
  const origins = cdnType === "liveStream" && !settings.origins?.length ? [] : readOrigins(settings.origins ?? []);
  checkTopLevelDomain(topLevelDomain);
  for (const [parameter, text = ""] of Object.entries({ CheckUrl: checkUrl, Region: region })) {
    if (text.length > MAX_TEXT_LENGTH) throw malformed(parameter, `${parameter} is over ${MAX_TEXT_LENGTH} characters`);
  }
  const resourceGroup = requireResourceGroup(scope, settings.resourceGroup);
  checkDomainQuota(scope, scope.account.settings.quotas.domains);
  checkIcpFiling(scope, name, area);
  checkOwnership(scope, name);
  if (name.length > MAX_NAME_LENGTH) scope.warn(`a domain's name should have at most ${MAX_NAME_LENGTH} characters`);
  for (const doubt of [...originDoubts(name, origins), ...tagDoubts(tags)]) scope.warn(doubt);
  const rules = bucketRules(scope, origins);
  const config: AlibabaConfig = { cdnType, origins, rules, resourceGroup, checkUrl, region, topLevelDomain };
  return registerDomain(scope, { name, project: 0, area, tags: checkTags(tags), config }, DEPLOY);
}

export function modifyDomain(scope: AlibabaScope, domain: AlibabaDomain, changes: Changes): AlibabaDomain {
  const { config } = domain;
  const { area = domain.area, resourceGroup = config.resourceGroup, topLevelDomain = config.topLevelDomain } = changes;
  const origins = changes.origins ? readOrigins(changes.origins) : config.origins;
  checkTopLevelDomain(topLevelDomain);
  requireResourceGroup(scope, resourceGroup);
  const move = checkOperation(scope, domain, "modify");
  if (area !== domain.area) checkIcpFiling(scope, domain.name, area);
  if (changes.origins) for (const doubt of originDoubts(domain.name, origins)) scope.warn(doubt);
  return applyMove(scope, withConfig({ ...domain, area }, { origins, resourceGroup, topLevelDomain }), move);
}

/** Starting a running domain, or stopping a stopped one, does nothing. */
export function moveDomain(scope: AlibabaScope, domain: AlibabaDomain, operation: "start" | "stop" | "delete"): void {
  const move = checkOperation(scope, domain, operation);
  if (move) applyMove(scope, domain, move);
}

/**
 * Takes a domain over from another account. Guesses: the new owner must have verified the root
 * domain, and gets the origins and the rules, but not the certificates, tags or history.
 */
export function transferDomain(scope: AlibabaScope, typedName: string): void {
  const { store, account, now } = scope;
  const name = storedName(typedName);
  const domain = findInCloud<AlibabaConfig>(store, "alibaba", name, now);
  if (!domain) throw new Refusal("no-such-domain", `no account has ${typedName}`);
  if (domain.account === account.row) throw new Refusal("domain-exists", `the account already has ${typedName}`);
  if (!isVerified(scope, name)) {
    throw new Refusal("ownership-unverified", `verify the ownership of ${typedName} before taking it over`);
  }
  const former = { ...scope, account: accountAt<AlibabaSettings>(store, domain.account) };
  checkOperation(former, domain, "modify");
  applyMove(former, domain, { to: DELETED });
  const { cdnType, origins, rules, kept, checkUrl, region, topLevelDomain } = domain.config;
  const added = addDomain(scope, typedName, { cdnType, origins, checkUrl, region, topLevelDomain, area: domain.area });
  applyMove(scope, withConfig(added, { rules, kept }), undefined);
}
