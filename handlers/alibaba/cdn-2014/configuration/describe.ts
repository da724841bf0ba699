import { type AlibabaDomain, type Rule, requireAlibabaDomain } from "../../../../core/clouds/alibaba/domain.ts";
import { ruleStatus, rulesOf } from "../../../../core/clouds/alibaba/rules.ts";
import { OptionalText, Text } from "../../../../core/schema/types.ts";
import { action, onOff } from "../../shared/call.ts";
import { choice, commaList } from "../../shared/parameters.ts";
import { theDomain } from "../../shared/resources.ts";
import { CACHE_KINDS, CHARITY_PAGE, notFoundPages, REFERER_LISTS, unconditional } from "./mapping.ts";

/** Gives members of `DomainConfigs`. */
type View = (domain: AlibabaDomain, now: number) => object;

/** A member's fields, from a rule's arguments or from none if it was never set. */
type Fields = (args: Partial<Rule["args"]>, functionName?: string) => Record<string, string>;

function shown(rule: Rule | undefined, now: number, fields: Fields) {
  return rule ? { ...fields(rule.args, rule.name), ConfigId: rule.id, Status: ruleStatus(rule, now) } : fields({});
}

function single(member: string, functions: string[], fields: Fields): View {
  return (domain, now) => ({ [member]: shown(unconditional(domain, ...functions), now, fields) });
}

function list(member: string, functions: string[], fields: Fields): View {
  return (domain, now) => ({
    [`${member}s`]: { [member]: rulesOf(domain, ...functions).map((rule) => shown(rule, now, fields)) },
  });
}

/** This version has no word for the `force` of range requests. */
const enabled: Fields = ({ enable }) => ({ Enable: onOff(enable === "on" || enable === "force") });

const cacheRule: Fields = (args, name) => {
  const CacheType = name === CACHE_KINDS.path.name ? "path" : "suffix";
  const CacheContent = args[CACHE_KINDS[CacheType].content] ?? "";
  return { CacheType, CacheContent, TTL: args.ttl ?? "", Weight: args.weight || "1" };
};

const referers: Fields = (args, name) => {
  const ReferType = name === REFERER_LISTS.allow.name ? "allow" : "block";
  return {
    ReferType,
    ReferList: args[REFERER_LISTS[ReferType].list] ?? "",
    // A rule that does not say so refuses an empty referer. No rule refuses nothing.
    AllowEmpty: args.allow_empty || onOff(!name),
    DisableAst: args.disable_ast || "off",
  };
};

const urlSigning: Fields = (args) => ({
  AuthType: args.auth_type ?? "no_auth",
  Key1: args.auth_key1 ?? "",
  Key2: args.auth_key2 ?? "",
  TimeOut: args.ali_auth_delta || "1800",
  AliAuthWhiteList: args.req_auth_ip_white ?? "",
  AuthM3u8: args.auth_m3u8 ?? "",
  AuthAddr: "",
  AuthRemoteDesc: args.ali_auth_remote_desc ?? "",
});

const notFoundPage: Fields = ({ rewrite_page: page = "" }) => {
  const custom = page === CHARITY_PAGE ? "charity" : "other";
  return { ErrorCode: "404", PageType: page ? custom : "default", CustomPageUrl: page };
};

const errorPages = list("HttpErrorPageConfig", ["error_page"], ({ error_code = "", rewrite_page = "" }) => ({
  ErrorCode: error_code,
  PageUrl: rewrite_page,
}));

function redirectType(domain: AlibabaDomain): string {
  const forced = rulesOf(domain, "https_force", "http_force").find(({ args }) => args.enable === "on");
  if (!forced) return "Off";
  return forced.name === "https_force" ? "Https" : "Http";
}

