import type { Cloud } from "../cloud.ts";
import type { Scope } from "../scope.ts";
import type { Store } from "../store/store.ts";
import type { Principal } from "./principals.ts";

/** What makes a key temporary. */
export interface Session {
  name: string;
  token: string;
  expiresAt: number;
  /** A policy document, in the cloud's grammar, that narrows the session. */
  policy?: string;
  /** The cloud's id of whoever asked for the session. */
  issuedTo: string;
}

export interface Key {
  id: string;
  secret: string;
  active: boolean;
  createdAt: number;
  description?: string;
  session?: Session;
}

export interface OwnedKey extends Key {
  /** Rows in the store. No principal means the account's own key. */
  account: number;
  principal: number | null;
}

interface Row {
  id: string;
  account: number;
  principal: number | null;
  data: string;
}

const SELECT = "SELECT id, account, principal, data FROM keys";

function toKey({ data, ...columns }: Row): OwnedKey {
  return { ...columns, ...JSON.parse(data) };
}

/** Creates or updates a key. Without an owner it is the account's own. */
export function saveKey({ store, account }: Scope, owner: Principal | undefined, key: Key): void {
  const { id, secret, active, createdAt, description, session } = key;
  const data = JSON.stringify({ secret, active, createdAt, description, session });
  const sql = "INSERT INTO keys VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET data = excluded.data";
  store.change("identity", sql, account.cloud, id, account.row, owner?.row ?? null, session ? 1 : 0, data);
}

export function deleteKey({ store, account }: Scope, id: string): void {
  store.change(
    "identity",
    "DELETE FROM keys WHERE cloud = ? AND id = ? AND account = ?",
    account.cloud,
    id,
    account.row,
  );
}

/** Drops the account's temporary keys that expired before a time. */
export function deleteExpiredKeys({ store, account }: Scope, before: number): void {
  const sql = "DELETE FROM keys WHERE account = ? AND temporary = 1 AND data ->> '$.session.expiresAt' < ?";
  store.change("identity", sql, account.row, before);
}

export function findKey(store: Store, cloud: Cloud, id: string): OwnedKey | undefined {
  const row = store.get<Row>(`${SELECT} WHERE cloud = ? AND id = ?`, cloud, id);
  return row && toKey(row);
}

/** The permanent keys of a user, or of the account itself. */
export function keysOf({ store, account }: Scope, owner: Principal | undefined): OwnedKey[] {
  const sql = `${SELECT} WHERE account = ? AND principal IS ? AND temporary = 0 ORDER BY rowid`;
  return store.all<Row>(sql, account.row, owner?.row ?? null).map(toKey);
}

/** Every permanent key of a cloud. */
export function listKeys(store: Store, cloud: Cloud): OwnedKey[] {
  return store.all<Row>(`${SELECT} WHERE cloud = ? AND temporary = 0 ORDER BY rowid`, cloud).map(toKey);
}

/**
 * A key's id selects its sandbox, so the ids in any but the default one end in that sandbox's
 * suffix. Every id that an API makes up goes through here.
 */
export function withSandboxSuffix(store: Store, id: string): string {
  const row = store.get<{ data: string }>("SELECT data FROM records WHERE account = 0 AND kind = 'key-suffix'");
  return id + (row?.data ?? "");
}
