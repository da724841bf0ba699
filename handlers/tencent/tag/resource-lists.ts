import { createHash } from "node:crypto";
import { SERVICE } from "../../../core/authorization/access.ts";
import { HOLDER_KINDS, type TagHolder } from "../../../core/clouds/tencent/cam/tag-holders.ts";
import type { TagFilter } from "../../../core/clouds/tencent/models/tag.generated.ts";
import { badTag } from "../../../core/clouds/tencent/tags.ts";
import type { Scope } from "../../../core/scope.ts";
import { action, ofCategory, pageOf, tokenPageOf, viewTag } from "./action.ts";
import { existing, HOLDERS, nameOf, resourcesOf, targetsOfIds, targetsOfNames } from "./selection.ts";

const MOST_FILTERS = 6;
const MOST_FILTER_VALUES = 10;
const MOST_PER_PAGE = 200;

const NO_TAGS = "A resource that the account lacks has no tags";

const md5 = (text: string) => createHash("md5").update(text).digest("hex");

export const DescribeResourceTagsByResourceIds = action("DescribeResourceTagsByResourceIds", {
  resources: (input, call) => resourcesOf(call, targetsOfIds(input)),
  run(input, call) {
    const rows = existing(call, targetsOfIds(input)).flatMap(({ id, holder }) =>
      holder.tags.map((tag) => ({
        ...viewTag(tag),
        // As it was asked for, since clients compare it with their own spelling.
        ResourceId: id,
        TagKeyMd5: md5(tag.key),
        TagValueMd5: md5(tag.value),
        ServiceType: input.ServiceType,
      })),
    );
    return pageOf(ofCategory(rows, input), input);
  },
  guesses: [HOLDERS, NO_TAGS],
});

function matcherOf(filters: readonly TagFilter[]): (one: { holder: TagHolder }) => boolean {
  if (filters.length > MOST_FILTERS) throw badTag("TagFilters", `TagFilters takes at most ${MOST_FILTERS}`);
  if (filters.some(({ TagValue }) => TagValue && TagValue.length > MOST_FILTER_VALUES)) {
    throw badTag("TagFiltersLengthExceeded", `a filter takes at most ${MOST_FILTER_VALUES} values`);
  }
  return ({ holder: { tags } }) =>
    tags.length > 0 &&
    filters.every(({ TagKey, TagValue }) =>
      tags.some(({ key, value }) => key === TagKey && (!TagValue?.length || TagValue.includes(value))),
    );
}

/** The cloud was seen to answer with its own spelling of a CAM resource. */
function named(scope: Scope, names: readonly string[]) {
  return existing(scope, targetsOfNames(scope, names)).map((one) => {
    const name = one.kind.service === "cam" ? nameOf(scope, one) : one.name;
    if (name !== one.name) scope.warn(`${one.name} reads back as ${name}`);
    return { name, holder: one.holder };
  });
}

function everyHolder(scope: Scope) {
  return HOLDER_KINDS.flatMap((kind) =>
    kind.all(scope).map((holder) => ({ name: nameOf(scope, { kind, id: holder.id }), holder })),
  );
}

const mappingOf = ({ name, holder }: { name: string; holder: TagHolder }) => ({
  Resource: name,
  Tags: holder.tags.map(viewTag),
});

export const GetResources = action("GetResources", {
  resources: ({ ResourceList }, call) =>
    ResourceList?.length ? resourcesOf(call, targetsOfNames(call, ResourceList)) : [SERVICE],
  run({ ResourceList, TagFilters = [], ...paging }, call) {
    const matches = matcherOf(TagFilters);
    const { PaginationToken, page } = ResourceList?.length
      ? { PaginationToken: "", page: named(call, ResourceList).filter(matches) }
      : tokenPageOf(everyHolder(call).filter(matches), ({ name }) => name, paging, MOST_PER_PAGE);
    return { PaginationToken, ResourceTagMappingList: page.map(mappingOf) };
  },
  guesses: [HOLDERS, NO_TAGS, "A domain or certificate reads back as the call spelt it", "In the order of their names"],
});
