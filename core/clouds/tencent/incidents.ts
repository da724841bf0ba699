import { saveSettings } from "../../accounts.ts";
import { regionsOf, withConfig } from "../../domains/domain.ts";
import { applyMove, ONLINE } from "../../domains/lifecycle.ts";
import { allDomains, findDomain } from "../../domains/repository.ts";
import { failDeployment, type Incidents } from "../../faults/incidents.ts";
import type { TencentSettings } from "./account.ts";
import type { TencentConfig } from "./domain.ts";
import { quotaOf } from "./tasks.ts";

export const tencentIncidents: Incidents<TencentSettings, TencentConfig> = {
  findDomain,

  rejectReview: (scope, domain) => failDeployment(scope, withConfig(domain, { hold: undefined }), "rejected"),

  /** A locked domain keeps serving, and refuses every change. */
  setLocked(scope, domain, locked) {
    applyMove(scope, withConfig(domain, { lock: locked ? domain.area : undefined }), undefined);
  },

  /** Guess: arrears close the running domains at once. After paying, their owner must start them. */
  setOverdue(scope, overdue) {
    saveSettings(scope.store, scope.account, { overdue });
    for (const domain of allDomains<TencentConfig>(scope)) {
      if (overdue && domain.status === ONLINE) {
        applyMove(scope, withConfig(domain, { hold: "overdue" }), { to: "offline" });
      } else if (!overdue && domain.config.hold === "overdue") {
        applyMove(scope, withConfig(domain, { hold: undefined }), undefined);
      }
    }
  },

  quotas: (scope, kind) => regionsOf("global").map((region) => quotaOf(scope, kind, region)),
};
