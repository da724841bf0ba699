import { listAccounts } from "../core/accounts.ts";
import type { AlibabaSettings } from "../core/clouds/alibaba/account.ts";
import type { TencentSettings } from "../core/clouds/tencent/account.ts";
import { keysOf } from "../core/identity/keys.ts";
import type { Sandbox } from "../core/sandbox.ts";
import type { Scope } from "../core/scope.ts";
import { exportAlibabaCdn } from "./alibaba/cdn-export.ts";
import { exportIdentities as exportRamIdentities } from "./alibaba/identities.ts";
import type { Seed } from "./seed.ts";
import { exportTencentCdn } from "./tencent/export.ts";
import { exportIdentities as exportCamIdentities } from "./tencent/identity-export.ts";

interface KeyHolder {
  keys?: { id: string }[];
}

/**
 * The state as a seed that loads back. A seed has no place for tasks, spent quotas, real visits,
 * temporary keys or the clock. `seedIdOf` takes a sandbox's suffix off a key's id.
 */
export function exportSeed(sandbox: Sandbox, seedIdOf: (keyId: string) => string): Seed {
  function renamed<Holder extends KeyHolder>(holder: Holder): Holder {
    return { ...holder, keys: holder.keys?.map((key) => ({ ...key, id: seedIdOf(key.id) })) };
  }
  function withKeys<Identities extends { users?: KeyHolder[] }>(scope: Scope, identities: Identities) {
    const keys = keysOf(scope, undefined).map(({ id, secret, active }) => ({ id: seedIdOf(id), secret, active }));
    return { keys, ...identities, ...(identities.users && { users: identities.users.map(renamed) }) };
  }
  return {
    tencent: listAccounts<TencentSettings>(sandbox.store, "tencent").map((account) => {
      const scope = sandbox.scope(account);
      return { uin: account.id, ...withKeys(scope, exportCamIdentities(scope)), ...exportTencentCdn(scope) };
    }),
    alibaba: listAccounts<AlibabaSettings>(sandbox.store, "alibaba").map((account) => {
      const scope = sandbox.scope(account);
      return { id: account.id, ...withKeys(scope, exportRamIdentities(scope)), ...exportAlibabaCdn(scope) };
    }),
  };
}
