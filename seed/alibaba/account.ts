import type { Static } from "@sinclair/typebox";
import type { Store } from "../../core/store/store.ts";
import { loadAccount } from "../accounts.ts";
import { accountMembers, mapping, NumericId } from "../schema-parts.ts";
import { identityMembers, loadIdentities } from "./identities.ts";

export const AlibabaAccountSeed = mapping({ id: NumericId, ...accountMembers, ...identityMembers });

export function loadAlibabaAccount(store: Store, now: number, seed: Static<typeof AlibabaAccountSeed>): void {
  loadAccount({ store, now }, { cloud: "alibaba", id: seed.id, settings: {} }, seed, (scope) => {
    loadIdentities(scope, seed);
  });
}
