import { Refusal } from "../refusal.ts";
import type { Store } from "../store/store.ts";

/** cdnsim's own, for all the buckets of a sandbox together. Parts and unfinished uploads count as objects. */
const MOST_STORED = { bytes: 4 * 1024 ** 3, objects: 500_000 };

type Measure = keyof typeof MOST_STORED;

export function checkRoom(store: Store, measure: Measure, wanted: number): void {
  const used = store.get<{ value: number }>("SELECT value FROM counters WHERE name = ?", `stored-${measure}`);
  if ((used?.value ?? 0) + wanted <= MOST_STORED[measure]) return;
  const reason = `cdnsim keeps at most ${MOST_STORED[measure]} ${measure} in a sandbox's buckets. Delete some, or reset`;
  throw new Refusal("too-large", reason);
}

/** Counts what a change adds, or with negative numbers what it removes. */
export function countUsage(store: Store, change: Record<Measure, number>): void {
  for (const measure of ["bytes", "objects"] as const) {
    if (change[measure] > 0) checkRoom(store, measure, change[measure]);
    const sql = "INSERT INTO counters VALUES (?, ?) ON CONFLICT DO UPDATE SET value = value + excluded.value";
    store.run(sql, `stored-${measure}`, change[measure]);
  }
}
