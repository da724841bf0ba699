import { t } from "../../../i18n/index.ts";
import { FIELDS, type FormField, headerOperation, itemsOf, type SettingsForm, type Values } from "../../forms.ts";

import { membersOf } from "../wire.ts";

// The forms whose settings are lists of rules. Each rule says which paths it covers.

const COVERAGE: FormField[] = [
  {
    name: "covers",
    label: t("Applies to"),
    kind: [
      { value: "all", label: t("Everything") },
      { value: "file", label: t("File type") },
      { value: "directory", label: t("Directory") },
      { value: "path", label: t("Full path") },
    ],
  },
  {
    name: "paths",
    label: t("Matches"),
    kind: "text",
    required: true,
    hint: t("Join several with commas."),
    shown: ({ covers }) => covers !== "all",
  },
];

const readCoverage = ({ RuleType, RulePaths }: { RuleType: string; RulePaths: string[] }) => ({
  covers: RuleType,
  paths: RuleType === "all" ? "" : RulePaths.join(", "),
});

const writeCoverage = ({ covers, paths }: Values) => ({
  RuleType: covers,
  RulePaths: covers === "all" ? ["*"] : itemsOf(paths),
});

export const referer: SettingsForm = {
  fields: [FIELDS.enabled],
  ruleFields: [
    FIELDS.listType,
    FIELDS.referers,
    ...COVERAGE,
    { name: "empty", label: t("The list includes an empty referer"), kind: "switch" },
  ],
  read(settings) {
    const { Referer } = membersOf(settings);
    const rules = (Referer?.RefererRules ?? []).map((rule) => ({
      values: {
        listType: rule.RefererType,
        list: rule.Referers.join("\n"),
        empty: rule.AllowEmpty ? "on" : "off",
        ...readCoverage(rule),
      },
    }));
    return { values: { enabled: Referer?.Switch }, rules };
  },
  write({ values, rules }) {
    const RefererRules = rules.map(({ values: rule }) => ({
      ...writeCoverage(rule),
      RefererType: rule.listType,
      Referers: itemsOf(rule.list),
      AllowEmpty: rule.empty === "on",
    }));
    return { Referer: { Switch: values.enabled, RefererRules } };
  },
};

export const addresses: SettingsForm = {
  fields: [FIELDS.enabled, FIELDS.listType, FIELDS.addresses],
  ruleFields: [FIELDS.listType, { ...FIELDS.addresses, required: true }, ...COVERAGE],
  read(settings) {
    const { IpFilter } = membersOf(settings);
    const listOf = ({ FilterType, Filters }: Partial<NonNullable<typeof IpFilter>>) => ({
      listType: FilterType ?? undefined,
      list: Filters?.join("\n"),
    });
    return {
      values: { enabled: IpFilter?.Switch, ...listOf(IpFilter ?? {}) },
      rules: (IpFilter?.FilterRules ?? []).map((rule) => ({
        original: rule,
        values: { ...listOf(rule), ...readCoverage(rule) },
      })),
    };
  },
  write({ values, rules }, settings) {
    const listOf = ({ listType, list }: Values) => ({ FilterType: listType, Filters: itemsOf(list) });
    const FilterRules = rules.map((rule) => ({
      ...rule.original,
      ...listOf(rule.values),
      ...writeCoverage(rule.values),
    }));
    return { IpFilter: { ...membersOf(settings).IpFilter, Switch: values.enabled, ...listOf(values), FilterRules } };
  },
};

export const headers = (member: "RequestHeader" | "ResponseHeader"): SettingsForm => ({
  fields: [FIELDS.enabled],
  ruleFields: [
    headerOperation([
      { value: "set", label: t("Set") },
      { value: "add", label: t("Add") },
      { value: "del", label: t("Delete") },
    ]),
    FIELDS.headerName,
    { ...FIELDS.headerValue, shown: ({ operation }) => operation !== "del" },
    ...COVERAGE,
  ],
  read(settings) {
    const held = membersOf(settings)[member];
    const rules = (held?.HeaderRules ?? []).map((rule) => ({
      values: {
        operation: rule.HeaderMode,
        name: rule.HeaderName,
        value: rule.HeaderValue ?? "",
        ...readCoverage(rule),
      },
    }));
    return { values: { enabled: held?.Switch }, rules };
  },
  write({ values, rules }) {
    const HeaderRules = rules.map(({ values: rule }) => ({
      HeaderMode: rule.operation,
      HeaderName: rule.name,
      HeaderValue: rule.value,
      ...writeCoverage(rule),
    }));
    return { [member]: { Switch: values.enabled, HeaderRules } };
  },
});
