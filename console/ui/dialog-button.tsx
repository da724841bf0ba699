import { useState } from "preact/hooks";
import { Button, type ButtonProps } from "./button.tsx";
import { FormDialog, type FormDialogProps } from "./form.tsx";
import { type Guard, GuardedButton } from "./permission.tsx";

interface Props extends Omit<FormDialogProps, "onClose"> {
  /** Its text is the dialog's title, unless it has its own. */
  button?: ButtonProps;
  guard?: Guard | undefined;
}

/** A button that opens a form. */
export function DialogButton({ button, guard, ...dialog }: Props) {
  const [isOpen, setOpen] = useState(false);
  const opener = { children: dialog.title, ...button, onClick: () => setOpen(true) };
  return (
    <>
      {guard ? <GuardedButton {...opener} {...guard} /> : <Button {...opener} />}
      {isOpen && <FormDialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}
