// What the cloud asks of a condition beyond its grammar. These are from the rules engine's guide, which covers the API.
import { orRefusal, Refusal } from "../../../refusal.ts";
import { type Group, isGroup, type MatchType, type Operator, parseCondition, type Test } from "../conditions.ts";
import type { Breach } from "./breaches.ts";
import { ADDRESS_RANGE } from "./forms.ts";
import { advised, type Force, FREE, form, inAnyCase, matching, stated, type ValueRule, word } from "./values.ts";

const MAX_TESTS = 20;
const MAX_LEVELS = 3;
const MAX_VALUES = 32;

interface Subject {
  operators: readonly Operator[];
  value: ValueRule;
  /** Its `matchObject` names what is looked at. */
  isNamed?: boolean;
}

const equals = (value: ValueRule): Subject => ({ operators: ["equals"], value: stated(value) });
const contains = (value: ValueRule): Subject => ({ operators: ["contains"], value });
const NAMED: Subject = { operators: ["exists", "contains", "gt", "ge", "lt", "le"], value: FREE, isNamed: true };

const NUMBER = /^-?\d+(\.\d+)?$/;
const isPercentage = (value: string) => /^\d+(\.\d+)?%?$/.test(value) && Number.parseFloat(value) <= 100;
const HOURS = /^(([01]?\d|2[0-3]):[0-5]\d|24:00)~(([01]?\d|2[0-3]):[0-5]\d|24:00)$/;

export const SUBJECTS: Record<MatchType, Subject> = {
  scheme: equals(inAnyCase(word("http", "https"))),
  method: equals(inAnyCase(word("get", "put", "post", "delete", "head"))),
  uri: contains(advised(matching(/^[/*?]/, "a path that starts with /", "/api/*", "api"))),
  basename: contains(FREE),
  extension: contains(advised(matching(/^[.*?]/, "an extension with its dot", ".js", "js"))),
  hostname: contains(advised(matching(/^[^*?]*$/, "a host name with no wildcard", "example.com", "*.example.com"))),
  clientip: contains(stated(ADDRESS_RANGE)),
  clientipVer: equals(word("v4", "v6")),
  geolocation: contains(FREE),
  querystring: NAMED,
  header: NAMED,
  cookie: NAMED,
  useragent: contains(FREE),
  range: equals(form("a percentage from 0 to 100", isPercentage, "100", "101")),
  time: contains(stated(matching(HOURS, "a span such as 09:10~14:22", "09:10~14:22", "09:10-14:22"))),
  ngxvar: NAMED,
};

function breach(force: Force, reason: string): Breach {
  return { force, kind: "bad-condition", reason: `rule of condition: ${reason}`, facts: { parameter: "rule" } };
}

function* testBreaches({ type, object, operator, values }: Test): Generator<Breach> {
  const { operators, value, isNamed } = SUBJECTS[type];
  if (operator === "regex") yield breach("stated", "the operator regex needs a ticket to Alibaba");
  else if (!operators.includes(operator)) yield breach("stated", `${type} takes the operator ${operators.join(", ")}`);
  else if (!values.every(value.accepts))
    yield breach(value.force, `a value of ${type} ${value.force === "advised" ? "should" : "must"} be ${value.wanted}`);
  else if (/^[gl][te]$/.test(operator) && !values.every((one) => NUMBER.test(one))) {
    yield breach("stated", `the operator ${operator} compares with a number`);
  }
  if (isNamed && object === undefined) yield breach("stated", `${type} needs a name in matchObject`);
  if (values.length > MAX_VALUES) {
    // Of agents the guide says only that further ones have no effect.
    yield breach(type === "useragent" ? "advised" : "stated", `a test has at most ${MAX_VALUES} values`);
  } else if (values.length > 1 && operator !== "contains") {
    yield breach("advised", `the operator ${operator} takes one value`);
  }
}

const groupsOf = (group: Group): Group[] => [group, ...group.criteria.filter(isGroup).flatMap(groupsOf)];

function levelsOf({ criteria }: Group): number {
  return 1 + criteria.filter(isGroup).reduce((deepest, group) => Math.max(deepest, levelsOf(group)), 0);
}

function* treeBreaches(match: Group): Generator<Breach> {
  const groups = groupsOf(match);
  const tests = groups.flatMap(({ criteria }) => criteria.flatMap((one) => (isGroup(one) ? [] : [one])));
  if (tests.length > MAX_TESTS) yield breach("stated", `a condition has at most ${MAX_TESTS} tests`);
  if (levelsOf(match) > MAX_LEVELS) yield breach("stated", `groups nest at most ${MAX_LEVELS} levels deep`);
  if (groups.some(({ criteria }) => criteria.length === 0)) yield breach("advised", "a group has no test");
  for (const test of tests.slice(0, MAX_TESTS)) yield* testBreaches(test);
}

export function conditionBreaches(text: string): Breach[] {
  const condition = orRefusal(() => parseCondition(text));
  if (!(condition instanceof Refusal)) return [...treeBreaches(condition.match)];
  return [{ force: "stated", kind: condition.kind, reason: condition.message, facts: condition.facts }];
}
