import { type Resource, resourceOf } from "../../authorization/access.ts";
import type { Tag } from "../../cloud.ts";
import type { Domain } from "../../domains/domain.ts";
import { canonicalName } from "../../domains/names.ts";
import { DEFAULT_PROJECT } from "./account.ts";

/** A domain that is about to be added is already one of its project's. */
export function newDomainResource(name: string, project = DEFAULT_PROJECT, requestTags: readonly Tag[] = []): Resource {
  return { kind: "domain", name: canonicalName(name), project, tags: [], requestTags };
}

/** A change to a domain, which needs more if it names another project than the domain's. */
export function changeResources(name: string, domain: Domain | undefined, project: number | undefined): Resource[] {
  if (!domain) return [{ kind: "domain", name: canonicalName(name), tags: [] }];
  const moves = project !== undefined && project !== domain.project;
  return moves
    ? [resourceOf(domain), { kind: "project-move", from: domain.project, to: project }]
    : [resourceOf(domain)];
}
