/** The part of JSON Schema that cdnsim reads itself. ajv reads all of it. */
export interface Schema {
  type?: string | string[];
  /** The vendor's name of the type, for its error message. */
  title?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: boolean | Schema;
  /** A list of schemas describes a tuple. */
  items?: Schema | Schema[];
  format?: string;
  minimum?: number;
  maximum?: number;
  $ref?: string;
  $defs?: Record<string, Schema>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Looks up a name that a user chose, so that `constructor` finds nothing. */
export function own<Value>(record: Readonly<Record<string, Value>> | undefined, name: string): Value | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** Follows a reference into the root's `$defs`. */
export function resolve(schema: Schema, root: Schema): Schema {
  return (schema.$ref && root.$defs?.[schema.$ref.slice("#/$defs/".length)]) || schema;
}

export function itemSchema(items: Schema["items"], index: number): Schema {
  return (Array.isArray(items) ? items[index] : items) ?? {};
}
