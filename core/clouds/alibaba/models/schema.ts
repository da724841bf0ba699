import type { Schema } from "../../../schema/schema.ts";

/** A type, a list of one shape, or a model. An `object` has whatever members it likes. */
export type Shape = "string" | "number" | "boolean" | "object" | [Shape] | Model;

/** Members by their names on the wire. A name ends in `!` if a request must have it. */
export interface Model {
  [name: string]: Shape;
}

/** The JSON Schema of a request. Guess: unknown parameters are ignored, since SDKs add some of their own. */
export function schemaOf(shape: Shape): Schema {
  // The SDK has one type for all numbers, and those of requests are whole.
  if (typeof shape === "string") return { type: shape === "number" ? "integer" : shape };
  if (Array.isArray(shape)) return { type: "array", items: schemaOf(shape[0]) };
  const nameOf = (key: string) => key.replace("!", "");
  return {
    type: "object",
    properties: Object.fromEntries(Object.entries(shape).map(([key, member]) => [nameOf(key), schemaOf(member)])),
    required: Object.keys(shape)
      .filter((key) => key.endsWith("!"))
      .map(nameOf),
  };
}
