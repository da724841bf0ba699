import { CodedRefusal } from "../../../core/clouds/tencent/cam/refusal.ts";
import type { Catalogue } from "../../shared/errors.ts";
import { messages } from "./messages.ts";

const BAD_PARAMETER = "InvalidParameter.CdnParamError";
const CONFIG_ERROR = "FailedOperation.CdnConfigError";

export const errors: Catalogue = {
  "service-not-open": "ResourceNotFound.CdnUserNotExists",
  "service-suspended": "UnauthorizedOperation.CdnUserIsSuspended",
  overdue: "UnauthorizedOperation.CdnUserIsIsolated",
  "no-such-project": "InvalidParameter.CdnStatInvalidProjectId",

  "no-such-domain": "ResourceNotFound.CdnHostNotExists",
  "bad-domain-name": "InvalidParameter.CdnConfigInvalidHost",
  "domain-name-too-long": "InvalidParameter.CdnHostTooLongHost",
  "domain-is-storage-default": "InvalidParameter.CdnHostIsCosDefaultAccess",
  "domain-exists": "ResourceInUse.CdnHostExists",
  "domain-taken": "UnauthorizedOperation.CdnHostIsUsedByOther",
  "wildcard-taken": "UnauthorizedOperation.CdnHostIsOwnedByOther",
  "wildcard-conflict": "ResourceInUse.CdnConflictHostExists",
  "too-many-domains": "LimitExceeded.CdnUserTooManyHosts",
  "no-icp-filing": "ResourceUnavailable.CdnHostNoIcp",
  "ownership-unverified": "UnauthorizedOperation.CdnDomainRecordNotVerified",
  "ownership-record-missing": "UnauthorizedOperation.CdnTxtRecordValueNotMatch",

  "in-progress": "ResourceInUse.CdnOpInProgress",
  "already-online": "InvalidParameter.CDNStatusInvalidDomain",
  "not-online": "InvalidParameter.CDNStatusInvalidDomain",
  "not-offline": "ResourceUnavailable.CdnHostIsNotOffline",
  // A function, so that a fault rule that gives this code does not get the text of this cause.
  closed: () => ({
    code: CONFIG_ERROR,
    message: "域名加速服务已关闭，请先前往域名管理启动域名",
    translations: { english: messages[CONFIG_ERROR]?.english },
  }),
  rejected: "InvalidParameter.CdnHostInvalidStatus",
  locked: "ResourceUnavailable.CdnHostIsLocked",
  blocked: "UnauthorizedOperation.CdnHostInIcpBlacklist",
  "under-attack": "UnauthorizedOperation.OpNoAuth",

  "bad-config": (refusal) => ({ code: refusal instanceof CodedRefusal ? refusal.code : BAD_PARAMETER }),
  "bad-service-type": "InvalidParameter.CdnInvalidParamServiceType",
  "bad-origin": BAD_PARAMETER,
  "private-origin": BAD_PARAMETER,
  "bad-origin-host": BAD_PARAMETER,
  "bad-cache-rule": "InvalidParameter.CdnConfigInvalidCache",
  "too-many-cache-rules": "LimitExceeded.CdnConfigTooManyCacheRules",
  "https-port-closed": "InvalidParameter.AccessPortOpenedHttps",

  "certificate-missing": "InvalidParameter.CdnCertInfoNotFound",
  "no-such-certificate": "FailedOperation.SslCertNotFound",
  "certificate-unreadable": "InvalidParameter.SslCertParseError",
  "private-key-unreadable": "InvalidParameter.SslCertParseError",
  "certificate-key-mismatch": "InvalidParameter.SslCertMatchError",
  "certificate-chain-broken": "InvalidParameter.SslCertChainError",
  "certificate-too-long": BAD_PARAMETER,
  "certificate-wrong-name": CONFIG_ERROR,
  "certificate-expired": CONFIG_ERROR,

  "bad-url": BAD_PARAMETER,
  "url-too-long": "InvalidParameter.CdnUrlExceedLength",
  "wildcard-url": "InvalidParameter.CdnPurgeWildcardNotAllowed",
  "area-not-served": BAD_PARAMETER,
  "bad-time-range": "InvalidParameter.CdnStatInvalidDate",
};

/** Of the actions that install a certificate, only UpdateDomainConfig publishes the SSL service's codes. */
export const WITHOUT_SSL_CODES: Catalogue = {
  "no-such-certificate": "InvalidParameter.CdnCertInfoNotFound",
  "certificate-unreadable": BAD_PARAMETER,
  "private-key-unreadable": BAD_PARAMETER,
  "certificate-key-mismatch": BAD_PARAMETER,
  "certificate-chain-broken": BAD_PARAMETER,
};

export const STATISTICS = [
  "DescribeBillingData",
  "DescribeCdnData",
  "DescribeIpVisit",
  "DescribeOriginData",
  "DescribeTopData",
  "ListTopData",
];

/** Only the statistics publish a code for a project that does not exist. */
export function ownErrorsOf(action: string): Catalogue {
  return STATISTICS.includes(action) ? { "no-such-project": "ResourceNotFound.CdnProjectNotExists" } : {};
}
