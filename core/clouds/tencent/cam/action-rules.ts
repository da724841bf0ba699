import { ANY, type Attempt, type Resource, SERVICE } from "../../../authorization/access.ts";
import type { TencentSettings } from "../account.ts";

export type DomainPolicies = TencentSettings["domainPolicies"];

/** These need an account-wide grant. No project grant or domain statement gives them. */
export const ADMINISTRATORS_ACTIONS = [
  "DescribeCdnHosts",
  "UpdateCdnProject",
  "SetHttpsInfo",
  "CdnUrlPusher",
  "FlushOrPushOverall",
  "GetCdnOriginStat",
];

/** They concern no one domain, yet a grant on any one gives them. */
const ON_ANY_RESOURCE = ["DescribeCdnIp", "DescribePayType", "DescribeTrafficPackages"];

const CLASSIC = [
  ...ON_ANY_RESOURCE,
  "DescribeCdnData",
  "DescribeOriginData",
  "ListTopData",
  "DescribeIpVisit",
  "PurgeUrlsCache",
  "PurgePathCache",
  "DescribePurgeTasks",
  "PushUrlsCache",
  "DescribePushTasks",
  "DescribeCdnDomainLogs",
];

/** The actions that a statement on domains reaches, under each value of the account's setting. */
const DOMAIN_LEVEL_ACTIONS: Record<DomainPolicies, readonly string[]> = {
  classic: CLASSIC,
  current: [
    ...CLASSIC,
    "DescribeDomains",
    "DescribeDomainsConfig",
    "StartCdnDomain",
    "StopCdnDomain",
    "DeleteCdnDomain",
    "UpdateDomainConfig",
    "DescribeBillingData",
    // Guess: the rest are domain-level because their published errors hold CdnHostUnauthorized.
    "AddCdnDomain",
    "ModifyDomainConfig",
    "DuplicateDomainConfig",
    "DescribeCertDomains",
    "DescribeImageConfig",
    "UpdateImageConfig",
    "DescribeIpStatus",
    "DescribeTopData",
    "DescribeUrlViolations",
  ],
};

/** Guess: no grant on a domain gives these, yet under `current` a deny keeps its traffic out of them. */
const DENIED_BY_DOMAIN = ["DescribeReportData", "DescribeDistrictIspData"];

/** Which of the statements on domains reach an action. */
export type Reach = "all" | "denies" | "none";

export const isApi2 = ({ api }: Attempt) => api === "tencent-api2";

const isOneOf = ({ prefix, action }: Attempt, actions: readonly string[]) =>
  prefix === "cdn" && actions.includes(action);

export const isAdministrators = (attempt: Attempt) => isOneOf(attempt, ADMINISTRATORS_ACTIONS);
export const isCreators = (attempt: Attempt) => isOneOf(attempt, ["UpdatePayType"]);
export const addsDomain = (attempt: Attempt) => isOneOf(attempt, ["AddCdnHost", "AddCdnDomain"]);

export function isDomainLevel(attempt: Attempt, setting: DomainPolicies): boolean {
  return !isApi2(attempt) && isOneOf(attempt, DOMAIN_LEVEL_ACTIONS[setting]);
}

export function reachOf(attempt: Attempt, setting: DomainPolicies): Reach {
  if (isDomainLevel(attempt, setting)) return "all";
  return setting === "current" && isOneOf(attempt, DENIED_BY_DOMAIN) ? "denies" : "none";
}

/** Guess: Tencent's own list of reading actions is not published. GetFederationToken gives out a key. */
export function isRead({ action }: Pick<Attempt, "action">): boolean {
  return /^(Describe|List|Get(?!FederationToken)|Head|Search|Query|Check|GenerateLogList)/.test(action);
}

/** What a call is authorized for: the rules that go by an action's name come before its declaration. */
export function requiredResources(attempt: Attempt, declared: readonly Resource[]): readonly Resource[] {
  if (isOneOf(attempt, ["QueryCdnIp"])) return [];
  if (isOneOf(attempt, ON_ANY_RESOURCE)) return [ANY];
  if (isCreators(attempt)) return [SERVICE];
  // Its domains are still checked, since a deny can rest on their tags.
  if (isAdministrators(attempt)) return [SERVICE, ...declared.filter(({ kind }) => kind !== "service")];
  return declared;
}
