import { Type } from "@sinclair/typebox";
import type { Tag } from "../../../core/cloud.ts";
import type { AlibabaScope } from "../../../core/clouds/alibaba/account.ts";
import { MOST_TAGS } from "../../../core/clouds/alibaba/ram/tags.ts";
import { allResourceGroups, requireGroup, saveResourceGroup } from "../../../core/clouds/alibaba/resource-groups.ts";
import { Refusal } from "../../../core/refusal.ts";
import { OptionalFlag, OptionalText, oneOf, Text } from "../../../core/schema/types.ts";
import type { Action } from "../../shared/action.ts";
import { action } from "../shared/call.ts";
import { MOST_RESOURCES, remover, TAG_GUESSES, tagRows, toTags, withAdded } from "../shared/ram/tags.ts";
import { BY_NAME, everyGroup, groupResource, Size, TagList } from "./common.ts";

const ResourceType = Type.Optional(oneOf("ResourceGroup", "Account"));
const ResourceId = Type.Array(Text, { minItems: 1, maxItems: MOST_RESOURCES });

type Selection = { ResourceType?: "ResourceGroup" | "Account"; ResourceId?: string[] };

const guesses = [...TAG_GUESSES, BY_NAME];

function resources({ ResourceType, ResourceId }: Selection, scope: AlibabaScope) {
  if (ResourceType === "Account")
    throw new Refusal("not-emulated", "cdnsim has no resource directory, nor its members");
  return ResourceId?.map((id) => groupResource(scope, id)) ?? [everyGroup(scope)];
}

function retag(scope: AlibabaScope, ids: string[], change: (held: readonly Tag[] | undefined) => Tag[]): undefined {
  for (const id of ids) {
    const group = requireGroup(scope, id);
    saveResourceGroup(scope, { ...group, tags: change(group.tags) });
  }
}

export const TagResources = action("TagResources", {
  input: { ResourceType, ResourceId, Tag: TagList },
  guesses,
  resources: (input, call) => resources(input, call).map((one) => ({ ...one, requestTags: toTags(input.Tag) })),
  run: ({ ResourceId, Tag }, call) => retag(call, ResourceId, (held) => withAdded(held, toTags(Tag))),
});

export const UntagResources = action("UntagResources", {
  input: {
    ResourceType,
    ResourceId,
    TagKey: Type.Optional(Type.Array(Text, { maxItems: MOST_TAGS })),
    All: OptionalFlag,
  },
  guesses: [...guesses, "keys that are given win over All"],
  resources,
  run: ({ ResourceId, TagKey = [], All }, call) => retag(call, ResourceId, remover("TagKey", TagKey, All)),
});

/** Terraform's spelling. */
export const UnTagResources: Action = { ...UntagResources, name: "UnTagResources" };

export const ListTagResources = action("ListTagResources", {
  input: {
    ResourceType,
    ResourceId: Type.Optional(ResourceId),
    Tag: Type.Optional(TagList),
    NextToken: OptionalText,
    MaxResults: Size,
  },
  guesses: [...guesses, "an id that the account lacks has no tags"],
  resources,
  run({ ResourceId: ids, Tag, NextToken, MaxResults: size = 10 }, call) {
    const groups = allResourceGroups(call).flatMap(({ id, tags }) =>
      !ids || ids.includes(id) ? { name: id, tags } : [],
    );
    const { rows, ...more } = tagRows(groups, toTags(Tag), { NextToken, size });
    const TagResources = rows.map(({ name, ...tag }) => ({ ResourceType: "ResourceGroup", ResourceId: name, ...tag }));
    return { TagResources, ...more };
  },
});
