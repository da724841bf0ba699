import { Refusal } from "./refusal.ts";
import { SECOND } from "./time.ts";

export interface Rate {
  calls: number;
  seconds: number;
}

/** Counts calls in windows that begin with their first call. */
export class RateLimiter {
  readonly #windows = new Map<string, { startedAt: number; calls: number }>();

  admit(key: string, { calls, seconds }: Rate, now: number): void {
    let window = this.#windows.get(key);
    if (!window || now < window.startedAt || now >= window.startedAt + seconds * SECOND) {
      window = { startedAt: now, calls: 0 };
      this.#windows.set(key, window);
    }
    window.calls += 1;
    if (window.calls > calls) {
      throw new Refusal("throttled", `this action takes at most ${calls} calls in ${seconds} s`, {
        value: String(window.calls),
        expected: String(calls),
      });
    }
  }

  reset(): void {
    this.#windows.clear();
  }
}
