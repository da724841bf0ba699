import type { Ask } from "../../api/actor.ts";
import { isAllowed } from "../../api/control.ts";
import { projectsOf } from "../../api/personas.ts";
import { useActing } from "../../lib/session.ts";
import { useVerdicts } from "../../ui/permission.tsx";

/** The projects for which the server allows a call, and a verdict that stands for them all. */
export function usePermittedProjects(askFor: (project: number) => Ask, except?: number) {
  const projects = projectsOf(useActing().persona.account).filter(({ id }) => id !== except);
  const verdicts = useVerdicts(projects.map(({ id }) => askFor(id))).result?.data ?? [];
  const every = projects.map(({ id, name }) => ({ value: String(id), label: name }));
  return {
    every,
    choices: every.filter((_, index) => isAllowed(verdicts[index])),
    verdict: verdicts.find(isAllowed) ?? verdicts.at(-1),
  };
}
