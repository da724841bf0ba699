import { type Access, ALL_DOMAINS, domainResource, type Resource, resourceOf } from "../../../authorization/access.ts";
import { canonicalName } from "../../../domains/names.ts";
import { allDomainsEver } from "../../../domains/repository.ts";
import { Refusal } from "../../../refusal.ts";
import type { Scope } from "../../../scope.ts";
import { domainsEverNamed } from "../../../traffic/history.ts";
import { checkProject, type TencentScope } from "../account.ts";
import type { TencentConfig, TencentDomain } from "../domain.ts";

/** Whose traffic a call asks for. Names win over projects, and neither means the whole account. */
export interface Selection {
  names?: readonly string[] | undefined;
  projects?: readonly number[] | undefined;
}

type Asker = TencentScope & { access: Access };

function distinctNames(names: readonly string[]): string[] {
  return [...new Set(names.map(canonicalName))];
}

/** A deleted domain is authorized in the project that it had. */
export function selectionResources(scope: Scope, { names = [], projects = [] }: Selection): Resource[] {
  if (names.length > 0) {
    return distinctNames(names).map((name) => {
      const [latest] = domainsEverNamed(scope, name);
      return latest ? resourceOf(latest) : domainResource(scope, name);
    });
  }
  return projects.length > 0 ? [...new Set(projects)].map((project) => ({ kind: "project", project })) : [ALL_DOMAINS];
}

/** The latest domain of a name, then those deleted before it, as far as the caller may read them. */
export function domainsNamed(asker: Asker, name: string): [TencentDomain, ...TencentDomain[]] {
  const [latest, ...earlier] = domainsEverNamed<TencentConfig>(asker, name);
  if (!latest) throw new Refusal("no-such-domain", `the account never had a domain ${name}`, { value: name });
  return [latest, ...earlier.filter((domain) => asker.access.permits?.(domain) ?? true)];
}

/** Deleted domains too. */
export function selectedDomains(asker: Asker, { names = [], projects = [] }: Selection): TencentDomain[] {
  if (names.length > 0) return distinctNames(names).flatMap((name) => domainsNamed(asker, name));
  for (const project of projects) checkProject(asker, project);
  return allDomainsEver<TencentConfig>(asker).filter(
    ({ project }) => projects.length === 0 || projects.includes(project),
  );
}
