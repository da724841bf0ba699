import { t } from "../i18n/index.ts";
import { hrefOf, navigate } from "../lib/router.ts";
import { DialogButton } from "./dialog-button.tsx";
import type { Guard } from "./permission.tsx";

interface Props {
  verb: string;
  name: string;
  warning: string;
  quiet?: boolean;
  danger?: boolean;
  guard?: Guard;
  /** Gives what to announce. */
  onConfirm(): Promise<string>;
}

/** A button that asks before it acts. */
export function Confirm({ verb, name, warning, quiet, danger = true, guard, onConfirm }: Props) {
  return (
    <DialogButton
      button={{ kind: quiet ? "quiet" : undefined, label: `${verb} ${name}`, children: verb }}
      guard={guard}
      title={t("{verb} {name}?", { verb, name })}
      submit={verb}
      danger={danger}
      onSubmit={onConfirm}
    >
      <p>{warning}</p>
    </DialogButton>
  );
}

interface DeleteProps extends Pick<Props, "name" | "quiet" | "guard"> {
  warning?: string;
  /** The path to go to, if this page shows what is deleted. */
  backTo?: string | undefined;
  onDelete(): Promise<unknown>;
}

export function DeleteButton({ warning = t("This cannot be undone."), backTo, onDelete, ...rest }: DeleteProps) {
  async function remove() {
    await onDelete();
    if (backTo) navigate(hrefOf(backTo));
    return t("Deleted {name}.", { name: rest.name });
  }
  return <Confirm {...rest} verb={t("Delete")} warning={warning} onConfirm={remove} />;
}
