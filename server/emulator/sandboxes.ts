import type { Cloud } from "../../core/cloud.ts";
import { findCaller } from "../../core/identity/caller.ts";
import { LOWER_CASE, randomText } from "../../core/ids.ts";
import { DEFAULT_JOURNAL_LIMITS, Journal } from "../../core/journal/journal.ts";
import { Refusal } from "../../core/refusal.ts";
import { Sandbox, type SandboxOptions } from "../../core/sandbox.ts";
import { MIB } from "../../core/store/bytes.ts";
import { WriteFailure } from "../../core/store/failures.ts";
import type { Image } from "../../core/store/images.ts";
import { Store } from "../../core/store/store.ts";
import { wallClock } from "../../core/timers.ts";
import { DEFAULT_SANDBOX_LIMITS, type SandboxLimits } from "./options.ts";

/** A key's id ends in a dash and its sandbox's id. */
const KEY_SUFFIX = /-(sb[a-z0-9]{10})$/;

/** Smaller than the default sandbox's, since there may be hundreds. */
const JOURNAL_LIMITS = { ...DEFAULT_JOURNAL_LIMITS, bytes: 8 * 1024 * 1024 };

const sizeOfSeed = ({ size, bodies }: Image) => size + (bodies?.size ?? 0);

/** The sandboxes of one emulator. Nothing runs on a timer: an idle one is closed when it is next looked at. */
export class Sandboxes {
  readonly main: Sandbox;
  readonly limits: SandboxLimits;
  readonly #others = new Map<string, { sandbox: Sandbox; usedAt: number }>();
  readonly #listeners: ((sandbox: Sandbox) => void)[] = [];
  readonly #now: () => number;

  constructor(main: Sandbox, limits = DEFAULT_SANDBOX_LIMITS, now = wallClock) {
    this.main = main;
    this.limits = limits;
    this.#now = now;
  }

  /** Gives the reason if there is no room for another. A seed that is not the default sandbox's is released with it. */
  open(options: Pick<SandboxOptions, "seeded" | "pace" | "rateLimits" | "origins">): Sandbox | string {
    const refusal = this.#refusalOfAnother(options.seeded);
    if (refusal) {
      if (options.seeded !== this.main.seeded) options.seeded.release();
      return refusal;
    }
    const id = `sb${randomText(10, LOWER_CASE)}`;
    const store = Store.inMemory(options.seeded);
    const sandbox = new Sandbox({
      ...options,
      id,
      store,
      services: this.main.services,
      keySuffix: `-${id}`,
      journal: new Journal(JOURNAL_LIMITS),
    });
    store.limitGrowth((growth) => {
      const reason = this.#refusalOfBytes(growth, id);
      if (reason) throw new WriteFailure(reason);
    });
    this.#others.set(id, { sandbox, usedAt: this.#now() });
    for (const listener of this.#listeners) listener(sandbox);
    return sandbox;
  }

  forKey(cloud: Cloud, keyId: string): Sandbox {
    const id = KEY_SUFFIX.exec(keyId)?.[1];
    const sandbox = id === undefined ? this.main : this.find(id);
    if (sandbox) return sandbox;
    if (findCaller(this.main.store, cloud, keyId)) return this.main;
    throw new Refusal("unknown-key", `no ${cloud} key has the id ${keyId}; if ${id} was a sandbox, it has been closed`);
  }

  /** Counts as a use, which keeps the sandbox from expiring. */
  find(id: string): Sandbox | undefined {
    if (id === this.main.id) return this.main;
    this.#expire(id);
    const found = this.#others.get(id);
    if (found) found.usedAt = this.#now();
    return found?.sandbox;
  }

  /** The default one first. */
  all(): Sandbox[] {
    for (const id of this.#others.keys()) this.#expire(id);
    return [this.main, ...Array.from(this.#others.values(), ({ sandbox }) => sandbox)];
  }

  /** Calls back for every sandbox that is open now or is opened later. */
  onOpen(listener: (sandbox: Sandbox) => void): void {
    this.#listeners.push(listener);
    for (const sandbox of this.all()) listener(sandbox);
  }

  delete(id: string): void {
    const found = this.#others.get(id);
    this.#others.delete(id);
    found?.sandbox.close();
    if (found && found.sandbox.seeded !== this.main.seeded) found.sandbox.seeded.release();
  }

  close(): void {
    for (const id of this.#others.keys()) this.delete(id);
    this.main.close();
    this.main.seeded.release();
  }

  #refusalOfAnother(seeded: Image): string | undefined {
    const { most } = this.limits;
    const open = this.all();
    if (open.length > most)
      return `${most} sandboxes are open, which is the most. Delete one, or raise --max-sandboxes.`;
    const isShared = open.some((other) => other.seeded === seeded);
    return this.#refusalOfBytes(seeded.size + (isShared ? 0 : sizeOfSeed(seeded)));
  }

  /** A seed's image counts once, however many share it. The default sandbox and its seed do not count. */
  #refusalOfBytes(wanted: number, asker?: string): string | undefined {
    const { mebibytes } = this.limits;
    if (this.#bytes() + wanted <= mebibytes * MIB) return undefined;
    for (const id of this.#others.keys()) if (id !== asker) this.#expire(id);
    const used = this.#bytes();
    if (used + wanted <= mebibytes * MIB) return undefined;
    return (
      `The sandboxes' states, seeds and snapshots have at most ${mebibytes} MiB together. They have ${used} bytes, ` +
      `and this needs ${wanted} more. Delete a sandbox or a snapshot, or raise --max-sandbox-mib.`
    );
  }

  #bytes(): number {
    const seeds = new Set([this.main.seeded]);
    let bytes = 0;
    for (const { sandbox } of this.#others.values()) {
      bytes += sandbox.store.size + (seeds.has(sandbox.seeded) ? 0 : sizeOfSeed(sandbox.seeded));
      seeds.add(sandbox.seeded);
    }
    return bytes;
  }

  #expire(id: string): void {
    const found = this.#others.get(id);
    if (found && this.#now() - found.usedAt >= this.limits.idleFor) this.delete(id);
  }
}
