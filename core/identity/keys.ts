import type { Static } from "@sinclair/typebox";
import type { Cloud } from "../cloud.ts";
import type { Scope } from "../scope.ts";
import { eachOf, Mistake } from "../seeding/mistake.ts";
import { KeySeed, optionalList } from "../seeding/schema-parts.ts";
import { storedKind, Table } from "../store/kinds.ts";
import type { Store } from "../store/store.ts";
import { type Principal, UNDATED } from "./principals.ts";

/** What makes a key temporary. */
export interface Session {
  name: string;
  token: string;
  expiresAt: number;
  /** A policy document, in the cloud's grammar, that narrows the session. */
  policy?: string;
  /** The cloud's id of whoever asked for the session. */
  issuedTo: string;
  /** The key that asked, if the session acts with that key's own rights. */
  issuedWith?: string;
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

type SeededKey = Static<typeof KeySeed>;

export function loadKeys(scope: Scope, owner: Principal | undefined, keys: SeededKey[] | undefined): void {
  eachOf("keys", keys, ({ id, secret, active = true, description }) => {
    if (findKey(scope.store, scope.account.cloud, id)) throw new Mistake(`the key id ${id} is used twice`);
    saveKey(scope, owner, { id, secret, active, createdAt: scope.now, description });
  });
}

export function exportKeys(scope: Scope, owner: Principal | undefined): SeededKey[] {
  return keysOf(scope, owner).map(({ id, secret, active, description }) => ({
    id,
    secret,
    active,
    ...(description !== undefined && { description }),
  }));
}

/** A user's keys are seeded with the user. */
export const keyKind = storedKind({
  in: new Table<{ principal: number | null; data: Omit<Key, "session"> }>("keys", "NOT temporary"),
  times: { "data.createdAt": "moves" },
  seed: {
    members: { keys: optionalList(KeySeed) },
    load: (scope, seed) => loadKeys(scope, undefined, seed.keys),
    export: (scope) => ({ keys: exportKeys(scope, undefined) }),
  },
  notExported: { "data.createdAt": UNDATED },
  references: { principal: "principals" },
});

export const temporaryKeyKind = storedKind({
  in: new Table<{ data: Key }>("keys", "temporary"),
  times: { "data.createdAt": "moves", "data.session.expiresAt": "moves" },
  seed: { none: "A client asks for a new one" },
});
