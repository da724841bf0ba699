import { Cache, MAX_CACHE_BYTES } from "../../core/cache/cache.ts";
import { MAX_COPY_BYTES } from "../../core/cache/copy.ts";
import { Health } from "../../core/cache/failover.ts";
import { fieldOf } from "../../core/cache/fields.ts";
import { purge } from "../../core/cache/purge.ts";
import { Rates } from "../../core/cache/rates.ts";
import { UsageMeters } from "../../core/cache/usage-caps.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { lastTaskRow, type Task, tasksAfter } from "../../core/tasks/tasks.ts";
import { isEventStream, type OriginResponse } from "./fetch.ts";
import type { EdgeMemory } from "./memory.ts";
import { HttpClient } from "./origins/http.ts";
import { PendingFetches } from "./pending-fetches.ts";
import { type Effect, Prefetcher, type PrefetchHost } from "./prefetcher.ts";
import { Refills } from "./refills.ts";
import { siteAt } from "./sites.ts";
import { VisitLog } from "./visit-log.ts";

/** The most that collecting a body can take. */
const bytesToCollect = ({ headers }: OriginResponse) => Number(fieldOf(headers, "content-length")) || MAX_COPY_BYTES;

export interface Start {
  /** The tasks up to this row came with the state. */
  firstRow: number;
  /** The tasks after this row are new to the node. */
  row: number;
  /** The earlier ones that are still running. */
  backlog: Task[];
  signal: AbortSignal;
}

/** A sandbox's one edge node: its cache, its fetches, and the tasks that are yet to act on them. */
export class EdgeNode implements PrefetchHost {
  readonly sandbox: Sandbox;
  readonly cache: Cache;
  readonly pendingFetches = new PendingFetches();
  readonly health = new Health();
  readonly rates = new Rates();
  readonly usage = new UsageMeters();
  readonly client: HttpClient;
  readonly memory: EdgeMemory;
  readonly refills: Refills;
  readonly visits: VisitLog;
  readonly firstRow: number;
  readonly #prefetcher = new Prefetcher(this);
  readonly #signal: AbortSignal;
  readonly #backlog: Task[];
  #row: number;
  #effects: Effect[] = [];
  #nextEffectAt = Number.POSITIVE_INFINITY;

  constructor(sandbox: Sandbox, { firstRow, row, backlog, signal }: Start, memory: EdgeMemory) {
    this.memory = memory;
    this.firstRow = firstRow;
    this.sandbox = sandbox;
    // There may be hundreds of the others.
    const budget = sandbox.id === "default" ? MAX_CACHE_BYTES : MAX_CACHE_BYTES / 4;
    this.cache = new Cache(budget, memory.pool);
    this.refills = new Refills(this, new Cache(budget, memory.pool));
    signal.addEventListener("abort", () => {
      this.cache.clear();
      this.refills.copies.clear();
    });
    this.client = new HttpClient(signal);
    this.visits = new VisitLog(sandbox.store, signal);
    this.#signal = signal;
    this.#backlog = backlog;
    this.#row = row;
  }

  /** The sandbox was reset or closed: its store must no longer be touched. */
  get isRetired(): boolean {
    return this.#signal.aborted;
  }

  /**
   * Applies what has completed by the sandbox's clock. Nothing runs on a timer, so this precedes every use of the cache.
   * It stops after `most` effects, and gives whether more are due.
   */
  catchUp(most = Number.POSITIVE_INFINITY): boolean {
    if (this.isRetired) return false;
    const { store } = this.sandbox;
    const added = lastTaskRow(store) > this.#row ? tasksAfter(store, this.#row) : [];
    this.#row = added.at(-1)?.row ?? this.#row;
    for (const task of [...this.#backlog.splice(0), ...added]) this.#accept(task);

    const now = this.sandbox.clock.now();
    if (now < this.#nextEffectAt) return false;
    const due = this.#effects.filter(({ at }) => at <= now).sort((a, b) => a.at - b.at || a.row - b.row);
    this.#effects = due.splice(most).concat(this.#effects.filter(({ at }) => at > now));
    this.#nextEffectAt = this.#effects.reduce((first, { at }) => Math.min(first, at), Number.POSITIVE_INFINITY);
    for (const { apply } of due) apply();
    return this.#nextEffectAt <= now;
  }

  schedule(effect: Effect): void {
    this.#effects.push(effect);
    this.#nextEffectAt = Math.min(this.#nextEffectAt, effect.at);
  }

  /** Why a body cannot be kept, as far as that shows before it is read. */
  whyNotKept(response: OriginResponse): string | undefined {
    if (Buffer.isBuffer(response.body)) return undefined;
    if (isEventStream(response)) return "it is an event stream";
    const bytes = bytesToCollect(response);
    if (bytes > MAX_COPY_BYTES) return `it has over ${MAX_COPY_BYTES} bytes`;
    return this.memory.hasRoomFor(bytes) ? undefined : "other large files that are being fetched or sent leave no room";
  }

  /** A response's whole body, unless it cannot be kept. */
  async collect(response: OriginResponse): Promise<Buffer | undefined> {
    const { body } = response;
    if (Buffer.isBuffer(body)) return body;
    if (this.whyNotKept(response)) return undefined;
    return body.collect(MAX_COPY_BYTES, this.memory.reserve(bytesToCollect(response)));
  }

  #accept(task: Task): void {
    // A task that is bound to fail has no effect.
    const site = task.failure ? undefined : siteAt(this.sandbox, task.domainId);
    if (!site) return;
    if (task.kind === "prefetch") {
      this.#prefetcher.start(site, task);
      return;
    }
    this.refills.notePurge(site, task);
    const apply = () => {
      purge(this.cache, task, site.rules);
      this.pendingFetches.invalidate(task, site.rules);
    };
    this.schedule({ at: task.doneAt, row: task.row, apply });
  }
}
