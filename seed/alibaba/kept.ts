import type { AlibabaScope } from "../../core/clouds/alibaba/account.ts";
import type { AlibabaDomain } from "../../core/clouds/alibaba/domain.ts";
import { argumentBreaches } from "../../core/clouds/alibaba/functions/arguments.ts";
import { placementBreaches } from "../../core/clouds/alibaba/functions/placement.ts";
import { type Origin, originTypeOf, PRIMARY, readOrigins } from "../../core/clouds/alibaba/origins.ts";
import { newRule } from "../../core/clouds/alibaba/rules.ts";
import { withConfig } from "../../core/domains/domain.ts";
import { orRefusal, Refusal } from "../../core/refusal.ts";
import { at, eachOf, Mistake } from "../../core/seeding/mistake.ts";
import type { AlibabaDomainSeed } from "./domain-schema.ts";

function warnOfKept(scope: AlibabaScope, faults: () => string[]): void {
  const found = orRefusal(faults);
  for (const fault of found instanceof Refusal ? [found.message] : found) {
    scope.warn(`${fault}; it is kept, as the cloud holds it`);
  }
}

/** Stores origins and rules as they are. The cloud holds them, so what our rules refuse is a warning. */
export function withKept(scope: AlibabaScope, domain: AlibabaDomain, kept: AlibabaDomainSeed["kept"]): AlibabaDomain {
  if (!kept) return domain;
  const origins = kept.sources?.map(
    ({ content, type = originTypeOf(content), port = 80, priority = PRIMARY, weight = 10 }) =>
      ({ content, type, port, priority, weight }) as Origin,
  );
  if (origins) at(["kept", "sources"], () => warnOfKept(scope, () => readOrigins(origins) && []));
  const rules = [...domain.config.rules];
  at(["kept"], () =>
    eachOf("functions", kept.functions, ({ name, args, id, parent: parentId }) => {
      if (rules.some((rule) => rule.id === id)) throw new Mistake(`the id ${id} is used twice`, ["id"]);
      const rule = { ...newRule(scope, rules, name, args), ...(id && { id }), parentId };
      warnOfKept(scope, () =>
        [...argumentBreaches(name, args), ...placementBreaches(domain, rule, rules)].map(({ reason }) => reason),
      );
      rules.push(rule);
    }),
  );
  const ids = rules.slice(domain.config.rules.length).map(({ id }) => id);
  return withConfig(domain, {
    origins: origins ?? domain.config.origins,
    rules,
    kept: { origins: Boolean(origins), rules: ids },
  });
}
