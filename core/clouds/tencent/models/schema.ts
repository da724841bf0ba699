import type { Schema } from "../../../schema/schema.ts";

/** A member reads `type`, then `[]` for a list, `!` if required in a request, `?` if it may be null. */
export interface ServiceDescription {
  actions: readonly string[];
  models: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

const SCALARS: Record<string, Schema> = {
  bool: { type: "boolean" },
  binary: { type: "string" },
  string: { type: "string" },
  date: { type: "string" },
  datetime: { type: "string", format: "datetime" },
  datetime_iso: { type: "string" },
  double: { type: "number" },
  float: { type: "number" },
  int64: { type: "integer", minimum: -(2 ** 63), maximum: 2 ** 63 },
  uint64: { type: "integer", minimum: 0, maximum: 2 ** 64 },
};

export function parseMember(notation: string) {
  return {
    type: notation.replace(/\W+$/, ""),
    isList: notation.includes("[]"),
    isRequired: notation.includes("!"),
    isNullable: notation.includes("?"),
  };
}

/** The JSON Schema of a request model. */
export function schemaOf({ models }: ServiceDescription, model: string): Schema {
  const $defs: Record<string, Schema> = {};

  function reference(type: string): Schema {
    if (type in SCALARS) return { ...SCALARS[type], title: type };
    if (!(type in $defs)) {
      // Entered before it is built, since some models contain themselves.
      $defs[type] = {};
      $defs[type] = define(type);
    }
    return { $ref: `#/$defs/${type}` };
  }

  function define(type: string): Schema {
    const properties: Record<string, Schema> = {};
    const required: string[] = [];
    for (const [name, notation] of Object.entries(models[type] ?? {})) {
      const member = parseMember(notation);
      const item = reference(member.type);
      properties[name] = member.isList ? { type: "array", items: item } : item;
      if (member.isRequired) required.push(name);
    }
    return { type: "object", properties, required, additionalProperties: false };
  }

  return { ...define(model), $defs };
}
