import type { PrincipalKind } from "../../clouds/access.ts";
import { t } from "../../i18n/index.ts";
import { hrefOf } from "../../lib/router.ts";
import { useActing } from "../../lib/session.ts";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { Select, TextField } from "../../ui/fields.tsx";
import type { Fields } from "../../ui/form.tsx";
import { Link } from "../../ui/link.tsx";
import { currentSearch, matchesSearch, Search } from "../../ui/search.tsx";
import { Empty } from "../../ui/states.tsx";
import { PagedTable } from "../../ui/table.tsx";

const CREATED: PrincipalKind[] = ["user", "group", "role"];

export function AddPrincipal() {
  const { api, cloud, persona } = useActing();
  async function add(field: Fields) {
    const name = field("name");
    await api.access.create(CREATED.find((kind) => kind === field("kind")) ?? "user", name, persona.account.id);
    return t("Added {name}.", { name });
  }
  return (
    <DialogButton
      button={{ kind: "primary", icon: "plus", children: t("Create") }}
      title={t("Create a user, a group or a role")}
      submit={t("Create")}
      onSubmit={add}
    >
      <TextField label={t("Name")} name="name" required />
      <Select
        label={t("Kind")}
        name="kind"
        hint={t("It starts without any permission. A role trusts its own account.")}
        choices={CREATED.map((value) => ({ value, label: cloud.terms[value] }))}
      />
    </DialogButton>
  );
}

export function PrincipalList() {
  const { cloud, persona } = useActing();
  const matching = persona.account.principals.filter(({ name }) => matchesSearch(name));
  return (
    <>
      <div class="filters">
        <Search placeholder={t("Part of a name")} />
      </div>
      <div class="card">
        {matching.length === 0 ? (
          <Empty icon="user" title={currentSearch() ? t("Nobody matches") : t("No users yet")} />
        ) : (
          <PagedTable
            label={t("Users and roles")}
            rows={matching}
            columns={[
              {
                head: t("Name"),
                cell: ({ kind, id, name }) => <Link href={hrefOf(`/users/${kind}-${id}`)}>{name}</Link>,
              },
              { head: t("Kind"), class: "muted", cell: ({ kind }) => cloud.terms[kind] },
              {
                head: t("Policies"),
                class: "long",
                cell: ({ policies }) => policies.map(({ name }) => name).join(", ") || "–",
              },
              { head: t("Keys"), class: "end", cell: ({ keys }) => keys.length },
            ]}
          />
        )}
      </div>
    </>
  );
}
