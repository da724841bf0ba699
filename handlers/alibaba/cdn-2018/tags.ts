import { ALL_DOMAINS, type Resource, SERVICE } from "../../../core/authorization/access.ts";
import { type AlibabaConfig, type AlibabaDomain, requireAlibabaDomain } from "../../../core/clouds/alibaba/domain.ts";
import { namedResources, shownName, storedName } from "../../../core/clouds/alibaba/names.ts";
import { hasTags, MAX_TAGS, mergeTags, tagDoubts } from "../../../core/clouds/alibaba/tags.ts";
import { allDomains, findDomain, saveDomain } from "../../../core/domains/repository.ts";
import { type AlibabaContext, perSecond } from "../shared/call.ts";
import { choice, malformed } from "../shared/parameters.ts";
import { withRequestTags } from "../shared/resources.ts";
import { action, type Input } from "./action.ts";
import { MAX_BATCH, readTags } from "./parameters.ts";

const CODES = "The error codes: none is documented";
const PAGE_SIZE = 1000;

type Selection = Pick<Input<"ListTagResources">, "ResourceId" | "ResourceType" | "Tag">;

function resources({ ResourceId }: Selection, call: AlibabaContext): Resource[] {
  if (!ResourceId) return [ALL_DOMAINS];
  if (ResourceId.length > MAX_BATCH) throw malformed("ResourceId", `one call names at most ${MAX_BATCH} domains`);
  return namedResources(call, ...ResourceId);
}

function retag(call: AlibabaContext, input: Selection, change: (held: AlibabaDomain["tags"]) => AlibabaDomain["tags"]) {
  choice("ResourceType", input.ResourceType, ["DOMAIN"]);
  for (const typed of input.ResourceId ?? []) {
    const domain = requireAlibabaDomain(call, typed);
    saveDomain(call, { ...domain, tags: change(domain.tags) });
  }
  return {};
}

export const TagResources = action("TagResources", {
  resources: (input, call) => withRequestTags(input, resources(input, call)),
  run(input, call) {
    const added = readTags(input.Tag);
    for (const doubt of tagDoubts(added)) call.warn(doubt);
    return retag(call, input, (held) => mergeTags(held, added));
  },
  rate: perSecond(100),
  guesses: [CODES, "A domain can be tagged in any status"],
});

export const UntagResources = action("UntagResources", {
  resources,
  run(input, call) {
    const { TagKey: keys, All } = input;
    if (keys && keys.length > MAX_TAGS) throw malformed("TagKey", `one call names at most ${MAX_TAGS} keys`);
    if (keys && All) call.warn("All has no effect beside TagKey");
    if (!keys && !All) call.warn("no tag is removed without TagKey or All");
    return retag(call, input, (held) => held.filter(({ key }) => (keys ? !keys.includes(key) : !All)));
  },
  rate: perSecond(100),
  guesses: [CODES, "All counts only without TagKey"],
});

/** The chosen domains that have every wanted tag. Guess: a name that the account lacks has none. */
function tagged(call: AlibabaContext, { ResourceId, ResourceType, Tag }: Selection): AlibabaDomain[] {
  choice("ResourceType", ResourceType, ["DOMAIN"]);
  const wanted = readTags(Tag);
  const domains = ResourceId
    ? [...new Set(ResourceId.map(storedName))].flatMap((name) => findDomain<AlibabaConfig>(call, name) ?? [])
    : allDomains<AlibabaConfig>(call).reverse();
  return domains.filter(({ tags }) => tags.length > 0 && hasTags(tags, wanted));
}

const READ_GUESSES = [CODES, "A domain that has every given tag is listed with all of its tags"];

export const DescribeTagResources = action("DescribeTagResources", {
  resources: (input, call) => [
    { ...SERVICE, about: resources(input, call).flatMap((one) => (one.kind === "domain" ? one.name : [])) },
  ],
  run: (input, call) => ({
    TagResources: tagged(call, input).map(({ name, tags }) => ({
      ResourceId: shownName(name),
      Tag: tags.map(({ key, value }) => ({ Key: key, Value: value })),
    })),
  }),
  rate: perSecond(10),
  guesses: READ_GUESSES,
});

function offsetOf(token: string | undefined): number {
  const text = token === undefined ? "0" : Buffer.from(token, "base64").toString();
  if (!/^\d{1,9}$/.test(text)) throw malformed("NextToken", "NextToken must be one that this action gave");
  return Number(text);
}

export const ListTagResources = action("ListTagResources", {
  resources,
  run(input, call) {
    if (input.TagOwnerBid || input.TagOwnerUid) call.warn("TagOwnerBid and TagOwnerUid have no effect here");
    const start = offsetOf(input.NextToken);
    const rows = tagged(call, input).flatMap(({ name, tags }) =>
      tags.map(({ key, value }) => ({
        ResourceType: "DOMAIN",
        ResourceId: shownName(name),
        TagKey: key,
        TagValue: value,
      })),
    );
    const end = start + PAGE_SIZE;
    return {
      TagResources: { TagResource: rows.slice(start, end) },
      ...(end < rows.length && { NextToken: Buffer.from(String(end)).toString("base64") }),
    };
  },
  rate: perSecond(100),
  guesses: [...READ_GUESSES, "A page has 1000 rows"],
});

export const DescribeUserTags = action("DescribeUserTags", {
  resources: () => [SERVICE],
  run(_input, call) {
    const values = new Map<string, Set<string>>();
    for (const { tags } of allDomains(call).reverse()) {
      for (const { key, value } of tags) values.set(key, (values.get(key) ?? new Set<string>()).add(value));
    }
    return { Tags: [...values].map(([Key, held]) => ({ Key, Value: [...held] })) };
  },
  rate: perSecond(100),
});
