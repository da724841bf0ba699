import { t } from "../../../i18n/index.ts";
import { choicesOf } from "../../common.ts";
import { FIELDS, isOn, type SettingsForm, signingType, type Values } from "../../forms.ts";

import { membersOf } from "../wire.ts";

/** Each type, with the members that only some types have. */
const SIGNING_TYPES = {
  TypeA: { SignParam: "sign" },
  TypeB: {},
  TypeC: { TimeFormat: "hex" },
  TypeD: { SignParam: "sign", TimeParam: "t", TimeFormat: "dec" },
};

const TYPE_NAMES = Object.keys(SIGNING_TYPES) as (keyof typeof SIGNING_TYPES)[];

const typeOf = (values: Values) => TYPE_NAMES.find((name) => name === values.type) ?? "TypeA";

const takes = (member: string) => (values: Values) => isOn(values) && member in SIGNING_TYPES[typeOf(values)];

/** A key is read back masked and the member is replaced whole, so the form starts without keys. */
export const signing: SettingsForm = {
  fields: [
    FIELDS.enabled,
    signingType(choicesOf(TYPE_NAMES)),
    FIELDS.lifetime,
    { ...FIELDS.key, hint: t("Tencent never shows a key again. Type it each time you save.") },
    { ...FIELDS.backupKey, hint: t("If you leave it empty, there will be none.") },
    {
      name: "SignParam",
      label: t("Signature parameter"),
      kind: "text",
      initial: "sign",
      required: true,
      shown: takes("SignParam"),
    },
    {
      name: "TimeParam",
      label: t("Time parameter"),
      kind: "text",
      initial: "t",
      required: true,
      shown: takes("TimeParam"),
    },
  ],
  read(settings) {
    const { Authentication } = membersOf(settings);
    const type = TYPE_NAMES.find((name) => Authentication?.[name]);
    const held: { ExpireTime?: number; SignParam?: string | null; TimeParam?: string | null } =
      (type && Authentication?.[type]) || {};
    const parameters = { SignParam: held.SignParam ?? undefined, TimeParam: held.TimeParam ?? undefined };
    return {
      values: { enabled: Authentication?.Switch, type, lifetime: held.ExpireTime?.toString(), ...parameters },
      rules: [],
    };
  },
  write({ values }, settings) {
    const { Authentication } = membersOf(settings);
    const AuthAlgorithm = Authentication?.AuthAlgorithm;
    if (!isOn(values)) return { Authentication: { Switch: "off", AuthAlgorithm } };
    const type = typeOf(values);
    // The files that need a signature stay the same under another type.
    const { FileExtensions = ["*"], FilterType = "blacklist" } =
      TYPE_NAMES.map((name) => Authentication?.[name]).find(Boolean) ?? {};
    const typed = Object.keys(SIGNING_TYPES[type]).flatMap((name) => (values[name] ? [[name, values[name]]] : []));
    const member = {
      ...SIGNING_TYPES[type],
      ...Authentication?.[type],
      ...Object.fromEntries(typed),
      FileExtensions,
      FilterType,
      ExpireTime: Number(values.lifetime),
      SecretKey: values.key,
      BackupSecretKey: values.backupKey || undefined,
    };
    return { Authentication: { Switch: "on", AuthAlgorithm, [type]: member } };
  },
};
