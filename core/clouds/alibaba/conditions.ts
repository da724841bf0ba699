// The `rule` of a `condition` function, as a tree. What the cloud asks beyond this grammar is checked when it is set.
import { orRefusal, Refusal } from "../../refusal.ts";
import { parseJson } from "../../schema/json.ts";
import { isRecord } from "../../schema/schema.ts";

export const MATCH_TYPES = [
  "scheme",
  "method",
  "uri",
  "basename",
  "extension",
  "hostname",
  "clientip",
  "clientipVer",
  "geolocation",
  "querystring",
  "header",
  "cookie",
  "useragent",
  "range",
  "time",
  "ngxvar",
] as const;
export type MatchType = (typeof MATCH_TYPES)[number];

/** `contains` means "equals one of the values", not "has this substring". */
const OPERATORS = ["equals", "contains", "exists", "gt", "ge", "lt", "le", "regex"] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Test {
  type: MatchType;
  /** The name of the header, cookie, parameter or variable, or where the client's address is read. */
  object?: string;
  operator: Operator;
  /** Empty only for `exists`. */
  values: string[];
  negate: boolean;
  caseSensitive: boolean;
}

export interface Group {
  logic: "and" | "or";
  criteria: (Test | Group)[];
}

export interface Condition {
  name: string;
  enabled: boolean;
  match: Group;
}

export const isGroup = (criterion: Test | Group): criterion is Group => "criteria" in criterion;

function badCondition(reason: string): Refusal {
  return new Refusal("bad-condition", `rule of condition: ${reason}`, { parameter: "rule" });
}

/** The guide's table capitalizes the members, and its examples do not. Null is absent. */
function membersOf(value: unknown, path: string): Record<string, unknown> {
  if (!isRecord(value)) throw badCondition(`${path} must be a JSON object`);
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key.charAt(0).toLowerCase() + key.slice(1), member ?? undefined]),
  );
}

function wordOf<const Word extends string>(value: unknown, path: string, words: readonly Word[]): Word {
  const word = words.find((candidate) => candidate === value);
  if (word === undefined) throw badCondition(`${path} must be one of ${words.join(", ")}`);
  return word;
}

function flagOf(value: unknown, path: string): boolean {
  if (typeof value !== "boolean") throw badCondition(`${path} must be true or false, without quotes`);
  return value;
}

function valuesOf(value: unknown, path: string): string[] {
  const values = [value].flat();
  if (values.length === 0 || !values.every((one) => typeof one === "string" || typeof one === "number")) {
    throw badCondition(`${path} must be text, or a list of texts`);
  }
  return values.map(String);
}

function readTest(members: Record<string, unknown>, path: string): Test {
  const { matchType, matchObject, matchOperator, matchValue, negate, caseSensitive = false } = members;
  const type = wordOf(matchType, `${path}.matchType`, MATCH_TYPES);
  const operator = wordOf(matchOperator, `${path}.matchOperator`, OPERATORS);
  if (matchObject !== undefined && typeof matchObject !== "string") {
    throw badCondition(`${path}.matchObject must be text`);
  }
  return {
    type,
    ...(matchObject && { object: matchObject }),
    operator,
    // Guess: `exists` needs no value.
    values: operator === "exists" ? [] : valuesOf(matchValue, `${path}.matchValue`),
    negate: flagOf(negate, `${path}.negate`),
    caseSensitive: flagOf(caseSensitive, `${path}.caseSensitive`),
  };
}

/** Guess: a nested group has the members of the outer one. No example of one is published. */
function readGroup({ logic, criteria }: Record<string, unknown>, path: string): Group {
  if (!Array.isArray(criteria)) throw badCondition(`${path}.criteria must be a list`);
  return {
    logic: wordOf(logic, `${path}.logic`, ["and", "or"]),
    criteria: criteria.map((criterion, index) => {
      const place = `${path}.criteria[${index}]`;
      const members = membersOf(criterion, place);
      const isNested = members.matchType === undefined && (members.criteria ?? members.logic) !== undefined;
      return isNested ? readGroup(members, place) : readTest(members, place);
    }),
  };
}

/** Refuses what is not in the grammar, and names the member at fault. Guess: the word `disable`. */
export function parseCondition(text: string): Condition {
  const { name, status, match } = membersOf(parseJson(text), "it");
  if (typeof name !== "string" || name === "") throw badCondition("it needs a name");
  return {
    name,
    enabled: wordOf(status, "status", ["enable", "disable"]) === "enable",
    match: readGroup(membersOf(match, "match"), "match"),
  };
}

/** For a stored rule, which may be from a time when any JSON object was accepted. */
export function storedCondition(text: string): Condition | undefined {
  const condition = orRefusal(() => parseCondition(text));
  return condition instanceof Refusal ? undefined : condition;
}
