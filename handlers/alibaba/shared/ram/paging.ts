import { type Static, type TObject, Type } from "@sinclair/typebox";
import { RamRefusal } from "../../../../core/clouds/alibaba/ram/refusals.ts";
import type { Principal } from "../../../../core/identity/principals.ts";
import { OptionalText } from "../../../../core/schema/types.ts";

export const pageInput = {
  Marker: OptionalText,
  MaxItems: Type.Optional(Type.Integer({ minimum: 1, maximum: 1000 })),
};

export const PAGING_GUESSES = ["the order of the list", "the codes for a bad Marker or MaxItems"];

const PREFIX = "after ";

export const byCreation = ({ row }: Principal) => String(row).padStart(16, "0");

/** A marker names the last item's place in the order, so deleting while paging skips nothing. */
export function pageOf<Item>(
  all: readonly Item[],
  placeOf: (item: Item) => string,
  { Marker, MaxItems = 100 }: Static<TObject<typeof pageInput>>,
  parameter = "Marker",
): { items: Item[]; IsTruncated: boolean; Marker?: string } {
  const marked = Marker === undefined ? PREFIX : Buffer.from(Marker, "base64url").toString();
  if (!marked.startsWith(PREFIX))
    throw new RamRefusal(`InvalidParameter.${parameter}`, `no reply gave this ${parameter}`);
  const after = marked.slice(PREFIX.length);
  const rest = all.filter((item) => placeOf(item) > after).sort((a, b) => (placeOf(a) < placeOf(b) ? -1 : 1));
  const items = rest.slice(0, MaxItems);
  const last = rest.length > MaxItems ? items.at(-1) : undefined;
  if (last === undefined) return { items, IsTruncated: false };
  return { items, IsTruncated: true, Marker: Buffer.from(PREFIX + placeOf(last)).toString("base64url") };
}
