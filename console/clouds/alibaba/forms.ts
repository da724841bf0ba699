import { t } from "../../i18n/index.ts";
import type { Settings } from "../cloud.ts";
import {
  FIELDS,
  type FormField,
  type FormName,
  headerOperation,
  httpsFields,
  isOn,
  itemsOf,
  type SettingsForm,
  signingType,
  type Values,
} from "../forms.ts";
import { rulesIn } from "./functions.ts";

const rulesOf = (settings: Settings, name: string) => rulesIn(settings, name) as Values[];

/** A form edits the rule that has no condition. Those that have one stay as they are. */
const plainRule = (settings: Settings, name: string) => rulesOf(settings, name).find((rule) => !rule.ParentId);

/** Without arguments, the rule is removed. */
function withPlainRule(settings: Settings, name: string, args: Values | false): Settings {
  const [rules, old] = [rulesOf(settings, name), plainRule(settings, name)];
  if (!old) return args ? { [name]: [...rules, args] } : {};
  return { [name]: rules.flatMap((rule) => (rule !== old ? [rule] : args ? [{ ...old, ...args }] : [])) };
}

type Lists = Record<"blacklist" | "whitelist", { name: string; argument: string }>;

/** A blacklist and a whitelist are two functions, of which a domain has one. `extra` fields are named as arguments. */
function listForm(lists: Lists, list: FormField, extra: FormField[] = []): SettingsForm {
  const entries = Object.entries(lists);
  return {
    fields: [
      FIELDS.enabled,
      ...[FIELDS.listType, { ...list, required: true }, ...extra].map((field) => ({ ...field, shown: isOn })),
    ],
    read(settings) {
      const [held] = entries.flatMap(([listType, { name, argument }]) => {
        const rule = plainRule(settings, name);
        return rule ? [{ ...rule, enabled: "on", listType, list: itemsOf(rule[argument]).join("\n") }] : [];
      });
      return { values: held ?? {}, rules: [] };
    },
    write({ values }, settings) {
      const others = Object.fromEntries(extra.map(({ name }) => [name, values[name]]));
      const written = entries.map(([listType, { name, argument }]) =>
        withPlainRule(
          settings,
          name,
          isOn(values) && listType === values.listType && { [argument]: itemsOf(values.list).join(), ...others },
        ),
      );
      return Object.assign({}, ...written);
    },
  };
}

const signing: SettingsForm = {
  fields: [
    FIELDS.enabled,
    signingType([..."ABCF"].map((letter) => ({ value: `type_${letter.toLowerCase()}`, label: `Type${letter}` }))),
    FIELDS.lifetime,
    { ...FIELDS.key, hint: t("16 to 128 letters or digits.") },
    FIELDS.backupKey,
  ],
  read(settings) {
    const {
      auth_type = "no_auth",
      auth_key1: key,
      auth_key2: backupKey,
      ali_auth_delta: lifetime,
    } = plainRule(settings, "aliauth") ?? {};
    return {
      values: { key, backupKey, lifetime, ...(auth_type !== "no_auth" && { enabled: "on", type: auth_type }) },
      rules: [],
    };
  },
  write({ values }, settings) {
    const args = {
      auth_type: values.type,
      auth_key1: values.key,
      auth_key2: values.backupKey || undefined,
      ali_auth_delta: values.lifetime,
    };
    return withPlainRule(settings, "aliauth", isOn(values) && args);
  },
};

const PROTOCOLS = ["https", "http"];

const https: SettingsForm = {
  fields: httpsFields("301", "308"),
  read(settings) {
    const redirect = PROTOCOLS.find((to) => plainRule(settings, `${to}_force`)?.enable === "on");
    const [option, hsts] = [plainRule(settings, "https_option"), plainRule(settings, "HSTS")];
    const values = {
      redirect,
      redirectStatus: plainRule(settings, `${redirect}_force`)?.[`${redirect}_rewrite`],
      http2: option?.http2,
      ocsp: option?.ocsp_stapling,
      hsts: hsts?.enabled,
      hstsAge: hsts?.https_hsts_max_age,
      hstsSubdomains: hsts?.https_hsts_include_subdomains,
    };
    return { values, rules: [] };
  },
  write({ values }, settings) {
    const redirects = PROTOCOLS.map((to) =>
      withPlainRule(
        settings,
        `${to}_force`,
        values.redirect === to && { enable: "on", [`${to}_rewrite`]: values.redirectStatus },
      ),
    );
    const hsts = {
      enabled: "on",
      https_hsts_max_age: values.hstsAge,
      https_hsts_include_subdomains: values.hstsSubdomains,
    };
    return Object.assign(
      withPlainRule(settings, "https_option", { http2: values.http2, ocsp_stapling: values.ocsp }),
      withPlainRule(settings, "HSTS", values.hsts === "on" && hsts),
      ...redirects,
    );
  },
};

const headers = (name: string, nameArgument: string, valueArgument: string, noValue?: string): SettingsForm => ({
  fields: [],
  ruleFields: [
    headerOperation([
      { value: "add", label: t("Add") },
      { value: "modify", label: t("Change") },
      { value: "delete", label: t("Delete") },
    ]),
    FIELDS.headerName,
    { ...FIELDS.headerValue, required: true, shown: ({ operation }) => operation === "add" || operation === "modify" },
  ],
  read: (settings) => ({
    values: {},
    rules: rulesOf(settings, name).map((rule) => ({
      original: rule,
      values: { operation: rule.header_operation_type, name: rule[nameArgument], value: rule[valueArgument] },
    })),
  }),
  write: ({ rules }) => ({
    [name]: rules.map(({ original, values }) => ({
      ...original,
      header_operation_type: values.operation,
      [nameArgument]: values.name,
      [valueArgument]: values.value || noValue,
    })),
  }),
});

export const FORMS: Record<FormName, SettingsForm> = {
  referer: listForm(
    {
      blacklist: { name: "referer_black_list_set", argument: "refer_domain_deny_list" },
      whitelist: { name: "referer_white_list_set", argument: "refer_domain_allow_list" },
    },
    FIELDS.referers,
    [{ name: "allow_empty", label: t("Allow an empty referer"), kind: "switch" }],
  ),
  addresses: listForm(
    {
      blacklist: { name: "ip_black_list_set", argument: "ip_list" },
      whitelist: { name: "ip_allow_list_set", argument: "ip_list" },
    },
    FIELDS.addresses,
  ),
  signing,
  https,
  // It wants a value even to delete a header.
  responseHeaders: headers("set_resp_header", "key", "value", "null"),
  requestHeaders: headers("origin_request_header", "header_name", "header_value"),
};
