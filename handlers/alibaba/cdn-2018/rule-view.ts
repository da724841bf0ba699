import type { Rule } from "../../../core/clouds/alibaba/domain.ts";
import { ruleStatus } from "../../../core/clouds/alibaba/rules.ts";

export function ruleView(rule: Rule, now: number) {
  return {
    ConfigId: rule.id,
    ParentId: rule.parentId ?? "0",
    FunctionName: rule.name,
    FunctionArgs: Object.entries(rule.args).map(([ArgName, ArgValue]) => ({ ArgName, ArgValue })),
    Status: ruleStatus(rule, now),
  };
}
