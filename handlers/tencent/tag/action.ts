import type { Tag } from "../../../core/cloud.ts";
import { CodedRefusal } from "../../../core/clouds/tencent/cam/refusal.ts";
import { type Actions, description } from "../../../core/clouds/tencent/models/tag.generated.ts";
import { badTag } from "../../../core/clouds/tencent/tags.ts";
import { declarer } from "../shared/declare.ts";
import { fromTag } from "../shared/tags.ts";

export const action = declarer<Actions>(description);

const MOST_PER_PAGE = 1000;

export const viewTag = (tag: Tag) => ({ ...fromTag(tag), Category: "Custom" });

/** No service of cdnsim makes a system tag. */
export function ofCategory<Item>(items: Item[], { Category }: { Category?: string }): Item[] {
  return Category === "System" ? [] : items;
}

export function checkLimit(name: string, limit: number, most = MOST_PER_PAGE): number {
  if (limit > most) throw new CodedRefusal("InvalidParameter", `${name} is at most ${most}`);
  return limit;
}

export function pageOf<Item>(items: readonly Item[], input: { Offset?: number; Limit?: number }) {
  const [Offset, Limit] = [input.Offset ?? 0, checkLimit("Limit", input.Limit || 15)];
  if (Offset % Limit !== 0) throw badTag("OffsetInvalid", "Offset must be a multiple of Limit");
  return { TotalCount: items.length, Offset, Limit, Tags: items.slice(Offset, Offset + Limit) };
}

const AFTER = "after ";

/** A token names the last item's place in the order, so deleting while paging skips nothing. */
export function tokenPageOf<Item>(
  items: readonly Item[],
  placeOf: (item: Item) => string,
  { PaginationToken: token, MaxResults }: { PaginationToken?: string; MaxResults?: number },
  most = MOST_PER_PAGE,
): { PaginationToken: string; page: Item[] } {
  const size = checkLimit("MaxResults", MaxResults || 50, most);
  const marked = token ? Buffer.from(token, "base64url").toString() : AFTER;
  if (!marked.startsWith(AFTER)) {
    throw new CodedRefusal("InvalidParameter.PaginationTokenInvalid", "no reply gave this PaginationToken");
  }
  const after = marked.slice(AFTER.length);
  const rest = items.filter((item) => placeOf(item) > after).sort((a, b) => (placeOf(a) < placeOf(b) ? -1 : 1));
  const last = rest.length > size ? rest[size - 1] : undefined;
  const PaginationToken = last === undefined ? "" : Buffer.from(AFTER + placeOf(last)).toString("base64url");
  return { PaginationToken, page: rest.slice(0, size) };
}
