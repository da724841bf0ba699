import { ipVersionOf } from "../../../addresses.ts";
import { all, constraint, doubt, ENABLE, type Functions, MANY, needs, onlyWith } from "./declaration.ts";
import {
  HEADER_NAME,
  HOST,
  HOST_AND_PORT,
  KEY_AND_SECRET,
  NO_SCHEME,
  ONE_LINE,
  PAIR,
  PARAMETER_NAME,
  PATH,
  PATTERN,
  PORT,
  SWITCH,
  WHOLE,
} from "./forms.ts";
import { advised, between, FREE, form, listOf, matching, orWord, stated, word } from "./values.ts";

function ports(pattern: RegExp, wanted: string, valid: string) {
  const accepts = (value: string) => pattern.test(value) && (value.match(/\d+/g) ?? []).every(PORT.accepts);
  return stated(form(wanted, accepts, valid, "65536"));
}

function isSource(text: string): boolean {
  const [, address = "", priority = "", weight = "", port = ""] = /^(.+)_(\d+)_(\d+)_(\d+)$/.exec(text) ?? [];
  const isAddress = HOST.accepts(address.replace(/^\[(.*)\]$/, "$1"));
  return isAddress && PORT.accepts(priority) && between(1, 100).accepts(weight) && PORT.accepts(port);
}

const SOURCE = form(
  "address_priority_weight_port, with a weight from 1 to 100 and the other numbers from 1 to 65535",
  isSource,
  "203.0.113.10_10_33_80",
  "203.0.113.10_10_101_80",
);

/** The page allows these five, and its example sends a list of statuses. */
const RETRY_RULE = { ...word("4xx", "5xx", "404", "404-or-5xx", "4xx-or-5xx"), invalid: "404,502" };
const RETRY_STATUSES = matching(
  /^(4xx|5xx|(404|4xx)-or-5xx|[1-5]\d\d(,[1-5]\d\d)*)$/,
  "4xx, 5xx, 404-or-5xx, 4xx-or-5xx, or statuses between commas",
  "404,502",
  "3xx",
);

const BUCKET_KEY = matching(
  KEY_AND_SECRET,
  "access_id=<id> access_secret=<secret>, with one space between",
  "access_id=a access_secret=b",
  "access_id=a,access_secret=b",
);

const NAME_ALONE = form(
  "a domain name, with no port",
  (value) => !ipVersionOf(value) && !value.includes(":"),
  HOST.valid,
  "203.0.113.10",
);

const SNI = matching(/^(\*\.)?[\w.-]+$/, HOST.wanted, HOST.valid, "https://example.com");
const ANY_ORIGIN = stated(orWord(HOST_AND_PORT, "all"));

