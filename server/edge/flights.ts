import type { Copy } from "../../core/cache/cache.ts";
import type { Key } from "../../core/cache/key.ts";
import { coveredBy } from "../../core/cache/purge.ts";
import type { RuleSet } from "../../core/cache/rules.ts";
import type { Task } from "../../core/tasks/tasks.ts";
import type { OriginFailure } from "./download.ts";

/** Undefined if the response is not one to share. */
export type Landing = Copy | OriginFailure | undefined;

/** A fetch whose result is meant for the cache, and is not there yet. */
export interface Flight {
  key: Key;
  /** A prefetch's row. Purges that were submitted before it leave it alone. */
  row?: number;
  /** What other visitors of the same URL wait for. A prefetch has none. */
  landing?: Promise<Landing>;
}

const idOf = ({ resource, variant }: Key) => `${resource} ${variant}`;

export class Flights {
  readonly #all = new Set<Flight>();
  readonly #shared = new Map<string, Flight>();

  add(flight: Flight): void {
    this.#all.add(flight);
    if (flight.landing) this.#shared.set(idOf(flight.key), flight);
  }

  landingOf(key: Key): Promise<Landing> | undefined {
    return this.#shared.get(idOf(key))?.landing;
  }

  /** False if a purge has struck the flight off, so that what it brings may be the old file. */
  remove(flight: Flight): boolean {
    if (this.#shared.get(idOf(flight.key)) === flight) this.#shared.delete(idOf(flight.key));
    return this.#all.delete(flight);
  }

  /** Later visitors start a fetch of their own. */
  strikeOff(purge: Task, rules: RuleSet): void {
    const earlier = [...this.#all].filter(({ row = 0 }) => row < purge.row);
    for (const flight of coveredBy(purge, rules, earlier)) this.remove(flight);
  }
}
