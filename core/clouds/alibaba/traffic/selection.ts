import type { Domain } from "../../../domains/domain.ts";
import { allDomainsEver } from "../../../domains/repository.ts";
import { Refusal } from "../../../refusal.ts";
import type { Scope } from "../../../scope.ts";
import { domainsEverNamed } from "../../../traffic/history.ts";
import { storedName } from "../names.ts";

/** The domains of the names that a caller typed, or the whole account for none. Deleted ones too. */
export function selectedDomains(scope: Scope, typed: readonly string[]): Domain[] {
  if (typed.length === 0) return allDomainsEver(scope);
  return [...new Set(typed.map(storedName))].flatMap((name) => {
    const domains = domainsEverNamed(scope, name);
    if (domains.length > 0) return domains;
    throw new Refusal("no-such-domain", `the account never had a domain ${name}`, { value: name });
  });
}
