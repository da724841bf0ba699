import { createHash } from "node:crypto";
import { isRecord, resolve } from "../../core/schema/schema.ts";

/** `CDNSIM_FUZZ=20` tries twenty times as many cases, and `CDNSIM_FUZZ_SEED` other ones. */
export const EFFORT = Number(process.env.CDNSIM_FUZZ ?? 1);
const SEED = Number(process.env.CDNSIM_FUZZ_SEED ?? 1);

/** Seeded choices. */
export function diceOf(seed = SEED) {
  let thrown = 0;
  const below = (count) => createHash("sha1").update(`${seed} ${thrown++}`).digest().readUInt32BE() % count;
  return { below, pick: (items) => items[below(items.length)], oneIn: (count) => below(count) === 0 };
}

const NUMBERS = [0, -1, 1, 2, 7, 61, 1000, 65536, 2 ** 31, -(2 ** 31), 8.64e15 + 1, 2 ** 53 - 1, 2 ** 63, 1e308, 0.5];

const TEXTS = [
  ...[
    "",
    " ",
    "\0",
    "\r\nX: y",
    "\ud800",
    "中文😀",
    "İ",
    "%",
    "%zz",
    "%00",
    "*",
    "*.",
    ".",
    "..",
    ",",
    ",,",
    ";",
    "|",
    "/",
  ],
  ...["\\", "(", "[", "$&", "'", '"', "<a>&]]>", "__proto__", "constructor", "toString", "length", "a:b:c", "-"],
  ...["null", "[]", "{}", "[null]", "[[]]", "[{}]", '{"__proto__":{"a":1}}', '{"toString":1}', "NaN", "1e999", "0x10"],
  ...["http://", "http://[", "https://a b/", "http://a:99999/", "//", "::", "::ffff:1.2.3.4", "1.2.3.4/99", "(a+)+$"],
  ...["0000-00-00", "2026-02-30 25:61:61", "9999-12-31 23:59:59", "0001-01-01 00:00:00", "1970-01-01", "9999-12-31"],
  ...["9999-12-31T23:59:59Z", "0000-01-01T00:00:00Z", "2026-13-01T00:00:00Z", "+275760-09-13T00:00:00Z", "UTC+99:99"],
  ...["a", " ", "9", "a.", "*a", "/", "%", "["].map((part) => part.repeat(30_000)),
];

const STRUCTURES = [null, true, [], {}, [null], [[]], [{}], { toString: 1 }, { length: 1e9 }];

export const oddText = (dice) => (dice.oneIn(4) ? String(dice.pick(NUMBERS)) : dice.pick(TEXTS));

function parsed(text) {
  try {
    return /^[[{]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

export function mutateText(text, dice) {
  const packed = parsed(text);
  if (packed && !dice.oneIn(5)) return JSON.stringify(mutate(packed, dice)) ?? "";
  const at = dice.below(text.length + 1);
  const words = text.split(/(\W)/);
  return dice.pick([
    () => oddText(dice),
    () => oddText(dice),
    () => text.slice(0, at),
    () => text + oddText(dice),
    () => text.slice(0, at) + oddText(dice) + text.slice(at),
    () => words.with(dice.below(words.length), oddText(dice)).join(""),
    () => text.toUpperCase(),
    () =>
      Array(dice.pick([2, 60]))
        .fill(text.slice(0, 2000))
        .join(dice.pick([",", "\n", ";"])),
  ])();
}

/** A copy with one thing changed. Most changes keep the type, and so get past a schema. */
export function mutate(value, dice) {
  if (dice.oneIn(14)) return dice.pick([undefined, oddText(dice), dice.pick(NUMBERS), dice.pick(STRUCTURES)]);
  if (typeof value === "string") return mutateText(value, dice);
  if (typeof value === "number") return dice.pick(NUMBERS);
  if (typeof value === "boolean") return !value;
  if (Array.isArray(value) && value.length > 0) {
    const at = dice.below(value.length);
    if (dice.oneIn(5)) return Array(dice.pick([0, 2, 30])).fill(value[at]);
    return value.with(at, mutate(value[at], dice));
  }
  return isRecord(value) ? mutateMember(value, dice) : dice.pick(STRUCTURES);
}

export function mutateMember(record, dice) {
  const name = dice.pick([...Object.keys(record), ...(Object.keys(record).length > 0 ? [] : ["a"])]);
  return { ...record, [name]: mutate(record[name], dice) };
}

/** A value that fits a schema. `known` holds values that make sense, by the member's name. */
export function sample(declared, name, context) {
  const { root, known, dice } = context;
  const schema = resolve(declared, root);
  if (schema.enum) return dice.pick(schema.enum);
  if (schema.anyOf) return sample(dice.pick(schema.anyOf), name, context);
  const type = [schema.type].flat()[0];
  const choices = Object.hasOwn(known, name) ? known[name] : [];
  if (type === "array") return [sample([schema.items ?? {}].flat()[0], name, context)];
  if (type === "boolean") return dice.oneIn(2);
  if (type === "object") {
    if (choices.some(isRecord)) return dice.pick(choices.filter(isRecord));
    const isSent = ([member]) => schema.required?.includes(member) || dice.oneIn(schema === root ? context.rarely : 2);
    const members = Object.entries(schema.properties ?? {}).filter(isSent);
    return Object.fromEntries(members.map(([member, inner]) => [member, sample(inner, member, context)]));
  }
  const choice = dice.pick(choices.length > 0 ? choices : [undefined]);
  if (type === "integer" || type === "number") return Number.isFinite(Number(choice)) ? Number(choice) : 1;
  return isRecord(choice) ? JSON.stringify(choice) : String(choice ?? dice.pick(["on", "off", "1"]));
}

/** What went wrong, each kind once, with the first input that showed it. */
export class Findings {
  #found = new Map();

  add(what, input) {
    const kind = what.slice(0, 110);
    const short = (_, value) => (value?.length > 300 ? `${value.slice(0, 40)}… (${value.length})` : value);
    if (!this.#found.has(kind))
      this.#found.set(kind, `${what.slice(0, 250)} <= ${JSON.stringify(input, short)?.slice(0, 600)}`);
  }

  get all() {
    return [...this.#found.values()];
  }
}
