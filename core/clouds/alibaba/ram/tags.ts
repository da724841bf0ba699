import type { Resource } from "../../../authorization/access.ts";
import type { Tag } from "../../../cloud.ts";
import { tagContext } from "./context.ts";
import { checkLength, RamRefusal } from "./refusals.ts";

export const MOST_TAGS = 20;
const MAX_KEY_LENGTH = 128;

/**
 * Checks all the tags of a role, policy or resource group, and gives them as they are stored: none is absent.
 * Guess: the codes.
 */
export function storedTags(tags: readonly Tag[] = [], maxValueLength = 256): Tag[] | undefined {
  if (tags.length > MOST_TAGS)
    throw new RamRefusal("LimitExceeded.Tag", `the limit is ${MOST_TAGS} tags for a resource`);
  for (const { key, value } of tags) {
    checkLength("TagKey", key, MAX_KEY_LENGTH);
    checkLength("TagValue", value, maxValueLength);
    if (!key || /^(aliyun|acs:)|https?:\/\//.test(key)) {
      const reason = "a tag needs a key, which neither starts with aliyun or acs: nor holds http:// or https://";
      throw new RamRefusal("InvalidParameter.TagKey", reason);
    }
  }
  if (new Set(tags.map(({ key }) => key)).size < tags.length) {
    throw new RamRefusal("InvalidParameter.TagKey", "each tag needs a key of its own");
  }
  return tags.length > 0 ? [...tags] : undefined;
}

/** Lets conditions on `acs:ResourceTag/<key>` see a resource's tags. */
export function withTags(resource: Resource, tags: readonly Tag[] | undefined): Resource {
  return tags ? { ...resource, context: tagContext("Resource", tags) } : resource;
}
