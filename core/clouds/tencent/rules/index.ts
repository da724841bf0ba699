import { Refusal } from "../../../refusal.ts";
import type { Scope } from "../../../scope.ts";
import { CodedRefusal } from "../cam/refusal.ts";
import { PORTS } from "../defaults.ts";
import type { Members } from "../members.ts";
import { accessRules } from "./access.ts";
import { cachingRules } from "./caching.ts";
import { type Breach, checker, identityOf, reasonOf } from "./check.ts";
import { deliveryRules } from "./delivery.ts";
import { originRules } from "./origin.ts";
import { regionRules } from "./regions.ts";
import { between, type Context, doubted, list, type RuleBook, value } from "./rule.ts";
import { signingRules } from "./signing.ts";

/** What Tencent's descriptions say in prose of each member of a domain's configuration. */
export const CONFIG_RULES: RuleBook = {
  DetailDomain: {
    AccessPort: [
      { ...between(1, 65535), valid: 80 },
      doubted(
        value<number>(
          `has a port other than the console's ${PORTS.join(", ")}`,
          (port) => PORTS.includes(port),
          80,
          81,
        ),
      ),
      doubted(
        list<number[]>(
          "closes both 80 and 8080, which the console forbids",
          (ports) => ports.includes(80) || ports.includes(8080),
          [8080],
          [443],
        ),
      ),
    ],
  },
  ...originRules,
  ...cachingRules,
  ...accessRules,
  ...signingRules,
  ...deliveryRules,
  ...regionRules,
};

const breachesIn = checker(CONFIG_RULES);

function refusalOf(breach: Breach): Refusal {
  const { path, rule } = breach;
  if (!/^(SpecificConfig\.\w+\.)?Cache\./.test(path)) {
    return rule.code
      ? new CodedRefusal(rule.code, reasonOf(breach))
      : new Refusal("bad-config", reasonOf(breach), { parameter: path });
  }
  return new Refusal(rule.code ? "too-many-cache-rules" : "bad-cache-rule", reasonOf(breach), { parameter: path });
}

/** For a value that the cloud would refuse, but that is kept because a seed or the domain has it already. */
export function warnOfKept(scope: Scope, reason: string): void {
  scope.warn(`${reason}; it is kept here, but Tencent would refuse it`);
}

/** Refuses or warns of what the members that were sent break. What `kept` breaks too is not refused. */
export function checkMembers(scope: Scope, sent: Partial<Members>, kept: Partial<Members>, context: Context): void {
  const breaches = breachesIn("DetailDomain", sent, context);
  if (breaches.length === 0) return;
  const old = kept === sent ? undefined : new Set(breachesIn("DetailDomain", kept, context).map(identityOf));
  const isKept = (breach: Breach) => old?.has(identityOf(breach)) ?? true;
  const refused =
    breaches.find(({ force }) => force === "firm") ??
    breaches.find((one) => one.force === "documented" && !isKept(one));
  if (refused) throw refusalOf(refused);
  for (const breach of new Map(breaches.map((one) => [reasonOf(one), one])).values()) {
    if (breach.force === "doubted") scope.warn(reasonOf(breach));
    else warnOfKept(scope, reasonOf(breach));
  }
}
