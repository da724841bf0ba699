const MAX_PER_GENERATION = 100_000;

/**
 * Remembers recent requests in bounded memory: two generations, of which the older is dropped when
 * the newer is full. So at least the last 100,000 are known.
 */
export class ReplayGuard {
  #recent = new Map<string, number>();
  #older = new Map<string, number>();

  /** False if the same fingerprint was admitted before and has not expired. */
  admit(fingerprint: string, now: number, lifetime: number): boolean {
    const expiresAt = this.#recent.get(fingerprint) ?? this.#older.get(fingerprint);
    if (expiresAt !== undefined && expiresAt > now) return false;
    if (this.#recent.size >= MAX_PER_GENERATION) {
      this.#older = this.#recent;
      this.#recent = new Map();
    }
    this.#recent.set(fingerprint, now + lifetime);
    return true;
  }
}
