import type { Policies, Policy, Statement } from "../../../authorization/engine.ts";
import type { Caller } from "../../../identity/caller.ts";
import type { Scope } from "../../../scope.ts";
import { appIdOf } from "../account.ts";
import { RESOURCE_TAG } from "./conditions.ts";
import { compilePolicy, parseDocument } from "./grammar.ts";
import { isDomainPattern, projectOf } from "./names.ts";
import { effectivePolicies } from "./policies.ts";
import { type Variables, withVariables } from "./variables.ts";

/** A caller's compiled policies, with what can be worked out before any call. */
export interface Holdings {
  policies: Policies;
  /** For "on anything at all?", when statements on domains reach the action and when they do not. */
  anywhere: { domainLevel: Policies; otherwise: Policies };
  /** The statements, of either layer, that name domains of the account. */
  onDomains: readonly Statement[];
  /** Those that depend on a domain's tags. */
  onTags: readonly Statement[];
  /** The projects that some grant names. */
  projects: readonly number[];
}

const dependsOnTags = ({ conditions }: Statement) => conditions.some(({ key }) => key === RESOURCE_TAG);

function mapStatements({ identity, session }: Policies, change: (statement: Statement) => Statement): Policies {
  const each = (layer: readonly Policy[]) =>
    layer.map((policy) => ({ ...policy, statements: policy.statements.map(change) }));
  return { identity: each(identity), session: session && each(session) };
}

function filledIn(policies: Policies, variables: Variables): Policies {
  const fill = (texts: readonly string[]) => texts.map((text) => withVariables(text, variables));
  return mapStatements(policies, (statement) => ({
    ...statement,
    resources: { ...statement.resources, any: fill(statement.resources.any) },
    conditions: statement.conditions.map((condition) => ({ ...condition, values: fill(condition.values) })),
  }));
}

/**
 * Keeps the resources through which a statement could reach some domain. No one domain is meant, so
 * a condition on its tags may hold for an allow, and need not for a deny.
 */
function loosened(policies: Policies, isReached: (pattern: string) => boolean): Policies {
  function loosen(statement: Statement): Statement {
    const isPartialDeny = statement.effect === "deny" && dependsOnTags(statement);
    const any = statement.resources.any.filter((pattern) => !pattern.startsWith("qcs:") || isReached(pattern));
    const conditions = statement.conditions.filter(({ key }) => key !== RESOURCE_TAG);
    return { ...statement, resources: { any: isPartialDeny ? [] : any }, conditions };
  }
  return mapStatements(policies, loosen);
}

export function holdingsFrom({ account, principal }: Caller, written: Policies): Holdings {
  const root = account.id;
  const policies = filledIn(written, { uin: principal?.id ?? root, owner_uin: root, app_id: appIdOf(account) });
  const isDomain = (pattern: string) => isDomainPattern(root, pattern);
  const statements = [...policies.identity, ...(policies.session ?? [])].flatMap((policy) => policy.statements);
  return {
    policies,
    anywhere: { domainLevel: loosened(policies, isDomain), otherwise: loosened(policies, () => false) },
    onDomains: statements.filter(({ resources }) => resources.any.some(isDomain)),
    onTags: statements.filter(dependsOnTags),
    projects: [
      ...new Set(statements.flatMap(({ resources }) => resources.any.flatMap((name) => projectOf(name) ?? []))),
    ],
  };
}

/** The denies that single out domains. */
export function domainDenies({ onDomains }: Holdings): Statement[] {
  return onDomains.filter(({ effect, resources }) => effect === "deny" && !resources.any.includes("*"));
}

const EVERYTHING = { version: "2.0", statement: { effect: "allow", action: "*", resource: "*" } };

export function holdingsOf(scope: Scope, caller: Caller): Holdings {
  const { principal, key } = caller;
  const root = scope.account.id;
  const sessionPolicy = key?.session?.policy;
  const holder = principal && sessionPolicy === undefined ? `principal ${principal.row}` : `session ${key?.id}`;
  return scope.store.cached("identity", `tencent holdings of ${holder}`, () => {
    const policyOf = (name: string, document: unknown) => [{ name, statements: compilePolicy(document, root) }];
    return holdingsFrom(caller, {
      identity: principal ? effectivePolicies(scope, principal) : policyOf("the account's own rights", EVERYTHING),
      session: sessionPolicy === undefined ? undefined : policyOf("session", parseDocument(sessionPolicy)),
    });
  });
}
