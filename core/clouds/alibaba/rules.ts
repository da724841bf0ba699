import { applyMove } from "../../domains/lifecycle.ts";
import { isWildcard } from "../../domains/names.ts";
import { Refusal } from "../../refusal.ts";
import { own } from "../../schema/schema.ts";
import type { Scope } from "../../scope.ts";
import type { AlibabaScope } from "./account.ts";
import { type AlibabaDomain, type Rule, withConfig } from "./domain.ts";
import { ADDED_ARGUMENTS, type ConfigFunction, EXCLUSIVE_PAIRS, FUNCTIONS } from "./functions.ts";
import { checkOperation } from "./status.ts";

/** Guess: this is stated for the cache, header and rewrite functions only. */
const MAX_RULES_PER_FUNCTION = 50;

/** Ours. The text of the longest IP list fits. */
const MAX_ARGUMENTS = 64;
const MAX_RULE_LENGTH = 256 * 1024;
const MAX_TOTAL_LENGTH = 8 * MAX_RULE_LENGTH;

/** Ids have 15 digits. */
const FIRST_ID = 200_000_000_000_000;

/** As a parent's id, it unties a rule from its condition. */
export const NO_PARENT = "-1";

/** What a caller asks for. With an `id` it replaces that rule's arguments, all of them. */
export type Setting = Pick<Rule, "name" | "args"> & Partial<Pick<Rule, "id" | "parentId">>;

export function requireFunction(name: string): ConfigFunction {
  const found = own(FUNCTIONS, name);
  if (!found) throw new Refusal("unknown-function", `there is no configuration function ${name}`, { value: name });
  return found;
}

/** An optional argument may be blank, as the unset fields of some clients are. */
export function checkArguments({ name, args }: Setting): void {
  const { args: rules, open } = requireFunction(name);
  if (Object.keys(args).length > MAX_ARGUMENTS || JSON.stringify(args).length > MAX_RULE_LENGTH) {
    throw new Refusal("bad-argument", `a rule has at most ${MAX_ARGUMENTS} arguments of ${MAX_RULE_LENGTH} characters`);
  }
  for (const [parameter, value] of Object.entries(args)) {
    const required = own(rules, `${parameter}!`);
    const rule = required ?? (parameter.endsWith("!") ? undefined : own(rules, parameter));
    if (!rule && !open) throw new Refusal("unknown-argument", `${name} has no argument ${parameter}`, { parameter });
    if (rule && (required || value !== "") && !rule.accepts(value)) {
      throw new Refusal("bad-argument", `${parameter} of ${name} must be ${rule.wanted}`, { parameter });
    }
  }
  const needed = Object.keys(rules).flatMap((key) => (key.endsWith("!") ? key.slice(0, -1) : []));
  const lacksKey = name === "aliauth" && args.auth_type !== "no_auth" && !args.auth_key1;
  const parameter = needed.find((key) => args[key] === undefined) ?? (lacksKey ? "auth_key1" : undefined);
  if (parameter) throw new Refusal("missing-argument", `${name} needs the argument ${parameter}`, { parameter });
}

export function rulesOf({ config }: AlibabaDomain, ...names: string[]): Rule[] {
  return config.rules.filter(({ name }) => names.includes(name));
}

export function ruleStatus({ readyAt }: Rule, now: number): "configuring" | "success" {
  return now < readyAt ? "configuring" : "success";
}

/** The function that cannot be set beside this one. */
export function rivalOf(name: string): string | undefined {
  return EXCLUSIVE_PAIRS.find((pair) => pair.includes(name))?.find((other) => other !== name);
}

/** A rule with an id that none of these has: a seed may have chosen theirs. */
export function newRule({ store, now, pace }: Scope, rules: readonly Rule[], name: string, args: Rule["args"]): Rule {
  let id: string;
  do id = String(FIRST_ID + store.next("alibaba-rule"));
  while (rules.some((rule) => rule.id === id));
  return { id, name, args, readyAt: now + pace.deployment };
}

function ruleToReplace(domain: AlibabaDomain, { name, id }: Setting): Rule | undefined {
  const siblings = rulesOf(domain, name);
  if (id !== undefined) {
    const rule = siblings.find((sibling) => sibling.id === id);
    if (!rule) throw new Refusal("no-such-rule", `${domain.name} has no ${name} rule with the id ${id}`);
    return rule;
  }
  if (!requireFunction(name).repeats) return siblings[0];
  if (siblings.length >= MAX_RULES_PER_FUNCTION) {
    throw new Refusal("too-many-rules", `a domain has at most ${MAX_RULES_PER_FUNCTION} rules of ${name}`);
  }
  return undefined;
}

function checkParent(domain: AlibabaDomain, name: string, parentId: string): void {
  if (name === "condition") throw new Refusal("bad-parent-rule", "a condition cannot have a parent");
  if (!rulesOf(domain, "condition").some(({ id }) => id === parentId)) {
    throw new Refusal("bad-parent-rule", `${domain.name} has no condition rule with the id ${parentId}`);
  }
}

/** Adds or replaces a rule. Gives the stored domain too: a further change must start from it. */
export function setRule(scope: AlibabaScope, domain: AlibabaDomain, setting: Setting) {
  const { name } = setting;
  checkArguments(setting);
  const move = checkOperation(scope, domain, "configure");
  if (requireFunction(name).exactOnly && isWildcard(domain.name)) {
    throw new Refusal("rules-conflict", `${name} cannot be set on a wildcard domain`, { value: name });
  }
  const rival = rivalOf(name);
  if (rival && rulesOf(domain, rival).length > 0) {
    throw new Refusal("rules-conflict", `${name} cannot be set beside ${rival}: delete that first`, { value: name });
  }
  const held = domain.config.rules;
  const old = ruleToReplace(domain, setting);
  const parentId = setting.parentId === NO_PARENT ? undefined : (setting.parentId ?? old?.parentId);
  if (parentId !== undefined) checkParent(domain, name, parentId);

  const args = { ...setting.args, ...own(ADDED_ARGUMENTS, name) };
  const fresh = old ? { ...old, args, readyAt: scope.now + scope.pace.deployment } : newRule(scope, held, name, args);
  const rule: Rule = { ...fresh, parentId };
  const rules = old ? held.map((other) => (other === old ? rule : other)) : [...held, rule];
  if (JSON.stringify(rules).length > MAX_TOTAL_LENGTH) {
    throw new Refusal("too-many-rules", `a domain's rules have at most ${MAX_TOTAL_LENGTH} characters in all`);
  }
  return { rule, domain: applyMove(scope, withConfig(domain, { rules }), move) };
}

/** Gives the stored domain. Guess: a condition cannot be deleted while a rule depends on it. */
export function deleteRules(scope: AlibabaScope, domain: AlibabaDomain, doomed: readonly Rule[]): AlibabaDomain {
  const move = checkOperation(scope, domain, "configure");
  const ids = new Set<string | undefined>(doomed.map(({ id }) => id));
  const rules = domain.config.rules.filter(({ id }) => !ids.has(id));
  const orphan = rules.find(({ parentId }) => ids.has(parentId));
  if (orphan) throw new Refusal("bad-parent-rule", `the rule ${orphan.id} depends on the condition ${orphan.parentId}`);
  return applyMove(scope, withConfig(domain, { rules }), move);
}
