import type { Paths } from "../../../cache/rules.ts";

export const isOn = (value: string | null | undefined) => value === "on";

/** The rules of a member that is switched on. The last match wins on Tencent, and the first in a rule set. */
export function lastFirst<Rule>(member: { Switch: string }, rules: readonly Rule[] | null | undefined): Rule[] {
  return isOn(member.Switch) ? (rules ?? []).toReversed() : [];
}

/** Guesses: extensions are case-sensitive, and a directory ends at a slash. An unknown type covers nothing. */
export function pathsOf(type: string | null | undefined, contents: string[] | null | undefined): Paths | undefined {
  const values = contents ?? [];
  switch (type) {
    case "all":
      return undefined;
    case "file":
      return values.includes("*") ? undefined : { by: "extension", values: values.map((it) => it.replace(/^\./, "")) };
    case "directory":
      return { by: "directory", values };
    case "index":
      return { by: "pattern", values: ["/"] };
    default:
      return { by: "pattern", values: type === "path" ? values : [] };
  }
}
