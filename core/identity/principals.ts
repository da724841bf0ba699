import type { Scope } from "../scope.ts";
import { storedKind, Table } from "../store/kinds.ts";
import type { Store } from "../store/store.ts";

export type PrincipalKind = "user" | "group" | "role";

/** Something that policies attach to. `details` is the cloud's own: remarks, a trust policy. */
export interface Principal<Details = unknown> {
  row: number;
  kind: PrincipalKind;
  /** The id that the cloud's APIs show. */
  id: string;
  name: string;
  createdAt: number;
  details: Details;
}

interface Row {
  row: number;
  kind: PrincipalKind;
  id: string;
  name: string;
  data: string;
}

export const UNDATED = "A seed does not date identities: they are made when it is loaded";

/** Each cloud declares its `details`, and seeds the whole. */
export const principalKind = storedKind({
  in: new Table<{ data: Pick<Principal, "createdAt" | "details"> }>("principals"),
  times: { "data.createdAt": "moves" },
  seed: { partOf: "users, groups and roles" },
  notExported: { "data.createdAt": UNDATED },
});

export const membershipKind = storedKind({
  in: new Table<{ user: number; group: number; joined_at: number }>("memberships"),
  times: { joined_at: "moves" },
  seed: { partOf: "users" },
  notExported: { joined_at: UNDATED },
  references: { user: "principals", group: "principals" },
});

const SELECT = "SELECT row, kind, id, name, data FROM principals";

function toPrincipal<Details>({ data, ...columns }: Row): Principal<Details> {
  return { ...columns, ...JSON.parse(data) };
}

export function createPrincipal<Details>(
  { store, account, now }: Scope,
  { kind, id, name, details }: Omit<Principal<Details>, "row" | "createdAt">,
): Principal<Details> {
  const sql = "INSERT INTO principals (account, kind, id, name, data) VALUES (?, ?, ?, ?, ?)";
  const row = store.change("identity", sql, account.row, kind, id, name, JSON.stringify({ createdAt: now, details }));
  return { row, kind, id, name, createdAt: now, details };
}

export function savePrincipal({ store }: Scope, { row, name, createdAt, details }: Principal): void {
  const data = JSON.stringify({ createdAt, details });
  store.change("identity", "UPDATE principals SET name = ?, data = ? WHERE row = ?", name, data, row);
}

/** Its keys, memberships and attachments go with it. */
export function deletePrincipal({ store, account }: Scope, { row }: Principal): void {
  store.run("DELETE FROM keys WHERE account = ? AND principal = ?", account.row, row);
  store.run('DELETE FROM memberships WHERE user = ? OR "group" = ?', row, row);
  store.run("DELETE FROM attachments WHERE principal = ?", row);
  store.change("identity", "DELETE FROM principals WHERE row = ?", row);
}

export function findPrincipal<Details>(
  { store, account }: Pick<Scope, "store" | "account">,
  kind: PrincipalKind,
  by: { id: string } | { name: string },
): Principal<Details> | undefined {
  const [column, value] = "id" in by ? ["id", by.id] : ["name", by.name];
  const row = store.get<Row>(`${SELECT} WHERE account = ? AND kind = ? AND ${column} = ?`, account.row, kind, value);
  return row && toPrincipal(row);
}

export function principalAt<Details>(store: Store, row: number): Principal<Details> | undefined {
  const found = store.get<Row>(`${SELECT} WHERE row = ?`, row);
  return found && toPrincipal(found);
}

export function listPrincipals<Details>({ store, account }: Scope, kind: PrincipalKind): Principal<Details>[] {
  const sql = `${SELECT} WHERE account = ? AND kind = ? ORDER BY row`;
  return store.all<Row>(sql, account.row, kind).map(toPrincipal<Details>);
}

export function countPrincipals({ store, account }: Scope, kind: PrincipalKind): number {
  const sql = "SELECT count(*) AS count FROM principals WHERE account = ? AND kind = ?";
  return store.get<{ count: number }>(sql, account.row, kind)?.count ?? 0;
}

export function joinGroup({ store, now }: Scope, user: Principal, group: Principal): void {
  store.change("identity", "INSERT OR IGNORE INTO memberships VALUES (?, ?, ?)", user.row, group.row, now);
}

export function leaveGroup({ store }: Scope, user: Principal, group: Principal): void {
  store.change("identity", 'DELETE FROM memberships WHERE user = ? AND "group" = ?', user.row, group.row);
}

export type Member<Details> = Principal<Details> & { joinedAt: number };

export function groupsOf<Details>({ store }: Scope, user: Principal): Member<Details>[] {
  return linked(store, 'row = "group" WHERE user = ?', user);
}

export function membersOf<Details>({ store }: Scope, group: Principal): Member<Details>[] {
  return linked(store, 'row = user WHERE "group" = ?', group);
}

function linked<Details>(store: Store, link: string, { row }: Principal): Member<Details>[] {
  const sql = `SELECT row, kind, id, name, data, joined_at AS joinedAt
    FROM principals JOIN memberships ON ${link} ORDER BY row`;
  return store
    .all<Row & { joinedAt: number }>(sql, row)
    .map((found) => ({ ...toPrincipal<Details>(found), joinedAt: found.joinedAt }));
}
