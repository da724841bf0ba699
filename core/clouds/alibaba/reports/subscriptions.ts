import { type Static, Type } from "@sinclair/typebox";
import { Refusal } from "../../../refusal.ts";
import { oneOf } from "../../../schema/types.ts";
import type { Scope } from "../../../scope.ts";
import { durationOf, writeDuration } from "../../../seeding/durations.ts";
import { at, eachOf, Mistake } from "../../../seeding/mistake.ts";
import { Duration, mapping, Name, optionalList, SmallId } from "../../../seeding/schema-parts.ts";
import { storedKind } from "../../../store/kinds.ts";
import { Records } from "../../../store/records.ts";
import { shownName } from "../names.ts";
import { selectedDomains } from "../traffic/selection.ts";

export const REPORT_IDS = [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23] as const;
export type ReportId = (typeof REPORT_IDS)[number];

/** The reports that an account has asked Alibaba to compute. It has one such order at most. */
export interface Subscription {
  reports: ReportId[];
  /** As the API shows them. None means all. */
  domains: string[];
  createdAt: number;
  from?: number;
  to?: number;
}

const Condition = mapping({ field: Type.Optional(Name), op: Type.Optional(Name), value: optionalList(Type.String()) });

const mailMembers = {
  name: Name,
  reports: Type.Array(mapping({ reportId: oneOf(...REPORT_IDS), conditions: optionalList(Condition) }), {
    minItems: 1,
  }),
  subject: Type.Optional(Type.String()),
  recipients: Type.Array(Name, { minItems: 1 }),
  crontab: Name,
  frequency: Type.Optional(oneOf("h", "d", "w")),
  status: Type.Optional(oneOf("enable", "disable")),
};
const MailSeed = mapping({ id: SmallId, ...mailMembers, domains: optionalList(Name), age: Type.Optional(Duration) });

/** An order to mail reports on a schedule. cdnsim sends no mail. */
export type ReportMail = Omit<Static<typeof MailSeed>, "age" | "domains"> & { domains: string[]; createdAt: number };

const subscriptions = new Records<Subscription>("alibaba-report-subscription");
export const reportMails = new Records<ReportMail>("alibaba-report-mail");

const KEY = "only";

export const subscriptionOf = (scope: Scope) => subscriptions.get(scope, KEY);
export const subscribe = (scope: Scope, subscription: Subscription) => subscriptions.put(scope, KEY, subscription);
export const unsubscribe = (scope: Scope) => subscriptions.delete(scope, KEY);

export function reportIdOf(value: unknown): ReportId {
  const id = REPORT_IDS.find((known) => known === value || String(known) === value);
  if (id === undefined) throw new Refusal("bad-value", `a report's id must be one of ${REPORT_IDS.join(", ")}`);
  return id;
}

/** Each must be a name that the account has or had. */
export function reportedNames(scope: Scope, typed: readonly string[] = []): string[] {
  return typed.length === 0 ? [] : [...new Set(selectedDomains(scope, typed).map(({ name }) => shownName(name)))];
}

/** A deleted domain is in no export, so a seed may name one that it lacks. */
const seeded = (scope: Scope, item: { age?: string; domains?: string[] }) => ({
  domains: (item.domains ?? []).map(shownName),
  createdAt: scope.now - (durationOf(item, "age") ?? 0),
});

const SubscriptionSeed = mapping({
  reports: Type.Array(oneOf(...REPORT_IDS), { minItems: 1 }),
  domains: optionalList(Name),
  age: Type.Optional(Duration),
});

const NO_TERM = "A seed's subscription has no term";

export const subscriptionKind = storedKind({
  in: subscriptions,
  times: { createdAt: "moves", from: "fixed", to: "fixed" },
  seed: {
    members: { reportSubscription: Type.Optional(SubscriptionSeed) },
    load(scope, { reportSubscription: item }) {
      if (item) at(["reportSubscription"], () => subscribe(scope, { reports: item.reports, ...seeded(scope, item) }));
    },
    export(scope) {
      const held = subscriptionOf(scope);
      if (!held) return {};
      const { reports, domains, createdAt } = held;
      return { reportSubscription: { reports, domains, age: writeDuration(scope.now - createdAt) } };
    },
  },
  notExported: { from: NO_TERM, to: NO_TERM },
});

export const reportMailKind = storedKind({
  in: reportMails,
  times: { createdAt: "moves" },
  seed: {
    members: { reportMails: optionalList(MailSeed, "Orders to mail reports. No mail is sent") },
    load(scope, seed) {
      eachOf("reportMails", seed.reportMails, ({ age, domains, ...mail }) => {
        if (reportMails.all(scope).some(({ id, name }) => id === mail.id || name === mail.name)) {
          throw new Mistake(`the id or the name of ${mail.name} is used twice`);
        }
        reportMails.put(scope, mail.id, { ...mail, ...seeded(scope, { age, domains }) });
      });
    },
    export: (scope) => ({
      reportMails: reportMails
        .all(scope)
        .map(({ createdAt, ...mail }) => ({ ...mail, age: writeDuration(scope.now - createdAt) })),
    }),
  },
});
