import { Type } from "@sinclair/typebox";
import type { Tag } from "../../../cloud.ts";
import type { Scope } from "../../../scope.ts";
import { eachOf } from "../../../seeding/mistake.ts";
import { mapping, Name, optionalList } from "../../../seeding/schema-parts.ts";
import { storedKind } from "../../../store/kinds.ts";
import { Records } from "../../../store/records.ts";
import { checkTag, checkTagText } from "../tags.ts";
import { pairOf } from "./conditions.ts";
import { CodedRefusal } from "./refusal.ts";
import { HOLDER_KINDS } from "./tag-holders.ts";

const MOST_KEYS = 1000;
const MOST_VALUES = 1000;

/** The values of each key that were made through the Tag API. They outlive their use on a resource. */
const made = new Records<{ key: string; values: string[] }>("tencent-tag");

export const isSameTag = (a: Tag, b: Tag) => a.key === b.key && a.value === b.value;

function madeTags(scope: Scope): Tag[] {
  return made.all(scope).flatMap(({ key, values }) => values.map((value) => ({ key, value })));
}

/** Every tag of the account. One that a resource was given when it was made exists while the resource has it. */
export function allTags(scope: Scope): (Tag & { isInUse: boolean })[] {
  const inUse = HOLDER_KINDS.flatMap((kind) => kind.all(scope)).flatMap(({ tags }) =>
    tags.map((tag) => ({ ...tag, isInUse: true })),
  );
  const all = [...madeTags(scope).map((tag) => ({ ...tag, isInUse: false })), ...inUse];
  return [...new Map(all.map((tag) => [pairOf(tag), tag])).values()];
}

function checkNotReserved(key: string): void {
  if (/^(qcloud|tencent|project)$|^qcs:/.test(key)) {
    throw new CodedRefusal("InvalidParameterValue.ReservedTagKey", `the tag key ${key} is reserved`);
  }
}

const tooManyKeys = () => new CodedRefusal("LimitExceeded.TagKey", `an account has at most ${MOST_KEYS} tag keys`);
const tooManyValues = () => new CodedRefusal("LimitExceeded.TagValue", `a tag key has at most ${MOST_VALUES} values`);

/** Once a call has made a resource with these tags: checks their text, and the account's limits. */
export function checkNewTags(scope: Scope, given: readonly Tag[]): void {
  if (given.length === 0) return;
  for (const tag of given) checkTagText(scope, tag);
  const all = allTags(scope);
  if (new Set(all.map(({ key }) => key)).size > MOST_KEYS) throw tooManyKeys();
  for (const { key } of given) {
    checkNotReserved(key);
    if (all.filter((tag) => tag.key === key).length > MOST_VALUES) throw tooManyValues();
  }
}

/** `isInherited` says that the tag comes from a seed. */
export function keepTag(scope: Scope, { key, value }: Tag, isInherited = false): void {
  checkTag({ key, value });
  checkNotReserved(key);
  const values = made.get(scope, key)?.values ?? [];
  if (values.includes(value)) return;
  checkTagText(scope, { key, value }, isInherited);
  if (values.length === 0 && made.all(scope).length >= MOST_KEYS) throw tooManyKeys();
  if (values.length >= MOST_VALUES) throw tooManyValues();
  made.put(scope, key, { key, values: [...values, value] });
}

export function dropTag(scope: Scope, { key, value }: Tag): void {
  const values = made.get(scope, key)?.values.filter((other) => other !== value) ?? [];
  if (values.length > 0) made.put(scope, key, { key, values });
  else made.delete(scope, key);
}

export const tagKind = storedKind({
  in: made,
  times: {},
  seed: {
    members: {
      tagPairs: optionalList(
        mapping({ key: Name, value: Type.String() }),
        "Tags that exist without being on a resource",
      ),
    },
    load: (scope, seed) => eachOf("tagPairs", seed.tagPairs, (tag) => keepTag(scope, tag, true)),
    export: (scope) => ({ tagPairs: madeTags(scope) }),
  },
});
