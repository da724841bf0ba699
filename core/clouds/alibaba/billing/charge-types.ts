import { saveSettings } from "../../../accounts.ts";
import { DAY, startOfDay } from "../../../time.ts";
import { type AlibabaScope, type Billing, type ChargeType, checkNotOverdue } from "../account.ts";

/** The billing that holds now, with a change only while it is still to come. */
export function billingOf({ account, now }: AlibabaScope): Billing {
  const { billing } = account.settings;
  const { type, next, past = [] } = billing;
  return next && next.at <= now ? { type: next.type, past: [...past, { type, until: next.at }] } : billing;
}

/** Each type that the account had or is to have, oldest first. */
export function chargePeriods(scope: AlibabaScope): { type: ChargeType; from: number; to: number }[] {
  const { type, next, past = [] } = billingOf(scope);
  const never = Number.POSITIVE_INFINITY;
  const ends = [...past, { type, until: next?.at ?? never }, ...(next ? [{ type: next.type, until: never }] : [])];
  return ends.map(({ type, until }, index) => ({ type, from: ends[index - 1]?.until ?? 0, to: until }));
}

export function chargeTypeAt(scope: AlibabaScope, time: number): ChargeType {
  return chargePeriods(scope).find(({ to }) => time < to)?.type ?? billingOf(scope).type;
}

/** Takes effect at the next midnight UTC+8. The last request wins, so asking for the present type cancels one. */
export function changeBilling(scope: AlibabaScope, wanted: ChargeType): void {
  checkNotOverdue(scope);
  const { type, past } = billingOf(scope);
  const next = wanted === type ? undefined : { type: wanted, at: startOfDay(scope.now) + DAY };
  saveSettings(scope.store, scope.account, { billing: { type, next, past } });
}
