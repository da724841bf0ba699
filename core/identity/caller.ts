import { type Account, accountAt, findAccount } from "../accounts.ts";
import type { Cloud } from "../cloud.ts";
import { Refusal } from "../refusal.ts";
import { equalSecrets } from "../secrets.ts";
import type { Store } from "../store/store.ts";
import { findKey, type Key } from "./keys.ts";
import { findPrincipal, type Principal, principalAt } from "./principals.ts";

/** Who is calling. Without a principal it is the account itself. */
export interface Caller {
  account: Account;
  principal?: Principal;
  /** Absent when the operator acts as this caller, without a signature. */
  key?: Key;
  /** Who reaches a bucket without any key: a visitor, or the CDN on behalf of `account`. It holds none of its rights. */
  outsider?: "anonymous" | "cdn";
}

export function findCaller(store: Store, cloud: Cloud, keyId: string): (Caller & { key: Key }) | undefined {
  return store.cached("identity", `caller ${cloud} ${keyId}`, () => {
    const key = findKey(store, cloud, keyId);
    if (!key) return undefined;
    const account = accountAt(store, key.account);
    if (key.principal === null) return { account, key };
    const principal = principalAt(store, key.principal);
    return principal && { account, key, principal };
  });
}

export function identify(store: Store, cloud: Cloud, keyId: string): Caller & { key: Key } {
  const caller = findCaller(store, cloud, keyId);
  if (!caller) throw new Refusal("unknown-key", `no ${cloud} key has the id ${keyId}`);
  if (!caller.key.active) throw new Refusal("disabled-key", `the key ${keyId} is disabled`);
  return caller;
}

/** The same caller in a state that may have changed, where its row numbers may be somebody else's. */
export function identifyAgain(store: Store, caller: Caller): Caller {
  const { cloud, id } = caller.account;
  if (caller.key) return identify(store, cloud, caller.key.id);
  const account = findAccount(store, cloud, id);
  const was = caller.principal;
  const principal = account && was && findPrincipal({ store, account }, was.kind, { id: was.id });
  if (!account || principal?.name !== was?.name) {
    throw new Refusal("unknown-key", `${describeCaller(caller)} of ${id} no longer exists`);
  }
  return { ...caller, account, principal };
}

/** Guess: a token that comes with a permanent key is ignored. */
export function checkToken({ id, session }: Key, token: string | undefined, now: number): void {
  if (!session) return;
  if (!token) throw new Refusal("token-missing", `the temporary key ${id} was used without its token`);
  if (!equalSecrets(token, session.token)) throw new Refusal("token-invalid", `the token is not that of the key ${id}`);
  if (now >= session.expiresAt) throw new Refusal("token-expired", `the temporary key ${id} has expired`);
}

/** A short name for logs and explanations: `root`, `ops`, or `deployer/session`. */
export function describeCaller({ principal, key, outsider }: Caller): string {
  const name = outsider ?? principal?.name ?? "root";
  return key?.session ? `${name}/${key.session.name}` : name;
}
