import type { Store } from "../../core/store/store.ts";
import { nextTurn } from "../../core/timers.ts";
import { recordVisit, type Visit } from "../../core/traffic/visits.ts";

/** Stores the visits of one turn of the loop together: a commit costs more than a visit's row, and far more on a disk. */
export class VisitLog {
  readonly #store: Store;
  readonly #signal: AbortSignal;
  readonly #waiting: [domainId: number, visit: Visit][] = [];
  #stored: Promise<void> | undefined;

  /** Once the signal aborts, the store has another state, and visits are dropped. */
  constructor(store: Store, signal: AbortSignal) {
    this.#store = store;
    this.#signal = signal;
  }

  /** Resolves when the visit is stored. */
  add(domainId: number, visit: Visit): Promise<void> {
    this.#waiting.push([domainId, visit]);
    this.#stored ??= nextTurn().then(() => this.#storeWaiting());
    return this.#stored;
  }

  #storeWaiting(): void {
    const visits = this.#waiting.splice(0);
    this.#stored = undefined;
    if (this.#signal.aborted) return;
    this.#store.transaction(() => {
      for (const [domainId, visit] of visits) recordVisit(this.#store, domainId, visit);
    });
  }
}
