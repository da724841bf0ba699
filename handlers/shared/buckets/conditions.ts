import type { StoredObject } from "../../../core/buckets/objects.ts";
import { Refusal } from "../../../core/refusal.ts";
import { splitList } from "../../../core/text.ts";
import type { BucketCall } from "./declare.ts";
import { headerOf } from "./input.ts";

/** An ETag as a client gives it back: with or without quotes, in either case. */
export const bareEtag = (text: string) =>
  text
    .trim()
    .replace(/^(W\/)?"|"$/g, "")
    .toLowerCase();

/** HTTP's four conditions, in its order. A copy has them for its source, under a prefix. */
export function checkConditions({ input }: BucketCall, object: StoredObject, prefix = ""): "unchanged" | undefined {
  const modified = object.modifiedAt - (object.modifiedAt % 1000);
  const timeOf = (name: string) => Date.parse(headerOf(input, prefix + name) ?? "");
  function matches(name: string): boolean | undefined {
    const tags = splitList(headerOf(input, prefix + name), ",").map(bareEtag);
    return tags.length === 0 ? undefined : tags.some((tag) => tag === "*" || tag === (object.etag ?? object.md5));
  }
  if (!(matches("if-match") ?? !(modified > timeOf("if-unmodified-since")))) {
    throw new Refusal("precondition-failed", `${object.key} has another ETag, or changed after the given time`);
  }
  return (matches("if-none-match") ?? modified <= timeOf("if-modified-since")) ? "unchanged" : undefined;
}
