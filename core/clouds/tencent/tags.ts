import type { Tag } from "../../cloud.ts";
import { Refusal } from "../../refusal.ts";

const MOST_PER_RESOURCE = 50;

/** Checks the tags of one resource, and gives them back. */
export function checkTags(tags: Tag[]): Tag[] {
  if (tags.length > MOST_PER_RESOURCE)
    throw new Refusal("bad-config", `a resource has at most ${MOST_PER_RESOURCE} tags`);
  const keys = new Set(tags.map(({ key }) => key));
  if (keys.has("") || keys.size < tags.length) throw new Refusal("bad-config", "each tag needs a key of its own");
  return tags;
}
