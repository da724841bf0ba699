import { useState } from "preact/hooks";
import { DEFAULT_SANDBOX, sandboxes } from "../../api/control.ts";
import { setParams } from "../../lib/router.ts";
import { useOperator } from "../../lib/session.ts";
import { Button } from "../../ui/button.tsx";
import { Select } from "../../ui/fields.tsx";
import { type Fields, Form, FormDialog } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";

const SEEDS = [
  { value: "", label: "The one that cdnsim started with" },
  { value: "demo", label: "demo" },
  { value: "empty", label: "empty" },
];

export function SandboxCard() {
  const { control, sandbox } = useOperator();
  const [asked, setAsked] = useState<"reset" | "delete">();
  const onClose = () => setAsked(undefined);
  async function create(field: Fields) {
    const { id } = await sandboxes.create(field("seed") || undefined);
    setParams({ sandbox: id, as: undefined }, "pushState");
    return `Opened the sandbox ${id}.`;
  }
  async function remove() {
    await sandboxes.delete(sandbox);
    setParams({ sandbox: undefined, as: undefined });
    return `Deleted the sandbox ${sandbox}.`;
  }
  const reset = () => control.reset().then(() => "The sandbox is back at its seed.");
  return (
    <Card title="Sandbox" about="A world of its own, with its own keys, clock, faults and journal.">
      <div class="body stack">
        <p class="figure">{sandbox}</p>
        <div class="row">
          <Button onClick={() => setAsked("reset")}>Reset</Button>
          {sandbox !== DEFAULT_SANDBOX && <Button onClick={() => setAsked("delete")}>Delete</Button>}
        </div>
        <Form onSubmit={create} buttons={<Button>Open a new sandbox</Button>}>
          <Select label="Seed" name="seed" hint="It closes by itself when it goes unused." choices={SEEDS} />
        </Form>
      </div>
      {asked === "reset" && (
        <FormDialog title={`Reset ${sandbox}?`} submit="Reset" danger onSubmit={reset} onClose={onClose}>
          <p>Its state, clock, faults, journal and cache go back to the seed.</p>
        </FormDialog>
      )}
      {asked === "delete" && (
        <FormDialog title={`Delete ${sandbox}?`} submit="Delete" danger onSubmit={remove} onClose={onClose}>
          <p>Its keys will stop working.</p>
        </FormDialog>
      )}
    </Card>
  );
}
