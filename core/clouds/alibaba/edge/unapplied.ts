import { expressionOf } from "../../../cache/patterns.ts";
import type { Unapplied } from "../../../cache/rules.ts";
import { GAPS, type Gap, harmless, unreadablePattern } from "../../../cache/unapplied.ts";
import { parseJson } from "../../../schema/json.ts";
import { isRecord, own } from "../../../schema/schema.ts";
import { storedCondition } from "../conditions.ts";
import type { Rule } from "../domain.ts";
import { isSwitchedOff } from "../functions/arguments.ts";
import { unknownIn } from "./conditions.ts";

const UNCHECKED: Gap = { reason: "no certificate is checked, so every HTTPS visitor is refused", stage: "none" };

/**
 * Every function that the edge does not apply, and as `function.argument` every such argument of the others.
 * After the reason come the values that are the default, or that ask for what the edge does anyway.
 */
export const UNAPPLIED: Record<string, [gap: Gap, ...usual: string[]]> = {
  ali_video_preview: [GAPS.video],
  ali_video_split: [GAPS.video],
  "aliauth.auth_m3u8": [GAPS.playlists, "on"],
  "aliauth.path_encoding": [{ reason: "a path is always hashed percent-encoded", stage: "none" }, "on"],
  aws_s3_bucket: [GAPS.credentials],
  "brotli.brotli_level": [{ reason: "the level is the emulator's own", stage: "none" }, "1"],
  cos_auth: [GAPS.credentials],
  dynamic: [GAPS.route],
  edge_function: [GAPS.scripts],
  edgeroutine: [GAPS.scripts],
  "filetype_based_ttl_set.swift_follow_cachetime": [GAPS.browsers],
  "filetype_force_ttl_code.swift_code_follow_cachetime": [GAPS.browsers],
  "follow_302.cache": [GAPS.redirects],
  "follow_302.expired_time": [GAPS.redirects, "3600"],
  "follow_302.follow_5xx_retry_origin": [GAPS.redirects],
  "follow_302.follow_origin_host": [GAPS.redirects, "on"],
  "follow_302.response_header": [GAPS.redirects, "Location"],
  "follow_302.retain_args": [GAPS.redirects],
  "follow_302.retain_header": [GAPS.redirects, "on"],
  "follow_302.retain_host": [GAPS.redirects],
  green_manager: [{ reason: "content is not reviewed", stage: "none" }],
  hls_token_rewrite: [GAPS.playlists],
  "https_client_cert.client_certificate": [UNCHECKED],
  "https_client_cert.client_verify_depth": [UNCHECKED, "1"],
  https_option: [harmless({ ...GAPS.protocols, reason: "the edge speaks only HTTP/1.1, without OCSP" })],
  https_origin_sni: [GAPS.route],
  "https_tls_version.ciphersuite": [GAPS.handshake],
  "https_tls_version.ciphersuitegroup": [GAPS.handshake, "all"],
  image_transform: [GAPS.images],
  ip_white_list_set: [GAPS.protection],
  ipv6: [GAPS.dns],
  ipv6_origin: [GAPS.route],
  iquic: [GAPS.protocols],
  limit_rate: [GAPS.speed],
  origin_certificate_verification: [GAPS.route],
  origin_sni: [GAPS.route],
  oss_auth: [GAPS.description],
  oss_key_list: [GAPS.credentials],
  "path_based_ttl_set.swift_follow_cachetime": [GAPS.browsers],
  "path_force_ttl_code.swift_code_follow_cachetime": [GAPS.browsers],
  range: [GAPS.ranges],
  rewrite_host: [GAPS.sharing],
  "self_defined_cachekey.variable": [{ reason: "Alibaba does not publish its members", stage: "request" }, "[]"],
  "source_group.failback_source": [{ reason: "only the group's own addresses are tried", stage: "origin" }],
  tesla: [GAPS.pages],
  tmd_signature: [GAPS.protection],
  video_seek: [GAPS.video],
  waiting_room: [GAPS.queue],
};

/** These hold for a whole domain, and the guide does not list them among those that take a condition. */
const WITHOUT_CONDITIONS = [
  "ali_origin_port_scheme",
  "follow_302",
  "forward_scheme",
  "forward_timeout",
  "https_tls_version",
];

function isOff({ name, args }: Rule): boolean {
  if (name === "limit_rate") return Number.parseFloat(args.ali_limit_rate ?? "") === 0 && !args.traffic_limit_arg;
  return isSwitchedOff(args) || Object.values(args).every((value) => value === "" || value === "off");
}

function patternsOf({ name, args }: Rule): unknown[] {
  if (name !== "self_defined_cachekey") return [args.regex, args.source_url, args.header_source];
  return [parseJson(args.uri ?? "")].flat().map((item) => isRecord(item) && item.uri_to_rewrite);
}

/** What of a rule has no effect. */
export function unappliedOf(rule: Rule): Unapplied[] {
  const { name, args, parentId } = rule;
  if (name === "condition") {
    const { match } = storedCondition(args.rule ?? "") ?? {};
    const unknown = match && unknownIn(match);
    const reason = `cdnsim cannot work out ${unknown}. It is never met, and an access rule under it refuses everyone`;
    return unknown ? [{ setting: name, reason, stage: "request" }] : [];
  }
  if (isOff(rule) && name !== "edgeroutine") return [];
  const [whole] = own(UNAPPLIED, name) ?? [];
  if (whole) return [{ ...whole, setting: name }];
  if (parentId !== undefined && WITHOUT_CONDITIONS.includes(name)) {
    return [{ setting: name, reason: "it is not applied under a condition", stage: "request" }];
  }
  const parts = Object.entries(args).flatMap(([argument, value]): Unapplied[] => {
    const [gap, ...usual] = own(UNAPPLIED, `${name}.${argument}`) ?? [];
    return gap && !["", "off", ...usual].includes(value) ? [{ ...gap, setting: `${name}.${argument}` }] : [];
  });
  const unreadable = patternsOf(rule).flatMap((pattern) =>
    typeof pattern === "string" && !expressionOf(pattern)
      ? [{ ...unreadablePattern(pattern, "request"), setting: name }]
      : [],
  );
  return [...parts, ...unreadable];
}
