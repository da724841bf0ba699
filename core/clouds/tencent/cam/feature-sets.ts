/** What each feature set allows on the domains of its projects, by API version. */
export const FEATURE_SETS = {
  statistics: {
    api2: [
      "DescribeCdnHostInfo",
      "DescribeCdnHostDetailedInfo",
      "GetCdnStatusCode",
      "GetCdnStatTop",
      "GetCdnProvIspDetailStat",
      "GetCdnHostsDetailStatistics",
    ],
    api3: ["DescribeCdnData", "DescribeOriginData", "ListTopData", "DescribeIpVisit"],
  },
  "domain-info": {
    api2: ["GetHostInfoById", "GetHostInfoByHost"],
    api3: ["DescribeDomains", "DescribeDomainsConfig"],
  },
  logs: { api2: ["GenerateLogList", "GetCdnLogList"], api3: ["DescribeCdnDomainLogs"] },
  "add-domain": { api2: ["AddCdnHost"], api3: ["AddCdnDomain"] },
  "online-offline": { api2: ["OnlineHost", "OfflineHost"], api3: ["StartCdnDomain", "StopCdnDomain"] },
  "delete-domain": { api2: ["DeleteCdnHost"], api3: ["DeleteCdnDomain"] },
  configure: {
    api2: ["UpdateCdnConfig", "UpdateCache", "UpdateCdnHost"],
    // Guess: ModifyDomainConfig, which is newer than Tencent's table, belongs here.
    api3: ["UpdateDomainConfig", "ModifyDomainConfig"],
  },
  purge: {
    api2: ["RefreshCdnUrl", "RefreshCdnDir", "GetCdnRefreshLog", "CdnPusherV2", "GetPushLogs", "CdnOverseaPushser"],
    api3: ["PurgeUrlsCache", "PurgePathCache", "DescribePurgeTasks", "PushUrlsCache", "DescribePushTasks"],
  },
  "service-query": { api2: [], api3: ["DescribeCdnIp"] },
} satisfies Record<string, { api2: string[]; api3: string[] }>;

export type FeatureSet = keyof typeof FEATURE_SETS;

export const FEATURE_SET_NAMES = Object.keys(FEATURE_SETS) as FeatureSet[];

/** Whoever holds any feature set may call this, and sees every domain's records. */
export const DEFAULT_FEATURE = "GetCdnRefreshLog";

export function actionsOfSet(set: FeatureSet): string[] {
  return [...FEATURE_SETS[set].api2, ...FEATURE_SETS[set].api3];
}

export function featureSetOf(action: string): FeatureSet | undefined {
  return FEATURE_SET_NAMES.find((set) => actionsOfSet(set).includes(action));
}
