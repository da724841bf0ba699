import { addEffort } from "../effort.ts";
import { entry } from "../maps.ts";
import type { Cycle, Template } from "./cycle.ts";
import { bucketCount, bucketOf, type Grid, zeros } from "./grid.ts";
import type { Filter, Request } from "./request.ts";
import { eachRun, type Stream } from "./stream.ts";

/** The visitors of some of a cycle's templates, in order. A visitor's requests are neighbours, and give one entry. */
class Arrivals {
  readonly visitors: Template["visitor"][] = [];
  /** By position in the cycle: how many of the templates come before it. */
  readonly #before: Int32Array;
  /** The entry of each of the templates. */
  readonly #entries: number[] = [];

  constructor(cycle: Cycle, isCounted: (template: Template) => boolean) {
    this.#before = new Int32Array(cycle.length + 1);
    cycle.forEach((template, index) => {
      if (isCounted(template)) {
        if (template.visitor !== this.visitors.at(-1)) this.visitors.push(template.visitor);
        this.#entries.push(this.visitors.length - 1);
      }
      this.#before[index + 1] = this.#entries.length;
    });
  }

  /** The first entry from a position on. */
  firstFrom(start: number): number {
    return this.#entries[this.#before[start] ?? 0] ?? 0;
  }

  /** How many entries there are from one position up to another. */
  between(start: number, stop: number): number {
    const end = this.#before[stop] ?? 0;
    return end === this.#before[start] ? 0 : (this.#entries[end - 1] ?? 0) - this.firstFrom(start) + 1;
  }
}

/** A set of the made-up IPv4 addresses, of which there are under 512, is so many words of bits. */
const WORDS = 16;

/** Level n holds the set of every 2^n entries in a row, so that any stretch is the union of two sets. */
function setsOf(addresses: readonly number[]): Int32Array[] {
  let level = new Int32Array(addresses.length * WORDS);
  addresses.forEach((address, index) => {
    level[index * WORDS + (address >> 5)] = 1 << address;
  });
  const levels = [level];
  for (let half = WORDS; half < level.length; half *= 2) {
    const below = level;
    level = new Int32Array(below.length - half);
    for (let word = 0; word < level.length; word++) level[word] = (below[word] ?? 0) | (below[word + half] ?? 0);
    levels.push(level);
  }
  return levels;
}

function bitsIn(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Distinct client addresses in each bucket. A bucket costs the same however many requests it holds. */
export function countVisitors(streams: readonly Stream[], visits: readonly Request[], wanted: Filter, grid: Grid) {
  const numbers = new Map<Template["visitor"], number>();
  const cycles = new Map<Cycle, { lasting: Arrivals; passing: Arrivals; levels: Int32Array[] }>();
  const visitorsOf = (cycle: Cycle) => {
    addEffort(cycle.length * 0.4);
    const [lasting, passing] = [
      new Arrivals(cycle, (one) => one.ipVersion === 4 && wanted(one)),
      new Arrivals(cycle, (one) => one.ipVersion === 6 && wanted(one)),
    ];
    const levels = setsOf(lasting.visitors.map((address) => entry(numbers, address, () => numbers.size)));
    return { lasting, passing, levels };
  };
  const counts = zeros(grid);
  const seen = new Int32Array(bucketCount(grid) * WORDS);

  for (const stream of streams) {
    const { length } = stream.cycle;
    const { lasting, passing, levels } = entry(cycles, stream.cycle, () => visitorsOf(stream.cycle));
    const mark = (bucket: number, start: number, stop: number) => {
      const count = lasting.between(start, stop);
      if (count === 0) return;
      const power = 31 - Math.clz32(count);
      const sets = levels[power] ?? seen;
      const left = lasting.firstFrom(start) * WORDS;
      const right = left + (count - (1 << power)) * WORDS;
      for (let word = 0, at = bucket * WORDS; word < WORDS; word++, at++) {
        seen[at] = (seen[at] ?? 0) | (sets[left + word] ?? 0) | (sets[right + word] ?? 0);
      }
    };
    // A restart within a bucket may cut a visit in two.
    const last = { bucket: -1, lap: -1, entry: -1 };
    const arrive = (bucket: number, lap: number, start: number, stop: number) => {
      const count = passing.between(start, stop);
      if (count === 0) return 0;
      const first = passing.firstFrom(start);
      const isKnown = last.bucket === bucket && last.lap === lap && last.entry === first;
      last.bucket = bucket;
      last.lap = lap;
      last.entry = first + count - 1;
      return isKnown ? count - 1 : count;
    };
    eachRun(stream, grid, (bucket, first, end) => {
      const lap = Math.floor(first / length);
      const laps = Math.floor(end / length) - lap;
      const start = (first - lap * length) | 0;
      const stop = (end - (lap + laps) * length) | 0;
      let arrivals = arrive(bucket, lap, start, laps > 0 ? length : stop);
      if (laps > 0) arrivals += (laps - 1) * passing.visitors.length + arrive(bucket, lap + laps, 0, stop);
      counts[bucket] = (counts[bucket] ?? 0) + arrivals;
      if (end - first >= length) return mark(bucket, 0, length);
      mark(bucket, start, laps > 0 ? length : stop);
      if (laps > 0) mark(bucket, 0, stop);
    });
  }

  const real = new Map<number, Set<string>>();
  for (const { at, client } of visits) {
    const [bucket, number] = [bucketOf(grid, at), numbers.get(client)];
    const isSeen = number !== undefined && (seen[bucket * WORDS + (number >> 5)] ?? 0) & (1 << number);
    if (!isSeen) entry(real, bucket, () => new Set()).add(client);
  }
  return counts.map((count, bucket) => {
    let total = count + (real.get(bucket)?.size ?? 0);
    for (let word = bucket * WORDS; word < (bucket + 1) * WORDS; word++) total += bitsIn(seen[word] ?? 0);
    return total;
  });
}
