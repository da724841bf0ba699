import { DEFAULT_SANDBOX, sandboxes } from "../../api/control.ts";
import { t } from "../../i18n/index.ts";
import { setParams } from "../../lib/router.ts";
import { useOperator } from "../../lib/session.ts";
import { Button } from "../../ui/button.tsx";
import { Confirm } from "../../ui/confirm.tsx";
import { Select } from "../../ui/fields.tsx";
import { type Fields, Form } from "../../ui/form.tsx";
import { Card } from "../../ui/layout.tsx";

const SEEDS = [
  { value: "", label: t("The one that cdnsim started with") },
  { value: "demo", label: "demo" },
  { value: "empty", label: "empty" },
];

export function SandboxCard() {
  const { control, sandbox } = useOperator();
  async function create(field: Fields) {
    const { id } = await sandboxes.create(field("seed") || undefined);
    setParams({ sandbox: id, as: undefined }, "pushState");
    return t("Opened the sandbox {id}.", { id });
  }
  async function remove() {
    await sandboxes.delete(sandbox);
    setParams({ sandbox: undefined, as: undefined });
    return t("Deleted the sandbox {id}.", { id: sandbox });
  }
  const reset = () => control.reset().then(() => t("The sandbox is back at its seed."));
  return (
    <Card title={t("Sandbox")} about={t("A world of its own, with its own keys, clock, faults and journal.")}>
      <div class="body stack">
        <p class="figure">{sandbox}</p>
        <div class="row">
          <Confirm
            verb={t("Reset")}
            name={sandbox}
            warning={t("Its state, clock, faults, journal and cache go back to the seed.")}
            onConfirm={reset}
          />
          {sandbox !== DEFAULT_SANDBOX && (
            <Confirm verb={t("Delete")} name={sandbox} warning={t("Its keys will stop working.")} onConfirm={remove} />
          )}
        </div>
        <Form onSubmit={create} buttons={<Button>{t("Open a new sandbox")}</Button>}>
          <Select label={t("Seed")} name="seed" hint={t("It closes by itself when it goes unused.")} choices={SEEDS} />
        </Form>
      </div>
    </Card>
  );
}
