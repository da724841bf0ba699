/* The provider's blocks as it puts them on the wire, with the zeros and blanks of the arguments that are left out. */

const EVERY_PATH = { RuleType: "all", RulePaths: ["*"] };
const BUCKET = { Switch: "on", AccessKey: "example-id", SecretKey: "example-secret" };

export const ORIGIN = {
  OriginType: "ip",
  Origins: ["203.0.113.10"],
  CosPrivateAccess: "off",
  OriginPullProtocol: "http",
};

export const HTTPS_OFF = { Switch: "off", Http2: "off", OcspStapling: "off", Spdy: "off", VerifyClient: "off" };

function cacheRule(paths, { cache = "off", noCache = "off" }) {
  const CacheConfig = {
    Cache: { Switch: cache, CacheTime: 600, CompareMaxAge: "off", IgnoreCacheControl: "off", IgnoreSetCookie: "off" },
    NoCache: { Switch: noCache, Revalidate: noCache },
    FollowOrigin: {
      Switch: "off",
      HeuristicCache: { Switch: "off", CacheConfig: { HeuristicCacheTimeSwitch: "off" } },
    },
  };
  return { ...paths, CacheConfig };
}

/** A `rule_cache` block that has no `rule_type`. */
export const DEFAULT_CACHE_RULE = cacheRule({ RuleType: "default", RulePaths: ["no max-age"] }, { noCache: "on" });

export const BLOCKS_ON = {
  Area: "global",
  Origin: {
    ...ORIGIN,
    Origins: ["203.0.113.10:8080", "203.0.113.11"],
    ServerName: "origin.example.net",
    OriginPullProtocol: "follow",
    BackupOriginType: "domain",
    BackupOrigins: ["backup.example.net"],
    BackupServerName: "backup.example.net",
  },
  ForceRedirect: { Switch: "on", RedirectType: "http", RedirectStatusCode: 302, CarryHeaders: "off" },
  Authentication: {
    Switch: "on",
    TypeD: {
      SecretKey: "example1",
      ExpireTime: 60,
      FileExtensions: ["*"],
      FilterType: "blacklist",
      TimeParam: "t",
      TimeFormat: "",
      BackupSecretKey: "",
    },
  },
  Cache: { RuleCache: [DEFAULT_CACHE_RULE, cacheRule({ RuleType: "file", RulePaths: ["jpg"] }, { cache: "on" })] },
  CacheKey: {
    FullUrlCache: "off",
    IgnoreCase: "off",
    QueryString: { Switch: "on", Reorder: "off", Action: "includeCustom", Value: "v;w" },
    KeyRules: [
      { RuleType: "file", RulePaths: ["css"], FullUrlCache: "on", IgnoreCase: "off", QueryString: { Switch: "off" } },
    ],
  },
  RequestHeader: {
    Switch: "on",
    HeaderRules: [{ HeaderMode: "add", HeaderName: "X-From", HeaderValue: "cdn", ...EVERY_PATH }],
  },
  ResponseHeader: {
    Switch: "on",
    HeaderRules: [{ HeaderMode: "set", HeaderName: "X-Frame-Options", HeaderValue: "DENY", ...EVERY_PATH }],
  },
  IpFilter: { Switch: "on", FilterType: "blacklist", Filters: ["192.0.2.0/24"], ReturnCode: 0 },
  IpFreqLimit: { Switch: "on", Qps: 50 },
  StatusCodeCache: { Switch: "on", CacheRules: [{ StatusCode: "403", CacheTime: 5 }] },
  Compression: {
    Switch: "on",
    CompressionRules: [{ Compress: true, MinLength: 256, MaxLength: 4096, Algorithms: ["gzip"], ...EVERY_PATH }],
  },
  BandwidthAlert: { Switch: "on", BpsThreshold: 1e9, CounterMeasure: "RETURN_404", Metric: "bandwidth" },
  ErrorPage: {
    Switch: "on",
    PageRules: [{ StatusCode: 404, RedirectCode: 302, RedirectUrl: "https://example.com/missing" }],
  },
  DownstreamCapping: { Switch: "on", CappingRules: [{ ...EVERY_PATH, KBpsThreshold: 500 }] },
  OriginPullOptimization: { Switch: "on", OptimizationType: "OVToCN" },
  Referer: {
    Switch: "on",
    RefererRules: [{ ...EVERY_PATH, RefererType: "whitelist", Referers: ["example.com"], AllowEmpty: false }],
  },
  MaxAge: { Switch: "on", MaxAgeRules: [{ MaxAgeType: "all", MaxAgeContents: ["*"], MaxAgeTime: 60 }] },
  SpecificConfig: { Overseas: { Seo: { Switch: "on" } } },
  OriginPullTimeout: { ConnectTimeout: 8, ReceiveTimeout: 30 },
  ResponseHeaderCache: { Switch: "off" },
  Seo: { Switch: "on" },
  VideoSeek: { Switch: "on" },
  OfflineCache: { Switch: "on" },
  HttpsBilling: { Switch: "on" },
  AwsPrivateAccess: { ...BUCKET, Region: "us-east-1", Bucket: "assets" },
  PostMaxSize: { Switch: "on", MaxSize: 63 * 1024 * 1024 },
  UserAgentFilter: { Switch: "on", FilterRules: [{ ...EVERY_PATH, UserAgents: ["curl*"], FilterType: "blacklist" }] },
  UrlRedirect: {
    Switch: "on",
    PathRules: [{ RedirectStatusCode: 301, Pattern: "/old", RedirectUrl: "/new", FullMatch: false }],
  },
  OriginCombine: { Switch: "on" },
  AccessPort: [80, 443],
  AutoGuard: { Switch: "on", FilterRules: [{ FilterType: "forbidden", ...EVERY_PATH }] },
  GeoBlocker: { Switch: "on", BlockRules: [{ BlockType: "blacklist", ...EVERY_PATH, Districts: ["CN-HK"] }] },
};

/** The provider's way to drop a block is to switch it off. */
export const BLOCKS_OFF = {
  Authentication: { Switch: "off" },
  IpFilter: { Switch: "off", FilterType: "", ReturnCode: 0 },
  IpFreqLimit: { Switch: "off", Qps: 0 },
  CacheKey: { FullUrlCache: "on", IgnoreCase: "off", QueryString: { Switch: "off", Action: "", Value: "" } },
  Referer: { Switch: "off" },
  PostMaxSize: { Switch: "off" },
  AwsPrivateAccess: { Switch: "off" },
};
