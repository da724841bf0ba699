import { isCountry } from "../../../countries.ts";
import { splitList } from "../../../text.ts";
import { all, ENABLE, type Functions, needsWith, onlyWith } from "./declaration.ts";
import {
  ADDRESSES,
  HEADER_NAME,
  ONE_LINE,
  PAIR,
  PARAMETER_NAME,
  STATUS_CODE,
  SWITCH,
  WEB_URL,
  WHOLE,
} from "./forms.ts";
import { advised, between, FREE, form, inAnyCase, listOf, matching, orWord, stated, word } from "./values.ts";

const LIST_TYPE = word("black", "white");
const PROXY_TRUST = word("on", "off", "all");
const VERDICT = word("pass", "reject");

export const REFERERS = listOf(
  matching(/^[\p{L}\p{N}_*?.:/-]+$/u, "a host name, which may hold *", "*.example.com", "a.example.com;b.example.com"),
);
const REFERER_OPTIONS = {
  ...all(SWITCH, "allow_empty", "disable_ast", "ignore_scheme"),
  redirect_url: [ONE_LINE, stated(WEB_URL)],
};

function fitsConsole(list: string): boolean {
  const entries = splitList(list, ",");
  const v6 = entries.filter((entry) => entry.includes(":")).length;
  return v6 <= 700 && entries.length - v6 <= 2000;
}

const IP_LIST = {
  "ip_list!": [
    ADDRESSES,
    advised(form("at most 2000 IPv4 and 700 IPv6 entries", fitsConsole, ADDRESSES.valid, "2001:db8::1,".repeat(701))),
  ],
  ip_acl_xfwd: PROXY_TRUST,
  customize_response_status_code: STATUS_CODE,
  ip_list_notes: FREE,
};

const COUNTRY = orWord(form("a country's ISO 3166 code of two capitals", isCountry, "CN", "UK"), "global");

/** API 2014-11-11 takes shorter keys, and the guide does from 6. */
const SIGNING_KEY = [
  matching(/^[A-Za-z0-9]{1,128}$/, "up to 128 letters or digits", "key", "not-a-key-of-letters"),
  stated(matching(/^.{16}/, "16 to 128 letters or digits", "examplekey123456", "examplekey12345")),
];

const NOT_LOCAL = matching(/^(?!.*(127\.0\.0\.1|localhost))/, "a public address", WEB_URL.valid, "http://localhost/");

export const ACCESS_FUNCTIONS: Functions = {
  referer_white_list_set: {
    id: 1,
    parent: true,
    args: { "refer_domain_allow_list!": stated(REFERERS), ...REFERER_OPTIONS },
  },
  referer_black_list_set: {
    id: 5,
    parent: true,
    args: { "refer_domain_deny_list!": stated(REFERERS), ...REFERER_OPTIONS },
  },
  ip_allow_list_set: { id: 69, parent: true, args: IP_LIST },
  ip_black_list_set: { id: 13, parent: true, args: IP_LIST },
  ip_white_list_set: { args: { ip_list: ADDRESSES } },
  ali_ua: { id: 58, parent: true, args: { "ua!": FREE, "type!": LIST_TYPE } },
  ali_location: { id: 57, args: { "location!": stated(listOf(COUNTRY, "spaces")), "type!": LIST_TYPE } },
  aliauth: {
    id: 25,
    parent: true,
    args: {
      "auth_type!": word("no_auth", "type_a", "type_b", "type_c", "type_d", "type_e", "type_f"),
      ...all(SIGNING_KEY, "auth_key1", "auth_key2"),
      ali_auth_delta: [WHOLE, advised(between(1, 31_536_000))],
      ...all(SWITCH, "auth_m3u8", "path_encoding"),
      req_auth_ip_white: ADDRESSES,
      req_auth_ip_acl_xfwd: PROXY_TRUST,
      ...all(stated(PARAMETER_NAME), "sign_param", "time_param"),
      // The page's example misspells hex.
      time_format: stated(word("dec", "hex", "hec")),
      ali_auth_remote_desc: FREE,
    },
    constraints: [
      {
        ...needsWith("auth_key1", "auth_type", "type_a", "type_b", "type_c", "type_d", "type_e", "type_f"),
        reason: "needs the argument auth_key1, unless auth_type is no_auth",
        force: "firm",
      },
      onlyWith("sign_param", "s", "auth_type", "type_f"),
      onlyWith("time_param", "t", "auth_type", "type_f"),
      onlyWith("time_format", "hex", "auth_type", "type_f"),
      onlyWith("path_encoding", "on", "auth_type", "type_f"),
    ],
  },
  cdn_remote_auth: {
    id: 258,
    parent: false,
    args: {
      ...ENABLE,
      "remote_auth_addr!": [stated(WEB_URL), advised(NOT_LOCAL)],
      "remote_auth_method!": stated(inAnyCase(word("get", "post", "head"))),
      "remote_auth_type!": stated(listOf(matching(/^[\w.]+$/, "an extension, or all", "mp4", "mp4,flv"), "bars")),
      "remote_auth_reserve_args!": stated(listOf(PARAMETER_NAME, "bars")),
      "remote_auth_reserve_header!": stated(listOf(HEADER_NAME, "bars")),
      ...all(stated(listOf(PAIR, "bars")), "remote_auth_custom_args", "remote_auth_custom_header"),
      ...all(listOf(STATUS_CODE, "commas", 100), "remote_auth_success_code!", "remote_auth_fail_code!"),
      remote_auth_other_code_act: VERDICT,
      "remote_auth_fail_resp_code!": STATUS_CODE,
      "remote_auth_timeout!": [WHOLE, stated(between(0, 3000))],
      "remote_auth_timeout_action!": stated(VERDICT),
    },
  },
};
