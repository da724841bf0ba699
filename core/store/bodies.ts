import { type Bytes, borrowed } from "./bytes.ts";
import { Kept } from "./kept.ts";
import type { Store } from "./store.ts";

/** The bodies that come with a seed's image. Stores borrow them, and never release one. */
export interface LentBodies {
  /** Of those that the image holds in memory. */
  readonly size: number;
  get(id: string): Bytes | undefined;
}

const KIND = "body";
const kept = new Kept<null>(KIND);

/** By holder: the bodies that an image which the store keeps, such as a snapshot, refers to. */
const pins = new Kept<string[]>("pinned-bodies");

const IN_USE = "SELECT body FROM objects UNION SELECT body FROM upload_parts";

/**
 * The contents of a store's objects, by their SHA-256. They stand beside the state, so that no image copies them.
 * One is kept for as long as the state or a pin refers to it.
 */
export class Bodies {
  readonly #store: Store;
  /** Those of the seed that the store began with, which outlasts it. */
  readonly #lent: LentBodies | undefined;
  #pinned: Set<string> | undefined;

  constructor(store: Store, lent?: LentBodies) {
    this.#store = store;
    this.#lent = lent;
  }

  get(id: string): Bytes {
    const bytes = this.#find(id);
    if (!bytes) throw new Error(`The store has lost the body ${id}`);
    return bytes;
  }

  /** The store becomes the owner of the bytes. */
  add(id: string, bytes: Bytes): void {
    if (this.#find(id)) bytes.release();
    else kept.put(this.#store, id, null, bytes);
  }

  /** For a body that a row has stopped referring to. */
  drop(id: string): void {
    const sql = "SELECT 1 FROM objects WHERE body = ? UNION ALL SELECT 1 FROM upload_parts WHERE body = ? LIMIT 1";
    this.#pinned ??= this.#readPins();
    if (!this.#pinned.has(id) && !this.#store.get(sql, id, id)) kept.delete(this.#store, id);
  }

  /** Keeps the present state's bodies for a holder, in place of those that it had. */
  pin(holder: string): void {
    this.#repin(() => pins.put(this.#store, holder, this.#inUse()));
  }

  unpin(holder: string): void {
    this.#repin(() => pins.delete(this.#store, holder));
  }

  /** The bytes by which `follow` can grow the store. */
  growthBy(brought: LentBodies | undefined): number {
    return brought && brought !== this.#lent ? brought.size : 0;
  }

  /** After the state was replaced by an image's. The store takes the bodies that it cannot borrow. */
  follow(brought: LentBodies | undefined): void {
    if (brought && brought !== this.#lent) this.#take(brought);
    this.#sweep();
  }

  /** For an image that this store keeps. Only what its holder has pinned is sure to stay. */
  lend(holder: string): LentBodies {
    const ids = new Set(pins.get(this.#store, holder)?.data);
    return { size: 0, get: (id) => (ids.has(id) ? this.#find(id) : undefined) };
  }

  /** For the image of a store that is being built, whose bodies are plain buffers. */
  handOver(): LentBodies {
    const all = new Map(kept.all(this.#store).map(({ key, bytes }) => [key, bytes]));
    return { size: this.#store.shelf.size, get: (id) => all.get(id) };
  }

  #find(id: string): Bytes | undefined {
    return this.#store.shelf.get(KIND, id)?.bytes ?? this.#lent?.get(id);
  }

  #inUse(): string[] {
    return this.#store.all<{ body: string }>(IN_USE).map(({ body }) => body);
  }

  #readPins(): Set<string> {
    return new Set(pins.all(this.#store).flatMap(({ data }) => data));
  }

  #take(brought: LentBodies): void {
    const own = new Set(this.#store.shelf.keys(KIND));
    for (const id of this.#inUse().filter((one) => !own.has(one))) {
      kept.put(this.#store, id, null, borrowed(brought.get(id) ?? this.get(id)));
    }
  }

  #repin(change: () => void): void {
    this.#pinned = undefined;
    this.#store.transaction(() => {
      change();
      this.#sweep();
    });
  }

  #sweep(): void {
    const ids = this.#store.shelf.keys(KIND);
    if (ids.length === 0) return;
    const wanted = new Set([...this.#inUse(), ...this.#readPins()]);
    for (const id of ids) if (!wanted.has(id)) kept.delete(this.#store, id);
  }
}
