import { Type } from "@sinclair/typebox";

/** One of a few words or numbers. */
export function oneOf<const Value extends string | number>(...values: Value[]) {
  return Type.Unsafe<Value>({ type: typeof values[0] === "number" ? "integer" : "string", enum: values });
}

export const Text = Type.String();
export const OptionalText = Type.Optional(Type.String());
export const OptionalInteger = Type.Optional(Type.Integer());
export const OptionalFlag = Type.Optional(Type.Boolean());
