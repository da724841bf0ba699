/**
 * The statements of a policy that grants each action on the resources named beside it. Actions on the same resources
 * share one. `shorten` gives the list that stands for an action's names.
 */
export function groupGrants(
  grants: readonly (readonly [action: string, name: string])[],
  shorten: (names: ReadonlySet<string>) => string[],
): { actions: string[]; resources: string[] }[] {
  const namesByAction = new Map<string, Set<string>>();
  for (const [action, name] of grants)
    namesByAction.set(action, (namesByAction.get(action) ?? new Set<string>()).add(name));
  const statements = new Map<string, { actions: string[]; resources: string[] }>();
  for (const [action, names] of [...namesByAction].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const resources = shorten(names);
    const key = JSON.stringify(resources);
    statements.set(key, { actions: [...(statements.get(key)?.actions ?? []), action], resources });
  }
  return [...statements.values()];
}
