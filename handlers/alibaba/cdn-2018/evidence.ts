import { wordsOf } from "../../../core/text.ts";
import type { Evidence } from "../../shared/evidence.ts";
import { REASONS, SOURCES } from "../shared/cdn/evidence.ts";

/** The codes in the error tables of this version's pages. */
const PUBLISHED = `
  Abs.CertRegion.ValueNotSupported Abs.resourceGroupId.Malformed BatchSetBusinessError BusinessExist
  CdnService.HasOpened CdnTypeNotSupportExtensiveDomain CertName.MissingParameter CertNameAlreadyExists
  Certificate.DecodeError Certificate.Duplicated Certificate.EncodeError Certificate.Expired Certificate.FormatError
  Certificate.KeyNull Certificate.MissMatch Certificate.MissingParameter Certificate.NoPrivateKey Certificate.NotFind
  Certificate.NotPermittedOff Certificate.SettedNotEffect Certificate.StatusError CertificateContent.Duplicated
  ConfgIds.NotFound Config.NotFound ConfigDuplicate ConfigExceedLimit ConfigParentExceedLimit ConfigurationConflicts
  Decode.Error DeleteFailed DomainAlreadyExist DomainInProtectedMode DomainNotRegistration DomainOverLimit
  DomainOwnerVerifyFail DomainReserved Domains.NotFound EntityNotExists.ResourceGroup ExtensiveAndAllBothExist
  ExtensiveAndSpecificDomainConflict FUWU_BIZ_COMMODITY_VERIFY_FAIL_HASORDER
  FUWU_BIZ_COMMODITY_VERIFY_FAIL_INVALID_PAY_METHOD FUWU_BIZ_COMMODITY_VERIFY_FAIL_USERPROFILECOMPLETE
  Forbidden.BidUser Forbidden.Intl Forbidden.NotVerified Function.InvalidParentId FunctionArgError IllegalOperation
  InnerAddDomainDenied InsufficientBalance Internal.ConfigError Internal.ForbidError InternalError InvaildParameter
  Invalid%s.Malformed Invalid%s.ValueNotSupported InvalidArgName.ValueNotSupported InvalidArgValue.Malformed
  InvalidCdnType.Malformed InvalidCertName.TooLong InvalidCertificate InvalidCertificate.TooLong InvalidConfigId
  InvalidDomain.Configure_failed InvalidDomain.NotFound InvalidDomain.Offline InvalidDomain.notOnline
  InvalidDomainName.Malformed InvalidDomainName.ValueNotSupported InvalidDomainNameLevel InvalidDomainNames.Malformed
  InvalidDomainSearchType.ValueNotSupported InvalidDomainStatus.ValueNotSupported InvalidEndTime.Malformed
  InvalidEndTime.Mismatch InvalidExtensiveDomain.ValueNotSupported InvalidFunction.NotSupported
  InvalidFunctionArgs.Malformed InvalidFunctionName.ValueNotSupported InvalidFunctions.Malformed
  InvalidHeaderKey.ValueNotSupported InvalidIP.ValueNotSupported InvalidInternetChargeType.ValueNotSupported
  InvalidObjectPath.Malformed InvalidObjectPath.Size.Malformed InvalidObjectType.ValueNotSupported
  InvalidPageNumber.ValueNotSupported InvalidPageSize.ValueNotSupported InvalidParameter InvalidParameterAliuid
  InvalidParameterArea InvalidParameterBillType InvalidParameterDimension InvalidParameterEndTime
  InvalidParameterField InvalidParameterInterval InvalidParameterOperator InvalidParameterProduct
  InvalidParameterStartTime InvalidParams InvalidPriorities.Malformed InvalidPrivateKey InvalidRegion.Malformed
  InvalidResourceGroupId.Malformed InvalidRule.Malformed InvalidSSLPri InvalidSSLProtocol.ValueNotSupported
  InvalidSSLPub InvalidScope.Malformed InvalidServerCertificateStatus.ValueNotSupported
  InvalidSource.Content.Malformed InvalidSource.Priority.Malformed InvalidSource.Type.Malformed
  InvalidSourceType.Malformed InvalidSources.Malformed InvalidStartTime.Malformed InvalidStartTime.ValueNotSupported
  InvalidStatus.ResourceGroup InvalidTag InvalidTaskId.Malformed InvalidTime.Malformed InvalidTime.ValueNotSupported
  InvalidTimePoint.Malformed InvalidTimeRange InvalidTopLevelDomain.Malformed InvalidTypeContent.Mismatch
  Key.Malformed LX_CREATE_ORDER_FAILED LogstoreNotExist LossParams MissingParameter MissingParameter%s
  MissingParameterFunctions NoPermission.SLR NoRealNameAuthentication NotInternationRealIdentity OperationDenied
  PreloadQueueFull PrivateKey.MissingParameter QuotaExceeded.Refresh QuotaPerMinuteExceeded.Refresh
  SSLPri.MissingParameter SSLPub.MissingParameter ServerCertificate.MissingParameter ServiceBusy
  SetDomainCertificate.ParameterError SetDomainServerCertificate.ParameterError SourceIp.Exceed Throttling
  TooManyDomains TopLevelDomain.NotFound UnsupportedParameter
  DeliverExceedLimit NameAlreadyExists PermissionDeny QuotaExceeded StagingConfig.Failed StagingConfig.NotFound
  SubscriptionAlreadyExists SubscriptionNotFound TimeParseFailed Unauthorized
`;

