import { Type } from "@sinclair/typebox";
import type { AlibabaScope, ResourceGroup } from "../../../core/clouds/alibaba/account.ts";
import { CERTIFICATE_REGIONS } from "../../../core/clouds/alibaba/certificates.ts";
import {
  allResourceGroups,
  createResourceGroup,
  deleteResourceGroup,
  requireGroup,
  saveResourceGroup,
} from "../../../core/clouds/alibaba/resource-groups.ts";
import { hasTags } from "../../../core/clouds/alibaba/tags.ts";
import { OptionalFlag, OptionalText, oneOf, Text } from "../../../core/schema/types.ts";
import { formatChinaIso } from "../../../core/time.ts";
import { action } from "../shared/call.ts";
import { TAG_GUESSES, tagsView, toTags } from "../shared/ram/tags.ts";
import { BY_NAME, everyGroup, groupResource, pageInput, pageOf, TagList } from "./common.ts";

/** Guess: the cloud lists every region. CDN has no regions, so these are the two that hold certificates. */
const REGIONS = CERTIFICATE_REGIONS;

const resources = ({ ResourceGroupId }: { ResourceGroupId: string }, scope: AlibabaScope) => [
  groupResource(scope, ResourceGroupId),
];

function summary({ account }: AlibabaScope, { id, name, displayName, createdAt }: ResourceGroup) {
  return { Id: id, Name: name, DisplayName: displayName, AccountId: account.id, CreateDate: formatChinaIso(createdAt) };
}

function inStatus(Status: string) {
  return { Status, RegionStatuses: { RegionStatus: REGIONS.map((RegionId) => ({ RegionId, Status })) } };
}

export const CreateResourceGroup = action("CreateResourceGroup", {
  input: { Name: Text, DisplayName: Text, Tag: Type.Optional(TagList) },
  guesses: [...TAG_GUESSES, "it is ready by the next call"],
  resources: ({ Tag }, call) => [{ ...everyGroup(call), requestTags: toTags(Tag) }],
  run({ Name: name, DisplayName: displayName, Tag }, call) {
    const group = createResourceGroup(call, { name, displayName, tags: toTags(Tag) });
    return { ResourceGroup: { ...summary(call, group), ...inStatus("Creating") } };
  },
});

export const GetResourceGroup = action("GetResourceGroup", {
  input: { ResourceGroupId: Text, IncludeTags: OptionalFlag },
  guesses: [BY_NAME, "which regions are listed"],
  resources,
  run(input, call) {
    const group = requireGroup(call, input.ResourceGroupId);
    return {
      ResourceGroup: { ...summary(call, group), ...inStatus("OK"), ...(input.IncludeTags && tagsView(group.tags)) },
    };
  },
});

export const ListResourceGroups = action("ListResourceGroups", {
  input: {
    Status: Type.Optional(oneOf("Creating", "OK", "PendingDelete", "Deleting", "Deleted")),
    Name: OptionalText,
    DisplayName: OptionalText,
    ResourceGroupId: OptionalText,
    ResourceGroupIds: Type.Optional(Type.Array(Text, { maxItems: 100 })),
    Tag: Type.Optional(TagList),
    IncludeTags: OptionalFlag,
    ...pageInput,
  },
  guesses: ["checked on resourcegroup/*", "the default group comes first, then the oldest"],
  resources: (_, call) => [everyGroup(call)],
  run({ Status = "OK", Name = "", DisplayName = "", ResourceGroupId, Tag, ...input }, call) {
    const ids = input.ResourceGroupIds ?? (ResourceGroupId ? [ResourceGroupId] : undefined);
    const wanted = toTags(Tag);
    const groups = (Status === "OK" ? allResourceGroups(call) : [])
      .filter(({ name, displayName }) => name.includes(Name) && displayName.includes(DisplayName))
      .filter(({ id, tags = [] }) => (!ids || ids.includes(id)) && hasTags(tags, wanted));
    const { items, ...page } = pageOf(groups, input);
    const showsTags = input.IncludeTags || wanted.length > 0;
    const ResourceGroup = items.map((group) => ({
      ...summary(call, group),
      Status,
      ...(showsTags && tagsView(group.tags)),
    }));
    return { ...page, ResourceGroups: { ResourceGroup } };
  },
});

export const UpdateResourceGroup = action("UpdateResourceGroup", {
  input: { ResourceGroupId: Text, NewDisplayName: Type.String({ minLength: 1 }) },
  guesses: [BY_NAME],
  resources,
  run({ ResourceGroupId, NewDisplayName: displayName }, call) {
    const group = saveResourceGroup(call, { ...requireGroup(call, ResourceGroupId), displayName });
    return { ResourceGroup: summary(call, group) };
  },
});

export const DeleteResourceGroup = action("DeleteResourceGroup", {
  input: { ResourceGroupId: Text },
  guesses: [BY_NAME, "it is gone by the next call, with the grants in it", "the code for the default group"],
  resources,
  run({ ResourceGroupId }, call) {
    const group = requireGroup(call, ResourceGroupId);
    deleteResourceGroup(call, group);
    return { ResourceGroup: { ...summary(call, group), ...inStatus("PendingDelete") } };
  },
});
