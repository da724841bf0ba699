import { saveSettings } from "../../accounts.ts";
import { withConfig } from "../../domains/domain.ts";
import { applyMove, ONLINE } from "../../domains/lifecycle.ts";
import { findDomain } from "../../domains/repository.ts";
import { failDeployment, type Incidents } from "../../faults/incidents.ts";
import type { AlibabaSettings } from "./account.ts";
import type { AlibabaConfig } from "./domain.ts";
import { storedName } from "./names.ts";
import { QUOTA_OF_KIND, quotaOf } from "./tasks.ts";

export const alibabaIncidents: Incidents<AlibabaSettings, AlibabaConfig> = {
  findDomain: (scope, name) => findDomain(scope, name.startsWith("*.") ? name : storedName(name)),

  rejectReview(scope, domain) {
    failDeployment(scope, withConfig(domain, { description: "The review was rejected." }), "check_failed");
  },

  /** Alibaba's lock is a block for illegal content, which also closes the domain. Guess: lifting it starts nothing. */
  setLocked(scope, domain, locked) {
    const move = locked && domain.status === ONLINE ? { to: "offline" } : undefined;
    applyMove(scope, withConfig(domain, { blocked: locked || undefined }), move);
  },

  /** Guess: running domains go on serving. */
  setOverdue: ({ store, account }, overdue) => saveSettings(store, account, { overdue }),

  quotas: (scope, kind) => [quotaOf(scope, QUOTA_OF_KIND[kind])],
};
