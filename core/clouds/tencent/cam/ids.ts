import { findAccount } from "../../../accounts.ts";
import { findPolicy } from "../../../identity/policies.ts";
import { findPrincipal, type PrincipalKind } from "../../../identity/principals.ts";
import type { Scope } from "../../../scope.ts";

type Kind = PrincipalKind | "policy";

/** As long as the cloud's own, so that a client which mishandles long ids fails here too. */
const FIRST: Record<Kind, bigint> = {
  user: 100_010_000_000n,
  group: 100_000n,
  role: 4_611_686_018_427_387_904n,
  policy: 10_000_000n,
};

export function isIdTaken(scope: Scope, kind: Kind, id: string): boolean {
  if (kind === "policy") return findPolicy(scope, { id }) !== undefined;
  if (kind === "user" && findAccount(scope.store, "tencent", id)) return true;
  return findPrincipal(scope, kind, { id }) !== undefined;
}

/** `reserved` holds the ids that a seed has yet to load. */
export function newId(scope: Scope, kind: Kind, reserved?: ReadonlySet<string>): string {
  for (;;) {
    const id = String(FIRST[kind] + BigInt(scope.store.next(`tencent-${kind}`)));
    if (!reserved?.has(id) && !isIdTaken(scope, kind, id)) return id;
  }
}
