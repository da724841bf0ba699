import { ALL_DOMAINS } from "../../../core/authorization/access.ts";
import {
  type AlibabaDomain,
  areaOf,
  CDN_TYPES,
  requireAlibabaDomain,
  SCOPES,
} from "../../../core/clouds/alibaba/domain.ts";
import { addDomain, modifyDomain } from "../../../core/clouds/alibaba/domains.ts";
import { functionWithId } from "../../../core/clouds/alibaba/functions/index.ts";
import { OptionalFlag, OptionalInteger, OptionalText, Text } from "../../../core/schema/types.ts";
import { ApiError } from "../../shared/errors.ts";
import { type AlibabaContext, action, onOff, perSecond } from "../shared/call.ts";
import { checkLevel, type DomainFilter, domainSummary, searchDomains, warnOfUnused } from "../shared/cdn/domains.ts";
import { nameErrors, resourceGroupErrors } from "../shared/cdn/errors.ts";
import { choice, commaList, malformed, required } from "../shared/parameters.ts";
import { allInGroup, alsoInGroup, theDomain } from "../shared/resources.ts";
import { originParameters, readSources, sourceModel, sourcesView, withRouting } from "./origins.ts";

const NO_SOURCE_TYPE = {
  code: "MissingParameter",
  message: 'The input parameter "SourceType" that is mandatory for processing this request is not supplied.',
};

export const AddCdnDomain = action("AddCdnDomain", {
  input: {
    DomainName: Text,
    CdnType: Text,
    ...originParameters,
    Scope: OptionalText,
    CheckUrl: OptionalText,
    Region: OptionalText,
    ResourceGroupId: OptionalText,
    TopLevelDomain: OptionalText,
  },
  resources: ({ DomainName, ResourceGroupId: group }) => [{ ...ALL_DOMAINS, about: [DomainName], group }],
  run(input, call) {
    const { SourceType, Sources, Scope = "domestic" } = input;
    const cdnType = choice("CdnType", input.CdnType, CDN_TYPES, malformed);
    const area = areaOf(choice("Scope", Scope, Object.values(SCOPES), malformed));
    if (!SourceType && (Sources || cdnType !== "liveStream")) {
      throw new ApiError(NO_SOURCE_TYPE, "SourceType is required, except for a live domain that has no Sources");
    }
    const origins = SourceType ? withRouting(readSources(SourceType, required("Sources", Sources)), input) : [];
    checkLevel(input.DomainName);
    warnOfUnused(call, input);
    if (input.Region && cdnType !== "liveStream") call.warn("Region has no effect unless CdnType is liveStream");
    addDomain(call, input.DomainName, {
      cdnType,
      area,
      origins,
      checkUrl: input.CheckUrl,
      region: input.Region,
      resourceGroup: input.ResourceGroupId,
      topLevelDomain: input.TopLevelDomain,
    });
    return {};
  },
  errors: {
    ...resourceGroupErrors(),
    "bad-origin": ({ facts }) => ({
      code: facts.parameter === "Count" ? "SourceIp.Exceed" : "InvalidSources.Malformed",
    }),
  },
  rate: perSecond(30),
  guesses: ["Scope is domestic by default, as on the early page; the last page says global"],
});

export const ModifyCdnDomain = action("ModifyCdnDomain", {
  input: { DomainName: Text, ...originParameters, ResourceGroupId: OptionalText, TopLevelDomain: OptionalText },
  resources: (input, call) => alsoInGroup(input, theDomain(input, call)),
  run(input, call) {
    const { SourceType, Sources, ResourceGroupId, TopLevelDomain } = input;
    const given =
      (SourceType || Sources) && readSources(required("SourceType", SourceType), required("Sources", Sources));
    const domain = requireAlibabaDomain(call, input.DomainName);
    const origins = withRouting(given || domain.config.origins, input);
    warnOfUnused(call, input);
    modifyDomain(call, domain, {
      origins: origins.length > 0 ? origins : undefined,
      resourceGroup: ResourceGroupId,
      topLevelDomain: TopLevelDomain,
    });
    return {};
  },
  errors: { ...nameErrors, ...resourceGroupErrors() },
  rate: perSecond(30),
  guesses: [
    "It is authorized for its domain",
    "New Sources take port 80 unless SourcePort is given",
    "Without Sources, SourcePort and Priorities change the present origins",
  ],
});

export const DescribeCdnDomainDetail = action("DescribeCdnDomainDetail", {
  input: { DomainName: Text },
  resources: theDomain,
  run({ DomainName }, call) {
    const domain = requireAlibabaDomain(call, DomainName);
    const { origins, certificate, region = "" } = domain.config;
    const summary = domainSummary(domain, call.now);
    return {
      GetDomainDetailModel: {
        ...summary,
        HttpsCname: certificate ? summary.Cname : "",
        Scope: SCOPES[domain.area],
        Region: region,
        ServerCertificateStatus: onOff(certificate),
        ...sourcesView(origins),
        SourcePort: origins[0]?.port ?? 80,
        SourceModels: { SourceModel: origins.map(sourceModel) },
      },
    };
  },
  rate: perSecond(30),
  guesses: ["HttpsCname is the CNAME while HTTPS is on, and otherwise empty"],
});

function originFilter(Sources: string): DomainFilter {
  const wanted = commaList("Sources", Sources.toLowerCase(), 100);
  return ({ config }) => config.origins.some(({ content }) => wanted.includes(content.toLowerCase()));
}

function functionFilter({ warn }: AlibabaContext, FuncId: number, FuncFilter = "config"): DomainFilter {
  const isWanted = choice("FuncFilter", FuncFilter, ["config", "unconfig"]) === "config";
  const wanted = functionWithId(FuncId);
  if (!wanted) warn(`no published configuration function has the id ${FuncId}, so no domain has it`);
  return ({ config }) => config.rules.some(({ name }) => name === wanted) === isWanted;
}

function listEntry(domain: AlibabaDomain, now: number) {
  const { origins, certificate } = domain.config;
  return { ...domainSummary(domain, now), ...sourcesView(origins), SslProtocol: onOff(certificate), Sandbox: "" };
}

export const DescribeUserDomains = action("DescribeUserDomains", {
  input: {
    PageNumber: OptionalInteger,
    PageSize: OptionalInteger,
    DomainName: OptionalText,
    DomainSearchType: OptionalText,
    DomainStatus: OptionalText,
    CdnType: OptionalText,
    Sources: OptionalText,
    CheckDomainShow: OptionalFlag,
    ResourceGroupId: OptionalText,
    FuncId: OptionalInteger,
    FuncFilter: OptionalText,
  },
  resources: allInGroup,
  run(input, call) {
    const filters: DomainFilter[] = [];
    if (input.Sources) filters.push(originFilter(input.Sources));
    if (input.FuncId !== undefined) filters.push(functionFilter(call, input.FuncId, input.FuncFilter));
    else if (input.FuncFilter) call.warn("FuncFilter has no effect without FuncId");
    const { domains, counts } = searchDomains(call, input, { usualSearch: "fuzzy_match", maxPageSize: 50, filters });
    return { ...counts, Domains: { PageData: domains.map((domain) => listEntry(domain, call.now)) } };
  },
  rate: perSecond(100),
  guesses: [
    "Sources finds the domains that have any of these origins",
    "Domains under review are listed unless CheckDomainShow is false",
    "Sandbox is empty",
  ],
});
