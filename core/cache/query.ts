import type { QueryFilter } from "./rules.ts";

// Parameters stay as they were written: decoding and encoding again would change the URL.

function nameOf(parameter: string): string {
  return parameter.split("=", 1)[0] ?? "";
}

export function parameterOf(query: string, name: string): string | undefined {
  return query
    .split("&")
    .find((parameter) => nameOf(parameter) === name)
    ?.slice(name.length + 1);
}

export function filterQuery(query: string, { mode, names, sorted }: QueryFilter): string {
  const kept = query.split("&").filter((parameter) => names.includes(nameOf(parameter)) === (mode === "only"));
  return (sorted ? kept.sort() : kept).join("&");
}
