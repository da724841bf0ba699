// Which of a domain's origins is asked.
import { cookieOf, fieldOf } from "../../../cache/fields.ts";
import type { EdgeRequest } from "../../../cache/messages.ts";
import type { Failover, OriginChoice, OriginServer } from "../../../cache/origin-rules.ts";
import { parameterOf } from "../../../cache/query.ts";
import type { Scoped } from "../../../cache/rules.ts";
import { splitList } from "../../../text.ts";
import { SECOND } from "../../../time.ts";
import { splitAddress } from "../functions/forms.ts";
import type { Origin } from "../origins.ts";
import { type Arguments, isOn, type Settings, scopeOf } from "./settings.ts";

type Source = Omit<Origin, "type">;

/** Guess: plain sources are retried as often as a group's are by default. */
const FAILOVER: Failover = { statuses: ["5xx"], byTier: false, retries: 3, setAside: { failures: 2, ms: 5 * SECOND } };

/** The ports that a function puts in the place of every source's own. */
function forcedPorts(settings: Settings): OriginServer["ports"] | undefined {
  const both = settings.general("ali_origin_port_scheme")?.port;
  if (both) {
    const portOf = (scheme: string) => Number(new RegExp(`${scheme}:(\\d+)`).exec(both)?.[1] ?? both);
    return { http: portOf("http"), https: portOf("https") };
  }
  const forwarding = settings.general("forward_scheme");
  if (!forwarding || !isOn(forwarding.enable)) return undefined;
  const { scheme_origin: scheme, scheme_origin_port: ports } = forwarding;
  const usual = scheme === "http" ? "80" : scheme === "https" ? "443" : "80:443";
  const [http = 80, https = http] = (ports || usual).split(":").map(Number);
  return { http, https };
}

function tiersOf(sources: readonly Source[], forced: OriginServer["ports"] | undefined): OriginServer[][] {
  const priorities = [...new Set(sources.map(({ priority }) => priority))].sort((a, b) => a - b);
  return priorities.map((wanted) =>
    sources
      .filter(({ priority }) => priority === wanted)
      .map(({ content, port, weight }) => ({
        address: content.toLowerCase(),
        ports: forced ?? { http: port, https: port },
        weight,
      })),
  );
}

function groupOf({ source_info, retry_times, retry_status_rule }: Arguments) {
  const sources = splitList(source_info, ",").map((entry): Source => {
    const [, content = entry, priority = 0, weight = 1, port = 80] =
      /^\[?(.+?)\]?_(\d+)_(\d+)_(\d+)$/.exec(entry) ?? [];
    return { content, priority: Number(priority), weight: Number(weight), port: Number(port) };
  });
  const statuses = splitList(retry_status_rule || "5xx", /,|-or-/);
  return {
    sources,
    failover: { ...FAILOVER, statuses, retries: retry_times ? Number(retry_times) : FAILOVER.retries },
  };
}

function variableOf({ variable_type, variable = "" }: Arguments, { path, query, headers }: EdgeRequest) {
  if (variable_type === "uri") return path;
  if (variable_type === "arg") return parameterOf(query, variable);
  return variable_type === "cookie" ? cookieOf(headers, variable) : fieldOf(headers, variable);
}

function advancedScope(args: Arguments): Scoped {
  const { setting, when } = scopeOf(args);
  const name = [when?.name, `${args.variable} ${args.conditions} ${args.value}`].filter(Boolean).join("; ");
  const compares = (request: EdgeRequest) =>
    ((variableOf(args, request) ?? "") === args.value) === (args.conditions === "==");
  return { setting, when: { name, holds: (request) => compares(request) && (when?.holds(request) ?? true) } };
}

export function choicesOf(settings: Settings, origins: readonly Origin[]): OriginChoice[] {
  const forced = forcedPorts(settings);
  /** Guess: a rule uses a `source_group` by naming it as its origin. */
  function named(text: string | undefined): Omit<OriginChoice, keyof Scoped> {
    const group = settings.all("source_group").find(({ source_group_name }) => source_group_name === text);
    if (group) {
      const { sources, failover } = groupOf(group);
      return { tiers: tiersOf(sources, forced), failover };
    }
    const { address, port } = splitAddress(text);
    const source = { content: address, port: port ?? 80, priority: 0, weight: 1 };
    return { tiers: tiersOf([source], port ? undefined : forced), failover: FAILOVER };
  }
  return [
    ...settings.all("origin_dns_host").map((args) => ({ ...scopeOf(args), ...named(args.ali_origin_dns_host) })),
    ...settings.all("advanced_origin").map((args) => ({ ...advancedScope(args), ...named(args.origin) })),
    { setting: "Sources", tiers: tiersOf(origins, forced), failover: FAILOVER },
  ];
}
