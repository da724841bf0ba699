import type { Admitted } from "../../core/cache/admission.ts";
import type { Cache } from "../../core/cache/cache.ts";
import { type Copy, copyOf, isFresh } from "../../core/cache/copy.ts";
import { keyOf } from "../../core/cache/key.ts";
import type { BufferedResponse } from "../../core/cache/messages.ts";
import { requestForTask } from "../../core/cache/purge.ts";
import { endFetch, type Task } from "../../core/tasks/tasks.ts";
import { hostOf } from "../../core/tasks/urls.ts";
import { discard, fetchBuiltIn, fetchFromOrigin, forWholeBody, type OriginResponse } from "./fetch.ts";
import { mayBeMapped } from "./hosts.ts";
import type { OriginContext } from "./origins/index.ts";
import type { PendingFetch, PendingFetches } from "./pending-fetches.ts";
import { inEachRegion, type Site } from "./sites.ts";

const MAX_AT_ONCE = 4;

/** What a task does to the cache once the sandbox's clock reaches `at`. */
export interface Effect {
  at: number;
  row: number;
  apply(): void;
}

/** What prefetches need of their node. */
export interface PrefetchHost extends OriginContext {
  readonly cache: Cache;
  readonly pendingFetches: PendingFetches;
  readonly isRetired: boolean;
  collect(response: OriginResponse): Promise<Buffer | undefined>;
  schedule(effect: Effect): void;
}

interface Job {
  site: Site;
  task: Task;
  request: Admitted;
  pending: PendingFetch;
}

/** Fetches a prefetch's URL at once, and lets visitors have the result when the task completes. */
export class Prefetcher {
  readonly #node: PrefetchHost;
  /** A task has a job for each region that has copies of its own. */
  readonly #waiting: { task: Task; jobs: Job[] }[] = [];
  #running = 0;

  constructor(node: PrefetchHost) {
    this.#node = node;
  }

  start(site: Site, task: Task): void {
    const given = Object.keys(task.headers ?? {}).map((name) => name.toLowerCase());
    const usual = Object.entries(site.cloudEdge.prefetchHeaders).filter(([name]) => !given.includes(name));
    const headers = { ...Object.fromEntries(usual), ...task.headers };
    const jobIn = (regional: Site): Job => {
      const request = forWholeBody(requestForTask(regional.rules, { ...task, headers }));
      const key = keyOf(regional.rules, task.domainId, request);
      return { site: regional, task, request, pending: { key, row: task.row } };
    };
    const regions = inEachRegion(site, task.area);
    if (task.fetching) {
      this.#waiting.push({ task, jobs: regions.map(jobIn) });
      if (this.#running < MAX_AT_ONCE) this.#work().catch(console.error);
    } else if (!mayBeMapped(site.sandbox, site.domain, hostOf(task.url) ?? "")) {
      for (const regional of regions) this.#makeUp(task, () => jobIn(regional));
    }
  }

  /** The built-in origin answers alike at any time, so all is left until the task completes, or a purge asks for the key. */
  #makeUp({ row, doneAt }: Task, makeJob: () => Job): void {
    let job: Job | undefined;
    const made = () => {
      job ??= makeJob();
      return job;
    };
    const pending = {
      row,
      get key() {
        return made().pending.key;
      },
    };
    const apply = () => {
      if (!this.#node.pendingFetches.remove(pending)) return;
      const { site, request } = made();
      const copy = copyOf(site.rules, pending.key, request, fetchBuiltIn(site, request), doneAt);
      if (copy) this.#place(copy, request, doneAt);
    };
    this.#node.pendingFetches.add(pending);
    this.#node.schedule({ at: doneAt, row, apply });
  }

  /** Guess: a prefetch does not replace a copy that is still fresh. */
  #place(copy: Copy, { headers }: Admitted, at: number): void {
    const { cache } = this.#node;
    const present = cache.find(copy.key, headers);
    if (!(present && isFresh(present, at))) cache.put(copy, headers);
  }

  async #work(): Promise<void> {
    const node = this.#node;
    this.#running += 1;
    try {
      for (let next = this.#waiting.shift(); next; next = this.#waiting.shift()) {
        let failure: Task["failure"];
        for (const job of next.jobs) {
          node.pendingFetches.add(job.pending);
          const result = await this.#fetch(job);
          if (node.isRetired) return;
          this.#hold(job, result.response, Math.max(job.task.doneAt, node.sandbox.clock.now()));
          failure ??= result.failure;
        }
        endFetch(node.sandbox.store, next.task.row, node.sandbox.clock.now(), failure);
      }
    } finally {
      this.#running -= 1;
    }
  }

  async #fetch({
    site,
    request,
  }: Job): Promise<{ response?: BufferedResponse | undefined; failure?: Task["failure"] }> {
    try {
      const fetched = await fetchFromOrigin(this.#node, site, request);
      const { status } = fetched;
      const collecting = status < 400 ? this.#node.collect(fetched) : undefined;
      discard(fetched);
      const body = await collecting;
      if (status >= 400) return { failure: { reason: `the origin answered ${status}`, originStatus: status } };
      return { response: body && { ...fetched, body } };
    } catch (error) {
      // Whatever went wrong, the task must end.
      return { failure: { reason: error instanceof Error ? error.message : String(error) } };
    }
  }

  /** Until `at` the copy waits in the cache, where it counts as bytes, under a key that nothing else has. */
  #hold({ site, task, request, pending }: Job, response: BufferedResponse | undefined, at: number): void {
    const { cache, pendingFetches } = this.#node;
    const { key } = pending;
    const held =
      response && copyOf(site.rules, { ...key, domainId: 0, resource: `task ${task.row}` }, request, response, at);
    if (!held) {
      pendingFetches.remove(pending);
      return;
    }
    cache.put(held, request.headers);
    const apply = () => {
      const isGood = pendingFetches.remove(pending) && cache.has(held);
      cache.delete(held);
      if (isGood) this.#place({ ...held, key }, request, at);
    };
    this.#node.schedule({ at, row: task.row, apply });
  }
}
