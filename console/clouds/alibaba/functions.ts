import type { Actor } from "../../api/actor.ts";
import { t } from "../../i18n/index.ts";
import { isObject } from "../../lib/json.ts";
import type { CacheRule, Configuration, Settings } from "../cloud.ts";
import { changedNames, isSame } from "../common.ts";
import { api2018, writeName } from "./wire.ts";

// A domain's settings are its functions by name. Each has a list of rules: their arguments, and their ids.

type Rule = Record<string, unknown>;

/** The functions that are cache rules, each with the argument that says what it matches. */
const MATCHED_BY: Record<string, string> = { filetype_based_ttl_set: "file_type", path_based_ttl_set: "path" };

/** A domain cannot have both functions of a pair. */
const RIVALS = [
  ["referer_white_list_set", "referer_black_list_set"],
  ["ip_allow_list_set", "ip_black_list_set"],
  ["https_force", "http_force"],
];

export function rulesIn(settings: Settings, name: string): Rule[] {
  const rules = settings[name] ?? [];
  if (Array.isArray(rules) && rules.every(isObject)) return rules;
  throw new Error(t("{name} must be a list of objects, each with the arguments of one rule.", { name }));
}

export async function readFunctions(actor: Actor, domain: string): Promise<Configuration> {
  const reply = await api2018(actor)("DescribeCdnDomainConfigs", { DomainName: writeName(domain) });
  const settings: Record<string, Rule[]> = {};
  for (const { FunctionName = "", ConfigId, ParentId, FunctionArgs } of reply.DomainConfigs?.DomainConfig ?? []) {
    const args = Object.fromEntries(FunctionArgs?.FunctionArg?.map((arg) => [arg.ArgName, arg.ArgValue]) ?? []);
    const rule = { ConfigId, ...(ParentId !== "0" && { ParentId }), ...args };
    settings[FunctionName] = [...(settings[FunctionName] ?? []), rule];
  }
  const cacheRules = Object.entries(MATCHED_BY).flatMap(([kind, argument]) =>
    rulesIn(settings, kind).map((rule) => ({
      id: String(rule.ConfigId),
      kind,
      match: String(rule[argument]),
      seconds: Number(rule.ttl),
    })),
  );
  return { settings, cacheRules };
}

async function writeChanges(actor: Actor, domain: string, after: Settings, before: Settings): Promise<void> {
  const names = changedNames(after, before);
  const written = names.flatMap((functionName) =>
    rulesIn(after, functionName)
      .filter((rule) => !rulesIn(before, functionName).some((old) => isSame(old, rule)))
      .map(({ ConfigId, ParentId, ...args }) => ({
        functionName,
        configId: ConfigId,
        parentId: ParentId,
        functionArgs: Object.entries(args)
          .filter(([, value]) => value !== undefined)
          .map(([argName, argValue]) => ({ argName, argValue })),
      })),
  );
  const call = api2018(actor);
  const kept = new Set(names.flatMap((name) => rulesIn(after, name)).map(({ ConfigId }) => String(ConfigId)));
  // Written first, so that a refused rule costs none of the old ones. A rule may take over an old one's id.
  if (written.length > 0) {
    const input = { DomainNames: writeName(domain), Functions: JSON.stringify(written) };
    const { DomainConfigList } = await call("BatchSetCdnDomainConfig", input);
    for (const { ConfigId } of DomainConfigList?.DomainConfigModel ?? []) kept.add(String(ConfigId));
  }
  const removed = names
    .flatMap((name) => rulesIn(before, name))
    .map(({ ConfigId }) => String(ConfigId))
    .filter((id) => !kept.has(id));
  if (removed.length > 0)
    await call("DeleteSpecificConfig", { DomainName: writeName(domain), ConfigId: removed.join() });
}

export async function writeFunctions(actor: Actor, domain: string, after: Settings, before: Settings): Promise<void> {
  const has = (settings: Settings, name: string) => rulesIn(settings, name).length > 0;
  const inTheWay = RIVALS.filter((pair) => pair.some((name) => has(after, name)))
    .flat()
    .filter((name) => has(before, name) && !has(after, name));
  if (inTheWay.length === 0) return writeChanges(actor, domain, after, before);
  const replacing = (rulesOf: (name: string) => Rule[]) => ({
    ...before,
    ...Object.fromEntries(inTheWay.map((name) => [name, rulesOf(name)])),
  });
  // A rival has to go first. It is put back if what replaces it is refused.
  const cleared = replacing(() => []);
  await writeChanges(actor, domain, cleared, before);
  try {
    await writeChanges(actor, domain, after, cleared);
  } catch (error) {
    await writeChanges(
      actor,
      domain,
      replacing((name) => rulesIn(before, name).map(({ ConfigId: _, ...rule }) => rule)),
      cleared,
    );
    throw error;
  }
}

export function withCacheRules(before: Settings, rules: CacheRule[]): Settings {
  const functions = Object.entries(MATCHED_BY).map(([name, argument]) => [
    name,
    rules
      .filter(({ kind }) => kind === name)
      .map(({ id, match, seconds }) => ({
        ...rulesIn(before, name).find(({ ConfigId }) => ConfigId === id),
        [argument]: match.trim().replace(/\s*[,，]\s*/g, ","),
        ttl: String(seconds),
      })),
  ]);
  return { ...before, ...Object.fromEntries(functions) };
}
