import { addEffort } from "../effort.ts";
import { entry } from "../maps.ts";
import type { Cycle } from "./cycle.ts";
import { oneBucket, type Span } from "./grid.ts";
import { Leaders } from "./leaders.ts";
import type { Measure, Request } from "./request.ts";
import { eachInRun, eachRun, type Stream } from "./stream.ts";

/** A URL without scheme or query, with its sum of the measure that ranks it and of a second one. */
export interface UrlSums {
  host: string;
  path: string;
  amount: number;
  beside: number;
}

/** A path's sums for the host in hand, which every host uses in turn. `source` is the first that added to them. */
interface Tally extends Omit<UrlSums, "host"> {
  source: number;
}

const UNUSED = -1;

/** Of equals, the one that was counted first leads. */
export function rankUrls(
  streams: readonly Stream[],
  visits: readonly Request[],
  [weigh, beside]: [Measure, Measure],
  span: Span,
  limit: number,
): UrlSums[] {
  // Sources are numbered: each stream, and then each real request.
  const hosts = new Map<string, number[]>();
  [...streams, ...visits].forEach(({ host }, source) => void entry(hosts, host, () => []).push(source));
  const tallies = new Map<string, Tally>();
  const tallyOf = (path: string) => entry(tallies, path, () => ({ path, amount: 0, beside: 0, source: UNUSED }));
  // Many hosts share a cycle, so its templates are weighed and their paths looked up only once.
  const cycles = new Map<Cycle, { amounts: number[]; others: number[]; ofTemplate: (Tally | undefined)[] }>();
  const leaders = new Leaders<Tally & UrlSums>(limit, (a, b) => b.amount - a.amount || a.source - b.source);

  for (const [host, sources] of hosts) {
    const used: Tally[] = [];
    const add = (tally: Tally, source: number, amount: number, other: number) => {
      if (tally.source === UNUSED) {
        tally.source = source;
        used.push(tally);
      }
      tally.amount += amount;
      tally.beside += other;
    };
    for (const source of sources) {
      const [stream, visit] = [streams[source], source >= streams.length && visits[source - streams.length]];
      if (visit) {
        const [amount, other] = [weigh(visit), beside(visit)];
        if (amount !== 0 || other !== 0) add(tallyOf(visit.path), source, amount, other);
      }
      if (!stream) continue;
      const { cycle } = stream;
      const { amounts, others, ofTemplate } = entry(cycles, cycle, () => {
        addEffort(cycle.length * 0.4);
        const [amounts, others] = [cycle.map(weigh), cycle.map(beside)];
        const ofTemplate = cycle.map(({ path }, index) =>
          amounts[index] || others[index] ? tallyOf(path) : undefined,
        );
        return { amounts, others, ofTemplate };
      });
      eachRun(stream, oneBucket(span), (_, first, end) =>
        eachInRun(cycle.length, first, end, (index, times) => {
          const tally = ofTemplate[index];
          if (tally) add(tally, source, (amounts[index] ?? 0) * times, (others[index] ?? 0) * times);
        }),
      );
    }
    addEffort(used.length * 0.2);
    for (const tally of used) {
      const { path, amount, beside, source } = tally;
      leaders.offer({ host, path, amount, beside, source });
      tally.amount = tally.beside = 0;
      tally.source = UNUSED;
    }
  }
  return leaders.list();
}
