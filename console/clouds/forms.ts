import { t } from "../i18n/index.ts";
import type { Choice, Settings } from "./cloud.ts";
import { choicesOf } from "./common.ts";

// Each cloud describes its forms as data, and one page draws them all.

/** By field name. A switch is `on` or `off`, and a list has an item on each line. */
export type Values = Record<string, string | undefined>;

export interface FormField {
  name: string;
  label: string;
  kind: "switch" | "text" | "number" | "lines" | Choice[];
  hint?: string;
  placeholder?: string;
  required?: boolean;
  /** What it holds where the cloud has no value. For a choice, that is otherwise the first. */
  initial?: string;
  shown?(values: Values): boolean;
}

export interface FormRule {
  values: Values;
  /** As the cloud gave it, so that what the form does not show is kept. */
  original?: object;
}

export interface Draft {
  values: Values;
  rules: FormRule[];
}

export interface SettingsForm {
  fields: FormField[];
  /** For a setting that holds a list of rules. */
  ruleFields?: FormField[];
  read(settings: Settings): Draft;
  /** The settings that it replaces. */
  write(draft: Draft, settings: Settings): Settings;
}

export type FormName = "referer" | "addresses" | "signing" | "https" | "responseHeaders" | "requestHeaders";

export const itemsOf = (text = "") => text.split(/[\s,，;；]+/).filter(Boolean);

export const isOn = (values: Values) => values.enabled === "on";

export function completed(fields: FormField[], values: Values): Values {
  const initialOf = ({ kind, initial }: FormField) =>
    initial ?? (Array.isArray(kind) ? kind[0]?.value : kind === "switch" ? "off" : "");
  return Object.fromEntries(fields.map((field) => [field.name, values[field.name] ?? initialOf(field)]));
}

const LIST_TYPES = [
  { value: "blacklist", label: t("Refuse these") },
  { value: "whitelist", label: t("Allow only these") },
];

/** The fields that both clouds have. */
export const FIELDS = {
  enabled: { name: "enabled", label: t("Enabled"), kind: "switch" },
  listType: { name: "listType", label: t("List type"), kind: LIST_TYPES },
  referers: {
    name: "list",
    label: t("Referers"),
    kind: "lines",
    hint: t("One on each line."),
    placeholder: "*.example.com",
    required: true,
  },
  addresses: {
    name: "list",
    label: t("Addresses"),
    kind: "lines",
    hint: t("One address or CIDR range on each line."),
    placeholder: "192.0.2.0/24",
  },
  key: { name: "key", label: t("Primary key"), kind: "text", required: true, shown: isOn },
  backupKey: { name: "backupKey", label: t("Backup key"), kind: "text", shown: isOn },
  lifetime: {
    name: "lifetime",
    label: t("Valid for, in seconds"),
    kind: "number",
    initial: "1800",
    required: true,
    shown: isOn,
  },
  headerName: { name: "name", label: t("Header"), kind: "text", placeholder: "x-example", required: true },
  headerValue: { name: "value", label: t("Value"), kind: "text" },
} satisfies Record<string, FormField>;

const hasHsts = ({ hsts }: Values) => hsts === "on";

export const httpsFields = (...redirectStatuses: string[]): FormField[] => [
  {
    name: "redirect",
    label: t("Force a redirect"),
    kind: [
      { value: "off", label: t("No redirect") },
      { value: "https", label: "HTTP → HTTPS" },
      { value: "http", label: "HTTPS → HTTP" },
    ],
  },
  {
    name: "redirectStatus",
    label: t("Redirect status"),
    kind: choicesOf(redirectStatuses),
    shown: ({ redirect }) => redirect !== "off",
  },
  { name: "http2", label: "HTTP/2", kind: "switch" },
  { name: "ocsp", label: t("OCSP stapling"), kind: "switch" },
  { name: "hsts", label: "HSTS", kind: "switch" },
  { name: "hstsSubdomains", label: t("Include subdomains"), kind: "switch", shown: hasHsts },
  {
    name: "hstsAge",
    label: t("HSTS lifetime, in seconds"),
    kind: "number",
    initial: "0",
    required: true,
    shown: hasHsts,
  },
];

export const signingType = (kind: Choice[]): FormField => ({
  name: "type",
  label: t("Signing type"),
  kind,
  shown: isOn,
});

export const headerOperation = (kind: Choice[]): FormField => ({ name: "operation", label: t("Operation"), kind });
