import {
  ADDRESSES,
  between,
  HEADER_NAME,
  JSON_OBJECT,
  listOf,
  matching,
  ONE_LINE,
  PATH,
  SECONDS,
  STATUS_CODE,
  STATUS_LIFETIMES,
  SWITCH,
  TEXT,
  type ValueRule,
  word,
} from "./argument-values.ts";

export interface ConfigFunction {
  /** Its `FuncId`, where that is published. */
  id?: number;
  /** Each setting adds a rule. Otherwise a domain has one, which a new setting overwrites. */
  repeats?: boolean;
  /** A name ends in `!` if it is required. */
  args: Record<string, ValueRule>;
  /** It has more arguments than are published, so others are stored unchecked. */
  open?: boolean;
  /** A wildcard domain cannot have it. */
  exactOnly?: boolean;
}

function all(rule: ValueRule, ...names: string[]): Record<string, ValueRule> {
  return Object.fromEntries(names.map((name) => [name, rule]));
}

const ENABLE = { "enable!": SWITCH };
const LIST_TYPE = word("black", "white");
const SCHEME = word("http", "https", "follow");
const PROXY_TRUST = word("on", "off", "all");
const SIGNING_KEY = matching(/^[A-Za-z0-9]{1,128}$/, "up to 128 letters or digits");

const LIFETIME = {
  "ttl!": between(0, 99_999_999),
  weight: between(1, 99),
  ...all(SWITCH, "swift_origin_cache_high", "swift_no_cache_low", "swift_follow_cachetime", "force_revalidate"),
};
const STATUS_LIFETIME = {
  "code_string!": STATUS_LIFETIMES,
  ...all(SWITCH, "swift_code_origin_cache_high", "swift_code_no_cache_low", "swift_code_follow_cachetime"),
  force_revalidate: SWITCH,
};
const HEADER_OPERATION = word("add", "delete", "modify", "rewrite");
const HEADER_EDIT = { ...all(SWITCH, "duplicate", "match_all"), ...all(TEXT, "header_source", "header_destination") };
const ORIGIN_HEADER = {
  "header_operation_type!": HEADER_OPERATION,
  "header_name!": HEADER_NAME,
  header_value: ONE_LINE,
  ...HEADER_EDIT,
};
const REFERERS = { ...all(SWITCH, "allow_empty", "disable_ast", "ignore_scheme"), redirect_url: ONE_LINE };
const IP_LIST = { "ip_list!": ADDRESSES, ip_acl_xfwd: PROXY_TRUST, customize_response_status_code: STATUS_CODE };
const UNCHECKED: ConfigFunction = { args: {}, open: true };

