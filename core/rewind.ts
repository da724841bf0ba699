import { domainAt, saveDomain } from "./domains/repository.ts";
import type { Store } from "./store/store.ts";

/** Where a stored time goes when the clock is set back. */
export type Moved = (time: number) => number;

/**
 * Prepares a store for its clock going back. Statuses are computed from stored times, so otherwise
 * deleted domains would return and finished work would run again. What happened in the stretch that
 * is taken back has now happened at its start, and what is still to come stays as far ahead.
 */
export function rewind(store: Store, from: number, to: number): Moved {
  const moved = (time: number) => Math.min(time, Math.max(to, time - (from - to)));
  const movedSql = (time: string) => `min(${time}, max(back.start, ${time} - back.length))`;
  const update = (sql: string) =>
    store.change("identity", `WITH back(start, length) AS (VALUES (?, ?)) ${sql}`, to, from - to);

  for (const { id } of store.all<{ id: number }>("SELECT id FROM domains")) {
    const domain = domainAt(store, id);
    if (!domain) continue;
    const { createdAt, updatedAt, deletedAt, transition, uptime } = domain;
    saveDomain(
      { store },
      {
        ...domain,
        createdAt: moved(createdAt),
        updatedAt: moved(updatedAt),
        deletedAt: deletedAt && moved(deletedAt),
        transition: transition && { ...transition, until: moved(transition.until) },
        uptime: uptime.map((period) => ({ from: moved(period.from), to: period.to && moved(period.to) })),
      },
    );
  }
  store.outdate("timelines");
  update(`UPDATE tasks SET created_at = ${movedSql("created_at")}, done_at = ${movedSql("done_at")} FROM back`);
  update(
    "UPDATE visits SET at = back.start, data = json_set(data, '$.at', back.start) FROM back WHERE at > back.start",
  );
  const expiry = movedSql("(data ->> '$.session.expiresAt')");
  update(`UPDATE keys SET data = json_set(data, '$.session.expiresAt', ${expiry}) FROM back WHERE temporary`);
  return moved;
}
