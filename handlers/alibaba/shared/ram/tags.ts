// What the tag actions of RAM and of Resource Manager share. They differ in how they spell their parameters.
import type { Tag } from "../../../../core/cloud.ts";
import { RamRefusal } from "../../../../core/clouds/alibaba/ram/refusals.ts";
import { MOST_TAGS } from "../../../../core/clouds/alibaba/ram/tags.ts";
import { hasTags } from "../../../../core/clouds/alibaba/tags.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { tagsOf } from "../parameters.ts";
import { pageOf } from "./paging.ts";

export const MOST_RESOURCES = 50;

export const TAG_GUESSES = ["the codes for bad tags", "a tag without a value matches by its key"];

export function toTags(tags: readonly { Key: string; Value?: string }[] = []): Tag[] {
  if (tags.length > MOST_TAGS) throw new RamRefusal("LimitExceeded.Tag", `a call takes at most ${MOST_TAGS} tags`);
  return tagsOf(tags);
}

export function tagsView(tags: readonly Tag[] = []) {
  return { Tags: { Tag: tags.map(({ key, value }) => ({ TagKey: key, TagValue: value })) } };
}

/** A key that is there already takes its new value. */
export function withAdded(held: readonly Tag[] | undefined, added: readonly Tag[]): Tag[] {
  return [...(held ?? []).filter(({ key }) => !added.some((tag) => tag.key === key)), ...added];
}

/** Gives what is left of a resource's tags. Guess: keys that are given win over `All`. */
export function remover(parameter: string, keys: readonly string[], all: boolean | undefined) {
  if (keys.length === 0 && !all)
    throw new Refusal("missing-parameter", `${parameter} or All is required`, { parameter });
  return (held: readonly Tag[] = []) => (keys.length === 0 ? [] : held.filter(({ key }) => !keys.includes(key)));
}

/** One row for each tag of the resources that have all the wanted ones. `NextToken` is absent on the last page. */
export function tagRows(
  resources: readonly { name: string; tags?: readonly Tag[] }[],
  wanted: readonly Tag[],
  { NextToken, size }: { NextToken?: string; size: number },
) {
  const rows = resources.flatMap(({ name, tags = [] }) =>
    hasTags(tags, wanted) ? tags.map(({ key, value }) => ({ name, TagKey: key, TagValue: value })) : [],
  );
  const page = pageOf(
    rows,
    ({ name, TagKey }) => `${name} ${TagKey}`,
    { Marker: NextToken, MaxItems: size },
    "NextToken",
  );
  return { rows: page.items, NextToken: page.Marker };
}
