import { Type } from "@sinclair/typebox";
import type { Sandbox } from "../../../core/sandbox.ts";
import { parseDuration, parseIso } from "../../../core/time.ts";
import { UsageError } from "../../../core/usage-error.ts";
import { KINDS } from "../../../seed/kinds.ts";
import { control, members, Nothing } from "../declaration.ts";
import { isoOf, named, Time, Word } from "../shapes.ts";

const [FIRST_YEAR, LAST_YEAR] = [2000, 2999];

const ClockState = named("ClockState", Type.Object({ now: Time, frozen: Type.Boolean() }));

function stateOf({ clock }: Sandbox) {
  return { now: isoOf(clock.now()), frozen: clock.frozen };
}

function readDuration(by: string | number): number {
  const duration = typeof by === "number" ? by : parseDuration(by);
  if (duration === undefined || duration < 0) {
    throw new UsageError(`advance must be a duration such as 5m or 1h30m, not "${by}". To go back, use set.`);
  }
  return duration;
}

function readTime(text: string): number {
  const time = parseIso(text);
  if (time === undefined) throw new UsageError(`set must be a time such as 2030-01-31T08:00:00Z, not "${text}".`);
  return time;
}

function checkRange(time: number): number {
  if (time >= Date.UTC(FIRST_YEAR, 0) && time < Date.UTC(LAST_YEAR + 1, 0)) return time;
  throw new UsageError(`The clock stays within the years ${FIRST_YEAR} to ${LAST_YEAR}.`);
}

export const getClock = control({
  route: "GET clock",
  summary: "The sandbox's time",
  input: Nothing,
  output: ClockState,
  methods: { "clock.get": {} },
  run: (_, { sandbox }) => stateOf(sandbox),
});

export const setClock = control({
  route: "POST clock",
  summary: "Advance or set the clock, and stop or restart it. Signatures keep following the wall clock",
  input: members({
    advance: Type.Optional(
      Type.Unsafe<string | number>({
        type: ["string", "integer"],
        description: "A duration such as 5m, or milliseconds",
      }),
    ),
    set: Type.Optional(Type.String({ ...Word, description: "ISO 8601; UTC unless it has a zone" })),
    frozen: Type.Optional(Type.Boolean()),
  }),
  output: ClockState,
  methods: {
    "clock.advance": { takes: ["advance"], summary: "By milliseconds, or by a duration such as 5m" },
    "clock.set": { takes: [{ member: "set", type: "Date" }] },
    "clock.freeze": { takes: [{ member: "frozen", default: true }] },
  },
  run({ advance, set, frozen }, { sandbox }) {
    const { clock } = sandbox;
    if (advance !== undefined && set !== undefined) throw new UsageError("Give advance or set, not both.");
    if (set !== undefined) {
      sandbox.setTime(checkRange(readTime(set)), frozen ?? clock.frozen, KINDS);
    } else if (advance !== undefined || frozen !== undefined) {
      clock.set(checkRange(clock.now() + readDuration(advance ?? 0)), frozen);
    } else {
      throw new UsageError("Give advance, set or frozen.");
    }
    sandbox.events.emit("committed");
    return stateOf(sandbox);
  },
});
