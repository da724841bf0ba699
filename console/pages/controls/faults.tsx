import { useState } from "preact/hooks";
import type { Fault, FaultRule } from "../../api/types.d.ts";
import { useLoad } from "../../lib/load.ts";
import { useOperator } from "../../lib/session.ts";
import { SECOND } from "../../lib/time.ts";
import { Button } from "../../ui/button.tsx";
import { Select, TextField } from "../../ui/fields.tsx";
import { type Fields, FormDialog, useChange } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";
import { Await, Empty, Failure } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";

function wholeNumber(text: string, what: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`${what} must be a whole number.`);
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
  label: "Answer with an error",
  detail: { label: "Error code", placeholder: "InternalError" },
  toFault: (error) => ({ error }),
};

const EFFECTS: Effect[] = [
  AN_ERROR,
  { value: "throttle", label: "Throttle", toFault: () => ({ throttle: true }) },
  {
    value: "delay",
    label: "Delay the reply",
    detail: { label: "Milliseconds", placeholder: "2000" },
    toFault: (text) => ({ delayMs: wholeNumber(text, "The delay") }),
  },
  { value: "before", label: "Drop the connection before the call", toFault: () => ({ drop: "before" }) },
  { value: "after", label: "Drop the connection after the call", toFault: () => ({ drop: "after" }) },
  { value: "tasks", label: "Fail its purges and prefetches", toFault: () => ({ failTasks: true }) },
];

function effectOf({ error, throttle, delayMs, drop }: FaultRule): string {
  if (error !== undefined) return `Error ${error}`;
  if (delayMs) return `Delay of ${delayMs} ms`;
  if (drop) return `Drop ${drop} the call`;
  return throttle ? "Throttle" : "Failed tasks";
}

function AddFault({ onClose }: { onClose(): void }) {
  const { control } = useOperator();
  const [effect, setEffect] = useState(AN_ERROR);
  async function add(field: Fields) {
    const { id } = await control.addFault({
      action: field("action") || undefined,
      key: field("key") || undefined,
      times: field("times") ? wholeNumber(field("times"), "Times") : undefined,
      ...effect.toFault(field("detail")),
    });
    return `Added fault rule ${id}.`;
  }
  return (
    <FormDialog title="Add a fault rule" submit="Add" onSubmit={add} onClose={onClose}>
      <TextField label="Action" name="action" placeholder="Every action" />
      <div class="pair">
        <TextField label="Key" name="key" placeholder="Every key" />
        <TextField label="Times" name="times" placeholder="Until removed" />
      </div>
      <Select
        label="Effect"
        value={effect.value}
        choices={EFFECTS}
        onChange={(chosen) => setEffect(EFFECTS.find(({ value }) => value === chosen) ?? AN_ERROR)}
      />
      {effect.detail && <TextField key={effect.value} name="detail" required {...effect.detail} />}
    </FormDialog>
  );
}

export function Faults() {
  const { control } = useOperator();
  const faults = useLoad(control.faults, [], 2 * SECOND);
  const { run, error } = useChange();
  const [isAdding, setAdding] = useState(false);
  const remove = (id: number) => run(() => control.removeFault(id).then(() => `Removed fault rule ${id}.`));
  const add = (
    <Button icon="plus" onClick={() => setAdding(true)}>
      Add rule
    </Button>
  );
  return (
    <Card title="Faults" about="Make clients' calls fail, to test retries and error handling." actions={add}>
      {error !== undefined && <Failure error={error} />}
      <Await loaded={faults}>
        {(rules) =>
          rules.length === 0 ? (
            <Empty title="No fault rules">Every call gets its usual answer.</Empty>
          ) : (
            <Table
              label="Fault rules"
              rows={rules}
              keyOf={({ id }) => id}
              columns={[
                { head: "Rule", class: "muted", cell: ({ id }) => id },
                { head: "Action", cell: ({ action }) => action ?? "Every action" },
                { head: "Key", cell: ({ key }) => key ?? "Every key" },
                { head: "Effect", cell: effectOf },
                { head: "Hits", class: "end", cell: ({ hits, times }) => (times ? `${hits} of ${times}` : hits) },
                {
                  head: "Actions",
                  class: "end",
                  cell: ({ id }) => (
                    <Button kind="quiet" label={`Remove rule ${id}`} onClick={() => remove(id)}>
                      Remove
                    </Button>
                  ),
                },
              ]}
            />
          )
        }
      </Await>
      {isAdding && <AddFault onClose={() => setAdding(false)} />}
    </Card>
  );
}