export const ORIGIN_FUNCTIONS: Functions = {
  set_req_host_header: { id: 18, args: { "domain_name!": [ONE_LINE, stated(HOST_AND_PORT)] } },
  origin_host: {
    id: 242,
    most: MANY,
    parent: true,
    args: { "origin!": ANY_ORIGIN, "host!": stated(orWord(HOST_AND_PORT, "ali_follow_origin")) },
  },
  forward_scheme: {
    id: 47,
    args: {
      ...ENABLE,
      scheme_origin: word("follow", "http", "https"),
      scheme_origin_port: ports(/^\d+(:\d+)?$/, "a port, or two as in 80:443", "80:443"),
    },
    constraints: [
      constraint(
        "takes two ports, as in 80:443, when scheme_origin is follow, and otherwise one",
        ({ scheme_origin = "follow", scheme_origin_port: port }) =>
          port === undefined || port.includes(":") === (scheme_origin === "follow"),
        { scheme_origin_port: "80" },
      ),
    ],
  },
  ali_origin_port_scheme: {
    id: 276,
    args: {
      "scheme!": stated(word("http", "https", "follow", "https_sm", "follow_sm")),
      "port!": ports(/^(\d+|http:\d+\|https:\d+|https:\d+\|http:\d+)$/, "a port, or like http:80|https:443", "80"),
    },
    constraints: [
      // Guess: all but the rule for `follow`.
      constraint(
        "takes two ports, as in http:80|https:443, when it follows the visitor's scheme, and otherwise one",
        ({ scheme = "", port = "" }) => port.includes("|") === scheme.startsWith("follow"),
        { scheme: "follow" },
      ),
    ],
  },
  https_origin_sni: {
    id: 114,
    args: {
      "enabled!": SWITCH,
      "https_origin_sni!": [stated(SNI), advised(matching(/^[^*]*$/, "no wildcard", HOST.valid, "*.example.com"))],
    },
  },
  origin_sni: {
    id: 262,
    most: MANY,
    args: {
      "origin!": ANY_ORIGIN,
      "sni_host!": stated(orWord(SNI, "ali_follow_origin", "ali_follow_host")),
      keepalive_sni: SWITCH,
    },
  },
  origin_certificate_verification: {
    id: 223,
    tolerant: true,
    args: { ...all(SWITCH, "enabled", "enable"), common_name_whitelist: listOf(SNI) },
    constraints: [needs("enabled", "enable")],
  },
  forward_timeout: { id: 124, args: { "forward_timeout!": [WHOLE, advised(between(1, 150))] } },
  advanced_origin: {
    id: 235,
    most: 120,
    parent: true,
    args: {
      "variable_type!": stated(word("header", "arg", "uri", "cookie")),
      ...all(FREE, "variable!", "value!"),
      "conditions!": stated(word("==", "!=")),
      "origin!": [stated(HOST_AND_PORT), advised(NAME_ALONE)],
    },
    constraints: [
      constraint(
        "takes only the variable uri when variable_type is uri",
        ({ variable_type, variable }) => variable_type !== "uri" || variable === "uri",
        { variable_type: "uri" },
      ),
    ],
  },
  origin_dns_host: { id: 212, most: MANY, parent: true, args: { "ali_origin_dns_host!": stated(HOST_AND_PORT) } },
  source_group: {
    id: 294,
    most: MANY,
    tolerant: true,
    args: {
      "source_group_name!": matching(/^[a-z0-9_]{1,128}$/, "up to 128 of a-z, 0-9 and _", "group_1", "Group-1"),
      "source_info!": listOf(SOURCE),
      retry_times: WHOLE,
      retry_status_rule: [RETRY_STATUSES, advised(RETRY_RULE)],
      failback_source: SWITCH,
    },
  },
  ipv6_origin: { id: 265, tolerant: true, args: all(SWITCH, "enable!", "follow!", "ipv6_v4_mix_used") },
  follow_302: {
    id: 219,
    others: "stated",
    args: {
      ...ENABLE,
      max_tries: between(1, 5),
      ...all(SWITCH, "retain_args", "retain_header"),
      ...all(stated(SWITCH), "retain_host", "cache", "follow_origin_host", "follow_5xx_retry_origin"),
      response_header: stated(HEADER_NAME),
      modify_host: stated(HOST_AND_PORT),
      expired_time: stated(WHOLE),
    },
    constraints: [onlyWith("expired_time", "60", "cache", "on")],
  },

  back_to_origin_url_rewrite: {
    id: 225,
    most: MANY,
    args: {
      "source_url!": [stated(PATTERN), stated(NO_SCHEME)],
      "target_url!": advised(PATH),
      flag: stated(word("break", "enhance_break")),
      sequence: between(1, 99),
    },
  },
  back_to_origin_argument_rewrite: {
    id: 224,
    parent: true,
    args: {
      ...ENABLE,
      ...all(stated(listOf(PAIR, "spaces")), "add_argument", "modify_argument"),
      ...all(stated(listOf(PARAMETER_NAME, "spaces")), "delete_argument", "save_argument"),
      ignore_all_argument: SWITCH,
    },
    constraints: [
      doubt(
        constraint(
          "should not both ignore all arguments and save some",
          ({ ignore_all_argument, save_argument }) => ignore_all_argument !== "on" || !save_argument,
          { ignore_all_argument: "on", save_argument: "a" },
        ),
      ),
    ],
  },

  l2_oss_key: {
    id: 85,
    args: {
      "private_oss_auth!": SWITCH,
      perm_private_oss_tbl: stated(BUCKET_KEY),
      // The cloud adds these to what was sent, and clients send them back.
      ...all(FREE, "private_oss_tbl", "private_oss_ram_unauthorized", "aliyun_id"),
    },
  },
  oss_key_list: { id: 183, most: MANY, tolerant: true, args: { "host!": HOST, "key!": BUCKET_KEY } },
  // The page requires both. Terraform's tests send a bare bucket name, and nothing else.
  oss_auth: {
    id: 10,
    args: {
      "oss_bucket_id!": stated(HOST),
      oss_pri_buckets: stated(matching(/^[^|]+\|./, "a host and a bucket, joined by |", "b.example.com|b", "b")),
    },
  },
  aws_s3_bucket: {
    id: 186,
    tolerant: true,
    args: { "enabled!": word("l2", "off"), ...all(FREE, "accesskey!", "secretkey!", "region!", "bucketname") },
  },
  cos_auth: {
    id: 288,
    tolerant: true,
    args: { ...ENABLE, ...all(FREE, "cos_secret_id!", "cos_secret_key!"), cos_valid_period: WHOLE },
  },
};
