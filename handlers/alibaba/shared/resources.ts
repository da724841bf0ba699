import { ALL_DOMAINS, type Resource } from "../../../core/authorization/access.ts";
import { namedResources } from "../../../core/clouds/alibaba/names.ts";
import { hostsIn } from "../../../core/clouds/alibaba/tasks.ts";
import type { AlibabaContext } from "./call.ts";
import { commaList, tagsOf } from "./parameters.ts";

/** The resources of an action on one domain. */
export function theDomain({ DomainName }: { DomainName: string }, call: AlibabaContext): Resource[] {
  return namedResources(call, DomainName);
}

/** Each domain of a comma list, or all domains at once if the call names none. */
export function domainsOrAll({ DomainName }: { DomainName?: string }, call: AlibabaContext): Resource[] {
  return DomainName === undefined ? [ALL_DOMAINS] : namedResources(call, ...commaList("DomainName", DomainName, 500));
}

type Grouped = { ResourceGroupId?: string };

/** A list, which a grant in a resource group gives if the call keeps to that group. */
export function allInGroup(input: Grouped & { DomainName?: string; ObjectPath?: string }): Resource[] {
  const { ResourceGroupId: group, DomainName, ObjectPath = "" } = input;
  const searched = DomainName ? [DomainName] : hostsIn(ObjectPath).slice(0, 1);
  return [{ ...ALL_DOMAINS, ...(group && { group }), ...(searched.length > 0 && { searched }) }];
}

/** Guess: moving domains needs a grant in the group that they join, too. */
export function alsoInGroup({ ResourceGroupId: group }: Grouped, resources: Resource[]): Resource[] {
  return group ? [...resources, ...resources.map((resource) => ({ ...resource, group }))] : resources;
}

/** With the tags that the call sets, for conditions. */
export function withRequestTags(
  { Tag }: { Tag?: { Key?: string; Value?: string }[] },
  resources: Resource[],
): Resource[] {
  const requestTags = Tag && tagsOf(Tag);
  return requestTags ? resources.map((resource) => ({ ...resource, requestTags })) : resources;
}
