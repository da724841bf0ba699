import type { Tag } from "../../../core/cloud.ts";

/** A tag as every service but CAM writes it. */
interface WrittenTag {
  TagKey: string;
  TagValue: string;
}

export const toTag = ({ TagKey, TagValue }: WrittenTag): Tag => ({ key: TagKey, value: TagValue });
export const toTags = (tags: readonly WrittenTag[] = []) => tags.map(toTag);
export const fromTag = ({ key, value }: Tag): WrittenTag => ({ TagKey: key, TagValue: value });
