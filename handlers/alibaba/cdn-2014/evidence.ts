import { wordsOf } from "../../../core/text.ts";
import type { Evidence } from "../../shared/evidence.ts";
import { REASONS, SOURCES } from "../shared/cdn/evidence.ts";

/** The codes in the error tables of this version's pages. */
const PUBLISHED = `
  AuthenticationFailed CdnService.HasOpened CdnTypeNotSupportExtensiveDomain CertStorage.failed Certificate.Duplicated
  Certificate.Expired Certificate.FormatError Certificate.KeyNull Certificate.MissMatch Certificate.NotFind
  Certificate.NotPermittedOff Certificate.SettedNotEffect Certificate.StatusError CertificateContent.Duplicated
  ConfigNotFound Decode.Error DeleteFailed DeleteFunctionFailed DomainInProtectedMode DomainInSafeMode
  DomainOwnerVerifyFail EntityNotExists.ResourceGroup ExtensiveAndAllBothExist ExtensiveAndSpecificDomainConflict
  FUWU_BIZ_COMMODITY_VERIFY_FAIL_HASORDER FUWU_BIZ_COMMODITY_VERIFY_FAIL_INVALID_PAY_METHOD
  FUWU_BIZ_COMMODITY_VERIFY_FAIL_USERPROFILECOMPLETE Forbidden.BidUser Forbidden.Intl HttpsNotEnabled IllegalOperation
  InnerAddDomainDenied InsufficientBalance Invalid%s.ValueNotSupported InvalidAllowEmpty.ValueNotSupported
  InvalidAuthType.ValueNotSupported InvalidBackSrcDomain.Malformed InvalidCacheContent.Malformed
  InvalidCacheType.ValueNotSupported InvalidCdnType.Malformed InvalidCdnType.ValueNotSupported InvalidCertName.TooLong
  InvalidCertificate InvalidCertificate.TooLong InvalidConfig.ValueNotSupported InvalidConfigID.Malformed
  InvalidConfigID.NotExist InvalidConfigID.NotFound InvalidConfigId InvalidConfigList.ValueNotSupported
  InvalidDisableAst.ValueNotSupported InvalidDomain.NotFound InvalidDomain.Offline InvalidDomain.notOnline
  InvalidDomainName.Malformed InvalidDomainName.ValueNotSupported InvalidDomainNameLevel
  InvalidDomainSearchType.ValueNotSupported InvalidDomainStatus.ValueNotSupported InvalidDomainType.ValueNotSupported
  InvalidDynamicOrigin.ValueNotSupported InvalidEnable.ValueNotSupported InvalidEndTime.Malformed
  InvalidEndTime.Mismatch InvalidErrorCode.Malformed InvalidExtensiveDomain.ValueNotSupported
  InvalidFunctionName.ValueNotSupported InvalidHashKeyArgs.ValueNotSupported InvalidHeaderKey.ValueNotSupported
  InvalidIP.ValueNotSupported InvalidInternetChargeType.ValueNotSupported InvalidKeepOssArgs.ValueNotSupported
  InvalidKey.Malformed InvalidKey1.Malformed InvalidKey1.MissingParameter InvalidKey2.Malformed
  InvalidLogDay.Malformed InvalidObjectPath.Malformed InvalidObjectPath.Size.Malformed InvalidOperation.ForceRedirect
  InvalidPageNumber.ValueNotSupported InvalidPageSize.ValueNotSupported InvalidPageUrl.Malformed InvalidParameter
  InvalidPriorities.Malformed InvalidPrivateKey InvalidRedirectType.ValueNotSupported InvalidReferList.Malformed
  InvalidReferType.ValueNotSupported InvalidRegion.Malformed InvalidResourceGroupId.Malformed
  InvalidSchemeOrigin.ValueNotSupported InvalidSchemeOriginPort.ValueNotSupported InvalidScope.Malformed
  InvalidServerCertificateStatus.ValueNotSupported InvalidSourcePort.Malformed InvalidSourceType.Malformed
  InvalidSources.Malformed InvalidStartTime.Malformed InvalidStartTime.ValueNotSupported InvalidStatus.ResourceGroup
  InvalidStatus.ValueNotSupported InvalidTTL.Malformed InvalidTTL.ValueNotSupported InvalidTag InvalidTaskId.Malformed
  InvalidTime.Malformed InvalidTimeMerge.ValueNotSupported InvalidTimeOut.Malformed InvalidTimeOut.ValueNotSupported
  InvalidTopLevelDomain.Malformed InvalidValue.Malformed InvalidWeight.Malformed InvalidWeight.ValueNotSupported
  Key.Malformed LX_CREATE_ORDER_FAILED MissingBackSrcDomain MissingConfig MissingConfigValue MissingDomainName
  MissingParameter MissingParameter.ObjectType MissingSourceType MissingSources NoRealNameAuthentication NotExist
  NotInternationRealIdentity ObjectPath.Malformed OperationDenied PreloadQueueFull PrivateKey.MissingParameter
  QuotaExceeded.Refresh QuotaPerMinuteExceeded.Refresh Region.NotExist ServerCertificate.MissingParameter ServiceBusy
  SetDomainServerCertificate.ParameterError SourceIp.Exceed Throttling TooMany.Refresh TopLevelDomain.NotFound
  UnsupportedParameter
`;

