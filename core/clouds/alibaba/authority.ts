import { type Authority, ownerAccess } from "../../authorization/access.ts";
import type { Policy } from "../../authorization/engine.ts";
import { remembering } from "../../authorization/remembered.ts";
import type { Caller } from "../../identity/caller.ts";
import type { Key } from "../../identity/keys.ts";
import type { Principal } from "../../identity/principals.ts";
import type { Scope } from "../../scope.ts";
import { accessUnder, type GrantedPolicy } from "./ram/access.ts";
import { effectivePolicies } from "./ram/attachments.ts";
import { compilePolicy, compileStoredPolicy } from "./ram/grammar.ts";

function identityPolicies(scope: Scope, principal: Principal): GrantedPolicy[] {
  return scope.store.cached("identity", `ram policies ${principal.row}`, () =>
    effectivePolicies(scope, principal).map(({ name, via, within, document }) => ({
      name,
      via,
      within,
      statements: compileStoredPolicy(document),
    })),
  );
}

function sessionPolicies({ store }: Scope, key: Key | undefined): Policy[] | undefined {
  const document = key?.session?.policy;
  if (document === undefined) return undefined;
  return store.cached("identity", `ram session ${key?.id}`, () => [
    { name: "session", statements: compilePolicy(document) },
  ]);
}

/** A user has its own policies and its groups'. A role's session has the role's, narrowed by its own. */
export function policiesOf(scope: Scope, { principal, key }: Caller) {
  return { identity: principal ? identityPolicies(scope, principal) : [], session: sessionPolicies(scope, key) };
}

export const alibabaAuthority: Authority = remembering((scope, attempt) =>
  attempt.caller.principal ? accessUnder(scope, attempt, policiesOf(scope, attempt.caller)) : ownerAccess(attempt),
);
