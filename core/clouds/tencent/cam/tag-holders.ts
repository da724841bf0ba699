import { domainResource, type Resource } from "../../../authorization/access.ts";
import type { Tag } from "../../../cloud.ts";
import type { Domain } from "../../../domains/domain.ts";
import { canonicalName } from "../../../domains/names.ts";
import { allDomains, findDomain, saveDomain } from "../../../domains/repository.ts";
import { type HostedCertificate, hostedCertificates, setCertificateTags } from "../../../hosted-certificates.ts";
import { findPolicy, listPolicies, type StoredPolicy, savePolicy } from "../../../identity/policies.ts";
import { findPrincipal, listPrincipals, type Principal, savePrincipal } from "../../../identity/principals.ts";
import type { Scope } from "../../../scope.ts";
import { checkTags } from "../tags.ts";
import { pairOf, RESOURCE_TAG } from "./conditions.ts";
import { camName, sslName } from "./names.ts";

/** Something that has tags. */
export interface TagHolder {
  id: string;
  tags: readonly Tag[];
  /** Checks and stores all that it is to have. */
  setTags(tags: Tag[]): void;
}

/** One kind of them, which the Tag API names `qcs::<service>::uin/<root>:<prefix>/<id>`. */
export interface HolderKind {
  service: string;
  prefix: string;
  noun: string;
  find(scope: Scope, id: string): TagHolder | undefined;
  all(scope: Scope): TagHolder[];
  /** What a call on it is authorized for, whether or not it exists. */
  resource(scope: Scope, id: string): Resource;
}

type Tagged = { tags?: Tag[] };

/** A resource whose tags conditions on `qcs:resource_tag` can see. */
export function taggedResource(name: string, tags: readonly Tag[] = []): Resource {
  return { kind: "named", name, context: { [RESOURCE_TAG]: tags.map(pairOf) } };
}

function kindOf<Item>(
  names: Pick<HolderKind, "service" | "prefix" | "noun">,
  stored: {
    find(scope: Scope, id: string): Item | undefined;
    all(scope: Scope): Item[];
    read(item: Item): { id: string; tags?: readonly Tag[] };
    write(scope: Scope, item: Item, tags: Tag[]): void;
    resource(scope: Scope, id: string, tags?: readonly Tag[]): Resource;
  },
): HolderKind {
  function holderOf(scope: Scope, item: Item): TagHolder {
    const { id, tags = [] } = stored.read(item);
    return { id, tags, setTags: (wanted) => stored.write(scope, item, checkTags(wanted)) };
  }
  function find(scope: Scope, id: string): TagHolder | undefined {
    const item = stored.find(scope, id);
    return item && holderOf(scope, item);
  }
  return {
    ...names,
    find,
    all: (scope) => stored.all(scope).map((item) => holderOf(scope, item)),
    resource: (scope, id) => stored.resource(scope, id, find(scope, id)?.tags),
  };
}

function principalsOf(kind: "user" | "role", prefix: string): HolderKind {
  return kindOf<Principal<Tagged>>(
    { service: "cam", prefix, noun: kind },
    {
      find: (scope, id) => findPrincipal(scope, kind, { id }),
      all: (scope) => listPrincipals(scope, kind),
      read: ({ id, details }) => ({ id, tags: details.tags }),
      write(scope, principal, tags) {
        // As each is stored when it is made without tags.
        const kept = kind === "user" && tags.length === 0 ? undefined : tags;
        savePrincipal(scope, { ...principal, details: { ...principal.details, tags: kept } });
      },
      resource: ({ account }, id, tags) => taggedResource(camName(account.id, `${prefix}/${id}`), tags),
    },
  );
}

export const USERS = principalsOf("user", "uin");
export const ROLES = principalsOf("role", "role");

/** The account's own: a preset has no tags. */
export const POLICIES = kindOf<StoredPolicy<Tagged>>(
  { service: "cam", prefix: "policy", noun: "policy" },
  {
    find: (scope, id) => findPolicy(scope, { id }),
    all: (scope) => listPolicies(scope),
    read: ({ id, details }) => ({ id, tags: details.tags }),
    write: (scope, policy, tags) => savePolicy(scope, { ...policy, details: { ...policy.details, tags } }),
    resource: ({ account }, id, tags) => taggedResource(camName(account.id, `policyid/${id}`), tags),
  },
);

const DOMAINS = kindOf<Domain>(
  { service: "cdn", prefix: "domain", noun: "domain" },
  {
    find: (scope, name) => findDomain(scope, canonicalName(name)),
    all: (scope) => [...allDomains(scope)],
    read: ({ name, tags }) => ({ id: name, tags }),
    write: (scope, domain, tags) => saveDomain(scope, { ...domain, tags }),
    resource: (scope, name) => domainResource(scope, canonicalName(name)),
  },
);

export const CERTIFICATES = kindOf<HostedCertificate>(
  { service: "ssl", prefix: "certificate", noun: "certificate" },
  {
    find: (scope, id) => hostedCertificates.get(scope, id),
    all: (scope) => hostedCertificates.all(scope),
    read: (hosted) => hosted,
    write: setCertificateTags,
    resource: ({ account }, id, tags) => taggedResource(sslName(account.id, `certificate/${id}`), tags),
  },
);

export const HOLDER_KINDS = [DOMAINS, CERTIFICATES, USERS, ROLES, POLICIES];

/** A key that is there already takes its new value. */
export function changeTags(holder: TagHolder, added: readonly Tag[], removedKeys: readonly string[] = []): void {
  const gone = new Set([...removedKeys, ...added.map(({ key }) => key)]);
  holder.setTags([...holder.tags.filter(({ key }) => !gone.has(key)), ...added]);
}
