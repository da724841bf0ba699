import { withConfig } from "../../domains/domain.ts";
import { applyMove } from "../../domains/lifecycle.ts";
import type { Scope } from "../../scope.ts";
import type { AlibabaScope } from "./account.ts";
import type { AlibabaDomain, Rule } from "./domain.ts";
import { judge } from "./functions/breaches.ts";
import { parentBreaches, placementBreaches } from "./functions/placement.ts";
import { planRule, type Setting } from "./rules.ts";
import { keepStaged, stagedRules } from "./staged-rules.ts";
import { checkOperation } from "./status.ts";

/** In the half of the documentation range that the other nodes have, and after them. */
export const STAGING_ADDRESSES = ["203.0.113.250", "203.0.113.251"];

function laidOver(lower: readonly Rule[], upper: readonly Rule[]): Rule[] {
  return [...new Map([...lower, ...upper].map((rule) => [rule.id, rule])).values()];
}

/** The domain as the staging nodes see it. Guess: staged rules lie over those of production. */
export function inStaging(scope: Scope, domain: AlibabaDomain): AlibabaDomain {
  return withConfig(domain, { rules: laidOver(domain.config.rules, stagedRules(scope, domain)) });
}

/** It must pass all that a production rule must, beside the rules that it would be published to. */
export function stageRule(scope: AlibabaScope, domain: AlibabaDomain, setting: Setting): Rule {
  const { rule } = planRule(scope, inStaging(scope, domain), setting);
  keepStaged(scope, domain, laidOver(stagedRules(scope, domain), [rule]));
  return rule;
}

/** Production may have lost a condition, or got a rival, since these were staged. */
export function checkStaged(scope: AlibabaScope, domain: AlibabaDomain): void {
  const { rules } = inStaging(scope, domain).config;
  for (const rule of stagedRules(scope, domain)) {
    const others = rules.filter(({ id }) => id !== rule.id);
    judge(scope, [...placementBreaches(domain, rule, others), ...parentBreaches(rule, others, rule)]);
  }
}

export function publishStaged(scope: AlibabaScope, domain: AlibabaDomain): void {
  const move = checkOperation(scope, domain, "configure");
  checkStaged(scope, domain);
  const fresh = stagedRules(scope, domain).map((rule) => ({ ...rule, readyAt: scope.now + scope.pace.deployment }));
  applyMove(scope, withConfig(domain, { rules: laidOver(domain.config.rules, fresh) }), move);
  keepStaged(scope, domain, []);
}