/** By their keys in `ConfigList`. */
const VIEWS = {
  cache_expired: list("CacheExpiredConfig", [CACHE_KINDS.suffix.name, CACHE_KINDS.path.name], cacheRule),
  http_header: list("HttpHeaderConfig", ["set_resp_header"], ({ key = "", value = "" }) => ({
    HeaderKey: key.toLowerCase(),
    HeaderValue: value,
  })),
  optimize: single("OptimizeConfig", ["tesla"], enabled),
  page_compress: single("PageCompressConfig", ["gzip"], enabled),
  range: single("RangeConfig", ["range"], enabled),
  video_seek: single("VideoSeekConfig", ["video_seek"], enabled),
  ignore_query_string: single("IgnoreQueryStringConfig", ["set_hashkey_args"], ({ disable = "off", hashkey_args }) => ({
    Enable: disable,
    ...(hashkey_args && { HashKeyArgs: hashkey_args }),
  })),
  remove_query_string: single("RemoveQueryStringConfig", ["ali_remove_args"], ({ ali_remove_args = "" }) => ({
    AliRemoveArgs: ali_remove_args,
  })),
  src_host: single("SrcHostConfig", ["set_req_host_header"], ({ domain_name = "" }) => ({ DomainName: domain_name })),
  error_page: (domain, now) => ({
    ErrorPageConfig: shown(notFoundPages(domain)[0], now, notFoundPage),
    ...errorPages(domain, now),
  }),
  redirect_type: (domain) => ({ RedirectTypeConfig: { RedirectType: redirectType(domain) } }),
  referer: single("RefererConfig", [REFERER_LISTS.allow.name, REFERER_LISTS.block.name], referers),
  req_auth: single("ReqAuthConfig", ["aliauth"], urlSigning),
  cc: (domain, now) => ({
    CcConfig: shown(unconditional(domain, "ip_black_list_set"), now, ({ ip_list = "" }) => ({
      Enable: onOff(ip_list),
      AllowIps: unconditional(domain, "ip_white_list_set")?.args.ip_list ?? "",
      BlockIps: ip_list,
    })),
  }),
  notify_url: ({ config: { notifyUrl } }) => ({
    NotifyUrlConfig: { Enable: onOff(notifyUrl), ...(notifyUrl && { NotifyUrl: notifyUrl }) },
  }),
  set_req_header: list("ReqHeaderConfig", ["set_req_header"], ({ key = "", value = "" }) => ({
    Key: key,
    Value: value,
  })),
  https_option: single("HttpsOptionConfig", ["https_option"], ({ http2 }) => ({ Http2: http2 || "off" })),
  l2_oss_key: single("L2OssKeyConfig", ["l2_oss_key"], ({ private_oss_auth = "off" }) => ({
    PrivateOssAuth: private_oss_auth,
  })),
  green_manager: single("GreenManagerConfig", ["green_manager"], ({ enable, enabled = enable }) => ({
    Enabled: onOff(enabled === "on"),
  })),
  dynamic: list("DynamicConfig", ["dynamic"], (args) => ({
    ...enabled(args),
    DynamicOrigin: args.dynamic_route_origin ?? "",
    StaticType: args.static_route_type ?? "",
    StaticUri: args.static_route_url ?? "",
    StaticPath: args.static_route_path ?? "",
  })),
  // No emulated action turns these two on.
  waf: () => ({ WafConfig: { Enable: "off" } }),
  macservice: () => ({ MacServiceConfig: { Enabled: "off" } }),
} satisfies Record<string, View>;

const KEYS = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

/** These have no key, so only the whole configuration shows them. */
const UNKEYED: View[] = [
  single("IpAllowListConfig", ["ip_allow_list_set"], ({ ip_list = "", ip_acl_xfwd }) => ({
    IpList: ip_list,
    IpAclXfwd: ip_acl_xfwd || "on",
  })),
  single("ForwardSchemeConfig", ["forward_scheme"], (args, name) => ({
    ...enabled(args),
    ...(name && { SchemeOrigin: args.scheme_origin || "follow", SchemeOriginPort: args.scheme_origin_port ?? "" }),
  })),
];

export const DescribeDomainConfigs = action("DescribeDomainConfigs", {
  input: { DomainName: Text, ConfigList: OptionalText },
  resources: theDomain,
  run({ DomainName, ConfigList }, call) {
    const asked = commaList("ConfigList", ConfigList, 100).map((key): View => VIEWS[choice("ConfigList", key, KEYS)]);
    const views: View[] = asked.length > 0 ? asked : [...Object.values(VIEWS), ...UNKEYED];
    const domain = requireAlibabaDomain(call, DomainName);
    return { DomainConfigs: Object.fromEntries(views.flatMap((view) => Object.entries(view(domain, call.now)))) };
  },
  guesses: [
    "How the rules of 2018-05-10 read here",
    "What was never set is off or empty, and has no ConfigId",
    "AliBusinessConfig and SetVarsConfigs are absent",
  ],
});
