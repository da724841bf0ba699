import { Ajv, type ErrorObject, type SchemaValidateFunction, type ValidateFunction } from "ajv";
import { Refusal } from "../refusal.ts";
import { parseDateTime } from "../time.ts";
import { coerce } from "./coerce.ts";
import { resolve, type Schema } from "./schema.ts";

// Holds compiled code only, which emulators in one process can share. Compiling is most of a first
// call's cost, so our own schemas are not checked against the meta-schema or optimized.
const ajv = new Ajv({
  meta: false,
  validateSchema: false,
  strict: false,
  verbose: true,
  passContext: true,
  code: { optimize: false },
  formats: { datetime: (text) => parseDateTime(text) !== undefined },
});
const compiled = new WeakMap<Schema, ValidateFunction>();

// ajv's own $ref compiles all that a schema can reach. A domain's configuration has about a hundred models, and a call
// sends few of them. This one compiles each when a value first has it.
const follow: SchemaValidateFunction = function (this: Schema, $ref: string, value: unknown) {
  const inner = firstViolation(value, resolve({ $ref }, this), this);
  follow.errors = inner && [{ keyword: "$ref", params: { inner } }];
  return !inner;
};
ajv.removeKeyword("$ref").addKeyword({ keyword: "$ref", validate: follow });

/** The first way in which a value breaks a schema, if any. `root` holds the `$defs`. */
export function firstViolation(value: unknown, schema: Schema, root = schema): ErrorObject | undefined {
  let validate = compiled.get(schema);
  if (!validate) {
    validate = ajv.compile(schema);
    compiled.set(schema, validate);
  }
  const violation = validate.call(root, value) ? undefined : validate.errors?.[0];
  if (violation?.keyword !== "$ref") return violation;
  const inner: ErrorObject = violation.params.inner;
  return { ...inner, instancePath: violation.instancePath + inner.instancePath };
}

/** Converts and checks a call's parameters. The caller vouches that `Input` is what the schema says. */
export function readInput<Input>(parameters: unknown, schema: Schema, dropped?: string[]): Input {
  const input = coerce(parameters, schema, dropped);
  const violation = firstViolation(input, schema);
  if (violation) throw toRefusal(violation);
  return input as Input;
}

function toRefusal({ keyword, instancePath, params, parentSchema, data, message }: ErrorObject): Refusal {
  const path = instancePath.split("/").slice(1);
  const named = (...member: string[]) => [...path, ...member].join(".");
  if (keyword === "required") {
    const parameter = named(params.missingProperty);
    return new Refusal("missing-parameter", `${parameter} is required`, { parameter });
  }
  if (keyword === "additionalProperties") {
    const parameter = named(params.additionalProperty);
    return new Refusal("unknown-parameter", `${parameter} is not a parameter of this action`, { parameter });
  }
  const parameter = named();
  if (keyword === "type" || keyword === "format") {
    const expected = String(parentSchema?.title ?? parentSchema?.type);
    return new Refusal("wrong-type", `${parameter} must be of type ${expected}`, { parameter, expected });
  }
  const rule = keyword === "enum" ? `must be one of ${params.allowedValues.join(", ")}` : message;
  const value = typeof data === "object" ? "" : String(data).slice(0, 200);
  return new Refusal("bad-value", `${parameter} ${rule}`, { parameter, value, expected: keyword });
}
