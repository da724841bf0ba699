import { getHeapStatistics } from "node:v8";
import { MIB } from "../core/store/bytes.ts";
import { UsageError } from "../core/usage-error.ts";

export const MAX_DEPTH = 64;
export const MAX_YAML_BYTES = 8 * MIB;
/** Just under the longest string that Node can hold, which also bounds an export. */
export const MAX_JSON_BYTES = 500 * MIB;
/** More than a reader would mend in one go. */
export const MOST_FINDINGS = 50;

export const TOO_DEEP = `this is nested more than ${MAX_DEPTH} deep`;

export class SeedTooLarge extends UsageError {}

/** An empty object and its slot, which is the most that a few characters can cost. */
const BYTES_PER_VALUE = 72;

/** A seed that would fill the heap is refused, since that would end the process. */
export function checkRoom(name: string, characters: number, values = 0): void {
  const needed = 2 * characters + BYTES_PER_VALUE * values;
  const room = getHeapStatistics().heap_size_limit / 2;
  if (needed <= room) return;
  const flag = `--max-old-space-size=${Math.ceil((2.2 * needed) / MIB)}`;
  throw new SeedTooLarge(`${name}: this seed is too large for Node's heap. Start cdnsim with NODE_OPTIONS=${flag}.`);
}
