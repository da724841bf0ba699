import { isAddressRange, isInRange } from "../addresses.ts";
import { own } from "../schema/schema.ts";
import { parseDateTime } from "../time.ts";
import { matchesWildcard } from "./wildcard.ts";

/** What is known of a request, by condition key. A key may hold several values, or be absent. */
export type Context = Readonly<Record<string, readonly string[]>>;

export type Order = "equal" | "less" | "at-most" | "greater" | "at-least";
export type Test =
  | "text"
  | "text-any-case"
  | "like"
  | "like-with-question-mark"
  | "address"
  | "boolean"
  | "absent"
  | `number-${Order}`
  | `date-${Order}`;

export interface Condition {
  /** The operator as the policy wrote it, for explanations. */
  operator: string;
  key: string;
  test: Test;
  /** Any one may match. */
  values: readonly string[];
  negated?: boolean;
  /** Holds when the key is absent. */
  ifExists?: boolean;
  /** Whether any or all of the request's values must pass. */
  quantifier?: "any" | "all";
}

interface Operator {
  /** Whether a policy's value can be evaluated at all. */
  accepts(wanted: string): boolean;
  holds(actual: string, wanted: string): boolean;
}

const anyText = () => true;
const isBoolean = (text: string) => /^(true|false)$/i.test(text);
const sameIgnoringCase = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();
const toNumber = (text: string) => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : Number.NaN);

/** ISO 8601. Without a zone it is UTC, never this machine's. */
function toTime(text: string): number {
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/.exec(text);
  // Date.parse alone would read 30 February as a day in March.
  if (!match?.[1] || parseDateTime(match[1]) === undefined) return Number.NaN;
  return Date.parse(`${match[1]}T${match[2] ?? "00:00"}${match[3] ?? "Z"}`);
}

function ordered(read: (text: string) => number, compare: (actual: number, wanted: number) => boolean): Operator {
  return {
    accepts: (wanted) => !Number.isNaN(read(wanted)),
    holds: (actual, wanted) => compare(read(actual), read(wanted)),
  };
}

const OPERATORS: Record<Test, Operator> = {
  text: { accepts: anyText, holds: (actual, wanted) => actual === wanted },
  "text-any-case": { accepts: anyText, holds: sameIgnoringCase },
  like: { accepts: anyText, holds: (actual, wanted) => matchesWildcard(wanted, actual) },
  "like-with-question-mark": { accepts: anyText, holds: (actual, wanted) => matchesWildcard(wanted, actual, true) },
  address: { accepts: isAddressRange, holds: isInRange },
  boolean: { accepts: isBoolean, holds: sameIgnoringCase },
  absent: { accepts: isBoolean, holds: sameIgnoringCase },
  "number-equal": ordered(toNumber, (a, b) => a === b),
  "number-less": ordered(toNumber, (a, b) => a < b),
  "number-at-most": ordered(toNumber, (a, b) => a <= b),
  "number-greater": ordered(toNumber, (a, b) => a > b),
  "number-at-least": ordered(toNumber, (a, b) => a >= b),
  "date-equal": ordered(toTime, (a, b) => a === b),
  "date-less": ordered(toTime, (a, b) => a < b),
  "date-at-most": ordered(toTime, (a, b) => a <= b),
  "date-greater": ordered(toTime, (a, b) => a > b),
  "date-at-least": ordered(toTime, (a, b) => a >= b),
};

/** A value that the condition's test cannot evaluate. A policy with one must be refused on loading. */
export function unusableValue({ test, values }: Condition): string | undefined {
  return values.find((value) => !OPERATORS[test].accepts(value));
}

/** Guess: on an absent key, a plain operator fails and a negated one holds. */
export function conditionHolds(condition: Condition, context: Context): boolean {
  const { key, test, values, negated = false, ifExists, quantifier } = condition;
  const present = own(context, key) ?? [];
  const actual = test === "absent" ? [String(present.length === 0)] : present;
  if (actual.length === 0 && ifExists) return true;
  const passes = (value: string) => values.some((wanted) => OPERATORS[test].holds(value, wanted)) !== negated;
  return (quantifier ?? (negated ? "all" : "any")) === "all" ? actual.every(passes) : actual.some(passes);
}
