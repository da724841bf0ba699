import { wordsOf } from "../../../core/text.ts";
import { type Action, actionsOf } from "../../shared/action.ts";

/** The actions whose resource is the one in the authorization table of their own page. */
const COMPARED = new Set(
  wordsOf(`BatchSetCdnDomainConfig CreateCdnCertificateSigningRequest CreateCdnSubTask DescribeCdnCertificateDetail
  DescribeCdnCertificateList DescribeCdnDeliverList DescribeCdnDomainConfigs DescribeCdnFullDomainsBlockIPConfig
  DescribeCdnRegionAndIsp DescribeCdnReport DescribeCdnUserBillHistory DescribeCdnUserResourcePackage
  DescribeCertificateInfoByID DescribeDomainBpsDataByLayer DescribeDomainCcActivityLog DescribeDomainReqHitRateData
  DescribeDomainsUsageByDay DescribeFCTrigger DescribeIpInfo DescribeIpStatus DescribeL2VipsByDomain DescribeStagingIp
  DescribeTagResources DescribeUserCertificateExpireCount DescribeUserTags DescribeUserUsageDataExportTask
  DescribeUserVipsByDomain ListFCTrigger ListTagResources ModifyCdnDomainOwner SetCdnDomainSSLCertificate
  SetCdnFullDomainsBlockIP UntagResources UpdateCdnDeliverTask`),
);

/** Guess: every other action follows a summary table or its siblings, and its own page may differ. */
export function withGuessedResources(...modules: Record<string, Action>[]): Record<string, Action> {
  const marked = (one: Action) =>
    COMPARED.has(one.name) || one.guesses?.includes("Its resource is the service")
      ? one
      : { ...one, guesses: [...(one.guesses ?? []), "The resource that it is checked on"] };
  return Object.fromEntries([...actionsOf(...modules)].map(([name, one]) => [name, marked(one)]));
}
