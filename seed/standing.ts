import { Type } from "@sinclair/typebox";
import { type AccountSettings, saveSettings } from "../core/accounts.ts";
import { canonicalName } from "../core/domains/names.ts";
import { mapping, Name, optionalList } from "../core/seeding/schema-parts.ts";
import { storedKind, Table } from "../core/store/kinds.ts";

const members = {
  opened: Type.Optional(Type.Boolean({ description: "Whether CDN is activated; true by default" })),
  overdue: Type.Optional(Type.Boolean({ description: "Whether the account is in arrears" })),
  lookups: Type.Optional(
    mapping({
      noIcpFiling: optionalList(Name, "Names that have no ICP filing"),
      unverified: optionalList(Name, "Names whose ownership must be verified before they are added"),
      noOwnershipRecord: optionalList(Name, "Names whose ownership record is never found"),
    }),
  ),
};

/** Whether an account may use CDN, and what the cloud finds when it looks a name up. */
export const standingKind = storedKind({
  in: new Table<{ data: AccountSettings }>("accounts"),
  times: {},
  seed: {
    members,
    load({ store, account }, { opened = true, overdue = false, lookups: failing }) {
      const names = (list: string[] = []) => list.map(canonicalName);
      const lookups = {
        noIcpFiling: names(failing?.noIcpFiling),
        unverified: names(failing?.unverified),
        noOwnershipRecord: names(failing?.noOwnershipRecord),
      };
      saveSettings(store, account, { opened, overdue, lookups });
    },
    export: ({ account: { settings } }) => ({
      opened: settings.opened,
      overdue: settings.overdue,
      lookups: settings.lookups,
    }),
  },
});
