import { addEffort } from "../effort.ts";
import { entry } from "../maps.ts";
import type { Cycle, Template } from "./cycle.ts";
import { oneBucket, type Span } from "./grid.ts";
import { Leaders } from "./leaders.ts";
import type { Measure, Request } from "./request.ts";
import { addressOf, eachRun, type Stream } from "./stream.ts";

/** A run of request numbers, cut where laps end: `laps` times the part from `start` up to `stop` of the cycle. */
interface Piece {
  lap: number;
  laps: number;
  start: number;
  stop: number;
}

function piecesOf({ length }: Cycle, first: number, end: number): Piece[] {
  const [firstLap, lastLap] = [Math.floor(first / length), Math.floor(end / length)];
  const [start, stop] = [(first % length) | 0, (end % length) | 0];
  if (firstLap === lastLap) return [{ lap: firstLap, laps: 1, start, stop }];
  return [
    { lap: firstLap, laps: 1, start, stop: length },
    { lap: firstLap + 1, laps: lastLap - firstLap - 1, start: 0, stop: length },
    { lap: lastLap, laps: 1, start: 0, stop },
  ].filter(({ laps }) => laps > 0);
}

/** The sum that ranks a client, and a second one that is only carried along. */
type Sums = [amount: number, beside: number];

function addSums<Key>(totals: Map<Key, Sums>, key: Key, amount: number, beside: number): void {
  const sums = entry(totals, key, (): Sums => [0, 0]);
  sums[0] += amount;
  sums[1] += beside;
}

/** A visitor's requests, which are neighbours in the cycle, from `start` up to `stop`. */
interface Session {
  visitor: Template["visitor"];
  start: number;
  stop: number;
}

/** A cycle's sessions, with the prefix sums of both measures. */
function sessionsOf(cycle: Cycle, weigh: Measure, beside: Measure) {
  const sessions: Session[] = [];
  const [amounts, others] = [new Float64Array(cycle.length + 1), new Float64Array(cycle.length + 1)];
  cycle.forEach((template, index) => {
    const last = sessions.at(-1);
    if (last?.visitor === template.visitor) last.stop++;
    else sessions.push({ visitor: template.visitor, start: index, stop: index + 1 });
    amounts[index + 1] = (amounts[index] ?? 0) + weigh(template);
    others[index + 1] = (others[index] ?? 0) + beside(template);
  });
  return { sessions, amounts, others };
}

/** An IPv6 visitor, which has the same sums under a new address in each of some laps. */
interface Passer {
  stream: Stream;
  visitor: number;
  lap: number;
  laps: number;
  sums: Sums;
}

/** The client addresses with the largest sums of `weigh`, each with its sum of `beside` too. */
export function rankClients(
  streams: readonly Stream[],
  visits: readonly Request[],
  [weigh, beside]: [Measure, Measure],
  span: Span,
  limit: number,
): [address: string, ...Sums][] {
  const totals = new Map<string, Sums>();
  for (const visit of visits) addSums(totals, visit.client, weigh(visit), beside(visit));
  const cycles = new Map<Cycle, ReturnType<typeof sessionsOf>>();
  const passing = new Leaders<Passer>(limit, (a, b) => b.sums[0] - a.sums[0]);
  for (const stream of streams) {
    const { sessions, amounts, others } = entry(cycles, stream.cycle, () => sessionsOf(stream.cycle, weigh, beside));
    // It is held back until the next one comes, since a restart may cut its session in two.
    let latest: Passer | undefined;
    eachRun(stream, oneBucket(span), (_, first, end) => {
      for (const { lap, laps, start, stop } of piecesOf(stream.cycle, first, end)) {
        addEffort(sessions.length * 0.1);
        for (const session of sessions) {
          const from = Math.max(start, session.start);
          const to = Math.min(stop, session.stop);
          if (from >= to) continue;
          const amount = (amounts[to] ?? 0) - (amounts[from] ?? 0);
          const other = (others[to] ?? 0) - (others[from] ?? 0);
          if (amount === 0 && other === 0) continue;
          const { visitor } = session;
          if (typeof visitor === "string") {
            addSums(totals, visitor, amount * laps, other * laps);
          } else if (latest?.visitor === visitor && latest.lap === lap) {
            latest.sums = [latest.sums[0] + amount, latest.sums[1] + other];
          } else {
            if (latest) passing.offer(latest);
            latest = { stream, visitor, lap, laps, sums: [amount, other] };
          }
        }
      }
    });
    if (latest) passing.offer(latest);
  }
  // There may be millions of IPv6 addresses: only those that can make the list are spelled out.
  let room = limit;
  for (const { stream, visitor, lap, laps, sums } of passing.list()) {
    for (let next = lap; next < lap + laps && room > 0; next++, room--) {
      addSums(totals, addressOf(stream, visitor, next), ...sums);
    }
  }
  return [...totals]
    .filter(([, [amount]]) => amount !== 0)
    .sort((a, b) => b[1][0] - a[1][0])
    .slice(0, limit)
    .map(([address, sums]) => [address, ...sums]);
}
