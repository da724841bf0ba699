import { useState } from "preact/hooks";
import type { Domains } from "../../clouds/cloud.ts";
import { Select } from "../../ui/fields.tsx";
import { type Fields, FormDialog } from "../../ui/form.tsx";
import { GuardedButton } from "../../ui/permission.tsx";
import { usePermittedProjects } from "./projects.ts";

export function Move({
  name,
  project,
  projects,
}: {
  name: string;
  project: number;
  projects: NonNullable<Domains["projects"]>;
}) {
  const [isOpen, setOpen] = useState(false);
  const { choices, verdict } = usePermittedProjects((target) => projects.askToMove(name, target), project);
  async function move(field: Fields) {
    await projects.move(name, Number(field("project")));
    return `Moved ${name}.`;
  }
  return (
    <>
      <GuardedButton verdict={verdict} onClick={() => setOpen(true)}>
        Move
      </GuardedButton>
      {isOpen && (
        <FormDialog title={`Move ${name}`} submit="Move" onSubmit={move} onClose={() => setOpen(false)}>
          <Select
            label="To project"
            name="project"
            hint="Grants on a project follow its domains at once."
            choices={choices}
          />
        </FormDialog>
      )}
    </>
  );
}
