import type { Choice } from "../../clouds/cloud.ts";
import { t } from "../../i18n/index.ts";
import { DialogButton } from "../../ui/dialog-button.tsx";
import { Select } from "../../ui/fields.tsx";

/** A button that asks which of the items to add. */
export function Picker<Item extends { name: string }>(props: {
  title: string;
  items: Item[];
  onPick(item: Item): Promise<string>;
}) {
  const { title, items, onPick } = props;
  const choices: Choice[] = items.map(({ name }, index) => ({ value: String(index), label: name }));
  const pick = async (item: Item | undefined) => item && onPick(item);
  return (
    <DialogButton
      button={{ icon: "plus", disabled: items.length === 0 }}
      title={title}
      submit={t("Add")}
      onSubmit={(field) => pick(items[Number(field("item"))])}
    >
      <Select label={t("Name")} name="item" choices={choices} />
    </DialogButton>
  );
}
