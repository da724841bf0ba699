import type { ErrorObject } from "ajv";
import { retype } from "../core/lookalikes.ts";
import { wordsOfPattern } from "../core/schema/pattern-words.ts";
import { isRecord, own, type Schema } from "../core/schema/schema.ts";
import { firstViolation } from "../core/schema/validate.ts";
import { didYouMean } from "../core/spelling.ts";
import { counted } from "../core/text.ts";

const TYPE_WORDS: Record<string, string> = {
  array: "a list",
  boolean: "true or false",
  integer: "a whole number",
  number: "a number",
  object: "a mapping of keys to values",
  string: "text",
};

function demandOf({ keyword, params, parentSchema, message }: ErrorObject): string {
  const { limit } = params;
  const types = () => [params.type].flat().map((type) => own(TYPE_WORDS, type) ?? type);
  const described = parentSchema?.description ? `: ${parentSchema.description}` : "";
  const demands: Record<string, () => string> = {
    type: () => `must be ${types().join(", or ")}`,
    pattern: () => `must be ${wordsOfPattern(params.pattern) ?? `in another form${described}`}`,
    format: () => "must be a time such as 2026-01-31 08:00:00",
    minimum: () => `must be at least ${limit}`,
    maximum: () => `must be at most ${limit}`,
    minLength: () => (limit === 1 ? "must not be empty" : `must have at least ${limit} characters`),
    maxLength: () => `must have at most ${counted(limit, "character")}`,
    minItems: () => `must have at least ${counted(limit, "item")}`,
    maxItems: () => `must have at most ${counted(limit, "item")}`,
  };
  return own(demands, keyword)?.() ?? message ?? "is not allowed here";
}

function describe(violation: ErrorObject): string {
  const { keyword, params, data } = violation;
  // A list's item after a full-width dash is read as a mapping's key.
  const typed = isRecord(data) ? Object.keys(data).slice(0, 1).join() : typeof data === "string" ? data : "";
  if (keyword !== "enum") return `this ${demandOf(violation)}${retype(typed)}`;
  const word = (typeof data === "object" ? JSON.stringify(data) : String(data)).slice(0, 300);
  return `"${word}" is not allowed here${didYouMean(word, params.allowedValues.map(String))}`;
}

// Compiled once for each distinct set of rules, of which there are few.
const shallows = new WeakMap<Schema, Schema>();
const distinct = new Map<string, Schema>();

function shallowOf(schema: Schema & { description?: string; pattern?: string }): Schema {
  const { properties, required, additionalProperties, items, $defs, title, description, ...rules } = schema;
  const text = JSON.stringify(rules.pattern ? { ...rules, description } : rules);
  const shallow = distinct.get(text) ?? JSON.parse(text);
  distinct.set(text, shallow);
  shallows.set(schema, shallow);
  return shallow;
}

/** How a value itself breaks its schema, in words. Its members and items are not looked at. */
export function violationOf(value: unknown, schema: Schema): string | undefined {
  const violation = firstViolation(value, shallows.get(schema) ?? shallowOf(schema));
  return violation && describe(violation);
}
