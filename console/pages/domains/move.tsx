import type { Domains } from "../../clouds/cloud.ts";
import { t } from "../../i18n/index.ts";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { Select } from "../../ui/fields.tsx";
import type { Fields } from "../../ui/form.tsx";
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
  const { choices, verdict } = usePermittedProjects((target) => projects.askToMove(name, target), project);
  async function move(field: Fields) {
    await projects.move(name, Number(field("project")));
    return t("Moved {name}.", { name });
  }
  return (
    <DialogButton
      button={{ children: t("Move") }}
      guard={{ verdict }}
      title={t("Move {name}", { name })}
      submit={t("Move")}
      onSubmit={move}
    >
      <Select
        label={t("To project")}
        name="project"
        hint={t("Grants on a project follow its domains at once.")}
        choices={choices}
      />
    </DialogButton>
  );
}
