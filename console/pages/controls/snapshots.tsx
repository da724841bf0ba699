import type { SnapshotInfo } from "../../api/types.d.ts";
import { t } from "../../i18n/index.ts";
import { useLoad } from "../../lib/load.ts";
import { useOperator } from "../../lib/session.ts";
import { formatMinute } from "../../lib/time.ts";
import { BYTES } from "../../lib/units.ts";
import { Button } from "../../ui/button.tsx";
import { Confirm, DeleteButton } from "../../ui/confirm.tsx";
import { TextField } from "../../ui/fields.tsx";
import { type Fields, Form } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";

function Actions({ name }: SnapshotInfo) {
  const { control } = useOperator();
  return (
    <span class="row tight">
      <Confirm
        quiet
        verb={t("Restore")}
        name={name}
        warning={t("The state and the clock go back to the snapshot, and the cache is emptied.")}
        onConfirm={() => control.restoreSnapshot(name).then(() => t("Restored {name}.", { name }))}
      />
      <DeleteButton quiet name={name} onDelete={() => control.deleteSnapshot(name)} />
    </span>
  );
}

export function Snapshots() {
  const { control } = useOperator();
  const loaded = useLoad(control.snapshots, []);
  async function save(field: Fields) {
    const { name } = await control.saveSnapshot(field("name"));
    return t("Saved {name}.", { name });
  }
  return (
    <Card title={t("Snapshots")} about={t("Keep the state and the clock, to come back to them.")}>
      <div class="body">
        <Form onSubmit={save} buttons={<Button>{t("Save a snapshot")}</Button>}>
          <TextField
            label={t("Snapshot name")}
            name="name"
            required
            placeholder="before-deploy"
            hint={t("Letters, digits and . _ - only. A snapshot of the same name is replaced.")}
          />
        </Form>
      </div>
      <Await loaded={loaded}>
        {(rows) =>
          rows.length === 0 ? (
            <Empty title={t("No snapshots yet")} />
          ) : (
            <Table
              label={t("Snapshots")}
              rows={rows}
              keyOf={({ name }) => name}
              columns={[
                { head: t("Name"), class: "wraps", cell: ({ name }) => name },
                { head: t("Time"), class: "muted", cell: ({ time }) => formatMinute(time) },
                { head: t("Size"), class: "end extra muted", cell: ({ bytes }) => BYTES.format(bytes) },
                { head: t("Actions"), class: "end", cell: (row) => <Actions {...row} /> },
              ]}
            />
          )
        }
      </Await>
    </Card>
  );
}
