import type { Members } from "./members.ts";

/** All that a domain can have open, as it has at first. */
export const PORTS = [80, 8080, 443];
export const TLS_VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];

/** How a rule says that it covers the whole domain. */
export const EVERY_PATH = { RuleType: "all", RulePaths: ["*"] };

const EVERYTHING_30_DAYS = { CacheContents: ["*"], CacheTime: 2592000, CacheType: "all" };
const NO_SCRIPTS = { CacheContents: ["php", "jsp", "asp", "aspx"], CacheTime: 0, CacheType: "file" };

/**
 * A fresh `web` domain. Guess: Tencent publishes no list of defaults, so these follow its example of
 * a response. Stored domains hold only what was set, so a change here changes what they read as.
 */
const WEB: Members = {
  AccessControl: { AccessControlRules: [], ReturnCode: 403, Switch: "off" },
  AccessPort: PORTS,
  Advance: "on",
  AdvanceSet: [
    ...["edge", "last", "full", "quic"].map((Name) => ({ Name, Value: "on" })),
    ...[
      "staging",
      "tes_staging",
      "overdue_offline_https",
      "overdue_offline_apk",
      "overdue_offline_quic",
      "overdue_offline_single_area",
    ].map((Name) => ({ Name, Value: "off" })),
  ],
  AdvancedAuthentication: {
    Switch: "off",
    TypeA: null,
    TypeB: null,
    TypeC: null,
    TypeD: null,
    TypeE: null,
    TypeF: null,
  },
  Authentication: { AuthAlgorithm: "md5", Switch: "off", TypeA: null, TypeB: null, TypeC: null, TypeD: null },
  AutoGuard: { Switch: "off", FilterRules: [] },
  AwsPrivateAccess: { AccessKey: null, Bucket: null, Region: null, SecretKey: null, Switch: "off" },
  BandwidthAlert: {
    AlertPercentage: 80,
    AlertSwitch: "off",
    BpsThreshold: 10000000000,
    CounterMeasure: "RETURN_404",
    LastTriggerTime: null,
    LastTriggerTimeOverseas: null,
    Metric: "bandwidth",
    StatisticItems: [],
    Switch: "off",
  },
  Cache: {
    AdvancedCache: null,
    RuleCache: null,
    SimpleCache: {
      CacheRules: [EVERYTHING_30_DAYS, NO_SCRIPTS],
      CompareMaxAge: "off",
      FollowOrigin: "off",
      IgnoreCacheControl: "off",
      IgnoreSetCookie: "off",
      Revalidate: { Path: null, Switch: "off" },
    },
  },
  CacheKey: {
    CacheTag: { Switch: "off", Value: null },
    Cookie: { Switch: "off", Value: "" },
    FullUrlCache: "on",
    Header: { Switch: "off", Value: "" },
    IgnoreCase: "off",
    KeyRules: [],
    QueryString: { Action: null, Reorder: "off", Switch: "off", Value: "" },
    Scheme: { Switch: "off" },
  },
  Compatibility: { Code: 0 },
  Compression: {
    CompressionRules: [
      {
        Algorithms: ["gzip"],
        Compress: true,
        FileExtensions: ["js", "html", "css", "xml", "json", "shtml", "htm"],
        MaxLength: 2097152,
        MinLength: 256,
        RulePaths: [],
        RuleType: null,
      },
    ],
    Switch: "on",
  },
  DownstreamCapping: { CappingRules: [], Switch: "off" },
  ErrorPage: { PageRules: [], Switch: "off" },
  FollowRedirect: {
    RedirectConfig: { FollowRedirectBackupHost: "", FollowRedirectHost: "", Switch: "off" },
    Switch: "off",
  },
  ForceRedirect: { CarryHeaders: "off", RedirectStatusCode: 302, RedirectType: "http", Switch: "off" },
  GeoBlocker: { Switch: "off", BlockRules: [] },
  Https: {
    CertInfo: null,
    ClientCertInfo: null,
    Hsts: { IncludeSubDomains: "off", MaxAge: 0, Switch: "off" },
    Http2: "off",
    OcspStapling: "off",
    Spdy: "off",
    Switch: "off",
    TlsVersion: TLS_VERSIONS,
    VerifyClient: "off",
    SslStatus: "closed",
  },
  HttpsBilling: { Switch: "on" },
  HwPrivateAccess: { AccessKey: null, Bucket: null, SecretKey: null, Switch: "off" },
  ImageOptimization: {
    AvifAdapter: { FallbackFormats: [], Switch: "off" },
    GuetzliAdapter: { Switch: "off" },
    TpgAdapter: { Switch: "off" },
    WebpAdapter: { Switch: "off" },
  },
  IpFilter: { FilterRules: [], FilterType: "blacklist", Filters: [], ReturnCode: 514, Switch: "off" },
  IpFreqLimit: { Qps: null, Switch: "off" },
  Ipv6: { Switch: "off" },
  Ipv6Access: { Switch: "off" },
  MaxAge: { MaxAgeCodeRule: null, MaxAgeRules: [], Switch: "off" },
  OfflineCache: { Switch: "off" },
  Origin: {
    AdvanceHttps: {
      CertInfo: null,
      Cipher: "DEFAULT",
      CustomTlsStatus: "off",
      OriginCertInfo: null,
      TlsVersion: TLS_VERSIONS,
      VerifyOriginType: "off",
    },
    BackupOriginType: null,
    BackupOrigins: [],
    BackupServerName: null,
    BasePath: null,
    CosPrivateAccess: "off",
    OriginCompany: null,
    OriginPullProtocol: "http",
    OriginType: null,
    Origins: [],
    PathBasedOrigin: [],
    PathRules: [],
    ServerName: null,
    Sni: { ServerName: null, Switch: "off" },
  },
  OriginAuthentication: { Switch: "off", TypeA: null },
  OriginCombine: { Switch: "off" },
  OriginPullOptimization: { Switch: "off", OptimizationType: "" },
  OriginPullTimeout: { ConnectTimeout: 5, ReceiveTimeout: 10 },
  OssPrivateAccess: { AccessKey: null, Bucket: null, Region: null, SecretKey: null, Switch: "off" },
  OthersPrivateAccess: { AccessKey: null, Bucket: null, Region: null, SecretKey: null, Switch: "off" },
  ParamFilter: { FilterRules: [], Switch: "off" },
  ParentHost: "",
  PostMaxSize: { MaxSize: 33554432, Switch: "off" },
  QnPrivateAccess: { AccessKey: "", SecretKey: "", Switch: "off" },
  Quic: { Switch: "off" },
  RangeOriginPull: { RangeRules: [], Switch: "on" },
  Referer: { RefererRules: [], Switch: "off" },
  RemoteAuthentication: { RemoteAuthenticationRules: null, Server: null, Switch: "off" },
  RequestHeader: {
    HeaderRules: [
      {
        HeaderMode: "add",
        HeaderName: "Tencent-Acceleration-Domain-Name",
        HeaderValue: "$host",
        RulePaths: ["*"],
        RuleType: "all",
      },
    ],
    Switch: "on",
  },
  ResponseHeader: { HeaderRules: [], Switch: "off" },
  ResponseHeaderCache: { Switch: "on" },
  RuleEngine: { Content: null, Switch: "off" },
  SecurityConfig: { Switch: "off" },
  Seo: { Switch: "off" },
  ShareCname: { Cname: null, Switch: "off" },
  SpecificConfig: { Mainland: null, Overseas: null },
  StatusCodeCache: { CacheRules: [{ CacheTime: 10, StatusCode: "404" }], Switch: "on" },
  UrlRedirect: { PathRules: [], Switch: "off" },
  UserAgentFilter: { FilterRules: [], Switch: "off" },
  VideoSeek: { Switch: "off" },
  WebSocket: { Switch: "off", Timeout: 30 },
};

function variant(CacheRules: (typeof NO_SCRIPTS)[], FullUrlCache: string): Members {
  return {
    ...WEB,
    Cache: { ...WEB.Cache, SimpleCache: { ...WEB.Cache.SimpleCache, CacheRules } },
    CacheKey: { ...WEB.CacheKey, FullUrlCache },
  };
}

export const DEFAULTS = {
  web: WEB,
  hybrid: WEB,
  download: variant([EVERYTHING_30_DAYS], "off"),
  media: variant([EVERYTHING_30_DAYS], "off"),
  dynamic: variant([{ ...EVERYTHING_30_DAYS, CacheTime: 0 }], "on"),
};

export type ServiceType = keyof typeof DEFAULTS;
