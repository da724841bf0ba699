import { all, constraint, doubt, type Functions, MANY, needs } from "./declaration.ts";
import {
  EXTENSIONS,
  HEADER_NAME,
  HOST,
  jsonList,
  NO_SCHEME,
  ONE_LINE,
  PARAMETER_NAME,
  PATH,
  PATTERN,
  STATUS_CODE,
  SWITCH,
  WEB_URL,
  WHOLE,
} from "./forms.ts";
import { advised, between, FREE, listOf, matching, stated, word } from "./values.ts";

const FILE_TYPES = [
  stated(EXTENSIONS),
  advised(listOf(matching(/^[^*.][^*]*$/, "an extension with no * and no leading dot", "jpg", "*.jpg"))),
];
const ONE_PATH = [PATH, advised(matching(/^(?!.*,\s*\/)/, "one path", "/static/", "/a/,/b/"))];

/** The page's range starts at 1, but it also explains what a lifetime of 0 does. */
const LIFETIME = {
  "ttl!": between(0, 99_999_999),
  weight: between(1, 99),
  ...all(SWITCH, "swift_origin_cache_high", "swift_no_cache_low", "swift_follow_cachetime", "force_revalidate"),
};

const STATUS_LIFETIMES = [
  listOf(matching(/^[1-9](\d\d|xx)=\d+$/, "like 404=10 or 5xx=1", "404=10", "404:10"), "commas", 100),
  stated(listOf(matching(/=0*\d{1,8}$/, "for at most 99999999 seconds", "4xx=99999999", "404=100000000"))),
];
const STATUS_LIFETIME = {
  "code_string!": [
    ...STATUS_LIFETIMES,
    advised(listOf(matching(/^(?![23]xx)/, "for another class than 2xx or 3xx", "302=0", "3xx=1"))),
  ],
  ...all(SWITCH, "swift_code_origin_cache_high", "swift_code_no_cache_low", "swift_code_follow_cachetime"),
  force_revalidate: SWITCH,
};

const isPath = (value: unknown) => typeof value === "string" && /^\^?\(?\//.test(value);
const KEY_PATH = { uri_to_rewrite: "/a", ai_uri_regex: "/b" };
const KEY_QUERY = { args_operation_type: "keep", args: "id" };
const KEY_OPERATIONS: unknown[] = ["add", "delete", "modify", "keep", undefined];

const CACHE_KEY = {
  uri: [
    stated(jsonList("objects", () => true, KEY_PATH, "/a")),
    advised(
      jsonList(
        "objects whose uri_to_rewrite and ai_uri_regex are paths",
        (item) => isPath(item.uri_to_rewrite) && isPath(item.ai_uri_regex),
        KEY_PATH,
        { uri_to_rewrite: "a" },
      ),
    ),
  ],
  args: [
    stated(
      jsonList(
        "objects whose args_operation_type is add, delete, modify or keep",
        (item) => KEY_OPERATIONS.includes(item.args_operation_type),
        KEY_QUERY,
        { ...KEY_QUERY, args_operation_type: "drop" },
      ),
    ),
    advised(
      jsonList(
        "objects with args_operation_type and args",
        (item) => "args_operation_type" in item && "args" in item,
        KEY_QUERY,
        { args: "id" },
      ),
    ),
  ],
  headers: stated(listOf({ ...HEADER_NAME, invalid: "X-A,X-B" }, "spaces")),
  variable: stated(jsonList("objects", () => true, { name: "a" }, "a")),
};

const ERROR_STATUS = word("404", "400", "403", "405", "414", "416", "500", "501", "502", "503", "504");

export const CACHE_FUNCTIONS: Functions = {
  filetype_based_ttl_set: { id: 6, most: MANY, parent: true, args: { "file_type!": FILE_TYPES, ...LIFETIME } },
  path_based_ttl_set: { id: 7, most: MANY, parent: true, args: { "path!": ONE_PATH, ...LIFETIME } },
  filetype_force_ttl_code: { id: 63, most: MANY, args: { "file_type!": FILE_TYPES, ...STATUS_LIFETIME } },
  path_force_ttl_code: { id: 65, most: MANY, args: { "path!": ONE_PATH, ...STATUS_LIFETIME } },
  default_ttl_code: { id: 207, args: { "default_ttl_code!": STATUS_LIFETIMES } },
  serving_stale_content: {
    id: 260,
    tolerant: true,
    args: {
      origin_error_status_code: listOf(matching(/^([1-5]\d\d|[45]xx)$/, "a status, 4xx or 5xx", "502", "3xx")),
      extend_expiration_time: matching(/^0*[1-9]\d{0,14}$/, `${WHOLE.wanted} from 1`, "1", "0"),
      origin_first: SWITCH,
    },
  },

  // The page requires `keep_oss_args` of both. Terraform's tests leave it out of this one.
  set_hashkey_args: {
    id: 19,
    parent: true,
    args: {
      "disable!": SWITCH,
      hashkey_args: [listOf(FREE, "commas", 10), stated(listOf(PARAMETER_NAME))],
      keep_oss_args: SWITCH,
    },
  },
  ali_remove_args: {
    id: 75,
    parent: true,
    args: {
      "ali_remove_args!": [stated(listOf(PARAMETER_NAME, "spaces")), advised(listOf(FREE, "spaces", 10))],
      keep_oss_args: SWITCH,
    },
    constraints: [doubt(needs("keep_oss_args"))],
  },
  self_defined_cachekey: { id: 227, parent: true, args: CACHE_KEY },
  rewrite_host: { id: 54, tolerant: true, args: { "share_host!": HOST } },

  error_page: {
    id: 15,
    most: MANY,
    args: {
      "error_code!": [STATUS_CODE, advised({ ...ERROR_STATUS, invalid: "418" })],
      "rewrite_page!": [ONE_LINE, advised(WEB_URL)],
    },
  },
  host_redirect: {
    id: 43,
    most: MANY,
    parent: true,
    args: {
      "regex!": [
        stated(PATTERN),
        stated(NO_SCHEME),
        advised(matching(/^\^?[(/]/, "for a path, which starts with /", "^/old/(.*)$", "^old")),
        advised(matching(/^[^{}]*$/, "free of { and }, or the rule has no effect", "^/old/(.*)$", "^/a{2}")),
      ],
      "replacement!": stated(
        matching(/^(\/|\$|https?:\/\/)/i, "a path that starts with /, or a URL", "/new/$1", "new"),
      ),
      flag: word("redirect", "break", "enhance_redirect", "enhance_break"),
      rewrite_method: word("302", "303", "307"),
    },
    constraints: [
      constraint(
        "takes only a path that starts with / as its replacement, unless flag is redirect or enhance_redirect",
        ({ flag = "", replacement = "" }) => flag.endsWith("redirect") || replacement.startsWith("/"),
        { flag: "break", replacement: "https://example.com/new" },
      ),
      doubt(
        constraint(
          "ignores rewrite_method when it does not redirect",
          ({ flag = "", rewrite_method = "302" }) => rewrite_method === "302" || !flag.endsWith("break"),
          { flag: "break", rewrite_method: "307" },
        ),
      ),
    ],
  },
};
