import { type DataRow, parseRow, type Store } from "./store/store.ts";
import { wallClock } from "./timers.ts";

interface State {
  offset: number;
  frozenAt?: number;
}

/** A sandbox's time: the wall clock plus however far it was moved. It is stored, so it survives a restart. */
export class Clock {
  readonly #store: Store;
  #state: State = { offset: 0 };

  constructor(store: Store) {
    this.#store = store;
    this.reload();
  }

  get frozen(): boolean {
    return this.#state.frozenAt !== undefined;
  }

  now(): number {
    return this.#state.frozenAt ?? wallClock() + this.#state.offset;
  }

  /** To go back, use the sandbox's `setTime`, which keeps the stored times in order. */
  set(time: number, frozen = this.frozen): void {
    const state = frozen ? { offset: 0, frozenAt: time } : { offset: time - wallClock() };
    const sql = "INSERT INTO records VALUES (0, 'clock', '', ?) ON CONFLICT DO UPDATE SET data = excluded.data";
    this.#store.run(sql, JSON.stringify(state));
    this.#state = state;
  }

  /** Back to the wall clock, leaving no trace in the store. */
  forget(): void {
    this.#store.run("DELETE FROM records WHERE account = 0 AND kind = 'clock'");
    this.reload();
  }

  /** After the store was replaced. A seed holds no clock, and so gives the wall clock. */
  reload(): void {
    const row = this.#store.get<DataRow>("SELECT data FROM records WHERE account = 0 AND kind = 'clock'");
    this.#state = row ? parseRow(row) : { offset: 0 };
  }
}
