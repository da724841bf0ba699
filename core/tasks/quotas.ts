import { Refusal } from "../refusal.ts";
import type { Scope } from "../scope.ts";
import { storedKind, Table } from "../store/kinds.ts";
import { startOfDay } from "../time.ts";

/** A daily allowance of an account. Guess: days roll at midnight UTC+8. */
export interface Quota {
  /** Stored, and shown in the reason of a refusal. */
  name: string;
  perDay: number;
}

export const quotaUseKind = storedKind({
  in: new Table<{ day: number }>("quota_use"),
  // Use stays with its day. Moved to one, that of many days would be more than a day allows.
  times: { day: "fixed" },
  seed: { partOf: "tasks" },
  notExported: "It follows from the tasks",
});

const keyOf = ({ account, now }: Scope, { name }: Quota) => `${account.row} ${name} ${startOfDay(now)}`;

function usedToday(scope: Scope, quota: Quota): number {
  const { store, account, now } = scope;
  const sql = "SELECT used FROM quota_use WHERE account = ? AND quota = ? AND day = ?";
  const read = () => store.get<{ used: number }>(sql, account.row, quota.name, startOfDay(now))?.used ?? 0;
  return store.cached("counts", keyOf(scope, quota), read);
}

export function remaining(scope: Scope, quota: Quota): number {
  return Math.max(0, quota.perDay - usedToday(scope, quota));
}

export function spend(scope: Scope, quota: Quota, amount: number): void {
  const left = remaining(scope, quota);
  if (amount > left) {
    throw new Refusal(
      "quota-spent",
      `the call needs ${amount} ${quota.name}, and ${left} of today's ${quota.perDay} are left`,
    );
  }
  const used = usedToday(scope, quota) + amount;
  const sql = "INSERT INTO quota_use VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET used = excluded.used";
  scope.store.run(sql, scope.account.row, quota.name, startOfDay(scope.now), used);
  scope.store.remember("counts", keyOf(scope, quota), used);
}
