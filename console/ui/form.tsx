import type { ComponentChildren } from "preact";
import { t } from "../i18n/index.ts";
import { useChange } from "../lib/change.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Failure } from "./states.tsx";

/** Reads a field by its name, without the spaces around it. */
export type Fields = (name: string) => string;

export const linesOf = (text: string) =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

interface FormProps {
  onSubmit(fields: Fields): Promise<string | undefined>;
  buttons: ComponentChildren;
  children: ComponentChildren;
}

/** What was typed stays when a change is refused. */
export function Form({ onSubmit, buttons, children }: FormProps) {
  const { isBusy, error, run } = useChange();
  return (
    <form
      class="stack"
      aria-busy={isBusy}
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        run(() => onSubmit((name) => String(data.get(name) ?? "").trim()));
      }}
    >
      {children}
      {error !== undefined && <Failure error={error} />}
      <div class="row">{buttons}</div>
    </form>
  );
}

export interface FormDialogProps extends Omit<FormProps, "buttons"> {
  title: string;
  submit: string;
  danger?: boolean;
  onClose(): void;
}

export function FormDialog({ title, submit, danger, onSubmit, onClose, children }: FormDialogProps) {
  async function submitAndClose(fields: Fields) {
    const message = await onSubmit(fields);
    onClose();
    return message;
  }
  const buttons = (
    <>
      <Button kind={danger ? "danger" : "primary"}>{submit}</Button>
      <Button onClick={onClose}>{t("Cancel")}</Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose}>
      <Form buttons={buttons} onSubmit={submitAndClose}>
        {children}
      </Form>
    </Dialog>
  );
}
