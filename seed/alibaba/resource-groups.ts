import { type Static, Type } from "@sinclair/typebox";
import { type AlibabaScope, defaultResourceGroup } from "../../core/clouds/alibaba/account.ts";
import {
  checkGroupName,
  groupDetails,
  plainGroup,
  saveResourceGroup,
  setGroupIds,
} from "../../core/clouds/alibaba/resource-groups.ts";
import { eachOf, Mistake } from "../../core/seeding/mistake.ts";
import { mapping, Name, TagsSeed } from "../../core/seeding/schema-parts.ts";
import { exportTags, loadTags } from "../../core/seeding/tags.ts";

const Detailed = mapping({ id: Name, name: Type.Optional(Name), displayName: Type.Optional(Name), tags: TagsSeed });

type Group = string | Static<typeof Detailed>;

/** An id, or a mapping with more. */
export const ResourceGroupSeed = Type.Unsafe<Group>({ ...Detailed, type: ["string", "object"], minLength: 1 });

function loadDetails(scope: AlibabaScope, { id, tags, ...names }: Static<typeof Detailed>): void {
  const loaded = groupDetails(scope);
  if (loaded.some((other) => other.id === id)) throw new Mistake(`the resource group ${id} is there twice`);
  const plain = plainGroup(scope, id);
  const { name = plain.name, displayName = names.name ?? plain.displayName } = names;
  if (name !== plain.name) checkGroupName(name, [plainGroup(scope, defaultResourceGroup(scope)), ...loaded]);
  saveResourceGroup(scope, { id, name, displayName, createdAt: scope.now, tags: loadTags(tags) });
}

export function loadResourceGroups(scope: AlibabaScope, groups: Group[] | undefined): void {
  const ids: string[] = [];
  eachOf("resourceGroups", groups, (group) => {
    if (typeof group === "string") ids.push(group);
    else {
      loadDetails(scope, group);
      if (group.id !== defaultResourceGroup(scope)) ids.push(group.id);
    }
  });
  setGroupIds(scope, ids);
}

export function exportResourceGroups(scope: AlibabaScope): Group[] {
  const details = groupDetails(scope);
  const ids = new Set([...scope.account.settings.resourceGroups, ...details.map(({ id }) => id)]);
  return [...ids].map((id) => {
    const group = details.find((one) => one.id === id);
    return group ? { id, name: group.name, displayName: group.displayName, tags: exportTags(group.tags) } : id;
  });
}
