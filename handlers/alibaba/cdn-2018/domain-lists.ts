import { SERVICE } from "../../../core/authorization/access.ts";
import {
  type AlibabaConfig,
  type AlibabaDomain,
  cnameOf,
  requireAlibabaDomain,
  SCOPES,
} from "../../../core/clouds/alibaba/domain.ts";
import { functionWithId } from "../../../core/clouds/alibaba/functions/index.ts";
import { shownName, storedName } from "../../../core/clouds/alibaba/names.ts";
import type { Origin } from "../../../core/clouds/alibaba/origins.ts";
import { rulesOf } from "../../../core/clouds/alibaba/rules.ts";
import { hasTags } from "../../../core/clouds/alibaba/tags.ts";
import { statusOf } from "../../../core/domains/domain.ts";
import { DELETED } from "../../../core/domains/lifecycle.ts";
import { canonicalName } from "../../../core/domains/names.ts";
import { checkDomainName } from "../../../core/domains/registration.ts";
import { allDomains, allDomainsEver, findInCloud } from "../../../core/domains/repository.ts";
import { own } from "../../../core/schema/schema.ts";
import { formatChinaIso, formatIso } from "../../../core/time.ts";
import { onOff, perSecond } from "../shared/call.ts";
import { type DomainFilter, domainSummary, searchDomains } from "../shared/cdn/domains.ts";
import { commaList, paging, readTime, unsupported } from "../shared/parameters.ts";
import { allInGroup, theDomain } from "../shared/resources.ts";
import { action, type Input } from "./action.ts";
import { batchOf, eachNamedIn, readArea, readTags } from "./parameters.ts";

function sourceView({ content, type, port, priority, weight }: Origin) {
  return { Content: content, Type: type, Port: port, Priority: String(priority), Weight: String(weight) };
}

function listedView(domain: AlibabaDomain, now: number) {
  const { origins, certificate } = domain.config;
  return {
    ...domainSummary(domain, now),
    SslProtocol: onOff(certificate),
    Sources: { Source: origins.map(sourceView) },
  };
}

function hasOrigin({ config }: AlibabaDomain, source: string): boolean {
  return config.origins.some(({ content }) => canonicalName(content) === canonicalName(source));
}

export const DescribeCdnDomainDetail = action("DescribeCdnDomainDetail", {
  resources: theDomain,
  run({ DomainName }, call) {
    const domain = requireAlibabaDomain(call, DomainName);
    const { origins, certificate } = domain.config;
    const summary = domainSummary(domain, call.now);
    return {
      GetDomainDetailModel: {
        ...summary,
        HttpsCname: summary.Cname,
        Scope: SCOPES[domain.area],
        ServerCertificateStatus: onOff(certificate),
        SourceModels: { SourceModel: origins.map((origin) => ({ ...sourceView(origin), Enabled: "online" })) },
      },
    };
  },
  rate: perSecond(30),
});

function filtersOf({ Coverage, Source, Tag, ChangeStartTime, ChangeEndTime }: Input<"DescribeUserDomains">) {
  const filters: DomainFilter[] = [];
  if (Coverage) {
    const area = readArea("Coverage", Coverage, unsupported);
    filters.push((domain) => domain.area === area);
  }
  if (Source) filters.push((domain) => hasOrigin(domain, Source));
  if (Tag) {
    const wanted = readTags(Tag);
    filters.push(({ tags }) => hasTags(tags, wanted));
  }
  if (ChangeStartTime) {
    const from = readTime("ChangeStartTime", ChangeStartTime);
    filters.push(({ updatedAt }) => updatedAt >= from);
  }
  if (ChangeEndTime) {
    // The last second is included whole.
    const to = readTime("ChangeEndTime", ChangeEndTime) + 999;
    filters.push(({ updatedAt }) => updatedAt <= to);
  }
  return filters;
}

export const DescribeUserDomains = action("DescribeUserDomains", {
  resources: allInGroup,
  run(input, call) {
    const version = { usualSearch: "full_match", maxPageSize: 500, filters: filtersOf(input) } as const;
    const { domains, counts } = searchDomains(call, input, version);
    const PageData = domains.map((domain) => ({
      ...listedView(domain, call.now),
      DomainId: domain.id,
      Coverage: SCOPES[domain.area],
      Sandbox: "",
    }));
    return { ...counts, Domains: { PageData } };
  },
  rate: perSecond(100),
  guesses: ["Domains under review are listed unless CheckDomainShow is false", "A domain must have every given tag"],
});

