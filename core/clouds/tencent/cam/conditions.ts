import { type Condition, type Order, type Test, unusableValue } from "../../../authorization/conditions.ts";
import { matchesWildcard } from "../../../authorization/wildcard.ts";
import type { Tag } from "../../../cloud.ts";
import { isRecord, own } from "../../../schema/schema.ts";
import { didYouMean } from "../../../spelling.ts";
import { invalid, type Place } from "./refusal.ts";
import { ANY_CALLER, withVariables } from "./variables.ts";

export const RESOURCE_TAG = "qcs:resource_tag";
/** Guess: the same key, as the older pages of several products write it. */
const OLDER_TAG = "qcs:tag";
export const REQUEST_TAG = "qcs:request_tag";
export const EXTERNAL_ID = "sts:external_id";
export const MFA = "qcs:mfa";
export const READ_ONLY = "qcs:read_only_action";
export const EXCEPT_CAM_FINANCE = "qcs:except_cam_finance";

/** A tag as a condition writes it. */
export const pairOf = ({ key, value }: Tag) => `${key}&${value}`;

type Meaning = { test: Test; negated?: boolean };

function ordered(prefix: string, family: "number" | "date"): Record<string, Meaning> {
  const by = (order: Order): Meaning => ({ test: `${family}-${order}` });
  return {
    [`${prefix}_equal`]: by("equal"),
    [`${prefix}_not_equal`]: { ...by("equal"), negated: true },
    [`${prefix}_less_than`]: by("less"),
    [`${prefix}_less_than_equal`]: by("at-most"),
    [`${prefix}_greater_than`]: by("greater"),
    [`${prefix}_greater_than_equal`]: by("at-least"),
  };
}

const OPERATORS: Record<string, Meaning> = {
  string_equal: { test: "text" },
  string_not_equal: { test: "text", negated: true },
  string_equal_ignore_case: { test: "text-any-case" },
  string_not_equal_ignore_case: { test: "text-any-case", negated: true },
  string_like: { test: "like" },
  string_not_like: { test: "like", negated: true },
  ip_equal: { test: "address" },
  ip_not_equal: { test: "address", negated: true },
  ...ordered("date", "date"),
  ...ordered("numeric", "number"),
  bool_equal: { test: "boolean" },
  binary_equal: { test: "text" },
  null_equal: { test: "absent" },
};

const TEXT = ["string", "binary"];

/** The keys that a call supplies, and the families of operators that can compare each. */
const KEYS: Record<string, string[]> = {
  "qcs:ip": ["ip"],
  "qcs:current_time": ["date"],
  [RESOURCE_TAG]: TEXT,
  [REQUEST_TAG]: TEXT,
  "qcs:uin": [...TEXT, "numeric"],
  "qcs:owner_uin": [...TEXT, "numeric"],
  [MFA]: [...TEXT, "numeric", "bool"],
  [READ_ONLY]: [...TEXT, "numeric", "bool"],
  [EXCEPT_CAM_FINANCE]: [...TEXT, "numeric", "bool"],
  [EXTERNAL_ID]: TEXT,
  "cos:prefix": TEXT,
  "cos:content-type": TEXT,
  "cos:content-length": ["numeric"],
  "cos:response-content-type": TEXT,
  "cos:secure-transport": ["bool"],
  "cos:x-cos-acl": TEXT,
  "cos:x-cos-storage-class": TEXT,
};

/** The services whose calls supply those keys and no others. */
const OWN_SERVICES = ["cdn", "cam", "sts", "tag", "ssl"];

/**
 * Another service's key is absent from these services' calls, here as on the cloud. A global key that cdnsim lacks
 * may be there on the cloud, so it passes only in a statement about other services.
 */
