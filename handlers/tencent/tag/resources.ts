import type { Tag } from "../../../core/cloud.ts";
import { CodedRefusal } from "../../../core/clouds/tencent/cam/refusal.ts";
import { changeTags, type TagHolder } from "../../../core/clouds/tencent/cam/tag-holders.ts";
import { allTags, isSameTag, keepTag } from "../../../core/clouds/tencent/cam/tag-pairs.ts";
import { badTag, checkTags } from "../../../core/clouds/tencent/tags.ts";
import type { Scope } from "../../../core/scope.ts";
import { ApiError } from "../../shared/errors.ts";
import { toTag } from "../shared/tags.ts";
import { action } from "./action.ts";
import {
  existing,
  HOLDERS,
  MUST_EXIST,
  type NamedResource,
  requireHolder,
  resourcesOf,
  targetOfName,
  targetsOfIds,
  targetsOfNames,
} from "./selection.ts";

const MOST_TAGS = 10;

const guesses = [HOLDERS, MUST_EXIST];
const MAKES_TAGS = "A tag need not exist before";
const NO_SUCH_KEY = "Deleting a key that the resource lacks changes nothing";
const ONE_BY_ONE = "A resource that is missing or full is listed as failed, and the others are changed";

function checkCount(name: string, items: readonly unknown[], least = 1): void {
  if (items.length < least) throw new ApiError("MissingParameter", `${name} may not be empty`);
  if (items.length > MOST_TAGS)
    throw new ApiError("LimitExceeded.TagNumPerRequest", `${name} takes at most ${MOST_TAGS}`);
}

function keepTags(scope: Scope, tags: Tag[]): Tag[] {
  for (const tag of checkTags(tags)) keepTag(scope, tag);
  return tags;
}

const hasKey = ({ tags }: TagHolder, wanted: string) => tags.some(({ key }) => key === wanted);

function attach(holder: TagHolder, tag: Tag): void {
  if (hasKey(holder, tag.key)) {
    throw new ApiError("ResourceInUse.TagKeyAttached", `${holder.id} already has the tag key ${tag.key}`);
  }
  changeTags(holder, [tag]);
}

function withKey(holder: TagHolder, key: string): TagHolder {
  if (hasKey(holder, key)) return holder;
  throw new ApiError("ResourceNotFound.AttachedTagKeyNotFound", `${holder.id} has no tag key ${key}`);
}

function requireAll(scope: Scope, targets: readonly NamedResource[]): TagHolder[] {
  for (const target of targets) requireHolder(scope, target);
  return existing(scope, targets).map(({ holder }) => holder);
}

const holderNamed = (scope: Scope, name: string) => requireHolder(scope, targetOfName(scope, name));
const onNamed = (scope: Scope, name: string, tags?: Tag[]) => resourcesOf(scope, [targetOfName(scope, name)], tags);

function changeEach(scope: Scope, names: readonly string[], change: (holder: TagHolder) => void) {
  const FailedResources = targetsOfNames(scope, names).flatMap((target) => {
    try {
      change(requireHolder(scope, target));
      return [];
    } catch (error) {
      if (!(error instanceof CodedRefusal)) throw error;
      scope.warn(`${target.name} is in FailedResources: ${error.message}`);
      return [{ Resource: target.name, Code: error.code, Message: error.message }];
    }
  });
  return { FailedResources };
}

export const ModifyResourceTags = action("ModifyResourceTags", {
  resources: ({ Resource, ReplaceTags }, call) => onNamed(call, Resource, ReplaceTags?.map(toTag)),
  run({ Resource, ReplaceTags = [], DeleteTags = [] }, call) {
    if (ReplaceTags.length + DeleteTags.length === 0) {
      throw new ApiError("InvalidParameter.Tag", "one of ReplaceTags and DeleteTags is needed");
    }
    checkCount("ReplaceTags", ReplaceTags, 0);
    checkCount("DeleteTags", DeleteTags, 0);
    const added = keepTags(call, ReplaceTags.map(toTag));
    const removed = DeleteTags.map(({ TagKey }) => TagKey);
    const both = added.find(({ key }) => removed.includes(key));
    if (both) throw badTag("DeleteTagsParamError", `${both.key} is in both ReplaceTags and DeleteTags`);
    changeTags(holderNamed(call, Resource), added, removed);
    return {};
  },
  guesses: [...guesses, MAKES_TAGS, NO_SUCH_KEY],
});

export const AddResourceTag = action("AddResourceTag", {
  resources: (input, call) => onNamed(call, input.Resource, [toTag(input)]),
  run(input, call) {
    keepTag(call, toTag(input));
    attach(holderNamed(call, input.Resource), toTag(input));
    return {};
  },
  guesses: [...guesses, MAKES_TAGS],
});

export const UpdateResourceTagValue = action("UpdateResourceTagValue", {
  resources: (input, call) => onNamed(call, input.Resource, [toTag(input)]),
  run(input, call) {
    changeTags(withKey(holderNamed(call, input.Resource), input.TagKey), keepTags(call, [toTag(input)]));
    return {};
  },
  guesses: [...guesses, MAKES_TAGS],
});

export const DeleteResourceTag = action("DeleteResourceTag", {
  resources: ({ Resource }, call) => onNamed(call, Resource),
  run({ Resource, TagKey }, call) {
    changeTags(withKey(holderNamed(call, Resource), TagKey), [], [TagKey]);
    return {};
  },
  guesses,
});

export const AttachResourcesTag = action("AttachResourcesTag", {
  resources: (input, call) => resourcesOf(call, targetsOfIds(input), [toTag(input)]),
  run(input, call) {
    const tag = toTag(input);
    if (!allTags(call).some((other) => isSameTag(other, tag))) {
      throw new ApiError("ResourceNotFound.TagNonExist", `there is no tag ${tag.key}=${tag.value}; create it first`);
    }
    for (const holder of requireAll(call, targetsOfIds(input))) attach(holder, tag);
    return {};
  },
  guesses,
});

export const DetachResourcesTag = action("DetachResourcesTag", {
  resources: (input, call) => resourcesOf(call, targetsOfIds(input)),
  run({ TagKey, ...ids }, call) {
    for (const holder of requireAll(call, targetsOfIds(ids))) changeTags(withKey(holder, TagKey), [], [TagKey]);
    return {};
  },
  guesses,
});

export const TagResources = action("TagResources", {
  resources: ({ ResourceList, Tags }, call) => resourcesOf(call, targetsOfNames(call, ResourceList), Tags.map(toTag)),
  run({ ResourceList, Tags }, call) {
    checkCount("Tags", Tags);
    const added = keepTags(call, Tags.map(toTag));
    return changeEach(call, ResourceList, (holder) => changeTags(holder, added));
  },
  guesses: [HOLDERS, ONE_BY_ONE],
});

export const UnTagResources = action("UnTagResources", {
  resources: ({ ResourceList }, call) => resourcesOf(call, targetsOfNames(call, ResourceList)),
  run({ ResourceList, TagKeys }, call) {
    checkCount("TagKeys", TagKeys);
    return changeEach(call, ResourceList, (holder) => changeTags(holder, [], TagKeys));
  },
  guesses: [HOLDERS, ONE_BY_ONE, NO_SUCH_KEY],
});