export const evidence: Evidence = {
  recorded: {
    AddCdnDomain: "aliyun/terraform-provider-alicloud issue 3229; alibaba/terraform-provider issue 789",
    BatchSetCdnDomainConfig: "aliyun/terraform-provider-alicloud pull 9951; deltamaster/personal-dashboard",
    DescribeCdnDomainConfigs: "aliyun/terraform-provider-alicloud pull 9833",
    DescribeUserDomains: "shuhanghang/cdn-auto-cert issue 3",
    RefreshObjectCaches: "ali-sdk/aliyun-cdn-sdk issue 8",
    SetCdnDomainSSLCertificate: "Alibaba's help page on HTTPS errors under Terraform; certd/certd issues 372 and 632",
    SetDomainServerCertificate: "daxingplay/letsencrypt-aliyun-cdn issue 1",
  },
  guessed: [
    "DescribeDomainCcActivityLog",
    "ModifyCdnDomainOwner",
    "RefreshObjectCacheByCacheTag",
    "SetWaitingRoomConfig",
  ],
  notEmulated: {
    "The edge runs no EdgeScript, so there is nothing to count": ["DescribeEsExceptionData", "DescribeEsExecuteData"],
    "cdnsim has no orders, and no source says how one commodity code gives another": ["DescribeCdnOrderCommodityCode"],
    "It is a fixed list of cipher suites, which the edge does not apply": ["DescribeCdnSecFuncInfo"],
    "cdnsim has no WAF, and no published function puts a domain behind one": ["DescribeCdnWafDomain"],
  },
  codes: {
    published: wordsOf(PUBLISHED),
    sources: SOURCES,
    neverGiven: {
      [REASONS.pattern]: ["Invalid%s.Malformed", "Invalid%s.ValueNotSupported", "MissingParameter%s"],
      "It concerns a parameter that no published action has": [
        "InvalidParameterAliuid",
        "InvalidParameterBillType",
        "InvalidParameterOperator",
      ],
      [REASONS.notEmulated]: ["InvalidTag"],
      [REASONS.orders]: [
        "FUWU_BIZ_COMMODITY_VERIFY_FAIL_HASORDER",
        "FUWU_BIZ_COMMODITY_VERIFY_FAIL_INVALID_PAY_METHOD",
        "FUWU_BIZ_COMMODITY_VERIFY_FAIL_USERPROFILECOMPLETE",
        "Forbidden.BidUser",
        "Forbidden.Intl",
        "LX_CREATE_ORDER_FAILED",
        "NoRealNameAuthentication",
        "NotInternationRealIdentity",
        "Forbidden.NotVerified",
      ],
      [REASONS.staff]: [
        "Certificate.NotPermittedOff",
        "DomainInProtectedMode",
        "DomainReserved",
        "InnerAddDomainDenied",
        "Internal.ForbidError",
      ],
      [REASONS.backend]: [
        "BatchSetBusinessError",
        "Certificate.EncodeError",
        "Certificate.SettedNotEffect",
        "DeleteFailed",
        "Internal.ConfigError",
      ],
      [REASONS.certificate]: [
        "Certificate.KeyNull",
        "Certificate.StatusError",
        "CertificateContent.Duplicated",
        "Decode.Error",
        "InvalidDomain.notOnline",
        "Key.Malformed",
        "SetDomainServerCertificate.ParameterError",
        "Certificate.Duplicated",
        "Certificate.MissingParameter",
        "SetDomainCertificate.ParameterError",
      ],
      "This version no longer has the parameter or the type of domain that it concerns": [
        "CdnTypeNotSupportExtensiveDomain",
        "InvalidParameterProduct",
        "InvalidRegion.Malformed",
      ],
      "No function here needs a service-linked role": ["NoPermission.SLR", "Unauthorized"],
      [REASONS.groups]: ["InvalidStatus.ResourceGroup"],
      [REASONS.topLevel]: ["TopLevelDomain.NotFound"],
      [REASONS.throttling]: ["Throttling"],
      [REASONS.unknownParameter]: ["UnsupportedParameter"],
    },
  },
};
