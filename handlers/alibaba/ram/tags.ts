import { Type } from "@sinclair/typebox";
import type { Resource } from "../../../core/authorization/access.ts";
import type { Tag } from "../../../core/cloud.ts";
import { listRamPolicies, requirePolicy, updatePolicy } from "../../../core/clouds/alibaba/ram/policies.ts";
import { type Details, findNamed, requireNamed, tagRole } from "../../../core/clouds/alibaba/ram/principals.ts";
import { MOST_TAGS } from "../../../core/clouds/alibaba/ram/tags.ts";
import { listPrincipals } from "../../../core/identity/principals.ts";
import { Refusal } from "../../../core/refusal.ts";
import { OptionalFlag, OptionalText, oneOf, Text } from "../../../core/schema/types.ts";
import type { Scope } from "../../../core/scope.ts";
import { action } from "../shared/call.ts";
import { every, onCustomPolicy, onRole } from "../shared/ram/resources.ts";
import { MOST_RESOURCES, remover, TAG_GUESSES, tagRows, withAdded } from "../shared/ram/tags.ts";
import { readNames, readTags } from "./tag-input.ts";

const ResourceType = oneOf("role", "policy");

type Selection = { ResourceType: "role" | "policy"; ResourceNames?: string };

const guesses = [...TAG_GUESSES, "checked on each role or policy"];

const namesOf = ({ ResourceNames }: Selection) => readNames("ResourceNames", ResourceNames, MOST_RESOURCES);

function resources(input: Selection, scope: Scope): Resource[] {
  const names = namesOf(input);
  if (names.length === 0) return every(input.ResourceType)(input, scope);
  return names.flatMap((name) =>
    input.ResourceType === "role" ? onRole({ RoleName: name }, scope) : onCustomPolicy({ PolicyName: name }, scope),
  );
}

const isMissing = (parameter: string) => new Refusal("missing-parameter", `${parameter} is empty`, { parameter });

function retag(scope: Scope, input: Selection, change: (held: readonly Tag[] | undefined) => Tag[]): undefined {
  const names = namesOf(input);
  if (names.length === 0) throw isMissing("ResourceNames");
  for (const name of names) {
    if (input.ResourceType === "role") {
      const role = requireNamed(scope, "role", name);
      tagRole(scope, role, change(role.details.tags));
    } else {
      const policy = requirePolicy(scope, "Custom", name);
      updatePolicy(scope, policy, { tags: change(policy.tags) });
    }
  }
}

export const TagResources = action("TagResources", {
  input: { ResourceType, ResourceNames: Text, Tag: Text },
  guesses,
  resources: (input, call) => resources(input, call).map((one) => ({ ...one, requestTags: readTags(input.Tag) })),
  run(input, call) {
    const added = readTags(input.Tag);
    if (added.length === 0) throw isMissing("Tag");
    return retag(call, input, (held) => withAdded(held, added));
  },
});

export const UntagResources = action("UntagResources", {
  input: { ResourceType, ResourceNames: Text, TagKeys: OptionalText, All: OptionalFlag },
  guesses: [...guesses, "keys that are given win over All"],
  resources,
  run: (input, call) =>
    retag(call, input, remover("TagKeys", readNames("TagKeys", input.TagKeys, MOST_TAGS), input.All)),
});

function selected(scope: Scope, input: Selection): { name: string; tags?: Tag[] }[] {
  const names = namesOf(input);
  const isRole = input.ResourceType === "role";
  const all = isRole
    ? listPrincipals<Details["role"]>(scope, "role").map(({ name, details }) => ({ name, tags: details.tags }))
    : listRamPolicies(scope, "Custom");
  const wanted = isRole ? names.map((name) => findNamed(scope, "role", name)?.name) : names;
  return all.filter(({ name }) => names.length === 0 || wanted.includes(name));
}

export const ListTagResources = action("ListTagResources", {
  input: {
    ResourceType,
    ResourceNames: OptionalText,
    Tag: OptionalText,
    NextToken: OptionalText,
    PageSize: Type.Optional(Type.Integer({ minimum: 1, maximum: 100 })),
  },
  guesses: [...guesses, "a name that the account lacks has no tags", "a page has 100 rows by default"],
  resources,
  run({ PageSize: size = 100, ...input }, call) {
    const { rows, NextToken } = tagRows(selected(call, input), readTags(input.Tag), { ...input, size });
    const TagResources = rows.map(({ name, ...tag }) => ({
      ResourceType: input.ResourceType,
      ResourceName: name,
      ...tag,
    }));
    return { TagResources, NextToken };
  },
});
