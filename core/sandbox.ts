import { EventEmitter } from "node:events";
import type { Account, AccountSettings } from "./accounts.ts";
import { Clock } from "./clock.ts";
import type { Pace } from "./pace.ts";
import { RateLimiter } from "./rate-limiter.ts";
import { ReplayGuard } from "./replay-guard.ts";
import type { Scope } from "./scope.ts";
import type { Store } from "./store/store.ts";

export interface SandboxEvents {
  /** A call has succeeded, and what it wrote is stored. */
  committed: [];
  /** The whole state was replaced. */
  replaced: [];
  closed: [];
}

export interface SandboxOptions {
  id: string;
  store: Store;
  /** The store's image that a reset goes back to. */
  seeded: Buffer;
  pace: Pace;
  rateLimits: boolean;
  origins: ReadonlyMap<string, string>;
}

/** One isolated world: a database, a clock, and what is remembered between calls. */
export class Sandbox {
  readonly id: string;
  readonly store: Store;
  readonly pace: Pace;
  readonly clock = new Clock();
  readonly replays = new ReplayGuard();
  readonly rates: RateLimiter | undefined;
  /** Where the operator said that the edge fetches a domain from. These win over a seed's. */
  readonly origins: Map<string, string>;
  readonly events = new EventEmitter<SandboxEvents>();
  readonly #seeded: Buffer;

  constructor({ id, store, seeded, pace, rateLimits, origins }: SandboxOptions) {
    this.id = id;
    this.store = store;
    this.origins = new Map(origins);
    this.pace = pace;
    this.rates = rateLimits ? new RateLimiter() : undefined;
    this.#seeded = seeded;
  }

  scope<Settings extends AccountSettings>(account: Account<Settings>): Scope<Settings> {
    return { store: this.store, account, now: this.clock.now(), pace: this.pace };
  }

  reset(): void {
    this.store.restore(this.#seeded);
    this.clock.reset();
    this.rates?.reset();
    this.events.emit("replaced");
  }

  close(): void {
    this.events.emit("closed");
    this.store.close();
  }
}
