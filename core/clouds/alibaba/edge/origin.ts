import { type Fields, fieldOf } from "../../../cache/fields.ts";
import type { EdgeRequest } from "../../../cache/messages.ts";
import type { HostRule, OriginRewrite, Routing } from "../../../cache/origin-rules.ts";
import { NO_RULES, type OriginRules } from "../../../cache/rules.ts";
import { splitList } from "../../../text.ts";
import { HOUR, SECOND } from "../../../time.ts";
import { splitAddress } from "../functions/forms.ts";
import type { Origin } from "../origins.ts";
import { schemeOf } from "./conditions.ts";
import { headerRulesOf, requestHeadersOf } from "./headers.ts";
import { NODE, PARENT_NODE } from "./marks.ts";
import { choicesOf } from "./servers.ts";
import { type Arguments, byRank, isOn, type Settings, scopeOf } from "./settings.ts";

/** Guess: a rule that names its origin wins over one for `all`. */
function hostsOf(settings: Settings): HostRule[] {
  const isForAll = ({ origin }: Arguments) => Number(origin === "all");
  const own = settings.all("origin_host").sort((a, b) => byRank(a, b) || isForAll(a) - isForAll(b));
  return [
    ...own.map((args) => ({
      ...scopeOf(args),
      address: isForAll(args) ? undefined : splitAddress(args.origin).address.toLowerCase(),
      host: args.host === "ali_follow_origin" ? undefined : args.host,
    })),
    ...settings
      .all("set_req_host_header")
      .flatMap((args) => (args.domain_name ? { ...scopeOf(args), host: args.domain_name } : [])),
  ];
}

/** A rule without a `sequence` has the number of its place. */
function rewritesOf(settings: Settings): OriginRewrite[] {
  return settings
    .all("back_to_origin_url_rewrite")
    .map((args, at) => ({ args, sequence: Number(args.sequence) || at + 1 }))
    .sort((a, b) => a.sequence - b.sequence)
    .map(({ args }) => {
      const { source_url = "", target_url: target = "", flag } = args;
      const withQuery = flag === "enhance_break";
      // The guide's example does not escape the question mark before its query, and is said to match.
      const pattern = withQuery ? source_url.replace(/(?<=(?<!\\)\w)\?(?=\w+=)/, "\\?") : source_url;
      return { ...scopeOf(args), pattern, target, withQuery, isLast: withQuery || flag === "break" };
    });
}

function queryEditOf(args: Arguments): Routing["queries"][number] {
  const saved = splitList(args.save_argument, " ");
  return {
    ...scopeOf(args),
    add: splitList(args.add_argument, " "),
    remove: splitList(args.delete_argument, " "),
    keep: isOn(args.ignore_all_argument) ? [] : saved.length > 0 ? saved : undefined,
    change: splitList(args.modify_argument, " "),
  };
}

function ownHeaders(request: EdgeRequest): Fields {
  return [
    ["Ali-Cdn-Real-Ip", request.address],
    ["X-Client-Scheme", schemeOf(request)],
    ["Via", [fieldOf(request.headers, "via") ?? [], NODE, PARENT_NODE].flat().join(", ")],
  ];
}

export function originRules(settings: Settings, origins: readonly Origin[]): OriginRules {
  const following = settings.general("follow_302");
  const timeout = Number(settings.general("forward_timeout")?.forward_timeout) * SECOND;
  return {
    choices: choicesOf(settings, origins),
    hosts: hostsOf(settings),
    rewrites: rewritesOf(settings),
    // The function had no switch in 2021.
    queries: settings
      .exclusive("back_to_origin_argument_rewrite")
      .filter(({ enable }) => enable !== "off")
      .map(queryEditOf),
    ownHeaders,
    redirects: isOn(following?.enable) ? Number(following?.max_tries || 2) : 0,
    redirectHosts: [following?.modify_host || undefined],
    connectMs: NO_RULES.origin.connectMs,
    receiveMs: Math.min(timeout || NO_RULES.origin.receiveMs, HOUR),
    requestHeaders: requestHeadersOf(settings),
    responseHeaders: headerRulesOf(settings, "origin_response_header"),
  };
}
