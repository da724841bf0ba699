import type { VNode } from "preact";
import { useId } from "preact/hooks";
import type { Choice } from "../clouds/cloud.ts";

interface FieldProps {
  label: string;
  hint?: string;
  children(control: { id: string; "aria-describedby": string | undefined }): VNode;
}

function Field({ label, hint, children }: FieldProps) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, "aria-describedby": hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

interface TextProps {
  label: string;
  hint?: string;
  name?: string;
  placeholder?: string;
  required?: boolean;
  readOnly?: boolean;
  defaultValue?: string;
  value?: string;
  onChange?(value: string): void;
}

export function TextField({
  label,
  hint,
  onChange,
  isSearch,
  ...input
}: TextProps & { isSearch?: boolean; pattern?: string }) {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <input
          {...control}
          {...input}
          {...(isSearch ? { type: "search" } : { type: "text" })}
          autocomplete="off"
          spellcheck={false}
          onInput={({ currentTarget }) => onChange?.(currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function TextArea({ label, hint, onChange, ...input }: TextProps & { rows: number }) {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <textarea
          {...control}
          {...input}
          spellcheck={false}
          onInput={({ currentTarget }) => onChange?.(currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function DateField({ label, value, onChange }: { label: string; value: string; onChange(day: string): void }) {
  return (
    <Field label={label}>
      {(control) => (
        <input
          {...control}
          type="date"
          defaultValue={value}
          onChange={({ currentTarget }) => onChange(currentTarget.value)}
        />
      )}
    </Field>
  );
}

export function FileField({ label, onChange }: { label: string; onChange(file: File | undefined): void }) {
  return (
    <Field label={label}>
      {(control) => (
        <input {...control} type="file" onChange={({ currentTarget }) => onChange(currentTarget.files?.[0])} />
      )}
    </Field>
  );
}

export interface ChoiceGroup {
  label: string;
  choices: Choice[];
}

export function Options({ choices }: { choices: (Choice | ChoiceGroup)[] }) {
  return choices.map((choice) =>
    "value" in choice ? (
      <option key={choice.value} value={choice.value}>
        {choice.label}
      </option>
    ) : (
      choice.choices.length > 0 && (
        <optgroup key={choice.label} label={choice.label}>
          <Options choices={choice.choices} />
        </optgroup>
      )
    ),
  );
}

type SelectProps = Pick<TextProps, "label" | "hint" | "name" | "value" | "onChange">;

export function Select({
  label,
  hint,
  choices,
  onChange,
  ...select
}: SelectProps & { choices: (Choice | ChoiceGroup)[] }) {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <select {...control} {...select} onChange={({ currentTarget }) => onChange?.(currentTarget.value)}>
          <Options choices={choices} />
        </select>
      )}
    </Field>
  );
}

export function Checkbox({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange(is: boolean): void;
}) {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={checked} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      {label}
    </label>
  );
}
