import { entry } from "../maps.ts";
import type { Cycle } from "./cycle.ts";
import { Leaders, type Span } from "./grid.ts";
import type { Kind, Measure, Request } from "./request.ts";
import type { Stream } from "./stream.ts";
import { eachTemplateIn } from "./tallies.ts";

/** A URL without scheme or query, with its sum of the measure that ranks it and of a second one. */
export interface UrlSums {
  host: string;
  path: string;
  amount: number;
  beside: number;
}

/** One host at a time, so that only its paths are held. Of equals, the one that was counted first leads. */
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
  const leaders = new Leaders<UrlSums & { source: number }>(
    limit,
    (a, b) => b.amount - a.amount || a.source - b.source,
  );
  const weights = new Map<Cycle, { amounts: number[]; others: number[] }>();
  for (const [host, sources] of hosts) {
    const paths = new Map<string, UrlSums & { source: number }>();
    let source = 0;
    const take = (kind: Kind, amount: number, other: number) => {
      if (amount === 0 && other === 0) return;
      const sums = paths.get(kind.path);
      if (sums) {
        sums.amount += amount;
        sums.beside += other;
      } else {
        paths.set(kind.path, { host, path: kind.path, amount, beside: other, source });
      }
    };
    for (source of sources) {
      const [stream, visit] = [streams[source], source >= streams.length && visits[source - streams.length]];
      if (visit) take(visit, weigh(visit), beside(visit));
      if (!stream) continue;
      const { cycle } = stream;
      const { amounts, others } = entry(weights, cycle, () => ({
        amounts: cycle.map(weigh),
        others: cycle.map(beside),
      }));
      eachTemplateIn([stream], span, (template, times, index) =>
        take(template, (amounts[index] ?? 0) * times, (others[index] ?? 0) * times),
      );
    }
    for (const sums of paths.values()) leaders.offer(sums);
  }
  return leaders.list();
}
