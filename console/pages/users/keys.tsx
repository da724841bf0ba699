import { useState } from "preact/hooks";
import type { Credentials, PrincipalInfo } from "../../api/types.d.ts";
import { t } from "../../i18n/index.ts";
import { useChange } from "../../lib/change.ts";
import { hrefOf } from "../../lib/router.ts";
import { useActing } from "../../lib/session.ts";
import { Button } from "../../ui/button.tsx";
import { DeleteButton } from "../../ui/confirm.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { KeySnippets } from "../../ui/key-snippets.tsx";
import { Badge, Card } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Empty, Failure } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";

export function UserKeys({ user }: { user: PrincipalInfo }) {
  const { api, cloud, persona } = useActing();
  const { run, error } = useChange();
  const [made, setMade] = useState<Credentials>();
  async function create() {
    const key = await api.access.createKey(user);
    setMade(key);
    return t("Added {name}.", { name: key.id });
  }
  function actionsOf({ id, active }: PrincipalInfo["keys"][number]) {
    const verb = active ? t("Disable") : t("Enable");
    const toggle = () => api.access.setKeyActive(user, id, !active).then(() => t("Saved {name}.", { name: id }));
    return (
      <span class="row tight">
        <Button kind="quiet" label={`${verb} ${id}`} onClick={() => run(toggle)}>
          {verb}
        </Button>
        <DeleteButton quiet name={id} onDelete={() => api.access.deleteKey(user, id)} />
      </span>
    );
  }
  return (
    <Card
      title={t("Keys")}
      actions={
        <Button icon="plus" onClick={() => run(create)}>
          {t("Create a key")}
        </Button>
      }
    >
      {error !== undefined && <Failure error={error} />}
      {user.keys.length === 0 ? (
        <Empty icon="key" title={t("No keys yet")} />
      ) : (
        <Table
          label={t("Keys")}
          rows={user.keys}
          keyOf={({ id }) => id}
          columns={[
            {
              head: t("Key"),
              class: "long",
              cell: ({ id }) => <Link href={hrefOf("/keys", { key: `${persona.account.cloud}/${id}` })}>{id}</Link>,
            },
            {
              head: t("Status"),
              cell: ({ active }) => (
                <Badge label={active ? t("Active") : t("Disabled")} tone={active ? "good" : "idle"} />
              ),
            },
            { head: t("Actions"), class: "end", cell: actionsOf },
          ]}
        />
      )}
      {made && (
        <Dialog wide title={t("Use {key}", { key: made.id })} onClose={() => setMade(undefined)}>
          <KeySnippets cloud={cloud} accessKey={made} />
        </Dialog>
      )}
    </Card>
  );
}