export const DescribeCdnUserDomainsByFunc = action("DescribeCdnUserDomainsByFunc", {
  resources: () => [SERVICE],
  run({ FuncId, ResourceGroupId, PageNumber, PageSize }, call) {
    const name = functionWithId(FuncId);
    if (!name) throw unsupported("FuncId", `no published configuration function has the id ${FuncId}`);
    const filters: DomainFilter[] = [(domain) => rulesOf(domain, name).length > 0];
    const search = { FuncId, ResourceGroupId, PageNumber, PageSize };
    const { domains, counts } = searchDomains(call, search, { usualSearch: "full_match", maxPageSize: 50, filters });
    return { ...counts, Domains: { PageData: domains.map((domain) => listedView(domain, call.now)) } };
  },
  guesses: ["A function that is switched off counts as configured", "The code for an unknown id"],
});

export const DescribeCdnDeletedDomains = action("DescribeCdnDeletedDomains", {
  resources: () => [SERVICE],
  run(input, call) {
    const { echo, slice } = paging(input, 500);
    const deleted = allDomainsEver(call)
      .filter((domain) => statusOf(domain, call.now) === DELETED)
      .sort((a, b) => b.updatedAt - a.updatedAt);
    const PageData = slice(deleted).map(({ name, updatedAt }) => ({
      DomainName: shownName(name),
      GmtModified: formatIso(updatedAt),
    }));
    return { ...echo, TotalCount: deleted.length, Domains: { PageData } };
  },
  guesses: ["Every deletion is kept, latest first"],
});

/** This one action has its own words for two statuses, and writes times in UTC+8. */
const STATUS_WORDS = { checking: "applying", deleting: "disabling" };

function infoView(domain: AlibabaDomain, now: number) {
  const { DomainName, Cname, CdnType, DomainStatus } = domainSummary(domain, now);
  return {
    DomainName,
    DomainCname: Cname,
    CdnType,
    Status: own(STATUS_WORDS, DomainStatus) ?? DomainStatus,
    CreateTime: formatChinaIso(domain.createdAt),
    UpdateTime: formatChinaIso(domain.updatedAt),
  };
}

export const DescribeDomainsBySource = action("DescribeDomainsBySource", {
  resources: () => [SERVICE],
  run({ Sources }, call) {
    const domains = allDomains<AlibabaConfig>(call);
    const DomainsData = commaList("Sources", Sources, 100).map((Source) => {
      const domainInfo = domains
        .filter((domain) => hasOrigin(domain, Source))
        .map((domain) => infoView(domain, call.now));
      const domainNames = domainInfo.map(({ DomainName }) => DomainName);
      return { Source, Domains: { domainNames }, DomainInfos: { domainInfo } };
    });
    return { Sources, DomainsList: { DomainsData } };
  },
  guesses: ["An origin that no domain has is listed, with no domains", "At most 100 origins"],
});

export const DescribeDomainCname = action("DescribeDomainCname", {
  resources: eachNamedIn("DomainName"),
  run({ DomainName }, call) {
    const Data = batchOf("DomainName", DomainName).map((typed) => {
      const domain = requireAlibabaDomain(call, typed);
      return { Domain: shownName(domain.name), Cname: cnameOf(domain), Status: domain.config.cnameMissing ? 1 : 0 };
    });
    return { CnameDatas: { Data } };
  },
  guesses: ["DNS points at the CNAME unless the seed says otherwise, and then the status is 1"],
});

export const CheckCdnDomainExist = action("CheckCdnDomainExist", {
  resources: theDomain,
  run({ DomainName }, { store, account, now }) {
    const name = storedName(DomainName);
    checkDomainName(name);
    const holder = findInCloud(store, "alibaba", name, now)?.account;
    if (holder === undefined) return { Status: "DomainNotExist" };
    return { Status: holder === account.row ? "DomainExistCdnProduct" : "DomainExistOtherUser" };
  },
  guesses: ["Its resource is the service"],
});