function isForeign(key: string, actions: readonly string[]): boolean {
  const service = /^([a-z][\w-]*):./i.exec(key)?.[1]?.toLowerCase();
  // One of our keys in other letters is a slip, and so is one under another service's name.
  if (!service || own(KEYS, key.toLowerCase().replace(/^[^:]*/, "qcs"))) return false;
  if (service !== "qcs" && !OWN_SERVICES.includes(service)) return true;
  const prefixes = actions.map((action) => action.split(":", 1).join());
  return !OWN_SERVICES.some((one) => prefixes.some((prefix) => matchesWildcard(prefix, one)));
}

function readOperator(operator: string, place: Place) {
  const [, quantifier, base = "", suffix] = /^(?:for_(any|all)_value:)?(.*?)(_if_exist)?$/s.exec(operator) ?? [];
  const meaning = own(OPERATORS, base);
  if (!meaning) {
    const advice = didYouMean(base, Object.keys(OPERATORS));
    throw invalid("ConditionTypeError", `"${operator}" is not a condition operator${advice}`, place);
  }
  if (suffix && meaning.test === "absent") throw invalid("ConditionTypeError", "null_equal takes no _if_exist", place);
  const parts: Omit<Condition, "key" | "values"> = { operator, ...meaning, ifExists: suffix !== undefined };
  if (quantifier) parts.quantifier = quantifier === "all" ? "all" : "any";
  return { family: base.slice(0, base.indexOf("_")), parts };
}

function readValues(written: unknown, key: string, place: Place): string[] {
  const values = Array.isArray(written) ? written : [written];
  if (values.length === 0 || !values.every((value) => ["string", "number", "boolean"].includes(typeof value))) {
    throw invalid("ConditionContentError", `${key} needs a value, or a list of values`, place);
  }
  if (values.some((value) => Number.isInteger(value) && !Number.isSafeInteger(value))) {
    throw invalid("ConditionContentError", `a number of ${key} has lost digits; write it in quotes`, place);
  }
  return values.map(String);
}

function readCondition(
  operator: string,
  key: string,
  written: unknown,
  place: Place,
  actions: readonly string[],
): Condition {
  const { family, parts } = readOperator(operator, place.slice(0, -1));
  const refuse = (reason: string) => invalid("ConditionContentError", reason, place);
  const families = own(KEYS, key);
  if (!families && isForeign(key, actions)) return { ...parts, key, values: readValues(written, key, place) };
  if (!families) throw refuse(`cdnsim cannot evaluate the condition key "${key}"${didYouMean(key, Object.keys(KEYS))}`);
  if (family !== "null" && !families.includes(family)) {
    throw refuse(`${operator} cannot compare ${key}, which takes the ${families[0]}_ operators`);
  }
  const condition = { ...parts, key, values: readValues(written, key, place) };
  const unusable = unusableValue({
    ...condition,
    values: condition.values.map((value) => withVariables(value, ANY_CALLER)),
  });
  if (unusable !== undefined) throw refuse(`${operator} cannot evaluate "${unusable}"`);
  const isExactTag = (key === RESOURCE_TAG || key === REQUEST_TAG) && condition.test.startsWith("text");
  if (isExactTag && condition.values.some((value) => !value.includes("&"))) {
    throw refuse(`a value of ${key} is written as key&value`);
  }
  if (condition.test !== "boolean") return condition;
  // Guess: a key that is true or false holds 1 or 0.
  return { ...condition, test: "text", values: condition.values.map((value) => (/true/i.test(value) ? "1" : "0")) };
}

/** Reads a statement's `condition`. What cannot be evaluated is refused, since skipping it would change the verdict. */
export function readConditions(written: unknown, place: Place, actions: readonly string[]): Condition[] {
  if (written === undefined) return [];
  const malformed = (at: Place) => invalid("ConditionError", "a condition has the form {operator: {key: values}}", at);
  if (!isRecord(written)) throw malformed(place);
  return Object.entries(written).flatMap(([operator, keys]) => {
    if (!isRecord(keys) || Object.keys(keys).length === 0) throw malformed([...place, operator]);
    return Object.entries(keys).map(([key, values]) =>
      readCondition(operator, key === OLDER_TAG ? RESOURCE_TAG : key, values, [...place, operator, key], actions),
    );
  });
}
