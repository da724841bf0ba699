import { defaultResourceGroup } from "../../../core/clouds/alibaba/account.ts";
import { requireAlibabaDomain } from "../../../core/clouds/alibaba/domain.ts";
import { addDomain, modifyDomain, moveDomain } from "../../../core/clouds/alibaba/domains.ts";
import { namedResources } from "../../../core/clouds/alibaba/names.ts";
import { parseJson } from "../../../core/schema/json.ts";
import { isRecord, own } from "../../../core/schema/schema.ts";
import type { Catalogue } from "../../shared/errors.ts";
import { type AlibabaContext, perSecond } from "../shared/call.ts";
import { checkLevel, warnOfUnused } from "../shared/cdn/domains.ts";
import { nameErrors, resourceGroupErrors } from "../shared/cdn/errors.ts";
import { choice, malformed } from "../shared/parameters.ts";
import { alsoInGroup, theDomain, withRequestTags } from "../shared/resources.ts";
import { action, type Input } from "./action.ts";
import { batchOf, DOMAIN_TYPES, eachNamedIn, readArea, readSources, readTags } from "./parameters.ts";

const ALL_OR_NOTHING = "One refused domain refuses the batch";

/** Codes by the member of an origin that is at fault. */
function originErrors(codes: Record<string, string>): Catalogue {
  return { "bad-origin": ({ facts }) => ({ code: own(codes, facts.parameter ?? "") ?? "InvalidSources.Malformed" }) };
}

const WHEN_ADDING = {
  ...originErrors({
    Type: "InvalidSourceType.Malformed",
    Priority: "InvalidPriorities.Malformed",
    Count: "SourceIp.Exceed",
  }),
  ...resourceGroupErrors(),
};
const WHEN_MODIFYING = originErrors({
  Content: "InvalidSource.Content.Malformed",
  Type: "InvalidSource.Type.Malformed",
  Priority: "InvalidSource.Priority.Malformed",
  Mismatch: "InvalidTypeContent.Mismatch",
});

function add(call: AlibabaContext, names: readonly string[], input: Input<"AddCdnDomain">) {
  const settings = {
    cdnType: choice("CdnType", input.CdnType, DOMAIN_TYPES, malformed),
    area: readArea("Scope", input.Scope ?? "domestic"),
    origins: readSources(input.Sources),
    tags: readTags(input.Tag),
    resourceGroup: input.ResourceGroupId,
    checkUrl: input.CheckUrl,
    topLevelDomain: input.TopLevelDomain,
  };
  for (const name of names) {
    checkLevel(name);
    addDomain(call, name, settings);
  }
  warnOfUnused(call, input);
  return {};
}

/** A domain that is about to be added is already one of its resource group's. */
function newDomains(call: AlibabaContext, names: readonly string[], input: Input<"AddCdnDomain">) {
  const group = input.ResourceGroupId || defaultResourceGroup(call);
  return withRequestTags(input, namedResources(call, ...names)).map((resource) => ({ ...resource, group }));
}

export const AddCdnDomain = action("AddCdnDomain", {
  resources: (input, call) => newDomains(call, [input.DomainName], input),
  run: (input, call) => add(call, [input.DomainName], input),
  errors: WHEN_ADDING,
  rate: perSecond(30),
  guesses: ["No domain is held for review", "Which mistake of an origin gives which code", "A wildcard's CNAME"],
});

export const BatchAddCdnDomain = action("BatchAddCdnDomain", {
  resources: (input, call) => newDomains(call, batchOf("DomainName", input.DomainName), input),
  run(input, call) {
    const names = batchOf("DomainName", input.DomainName);
    if (names.some((name) => name.startsWith("."))) throw malformed("DomainName", "a batch cannot add a wildcard");
    return add(call, names, input);
  },
  errors: WHEN_ADDING,
  rate: perSecond(30),
  guesses: [ALL_OR_NOTHING, "The code for a wildcard"],
});

function modify(call: AlibabaContext, names: readonly string[], input: Input<"ModifyCdnDomain">) {
  const origins = input.Sources === undefined ? undefined : readSources(input.Sources);
  const topLevelDomain = origins ? undefined : input.TopLevelDomain;
  for (const name of names) {
    modifyDomain(call, requireAlibabaDomain(call, name), {
      origins,
      topLevelDomain,
      resourceGroup: input.ResourceGroupId,
    });
  }
  warnOfUnused(call, input);
  return {};
}

export const ModifyCdnDomain = action("ModifyCdnDomain", {
  resources: (input, call) => alsoInGroup(input, theDomain(input, call)),
  run: (input, call) => modify(call, [input.DomainName], input),
  errors: { ...WHEN_MODIFYING, ...nameErrors, ...resourceGroupErrors("Abs.resourceGroupId.Malformed") },
  rate: perSecond(30),
  guesses: ["Sources replaces the whole list", "A running domain passes through configuring"],
});

export const BatchUpdateCdnDomain = action("BatchUpdateCdnDomain", {
  resources: (input, call) => alsoInGroup(input, namedResources(call, ...batchOf("DomainName", input.DomainName))),
  run: (input, call) => modify(call, batchOf("DomainName", input.DomainName), input),
  errors: WHEN_MODIFYING,
  rate: perSecond(30),
  guesses: [ALL_OR_NOTHING, "Sources replaces the whole list"],
});

export const ModifyCdnDomainSchdmByProperty = action("ModifyCdnDomainSchdmByProperty", {
  resources: theDomain,
  run({ DomainName, Property }, call) {
    const property = parseJson(Property);
    if (!isRecord(property)) throw malformed("Property", 'Property must be JSON such as {"coverage":"overseas"}');
    modifyDomain(call, requireAlibabaDomain(call, DomainName), { area: readArea("Property", property.coverage) });
    return {};
  },
  guesses: ["The code for a bad Property", "A running domain passes through configuring"],
});

function movingBatch(name: "BatchStartCdnDomain" | "BatchStopCdnDomain", operation: "start" | "stop") {
  return action(name, {
    resources: eachNamedIn("DomainNames"),
    run({ DomainNames }, call) {
      for (const typed of batchOf("DomainNames", DomainNames)) {
        moveDomain(call, requireAlibabaDomain(call, typed), operation);
      }
      return {};
    },
    rate: perSecond(30),
    guesses: [ALL_OR_NOTHING],
  });
}

export const BatchStartCdnDomain = movingBatch("BatchStartCdnDomain", "start");
export const BatchStopCdnDomain = movingBatch("BatchStopCdnDomain", "stop");
