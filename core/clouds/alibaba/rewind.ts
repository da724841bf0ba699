import { saveSettings } from "../../accounts.ts";
import { allDomainsEver, saveDomain } from "../../domains/repository.ts";
import type { Moved } from "../../rewind.ts";
import { type AlibabaScope, billingOf } from "./account.ts";
import { type AlibabaConfig, withConfig } from "./domain.ts";

/** Alibaba's own share of setting the clock back: rules stay deployed, and a change of billing stays made. */
export function rewindAlibaba(scope: AlibabaScope, moved: Moved): void {
  const { store, account } = scope;
  saveSettings(store, account, { billing: billingOf(scope), openedAt: moved(account.settings.openedAt) });
  for (const domain of allDomainsEver<AlibabaConfig>(scope)) {
    const rules = domain.config.rules.map((rule) => ({ ...rule, readyAt: moved(rule.readyAt) }));
    saveDomain(scope, withConfig(domain, { rules }));
  }
}
