import type { Attempt, Resource } from "../../../authorization/access.ts";
import { groupGrants } from "../../../authorization/least-privilege.ts";
import { matchesWildcard } from "../../../authorization/wildcard.ts";
import { byFolder } from "../../../buckets/folders.ts";
import type { Scope } from "../../../scope.ts";
import type { PolicyDocument } from "./grammar.ts";
import { resourceName } from "./names.ts";

export interface Need {
  attempt: Pick<Attempt, "prefix" | "action">;
  resources: readonly Resource[];
}

const OSS_OBJECT = /^(acs:oss:[^/]+\/)(.+)$/s;

/** Drops the names that another one, read as a pattern, covers already. */
function withoutCovered(names: ReadonlySet<string>): string[] {
  const wide = [...names].filter((name) => /(:|:\w+\/)\*$/.test(name));
  return [...names].filter((name) => !wide.some((other) => other !== name && matchesWildcard(other, name))).sort();
}

/** The policy that allows these calls and the least besides. */
export function smallestPolicy(scope: Scope, needs: readonly Need[]): PolicyDocument {
  const grants = needs.flatMap(({ attempt: { prefix, action }, resources }) =>
    resources.map((one) => [`${prefix}:${one.action ?? action}`, resourceName(scope, prefix, one)] as const),
  );
  const groups = groupGrants(grants, (names) => withoutCovered(new Set(byFolder(names, OSS_OBJECT))));
  return {
    Version: "1",
    Statement: groups.map(({ actions, resources }) => ({ Effect: "Allow", Action: actions, Resource: resources })),
  };
}