/** Guess: only the cache, header, rewrite, error page, key list and condition functions are documented to repeat. */
export const FUNCTIONS: Readonly<Record<string, ConfigFunction>> = {
  filetype_based_ttl_set: { id: 6, repeats: true, args: { "file_type!": TEXT, ...LIFETIME } },
  path_based_ttl_set: { id: 7, repeats: true, args: { "path!": PATH, ...LIFETIME } },
  filetype_force_ttl_code: { id: 63, repeats: true, args: { "file_type!": TEXT, ...STATUS_LIFETIME } },
  path_force_ttl_code: { id: 65, repeats: true, args: { "path!": PATH, ...STATUS_LIFETIME } },
  default_ttl_code: { id: 207, args: { "default_ttl_code!": STATUS_LIFETIMES } },
  set_hashkey_args: { id: 19, args: { "disable!": SWITCH, hashkey_args: listOf(TEXT, 10), keep_oss_args: SWITCH } },
  ali_remove_args: { id: 75, args: { "ali_remove_args!": TEXT, keep_oss_args: SWITCH } },
  self_defined_cachekey: { id: 227, args: all(TEXT, "uri", "args", "variable", "headers") },

  set_resp_header: {
    id: 27,
    repeats: true,
    exactOnly: true,
    args: {
      "key!": HEADER_NAME,
      "value!": ONE_LINE,
      header_operation_type: HEADER_OPERATION,
      access_origin_control: SWITCH,
      ...HEADER_EDIT,
    },
  },
  error_page: { id: 15, repeats: true, args: { "error_code!": STATUS_CODE, "rewrite_page!": ONE_LINE } },
  host_redirect: {
    id: 43,
    repeats: true,
    args: {
      ...all(TEXT, "regex!", "replacement!"),
      flag: word("redirect", "break", "enhance_redirect", "enhance_break"),
      rewrite_method: word("302", "303", "307"),
    },
  },

  referer_white_list_set: { id: 1, args: { "refer_domain_allow_list!": TEXT, ...REFERERS } },
  referer_black_list_set: { id: 5, args: { "refer_domain_deny_list!": TEXT, ...REFERERS } },
  ip_allow_list_set: { id: 69, args: { ...IP_LIST, ip_list_notes: TEXT } },
  ip_black_list_set: { id: 13, args: IP_LIST },
  ip_white_list_set: { args: { ip_list: ADDRESSES } },
  ali_ua: { id: 58, args: { "ua!": TEXT, "type!": LIST_TYPE } },
  ali_location: { id: 57, args: { "location!": TEXT, "type!": LIST_TYPE } },
  aliauth: {
    id: 25,
    args: {
      "auth_type!": word("no_auth", "type_a", "type_b", "type_c", "type_d", "type_e", "type_f"),
      ...all(SIGNING_KEY, "auth_key1", "auth_key2"),
      ali_auth_delta: SECONDS,
      ...all(SWITCH, "auth_m3u8", "path_encoding"),
      req_auth_ip_white: ADDRESSES,
      req_auth_ip_acl_xfwd: PROXY_TRUST,
      ...all(TEXT, "sign_param", "time_param", "time_format", "ali_auth_remote_desc"),
    },
  },
  cdn_remote_auth: {
    id: 258,
    args: {
      ...ENABLE,
      ...all(TEXT, "remote_auth_addr!", "remote_auth_method!", "remote_auth_type!", "remote_auth_timeout_action!"),
      ...all(TEXT, "remote_auth_reserve_args!", "remote_auth_custom_args"),
      ...all(TEXT, "remote_auth_reserve_header!", "remote_auth_custom_header"),
      ...all(listOf(STATUS_CODE, 100), "remote_auth_success_code!", "remote_auth_fail_code!"),
      "remote_auth_fail_resp_code!": STATUS_CODE,
      "remote_auth_timeout!": SECONDS,
    },
  },

  https_force: { id: 44, args: { ...ENABLE, https_rewrite: word("301", "308") } },
  http_force: { id: 45, args: { ...ENABLE, http_rewrite: word("301", "308") } },
  https_option: { id: 78, args: all(SWITCH, "http2", "ocsp_stapling") },
  https_tls_version: {
    id: 110,
    args: {
      ...all(SWITCH, "tls10", "tls11", "tls12", "tls13"),
      ciphersuitegroup: word("all", "strict", "custom"),
      ciphersuite: TEXT,
    },
  },
  HSTS: {
    id: 112,
    args: { "enabled!": SWITCH, "https_hsts_max_age!": SECONDS, https_hsts_include_subdomains: SWITCH },
  },

  set_req_host_header: { id: 18, args: { "domain_name!": ONE_LINE } },
  forward_scheme: { id: 47, args: { ...ENABLE, scheme_origin: SCHEME, scheme_origin_port: TEXT } },
  forward_timeout: { id: 124, args: { "forward_timeout!": SECONDS } },
  https_origin_sni: { id: 114, args: { "enabled!": SWITCH, "https_origin_sni!": TEXT } },
  follow_302: {
    id: 219,
    args: { ...ENABLE, max_tries: between(1, 5), ...all(SWITCH, "retain_args", "retain_header") },
    open: true,
  },
  set_req_header: { repeats: true, args: { key: HEADER_NAME, value: ONE_LINE } },
  set_l2_req_header: { repeats: true, args: { key: HEADER_NAME, value: ONE_LINE } },
  origin_request_header: { repeats: true, args: ORIGIN_HEADER },
  origin_response_header: { repeats: true, args: ORIGIN_HEADER },
  back_to_origin_url_rewrite: { repeats: true, args: all(TEXT, "source_url!", "target_url!", "flag") },
  back_to_origin_argument_rewrite: {
    args: {
      ...ENABLE,
      ...all(TEXT, "add_argument", "delete_argument", "save_argument", "modify_argument"),
      ignore_all_argument: SWITCH,
    },
  },
  origin_host: { id: 242, repeats: true, args: all(TEXT, "origin!", "host!") },
  origin_sni: { id: 262, repeats: true, args: { ...all(TEXT, "origin!", "sni_host!"), keepalive_sni: SWITCH } },
  origin_dns_host: { id: 212, repeats: true, args: { "ali_origin_dns_host!": TEXT } },
  advanced_origin: {
    id: 235,
    repeats: true,
    args: all(TEXT, "variable_type!", "variable!", "conditions!", "value!", "origin!"),
  },
  ali_origin_port_scheme: { id: 276, args: all(TEXT, "port!", "scheme!") },
  l2_oss_key: {
    id: 85,
    args: {
      "private_oss_auth!": SWITCH,
      ...all(TEXT, "perm_private_oss_tbl", "private_oss_tbl", "private_oss_ram_unauthorized", "aliyun_id"),
    },
  },
  oss_auth: { id: 10, args: all(TEXT, "oss_bucket_id!", "oss_pri_buckets") },

  gzip: { id: 35, args: ENABLE },
  brotli: { id: 97, args: { ...ENABLE, brotli_level: between(1, 11) } },
  tesla: { id: 16, args: { ...ENABLE, ...all(SWITCH, "trim_js", "trim_css") } },
  range: { args: { enable: word("on", "off", "force") } },
  video_seek: {
    args: {
      ...ENABLE,
      flv_seek_by_time: SWITCH,
      ...all(TEXT, "mp4_seek_start", "mp4_seek_end", "flv_seek_start", "flv_seek_end"),
    },
  },
  limit_rate: {
    id: 72,
    args: {
      ...all(TEXT, "ali_limit_rate!", "ali_limit_rate_after", "traffic_limit_arg", "traffic_limit_unit"),
      ...all(between(0, 24), "ali_limit_start_hour", "ali_limit_end_hour"),
    },
  },
  ipv6: { id: 194, args: { "switch!": SWITCH, region: TEXT } },
  iquic: { id: 281, args: { "iquic_enable!": SWITCH } },
  edge_function: {
    id: 180,
    repeats: true,
    args: { ...ENABLE, ...all(TEXT, "rule!", "pri!", "name", "pos", "brk", "option", "grammar", "jsmode") },
  },
  condition: { id: 250, repeats: true, args: { "rule!": JSON_OBJECT } },
  // Guess: the names under which SetWaitingRoomConfig keeps its parameters.
  waiting_room: {
    args: {
      "allow_pct!": between(0, 100),
      ...all(SECONDS, "gap_time!", "max_time_wait!"),
      ...all(ONE_LINE, "wait_uri!", "wait_url!"),
    },
  },

  oss_key_list: { ...UNCHECKED, repeats: true },
  aws_s3_bucket: UNCHECKED,
  cos_auth: UNCHECKED,
  source_group: { ...UNCHECKED, repeats: true },
  ipv6_origin: UNCHECKED,
  origin_certificate_verification: UNCHECKED,
  rewrite_host: UNCHECKED,
  serving_stale_content: UNCHECKED,
  https_client_cert: UNCHECKED,
  image_transform: UNCHECKED,
  ali_video_split: UNCHECKED,
  ali_video_preview: UNCHECKED,
  hls_token_rewrite: UNCHECKED,
  edgeroutine: UNCHECKED,
  green_manager: UNCHECKED,
  tmd_signature: UNCHECKED,
  dynamic: UNCHECKED,
};

/** A domain has one of each pair at most, even if that one is switched off. */
export const EXCLUSIVE_PAIRS: readonly (readonly [string, string])[] = [
  ["referer_white_list_set", "referer_black_list_set"],
  ["ip_allow_list_set", "ip_black_list_set"],
  ["https_force", "http_force"],
  ["set_hashkey_args", "ali_remove_args"],
  ["advanced_origin", "origin_dns_host"],
];

/** Arguments that the cloud adds to those that were sent. Guess: the value. */
export const ADDED_ARGUMENTS: Readonly<Record<string, Record<string, string>>> = {
  l2_oss_key: { private_oss_ram_unauthorized: "off" },
};
