import { useState } from "preact/hooks";
import { unlessDenied } from "../../api/actor.ts";
import { isAllowed } from "../../api/control.ts";
import { changedNames, choicesOf } from "../../clouds/common.ts";
import {
  completed,
  type Draft,
  type FormField,
  type FormName,
  type SettingsForm,
  type Values,
} from "../../clouds/forms.ts";
import { t } from "../../i18n/index.ts";
import { useActing } from "../../lib/session.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox, Select, TextArea, TextField } from "../../ui/fields.tsx";
import { Form } from "../../ui/form.tsx";
import { Card, Note } from "../../ui/layout.tsx";
import { GuardedButton } from "../../ui/permission.tsx";
import type { EditorProps } from "./cache-rules.tsx";

const TITLES: Record<FormName, string> = {
  referer: t("Hotlink protection"),
  addresses: t("Address lists"),
  signing: t("URL signing"),
  https: t("HTTPS options"),
  responseHeaders: t("Headers to visitors"),
  requestHeaders: t("Headers to the origin"),
};

function Input({ field, value, onChange }: { field: FormField; value: string; onChange(value: string): void }) {
  const { kind, label, hint, placeholder, required } = field;
  if (kind === "switch")
    return <Checkbox label={label} checked={value === "on"} onChange={(is) => onChange(is ? "on" : "off")} />;
  if (Array.isArray(kind)) {
    // An SDK may have set a value that the form does not offer.
    const choices = kind.some((choice) => choice.value === value) ? kind : [...kind, ...choicesOf([value])];
    return <Select {...{ label, hint, value, choices, onChange }} />;
  }
  const text = { label, hint, placeholder, required, value, onChange };
  return kind === "lines" ? (
    <TextArea {...text} rows={3} />
  ) : (
    <TextField {...text} pattern={kind === "number" ? "[0-9]+" : undefined} />
  );
}

function Inputs({ fields, values, onChange }: { fields: FormField[]; values: Values; onChange(values: Values): void }) {
  return (
    <div class="inputs">
      {fields
        .filter(({ shown }) => shown?.(values) ?? true)
        .map((field) => (
          <Input
            key={field.name}
            field={field}
            value={values[field.name] ?? ""}
            onChange={(value) => onChange({ ...values, [field.name]: value })}
          />
        ))}
    </div>
  );
}

function filled({ fields, ruleFields = [] }: SettingsForm, { values, rules }: Draft): Draft {
  return {
    values: completed(fields, values),
    rules: rules.map((rule) => ({ ...rule, values: completed(ruleFields, rule.values) })),
  };
}

function Editor({
  name,
  configuration,
  verdict,
  form,
  title,
  start,
}: EditorProps & { form: SettingsForm; title: string; start: Draft }) {
  const { domains } = useActing().api;
  const [draft, setDraft] = useState(start);
  const { values, rules } = draft;
  const { fields, ruleFields } = form;
  async function save() {
    // Read again, so that what a client has changed meanwhile is not written over.
    const before = (await domains.configuration(name).catch(unlessDenied))?.settings ?? {};
    const after = { ...before, ...form.write(draft, before) };
    if (changedNames(after, before).length === 0) return t("Nothing was changed.");
    await domains.setSettings(name, after, before);
    return t("Saved {name}.", { name: title });
  }
  function addRule() {
    // Someone who writes the first rule wants it to apply.
    const switched = rules.length === 0 ? { ...values, enabled: "on" } : values;
    setDraft(filled(form, { values: switched, rules: [...rules, { values: {} }] }));
  }
  const buttons = (
    <>
      <GuardedButton verdict={verdict}>{t("Save")}</GuardedButton>
      {ruleFields && isAllowed(verdict) && (
        <Button kind="quiet" icon="plus" onClick={addRule}>
          {t("Add rule")}
        </Button>
      )}
    </>
  );
  return (
    <Form onSubmit={save} buttons={buttons}>
      {!configuration && <Note>{t("The present setting cannot be read. Saving may replace it.")}</Note>}
      <fieldset class="stack" disabled={!isAllowed(verdict)}>
        {fields.length > 0 && (
          <Inputs fields={fields} values={values} onChange={(values) => setDraft({ values, rules })} />
        )}
        {fields.length + rules.length === 0 && <p class="muted">{t("No rules yet.")}</p>}
        {rules.map((rule, index) => (
          <fieldset key={index} class="boxed" aria-label={t("Rule {number}", { number: index + 1 })}>
            <Inputs
              fields={ruleFields ?? []}
              values={rule.values}
              onChange={(changed) => setDraft({ values, rules: rules.with(index, { ...rule, values: changed }) })}
            />
            <Button
              kind="quiet"
              icon="close"
              label={t("Remove rule {number}", { number: index + 1 })}
              onClick={() => setDraft({ values, rules: rules.toSpliced(index, 1) })}
            />
          </fieldset>
        ))}
      </fieldset>
    </Form>
  );
}

export function FormCard({ which, ...shared }: EditorProps & { which: FormName }) {
  const form = useActing().cloud.forms[which];
  const start = filled(form, form.read(shared.configuration?.settings ?? {}));
  return (
    <Card title={TITLES[which]}>
      <div class="body">
        <Editor key={JSON.stringify(start)} {...shared} form={form} title={TITLES[which]} start={start} />
      </div>
    </Card>
  );
}
