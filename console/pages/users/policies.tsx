import type { PrincipalInfo } from "../../api/types.d.ts";
import type { Policy } from "../../clouds/access.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { hrefOf } from "../../lib/router.ts";
import { useActing } from "../../lib/session.ts";
import { Confirm } from "../../ui/confirm.tsx";
import { Card } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";
import { Picker } from "./picker.tsx";

type Held = PrincipalInfo["policies"][number];

export function HeldPolicies({ holder }: { holder: PrincipalInfo }) {
  const { api, cloud } = useActing();
  const { access } = api;
  const kinds = { preset: cloud.terms.preset, custom: t("Custom"), "project-grant": t("Project grant") };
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
                { head: t("Kind"), class: "muted", cell: ({ kind }) => kinds[kind] },
                { head: t("Actions"), class: "end", cell: lastCell },
              ]}
            />
          )
        }
      </Await>
    </Card>
  );
}
