import { t } from "../../i18n/index.ts";
import { ANY_DOMAIN, reachesAnything, useActing } from "../../lib/session.ts";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { Select, TextArea, TextField } from "../../ui/fields.tsx";
import { type Fields, linesOf } from "../../ui/form.tsx";
import { usePermittedProjects } from "./projects.ts";

export function AddDomain() {
  const acting = useActing();
  const { api, cloud } = acting;
  const { every, choices, verdict } = usePermittedProjects((project) => api.domains.askToAdd(ANY_DOMAIN, project));
  // A grant may go by the name, which is not known yet. The call itself then decides.
  const dependsOnName = verdict && choices.length === 0 && reachesAnything(acting, "add");
  async function add(field: Fields) {
    const [name, type, area] = [field("name"), field("type"), field("area")];
    await api.domains.add({ name, type, area, project: Number(field("project")), origins: linesOf(field("origins")) });
    return t("Added {name}.", { name });
  }
  return (
    <DialogButton
      button={{ kind: "primary", icon: "plus", children: t("Add domain") }}
      guard={dependsOnName ? undefined : { verdict }}
      title={t("Add a domain")}
      submit={t("Add")}
      onSubmit={add}
    >
      <TextField label={t("Domain")} name="name" placeholder={ANY_DOMAIN} required />
      {api.domains.projects && (
        <Select
          label={t("Project")}
          name="project"
          hint={t("Only permitted projects are offered.")}
          choices={dependsOnName ? every : choices}
        />
      )}
      <div class="pair">
        <Select label={t("Type")} name="type" choices={cloud.domainTypes} />
        <Select label={t("Area")} name="area" choices={cloud.domainAreas} />
      </div>
      <TextArea
        label={t("Origins")}
        name="origins"
        hint={t("One address or host name on each line.")}
        placeholder="203.0.113.10"
        rows={2}
        required
      />
    </DialogButton>
  );
}
