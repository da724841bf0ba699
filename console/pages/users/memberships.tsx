import type { PrincipalInfo } from "../../api/types.d.ts";
import { t } from "../../i18n/index.ts";
import { hrefOf } from "../../lib/router.ts";
import { useActing } from "../../lib/session.ts";
import { Confirm } from "../../ui/confirm.tsx";
import { Card } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Table } from "../../ui/table.tsx";
import { Picker } from "./picker.tsx";

/** A user's groups, or a group's users. */
export function Memberships({ principal }: { principal: PrincipalInfo }) {
  const { api, persona } = useActing();
  const isUser = principal.kind === "user";
  const pairWith = (other: PrincipalInfo) =>
    isUser ? { user: principal, group: other } : { user: other, group: principal };
  const others = persona.account.principals.filter(({ kind }) => kind === (isUser ? "group" : "user"));
  const joined = others.filter((other) => pairWith(other).user.groups.includes(pairWith(other).group.name));
  async function setMember(other: PrincipalInfo, isMember: boolean) {
    const { user, group } = pairWith(other);
    await api.access.setMember(user, group, isMember);
    const names = { user: user.name, group: group.name };
    return isMember ? t("{user} is now in {group}.", names) : t("{user} has left {group}.", names);
  }
  const title = isUser ? t("Groups") : t("Members");
  const add = (
    <Picker
      title={isUser ? t("Join a group") : t("Add a member")}
      items={others.filter((other) => !joined.includes(other))}
      onPick={(other) => setMember(other, true)}
    />
  );
  return (
    <Card title={title} actions={add}>
      {joined.length === 0 ? (
        <p class="body muted">{t("None.")}</p>
      ) : (
        <Table
          label={title}
          rows={joined}
          keyOf={({ id }) => id}
          columns={[
            {
              head: t("Name"),
              class: "long",
              cell: ({ kind, id, name }) => <Link href={hrefOf(`/users/${kind}-${id}`)}>{name}</Link>,
            },
            {
              head: t("Actions"),
              class: "end",
              cell: (other) => (
                <Confirm
                  quiet
                  verb={t("Remove")}
                  name={other.name}
                  warning={t("This applies to the very next call.")}
                  onConfirm={() => setMember(other, false)}
                />
              ),
            },
          ]}
        />
      )}
    </Card>
  );
}
