import type { PrincipalInfo } from "../../api/types.d.ts";
import type { Policy } from "../../clouds/access.ts";
import type { Choice } from "../../clouds/cloud.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { hrefOf } from "../../lib/router.ts";
import { useActing } from "../../lib/session.ts";
import { Confirm } from "../../ui/confirm.tsx";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { Select } from "../../ui/fields.tsx";
import { Card } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";

type Held = PrincipalInfo["policies"][number];

const POLICY_KINDS: Record<Held["kind"], string> = {
  preset: t("Preset"),
  custom: t("Custom"),
  "project-grant": t("Project grant"),
};

function Picker<Item extends { name: string }>(props: {
  title: string;
  items: Item[];
  onPick(item: Item): Promise<string>;
}) {
  const { title, items, onPick } = props;
  const choices: Choice[] = items.map(({ name }, index) => ({ value: String(index), label: name }));
  const pick = async (item: Item | undefined) => item && onPick(item);
  return (
    <DialogButton
      button={{ icon: "plus", disabled: items.length === 0 }}
      title={title}
      submit={t("Add")}
      onSubmit={(field) => pick(items[Number(field("item"))])}
    >
      <Select label={t("Name")} name="item" choices={choices} />
    </DialogButton>
  );
}

export function HeldPolicies({ holder }: { holder: PrincipalInfo }) {
  const { access } = useActing().api;
  const loaded = useLoad(access.policies, []);
  const all = loaded.result?.data ?? [];
  const policyOf = ({ name, kind }: Held) =>
    all.find((policy) => policy.name === name && policy.isPreset === (kind === "preset"));
  const own = holder.policies.filter(({ via }) => !via).map(policyOf);
  async function setAttached(policy: Policy, isAttached: boolean) {
    await access.setAttached(holder, policy, isAttached);
    const { name } = policy;
    return isAttached ? t("Attached {name}.", { name }) : t("Detached {name}.", { name });
  }
  function lastCell(held: Held) {
    const policy = policyOf(held);
    if (held.via || !policy) return held.via && <span class="muted">{t("through {via}", { via: held.via })}</span>;
    return (
      <Confirm
        quiet
        verb={t("Detach")}
        name={held.name}
        warning={t("This applies to the very next call.")}
        onConfirm={() => setAttached(policy, false)}
      />
    );
  }
  const attach = (
    <Picker
      title={t("Attach a policy")}
      items={all.filter((policy) => !own.includes(policy))}
      onPick={(policy) => setAttached(policy, true)}
    />
  );
  return (
    <Card title={t("Policies")} actions={attach}>
      <Await loaded={loaded}>
        {() =>
          holder.policies.length === 0 ? (
            <Empty icon="lock" title={t("No policies")} />
          ) : (
            <Table
              label={t("Policies")}
              rows={holder.policies}
              keyOf={({ kind, name, via }) => `${kind} ${name} ${via}`}
              columns={[
                {
                  head: t("Name"),
                  class: "long",
                  cell: (held) => (
                    <Link href={hrefOf(`/policies/${encodeURIComponent(policyOf(held)?.id ?? "")}`)}>{held.name}</Link>
                  ),
                },
                { head: t("Kind"), class: "muted", cell: ({ kind }) => POLICY_KINDS[kind] },
                { head: t("Actions"), class: "end", cell: lastCell },
              ]}
            />
          )
        }
      </Await>
    </Card>
  );
}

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
