import { SERVICE } from "../../../core/authorization/access.ts";
import { allTags, dropTag, isSameTag, keepTag } from "../../../core/clouds/tencent/cam/tag-pairs.ts";
import type { GetTagsRequest } from "../../../core/clouds/tencent/models/tag.generated.ts";
import type { Scope } from "../../../core/scope.ts";
import { ApiError } from "../../shared/errors.ts";
import { warnOfNoEffect } from "../../shared/no-effect.ts";
import { toTag } from "../shared/tags.ts";
import { action, ofCategory, pageOf, tokenPageOf, viewTag } from "./action.ts";

export const CreateTag = action("CreateTag", {
  resources: (input) => [{ ...SERVICE, requestTags: [toTag(input)] }],
  run(input, call) {
    const tag = toTag(input);
    if (allTags(call).some((other) => isSameTag(other, tag))) {
      throw new ApiError("ResourceInUse.TagDuplicate", `the tag ${tag.key}=${tag.value} exists`);
    }
    keepTag(call, tag);
    return {};
  },
  guesses: ["Which characters and keys are refused"],
});

export const DeleteTag = action("DeleteTag", {
  resources: () => [SERVICE],
  run(input, call) {
    const shown = `${input.TagKey}=${input.TagValue}`;
    const tag = allTags(call).find((other) => isSameTag(other, toTag(input)));
    if (!tag) throw new ApiError("ResourceNotFound.TagNonExist", `there is no tag ${shown}`);
    if (tag.isInUse) throw new ApiError("FailedOperation.TagAttachedResource", `a resource has the tag ${shown}`);
    dropTag(call, tag);
    return {};
  },
});

export const DescribeTags = action("DescribeTags", {
  resources: () => [SERVICE],
  run({ TagKey, TagValue, TagKeys = [], ...paging }, call) {
    warnOfNoEffect(call, paging, "CreateUin", "ShowProject");
    const keys = new Set(TagKeys.length === 0 && TagKey ? [TagKey] : TagKeys);
    const tags = allTags(call)
      .filter(({ key, value }) => (keys.size === 0 || keys.has(key)) && (!TagValue || value === TagValue))
      .map((tag) => ({ ...viewTag(tag), CanDelete: tag.isInUse ? 0 : 1 }));
    return pageOf(tags, paging);
  },
  guesses: ["A key may be given without a value", "CreateUin and ShowProject have no effect"],
});

const MOST_KEYS = 20;
const IN_ORDER = "In alphabetical order";

function tagsOfKeys(scope: Scope, { TagKeys = [], ...input }: GetTagsRequest) {
  if (TagKeys.length > MOST_KEYS) {
    throw new ApiError("LimitExceeded.TagNumPerRequest", `TagKeys takes at most ${MOST_KEYS}`);
  }
  const tags = allTags(scope).filter(({ key }) => TagKeys.length === 0 || TagKeys.includes(key));
  const { PaginationToken, page } = tokenPageOf(ofCategory(tags, input), ({ key, value }) => `${key}\0${value}`, input);
  return { PaginationToken, Tags: page.map(viewTag) };
}

const allKeys = (scope: Scope) => [...new Set(allTags(scope).map(({ key }) => key))];

export const GetTags = action("GetTags", {
  resources: () => [SERVICE],
  run: (input, call) => tagsOfKeys(call, input),
  guesses: [IN_ORDER],
});

export const GetTagValues = action("GetTagValues", {
  resources: () => [SERVICE],
  run(input, call) {
    if (input.TagKeys.length === 0) throw new ApiError("MissingParameter", "TagKeys may not be empty");
    return tagsOfKeys(call, input);
  },
  guesses: [IN_ORDER],
});

export const GetTagKeys = action("GetTagKeys", {
  resources: () => [SERVICE],
  run(input, call) {
    const { PaginationToken, page } = tokenPageOf(ofCategory(allKeys(call), input), (key) => key, input);
    return { PaginationToken, TagKeys: page };
  },
  guesses: [IN_ORDER],
});

export const DescribeTagKeys = action("DescribeTagKeys", {
  resources: () => [SERVICE],
  run(input, call) {
    warnOfNoEffect(call, input, "CreateUin", "ShowProject");
    return pageOf(ofCategory(allKeys(call), input), input);
  },
  guesses: ["CreateUin and ShowProject have no effect"],
});