export const evidence: Evidence = {
  recorded: {
    DescribeDomainRegionData: "euchungmsft/baba-cdn-api-examples",
    DescribeUserDomains: "aliyun/alibaba-cloud-sdk-go issue 10",
    RefreshObjectCaches: "aliyun-UED/aliyun-sdk-js issue 37",
  },
  // Only the SDKs know these.
  guessed: wordsOf(`
    DescribeDomainCCData DescribeDomainWafData DescribeLiveStreamOnlineUserNum DescribeLiveStreamsBlockList
    DescribeLiveStreamsControlHistory DescribeLiveStreamsOnlineList DescribeLiveStreamsPublishList ForbidLiveStream
    ResumeLiveStream SetLiveStreamsNotifyUrlConfig
  `),
  empty: {
    DescribeDomainCCData: "cdnsim has no protection against floods, so every count is 0",
    DescribeDomainWafData: "cdnsim has no firewall, and no source says what a row holds",
  },
  codes: {
    published: wordsOf(PUBLISHED),
    sources: SOURCES,
    neverGiven: {
      [REASONS.pattern]: ["Invalid%s.ValueNotSupported"],
      [REASONS.notEmulated]: [
        "DeleteFunctionFailed",
        "HttpsNotEnabled",
        "InvalidConfig.ValueNotSupported",
        "InvalidConfigId",
        "InvalidDomainType.ValueNotSupported",
        "InvalidDynamicOrigin.ValueNotSupported",
        "InvalidErrorCode.Malformed",
        "InvalidFunctionName.ValueNotSupported",
        "InvalidKey.Malformed",
        "InvalidPageUrl.Malformed",
        "InvalidSchemeOrigin.ValueNotSupported",
        "InvalidSchemeOriginPort.ValueNotSupported",
        "InvalidTag",
        "InvalidTime.Malformed",
        "InvalidValue.Malformed",
        "MissingConfig",
        "MissingConfigValue",
      ],
      [REASONS.orders]: [
        "FUWU_BIZ_COMMODITY_VERIFY_FAIL_HASORDER",
        "FUWU_BIZ_COMMODITY_VERIFY_FAIL_INVALID_PAY_METHOD",
        "FUWU_BIZ_COMMODITY_VERIFY_FAIL_USERPROFILECOMPLETE",
        "Forbidden.BidUser",
        "Forbidden.Intl",
        "LX_CREATE_ORDER_FAILED",
        "NoRealNameAuthentication",
        "NotInternationRealIdentity",
      ],
      [REASONS.staff]: [
        "Certificate.NotPermittedOff",
        "DomainInProtectedMode",
        "DomainInSafeMode",
        "InnerAddDomainDenied",
      ],
      [REASONS.backend]: ["AuthenticationFailed", "Certificate.SettedNotEffect", "DeleteFailed", "NotExist"],
      [REASONS.certificate]: [
        "Certificate.Duplicated",
        "Certificate.KeyNull",
        "Certificate.StatusError",
        "CertificateContent.Duplicated",
        "Decode.Error",
        "InvalidDomain.notOnline",
        "Key.Malformed",
        "SetDomainServerCertificate.ParameterError",
      ],
      "The same page lists another code for the same cause, which is given": [
        "ConfigNotFound",
        "InvalidConfigID.NotExist",
        "ObjectPath.Malformed",
      ],
      "The limit or the list behind it is not published": ["Region.NotExist", "TooMany.Refresh"],
      [REASONS.groups]: ["InvalidStatus.ResourceGroup"],
      [REASONS.topLevel]: ["TopLevelDomain.NotFound"],
      [REASONS.throttling]: ["Throttling"],
      [REASONS.unknownParameter]: ["UnsupportedParameter"],
    },
  },
};
