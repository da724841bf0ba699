import { isRecord } from "../../core/schema/schema.ts";
import { KINDS } from "../../seed/kinds.ts";

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/**
 * Every row of a store, read with no help from the code that wrote it. `kinds` are the declarations that cover a
 * row, and `number` is what other rows would refer to it by.
 */
export function rowsOf(store) {
  const tables = store.all("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'");
  return tables.flatMap(({ name: table }) => {
    const candidates = KINDS.filter((kind) => kind.table === table);
    const tests = candidates.map(({ where }) => `iif(${where}, 1, 0)`);
    const keys = store.all("SELECT name, type FROM pragma_table_info(?) WHERE pk", table);
    const numbered = keys.length === 1 && keys[0].type === "INTEGER" ? keys[0].name : "";
    return store.all(`SELECT *, json_array(${tests}) AS covered FROM ${table}`).map((row) => {
      const { covered, [numbered]: number, ...columns } = row;
      return {
        table,
        place: table === "records" ? columns.kind : table,
        kinds: candidates.filter((_, index) => JSON.parse(covered)[index]),
        number,
        columns: "data" in columns ? { ...columns, data: parsed(columns.data) } : columns,
      };
    });
  });
}

/** What a row's kinds declare under a heading, such as `times`, by path. */
export const declared = ({ kinds }, heading) => Object.assign({}, ...kinds.map((kind) => kind[heading]));

/** Copies a row's columns. `change` is asked about each member, and gives its new value or drops it. */
export function mapMembers(value, change, path = "") {
  if (Array.isArray(value)) return value.map((item) => mapMembers(item, change, path));
  if (!isRecord(value) || Buffer.isBuffer(value)) return value;
  const members = Object.entries(value).map(([name, member]) => {
    const inner = path ? `${path}.${name}` : name;
    return [name, mapMembers(change(member, inner), change, inner)];
  });
  return Object.fromEntries(members.filter(([, member]) => member !== undefined));
}
