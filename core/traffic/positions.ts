import { bucketCount, type Grid } from "./grid.ts";
import { countsBefore } from "./rhythm.ts";
import { BATCH, type Stream, servedIn } from "./stream.ts";

/** Where in their cycle some streams stand, at the borders of some buckets in a row. */
export interface Positions {
  first: number;
  buckets: number;
  /** For each border, the whole laps of all the streams together. */
  laps: Float64Array;
  /** For each border, `streams` numbers: how many templates of its present lap each stream has passed. */
  rests: Uint16Array;
  streams: number;
}

/** For streams that repeat the same cycle. Buckets in which none of them served are left out. */
export function* positionsOf(streams: readonly Stream[], grid: Grid): Generator<Positions> {
  const length = streams[0]?.cycle.length ?? 0;
  const spans = streams.flatMap((stream) => servedIn(stream, grid).map((span) => ({ rhythm: stream.rhythm, span })));
  // Making a batch's arrays costs as much as some hundreds of counts.
  const most = Math.min(spans.length < 4 ? 4 * BATCH : BATCH, bucketCount(grid));
  const buffer = new Float64Array(most + 1);
  for (let first = 0; first < bucketCount(grid); first += most) {
    const buckets = Math.min(most, bucketCount(grid) - first);
    const start = grid.from + first * grid.step;
    const serving = spans.filter(({ span }) => span.to > start && span.from < start + buckets * grid.step);
    if (serving.length === 0) continue;
    const counts = buckets < most ? buffer.subarray(0, buckets + 1) : buffer;
    const [laps, rests] = [new Float64Array(buckets + 1), new Uint16Array((buckets + 1) * serving.length)];
    serving.forEach(({ rhythm, span }, index) => {
      countsBefore(rhythm, span, start, grid.step, counts);
      splitCounts(counts, length, laps, rests, index, serving.length);
    });
    yield { first, buckets, laps, rests, streams: serving.length };
  }
}

/** Adds each count's whole laps to `laps`, and puts the rest in `rests`, from `first` and `stride` apart. */
function splitCounts(
  counts: Float64Array,
  length: number,
  laps: Float64Array,
  rests: Uint16Array,
  first: number,
  stride: number,
): void {
  for (let border = 0, at = first; border < counts.length; border++, at += stride) {
    const count = counts[border] ?? 0;
    const lap = Math.floor(count / length);
    laps[border] = (laps[border] ?? 0) + lap;
    rests[at] = count - lap * length;
  }
}
