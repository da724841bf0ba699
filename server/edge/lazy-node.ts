import { domainAt } from "../../core/domains/repository.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { beginFetch, lastTaskRow, prefetchesAfter, runningTasks, type Task } from "../../core/tasks/tasks.ts";
import { hostOf } from "../../core/tasks/urls.ts";
import { nextTurn } from "../../core/timers.ts";
import { mayBeMapped } from "./hosts.ts";
import type { EdgeNode, Start } from "./node.ts";

/** One call can submit a thousand URLs, and other clients should not wait for them all. */
const EFFECTS_A_TURN = 200;

/**
 * What a sandbox has of the edge until a visitor or a prefetch needs more. Till then nothing is
 * cached, so purges can be ignored.
 */
export class LazyNode {
  readonly #sandbox: Sandbox;
  readonly #create: (start: Start) => Promise<EdgeNode>;
  #firstRow = 0;
  #seenRow = 0;
  #node: Promise<EdgeNode> | undefined;
  /** Aborts when the state that the node knows is gone. */
  #lifetime: AbortController | undefined;

  constructor(sandbox: Sandbox, create: (start: Start) => Promise<EdgeNode>) {
    this.#create = create;
    this.#sandbox = sandbox;
    sandbox.events
      .on("committed", () => this.#notice())
      .on("replaced", () => this.#restart())
      .on("closed", () => this.#lifetime?.abort());
    this.#restart();
  }

  load(): Promise<EdgeNode> {
    if (!this.#node) {
      const { store, clock } = this.#sandbox;
      const row = this.#seenRow;
      const backlog = runningTasks(store, clock.now()).filter((task) => task.row <= row);
      this.#lifetime = new AbortController();
      if (this.#sandbox.closed) this.#lifetime.abort();
      this.#node = this.#create({ firstRow: this.#firstRow, row, backlog, signal: this.#lifetime.signal });
    }
    return this.#node;
  }

  /** A stored state may hold prefetches whose fetch was lost with the process, or with the old cache. */
  #restart(): void {
    const { store, clock } = this.#sandbox;
    this.#lifetime?.abort();
    this.#node = undefined;
    this.#seenRow = lastTaskRow(store);
    this.#firstRow = this.#seenRow;
    if (this.#seenRow === 0) return;
    const running = runningTasks(store, clock.now()).filter(({ kind }) => kind === "prefetch");
    if (this.#claim(running) || running.some(({ fetching }) => fetching)) this.#wake();
  }

  /** Runs after every call, and costs one indexed read unless there are new tasks. */
  #notice(): void {
    const { store } = this.#sandbox;
    const row = lastTaskRow(store);
    if (row === this.#seenRow) return;
    const prefetches = prefetchesAfter(store, this.#seenRow);
    if (prefetches.length > 0) this.#claim(prefetches);
    if (this.#node || prefetches.length > 0) this.#wake();
    this.#seenRow = row;
  }

  /** Marks the prefetches that need a real origin before their call is answered, so that no poll sees them done early. */
  #claim(prefetches: Task[]): boolean {
    const { store } = this.#sandbox;
    const mapped = prefetches.filter(({ domainId, url, failure }) => {
      const domain = domainAt(store, domainId);
      return !failure && domain && mayBeMapped(this.#sandbox, domain, hostOf(url) ?? "");
    });
    store.transaction(() => {
      for (const { row } of mapped) beginFetch(store, row);
    });
    return mapped.length > 0;
  }

  #wake(): void {
    this.load()
      .then(async (node) => {
        while (node.catchUp(EFFECTS_A_TURN)) await nextTurn();
      })
      .catch(console.error);
  }
}
