import { isRecord } from "./schema/schema.ts";
import type { StoredKind, Time } from "./store/kinds.ts";
import type { Store } from "./store/store.ts";

/** The stretch of time that is taken back. */
interface Stretch {
  start: number;
  length: number;
}

type Rows = Pick<StoredKind, "table" | "where" | "times">;

const ROWS_AT_ONCE = 1000;

const lastsOf = (time: Time) => (typeof time === "object" ? time.lasts : 0);

/** Both clouds may declare the same rows, and a time must move only once. */
function merge(kinds: readonly StoredKind[]): Iterable<Rows> {
  const merged = new Map<string, Rows>();
  for (const { table, where, times } of kinds) {
    const key = `${table} ${where}`;
    merged.set(key, { table, where, times: { ...merged.get(key)?.times, ...times } });
  }
  return merged.values();
}

/** In SQL, since a table may have millions of rows. The sum is that of `moveWithin`. */
function rewindColumn(store: Store, { table, where }: Rows, column: string, time: Time, back: Stretch): void {
  const start = back.start - lastsOf(time);
  const sql = `UPDATE ${table} SET ${column} = max(?, ${column} - ?) WHERE (${where}) AND ${column} > ?`;
  store.run(sql, start, back.length, start);
}

/** Gives the value with the times at a path moved. Objects are changed in place. */
function moveWithin(value: unknown, names: readonly string[], back: Stretch): unknown {
  const [name, ...rest] = names;
  if (Array.isArray(value)) return value.map((item) => moveWithin(item, names, back));
  if (name === undefined) {
    return typeof value === "number" && value > back.start ? Math.max(back.start, value - back.length) : value;
  }
  if (isRecord(value) && name in value) value[name] = moveWithin(value[name], rest, back);
  return value;
}

function rewindData(store: Store, { table, where }: Rows, times: [string, Time][], back: Stretch): void {
  const moves = times.map(([path, time]) => ({
    names: path.split(".").slice(1),
    stretch: { ...back, start: back.start - lastsOf(time) },
  }));
  const select = `SELECT rowid AS row, data FROM ${table} NOT INDEXED WHERE (${where}) AND rowid > ?
    ORDER BY rowid LIMIT ${ROWS_AT_ONCE}`;
  for (let last: number | undefined = 0; last !== undefined; ) {
    const rows: { row: number; data: string }[] = store.all(select, last);
    for (const { row, data } of rows) {
      const value = JSON.parse(data);
      for (const { names, stretch } of moves) moveWithin(value, names, stretch);
      const moved = JSON.stringify(value);
      if (moved !== data) store.run(`UPDATE ${table} SET data = ? WHERE rowid = ?`, moved, row);
    }
    last = rows.at(-1)?.row;
  }
}

/**
 * Prepares a store for its clock going back. Statuses are computed from stored times, so otherwise
 * deleted domains would return and finished work would run again. What happened in the stretch that
 * is taken back has now happened at its start, and what is still to come stays as far ahead.
 */
export function rewind(store: Store, kinds: readonly StoredKind[], from: number, to: number): void {
  const back = { start: to, length: from - to };
  for (const rows of merge(kinds)) {
    const inData: [string, Time][] = [];
    for (const [path, time] of Object.entries(rows.times)) {
      if (time === "fixed") continue;
      if (path.startsWith("data.")) inData.push([path, time]);
      else rewindColumn(store, rows, path, time, back);
    }
    if (inData.length > 0) rewindData(store, rows, inData, back);
  }
  for (const topic of ["identity", "domains", "tasks", "timelines", "searches", "visits", "parsed-visits"] as const)
    store.outdate(topic);
}
