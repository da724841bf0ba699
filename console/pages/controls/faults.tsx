import { useState } from "preact/hooks";
import type { Fault, FaultRule } from "../../api/types.d.ts";
import { t } from "../../i18n/index.ts";
import { useChange } from "../../lib/change.ts";
import { useLoad } from "../../lib/load.ts";
import { useOperator } from "../../lib/session.ts";
import { SECOND } from "../../lib/time.ts";
import { Button } from "../../ui/button.tsx";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { Select, TextField } from "../../ui/fields.tsx";
import type { Fields } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";
import { Await, Empty, Failure } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";

function wholeNumber(text: string, what: string): number {
  if (!/^\d+$/.test(text)) throw new Error(t("{what} must be a whole number.", { what }));
  return Number(text);
}

interface Effect {
  value: string;
  label: string;
  detail?: { label: string; placeholder: string };
  toFault(detail: string): Fault;
}

const AN_ERROR: Effect = {
  value: "error",
  label: t("Answer with an error"),
  detail: { label: t("Error code"), placeholder: "InternalError" },
  toFault: (error) => ({ error }),
};

const EFFECTS: Effect[] = [
  AN_ERROR,
  { value: "throttle", label: t("Throttle"), toFault: () => ({ throttle: true }) },
  {
    value: "delay",
    label: t("Delay the reply"),
    detail: { label: t("Milliseconds"), placeholder: "2000" },
    toFault: (text) => ({ delayMs: wholeNumber(text, t("The delay")) }),
  },
  { value: "before", label: t("Drop the connection before the call"), toFault: () => ({ drop: "before" }) },
  { value: "after", label: t("Drop the connection after the call"), toFault: () => ({ drop: "after" }) },
  { value: "tasks", label: t("Fail its purges and prefetches"), toFault: () => ({ failTasks: true }) },
];

function effectOf({ error, throttle, delayMs, drop }: FaultRule): string {
  if (error !== undefined) return t("Error {code}", { code: String(error) });
  if (delayMs) return t("Delay of {delayMs} ms", { delayMs });
  if (drop)
    return drop === "before" ? t("Drop the connection before the call") : t("Drop the connection after the call");
  return throttle ? t("Throttle") : t("Failed tasks");
}

function AddFault() {
  const { control } = useOperator();
  const [effect, setEffect] = useState(AN_ERROR);
  async function add(field: Fields) {
    const { id } = await control.addFault({
      action: field("action") || undefined,
      key: field("key") || undefined,
      times: field("times") ? wholeNumber(field("times"), t("Times")) : undefined,
      ...effect.toFault(field("detail")),
    });
    return t("Added fault rule {id}.", { id });
  }
  return (
    <DialogButton
      button={{ icon: "plus", children: t("Add rule") }}
      title={t("Add a fault rule")}
      submit={t("Add")}
      onSubmit={add}
    >
      <TextField label={t("Action")} name="action" placeholder={t("Every action")} />
      <div class="pair">
        <TextField label={t("Key")} name="key" placeholder={t("Every key")} />
        <TextField label={t("Times")} name="times" placeholder={t("Until removed")} />
      </div>
      <Select
        label={t("Effect")}
        value={effect.value}
        choices={EFFECTS}
        onChange={(chosen) => setEffect(EFFECTS.find(({ value }) => value === chosen) ?? AN_ERROR)}
      />
      {effect.detail && <TextField key={effect.value} name="detail" required {...effect.detail} />}
    </DialogButton>
  );
}

export function Faults() {
  const { control } = useOperator();
  const faults = useLoad(control.faults, [], 2 * SECOND);
  const { run, error } = useChange();
  const remove = (id: number) => run(() => control.removeFault(id).then(() => t("Removed fault rule {id}.", { id })));
  return (
    <Card
      title={t("Faults")}
      about={t("Make clients' calls fail, to test retries and error handling.")}
      actions={<AddFault />}
    >
      {error !== undefined && <Failure error={error} />}
      <Await loaded={faults}>
        {(rules) =>
          rules.length === 0 ? (
            <Empty title={t("No fault rules")}>{t("Every call gets its usual answer.")}</Empty>
          ) : (
            <Table
              label={t("Fault rules")}
              rows={rules}
              keyOf={({ id }) => id}
              columns={[
                { head: t("Rule"), class: "muted", cell: ({ id }) => id },
                { head: t("Action"), cell: ({ action }) => action ?? t("Every action") },
                { head: t("Key"), cell: ({ key }) => key ?? t("Every key") },
                { head: t("Effect"), cell: effectOf },
                { head: t("Hits"), class: "end", cell: ({ hits, times }) => (times ? `${hits} / ${times}` : hits) },
                {
                  head: t("Actions"),
                  class: "end",
                  cell: ({ id }) => (
                    <Button kind="quiet" label={t("Remove rule {number}", { number: id })} onClick={() => remove(id)}>
                      {t("Remove")}
                    </Button>
                  ),
                },
              ]}
            />
          )
        }
      </Await>
    </Card>
  );
}
