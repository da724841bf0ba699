import { warningsOf } from "../../cache/unapplied.ts";
import { withConfig } from "../../domains/domain.ts";
import { applyMove } from "../../domains/lifecycle.ts";
import { Refusal } from "../../refusal.ts";
import { own } from "../../schema/schema.ts";
import type { Scope } from "../../scope.ts";
import type { AlibabaScope } from "./account.ts";
import type { AlibabaDomain, Rule } from "./domain.ts";
import { unappliedOf } from "./edge/unapplied.ts";
import { argumentBreaches, MAX_RULE_LENGTH } from "./functions/arguments.ts";
import { judge } from "./functions/breaches.ts";
import { ADDED_ARGUMENTS, requireFunction } from "./functions/index.ts";
import { parentBreaches, placementBreaches } from "./functions/placement.ts";
import { stagedRules } from "./staged-rules.ts";
import { checkOperation } from "./status.ts";

/** Ours. */
const MAX_TOTAL_LENGTH = 8 * MAX_RULE_LENGTH;

/** Ids have 15 digits. */
const FIRST_ID = 200_000_000_000_000;

/** As a parent's id, it unties a rule from its condition. */
const NO_PARENT = "-1";

/** What a caller asks for. With an `id` it replaces that rule's arguments, all of them. */
export type Setting = Pick<Rule, "name" | "args"> & Partial<Pick<Rule, "id" | "parentId">>;

export interface Leniency {
  /** It is from a seed, which must call `checkSeededParent` once it has all its rules. */
  seeded?: boolean;
  /** The arguments for which the caller's API version has looser rules of its own. */
  checked?: readonly string[];
}

export function rulesOf({ config }: AlibabaDomain, ...names: string[]): Rule[] {
  return config.rules.filter(({ name }) => names.includes(name));
}

export function ruleStatus({ readyAt }: Rule, now: number): "configuring" | "success" {
  return now < readyAt ? "configuring" : "success";
}

/** A rule with an id that none of these has: a seed may have chosen theirs. */
export function newRule({ store, now, pace }: Scope, rules: readonly Rule[], name: string, args: Rule["args"]): Rule {
  let id: string;
  do id = String(FIRST_ID + store.next("alibaba-rule"));
  while (rules.some((rule) => rule.id === id));
  return { id, name, args, readyAt: now + pace.deployment };
}

function ruleToReplace(domain: AlibabaDomain, { name, id, parentId }: Setting): Rule | undefined {
  const siblings = rulesOf(domain, name);
  if (id !== undefined) return siblings.find((sibling) => sibling.id === id);
  if (requireFunction(name).most) return undefined;
  // Guess: what the guides show for rate limits and cache keys holds for all, one rule for each parent.
  if (parentId !== NO_PARENT) return siblings.find((sibling) => sibling.parentId === parentId);
  return siblings.find((sibling) => sibling.parentId === undefined) ?? siblings[0];
}

function checkRoom(domain: AlibabaDomain, { name, id }: Setting): void {
  if (id !== undefined) throw new Refusal("no-such-rule", `${domain.name} has no ${name} rule with the id ${id}`);
  const { most = Infinity } = requireFunction(name);
  if (rulesOf(domain, name).length < most) return;
  throw new Refusal("too-many-rules", `a domain has at most ${most} rules of ${name}`, { value: name });
}

/** Checks a setting, and gives its rule and the domain's rules with it. Stores nothing. */
export function planRule(scope: AlibabaScope, domain: AlibabaDomain, setting: Setting, leniency: Leniency = {}) {
  const { name } = setting;
  const { seeded, checked = [] } = leniency;
  const old = ruleToReplace(domain, setting);
  const breaches = argumentBreaches(name, setting.args, old?.args).filter(
    ({ force, facts }) => force === "firm" || !checked.includes(facts?.parameter ?? ""),
  );
  judge(scope, breaches, seeded);
  const move = checkOperation(scope, domain, "configure");
  if (!old) checkRoom(domain, setting);

  const held = domain.config.rules;
  const parentId = setting.parentId === NO_PARENT ? undefined : (setting.parentId ?? old?.parentId);
  const args = { ...setting.args, ...own(ADDED_ARGUMENTS, name) };
  const fresh = old
    ? { ...old, args, readyAt: scope.now + scope.pace.deployment }
    : newRule(scope, [...held, ...stagedRules(scope, domain)], name, args);
  const rule: Rule = { ...fresh, parentId };
  const others = held.filter((other) => other !== old);
  judge(scope, [...placementBreaches(domain, rule, others), ...(seeded ? [] : parentBreaches(rule, others, old))]);

  const rules = old ? held.map((other) => (other === old ? rule : other)) : [...held, rule];
  if (JSON.stringify(rules).length > MAX_TOTAL_LENGTH) {
    throw new Refusal("too-many-rules", `a domain's rules have at most ${MAX_TOTAL_LENGTH} characters in all`);
  }
  for (const warning of warningsOf(unappliedOf(rule))) scope.warn(warning);
  return { rule, rules, move };
}

/** Adds or replaces a rule. Gives the stored domain too: a further change must start from it. */
export function setRule(scope: AlibabaScope, domain: AlibabaDomain, setting: Setting, leniency: Leniency = {}) {
  const { rule, rules, move } = planRule(scope, domain, setting, leniency);
  return { rule, domain: applyMove(scope, withConfig(domain, { rules }), move) };
}

/** A seed may list a condition after its children. */
export function checkSeededParent(scope: AlibabaScope, { config }: AlibabaDomain, rule: Rule): void {
  const others = config.rules.filter((other) => other !== rule);
  judge(scope, [...parentBreaches(rule, others)], true);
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
