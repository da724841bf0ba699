import { entry } from "../maps.ts";
import type { Cycle, Template } from "./cycle.ts";
import { oneBucket, type Span } from "./grid.ts";
import { eachInRun, eachRun, type Stream } from "./stream.ts";

/**
 * Calls back once for each template that the streams hold in a span, with how often they do. Templates come in the
 * order of their first request, stream by stream, which is the order of equals in a ranking.
 */
export function eachTemplateIn(
  streams: readonly Stream[],
  span: Span,
  take: (template: Template, times: number) => void,
): void {
  const tallies = new Map<Cycle, Float64Array>();
  const firsts: { cycle: Cycle; times: Float64Array; indexes: number[] }[] = [];
  for (const stream of streams) {
    const { cycle } = stream;
    const { length } = cycle;
    const times = entry(tallies, cycle, () => new Float64Array(length));
    const indexes: number[] = [];
    eachRun(stream, oneBucket(span), (_, first, end) =>
      eachInRun(length, first, end, (index, more) => {
        if (times[index] === 0) indexes.push(index);
        times[index] = (times[index] ?? 0) + more;
      }),
    );
    firsts.push({ cycle, times, indexes });
  }
  for (const { cycle, times, indexes } of firsts) {
    for (const index of indexes) {
      const template = cycle[index];
      if (template) take(template, times[index] ?? 0);
    }
  }
}
