/** How many things happened at each moment, kept as running totals so that any stretch is counted by two searches. */
export class Timeline {
  readonly #times: number[] = [];
  /** Of each moment and all before it. */
  readonly #totals: number[] = [];

  /** False, and nothing is added, if a later moment is known already. */
  append(time: number, count: number): boolean {
    const latest = this.#times.at(-1) ?? Number.NEGATIVE_INFINITY;
    if (time < latest) return false;
    const total = this.#totalBefore(this.#times.length) + count;
    if (time > latest) this.#times.push(time);
    this.#totals[this.#times.length - 1] = total;
    return true;
  }

  /**
   * Pages the things from one time to another, both included and the newest first. The page is in
   * `moments`, once the first `skip` things of the newest of those are left out.
   */
  locate(from: number, to: number, offset: number, limit: number): { total: number; moments: number[]; skip: number } {
    const first = this.#search((index) => (this.#times[index] ?? 0) >= from);
    const end = this.#search((index) => (this.#times[index] ?? 0) > to);
    const total = Math.max(0, this.#totalBefore(end) - this.#totalBefore(first));
    if (offset >= total) return { total, moments: [], skip: 0 };
    // Things are numbered from 1, oldest first.
    const newest = this.#totalBefore(end) - offset;
    const oldest = newest - Math.min(limit, total - offset) + 1;
    const momentOf = (thing: number) => this.#search((index) => this.#totalBefore(index + 1) >= thing);
    const last = momentOf(newest);
    return {
      total,
      moments: this.#times.slice(momentOf(oldest), last + 1),
      skip: this.#totalBefore(last + 1) - newest,
    };
  }

  #totalBefore(index: number): number {
    return this.#totals[index - 1] ?? 0;
  }

  /** The first index that passes a test which all later ones pass too, or else the length. */
  #search(passes: (index: number) => boolean): number {
    let [low, high] = [0, this.#times.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (passes(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
