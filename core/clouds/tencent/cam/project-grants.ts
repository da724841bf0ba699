import type { Statement } from "../../../authorization/engine.ts";
import { DEFAULT_PROJECT, type TencentScope } from "../account.ts";
import { ADMINISTRATORS_ACTIONS } from "./action-rules.ts";
import { actionsOfSet, DEFAULT_FEATURE, type FeatureSet } from "./feature-sets.ts";
import type { PolicyDocument } from "./grammar.ts";
import { administrationName, EVERYTHING, projectName, shownProject } from "./names.ts";
import { invalid, type Place } from "./refusal.ts";

/** What Tencent's console grants by project. No API makes one, and the policy grammar cannot say it. */
export interface ProjectGrant {
  projectAdmin?: number[];
  featureSets?: { sets: FeatureSet[]; projects: number[] }[];
}

export function checkGrant({ account }: TencentScope, { projectAdmin = [], featureSets = [] }: ProjectGrant): void {
  function checkProjects(projects: number[], place: Place): void {
    for (const [index, project] of projects.entries()) {
      const refuse = (reason: string) => invalid("ResourceProjectError", reason, [...place, index]);
      if (project === DEFAULT_PROJECT) throw refuse("the default project (id 0) cannot be granted");
      if (!account.settings.projects.some(({ id }) => id === project)) {
        throw refuse(`the account has no project ${project}`);
      }
    }
  }
  checkProjects(projectAdmin, ["projectAdmin"]);
  for (const [index, { projects }] of featureSets.entries())
    checkProjects(projects, ["featureSets", index, "projects"]);
}

const qualified = (actions: readonly string[]) => actions.map((action) => `cdn:${action}`);
const patterns = (actions: readonly string[]) => qualified(actions).map((action) => action.toLowerCase());

function allow(actions: Statement["actions"], resources: string[], source: unknown): Statement {
  return { effect: "allow", actions, resources: { any: resources }, conditions: [], source };
}

export function compileGrant({ projectAdmin = [], featureSets = [] }: ProjectGrant): Statement[] {
  const statements = featureSets.map((source) =>
    allow({ any: patterns(source.sets.flatMap(actionsOfSet)) }, source.projects.map(projectName), source),
  );
  if (projectAdmin.length > 0) {
    const actions = { any: ["cdn:*"], except: patterns(ADMINISTRATORS_ACTIONS) };
    const resources = [...projectAdmin.map(projectName), ...projectAdmin.map(administrationName)];
    statements.push(allow(actions, resources, { projectAdmin }));
  }
  if (featureSets.length > 0) {
    statements.push(allow({ any: patterns([DEFAULT_FEATURE]) }, [EVERYTHING], { defaultFeature: DEFAULT_FEATURE }));
  }
  return statements;
}

/** Guess: how GetPolicy shows a grant. It is for reading: the grammar refuses the project segment. */
export function documentOfGrant(root: string, { projectAdmin = [], featureSets = [] }: ProjectGrant): PolicyDocument {
  const statementOf = (actions: string[], projects: number[]) => ({
    effect: "allow" as const,
    action: qualified(actions),
    resource: projects.map((project) => shownProject(root, project)),
  });
  const statement = featureSets.map(({ sets, projects }) => statementOf(sets.flatMap(actionsOfSet), projects));
  if (projectAdmin.length > 0) statement.push(statementOf(["*"], projectAdmin));
  return { version: "2.0", statement };
}
