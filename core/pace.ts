import { MINUTE, parseDuration } from "./time.ts";

/** How long each kind of work stays in progress, in milliseconds. */
export interface Pace {
  deployment: number;
  /** Stopping a Tencent domain. */
  closing: number;
  purge: number;
  prefetch: number;
}

export const INSTANT: Pace = { deployment: 0, closing: 0, purge: 0, prefetch: 0 };

/**
 * The low end of what the vendors' guides promise. Guess: closing is a little quicker, since
 * Terraform retries the delete that follows it for five minutes and no more.
 */
const REALISTIC: Pace = { deployment: 5 * MINUTE, closing: 4.5 * MINUTE, purge: 5 * MINUTE, prefetch: 5 * MINUTE };

/** Reads `instant`, `realistic` or a duration. */
export function parsePace(text: string): Pace | undefined {
  if (text === "realistic") return REALISTIC;
  const duration = text === "instant" ? 0 : parseDuration(text);
  if (duration === undefined) return undefined;
  return { deployment: duration, closing: duration, purge: duration, prefetch: duration };
}
