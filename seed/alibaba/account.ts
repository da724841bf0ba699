import { Type } from "@sinclair/typebox";
import { saveSettings } from "../../core/accounts.ts";
import type { AlibabaScope, AlibabaSettings } from "../../core/clouds/alibaba/account.ts";
import { CHARGE_TYPES, DEFAULT_QUOTAS, FEATURES } from "../../core/clouds/alibaba/account.ts";
import { billingOf } from "../../core/clouds/alibaba/billing/charge-types.ts";
import { oneOf } from "../../core/schema/types.ts";
import { mapping, Name, optionalFlag, optionalList } from "../../core/seeding/schema-parts.ts";
import { storedKind, Table } from "../../core/store/kinds.ts";
import { DAY, startOfDay } from "../../core/time.ts";
import { exportResourceGroups, loadResourceGroups, ResourceGroupSeed } from "./resource-groups.ts";

const Count = Type.Optional(Type.Integer({ minimum: 0, maximum: 1_000_000_000 }));
const ChargeType = Type.Optional(oneOf(...CHARGE_TYPES));

const members = {
  suspended: optionalFlag(),
  chargeType: ChargeType,
  nextChargeType: Type.Optional({ ...ChargeType, description: "Holds from the next midnight UTC+8" }),
  quotas: Type.Optional(
    mapping({
      domains: Count,
      urlPurges: Count,
      directoryPurges: Count,
      regexPurges: Count,
      anyQueryPurges: Count,
      prefetches: Count,
      urlBlocks: Count,
      urlPurgesPerMinute: Count,
      prefetchQueue: Count,
    }),
  ),
  resourceGroups: optionalList(ResourceGroupSeed, "Its resource groups, beside the default one"),
  dcdnOpened: optionalFlag("DCDN is opened, and has no domains"),
  features: optionalList(oneOf(...FEATURES), "What Alibaba has turned on for the account"),
  logBucket: Type.Optional(mapping({ bucket: Name, prefix: Type.String() })),
};

export const alibabaSettingsKind = storedKind({
  in: new Table<{ data: AlibabaSettings }>("accounts", "cloud = 'alibaba'"),
  times: {
    "data.openedAt": "moves",
    "data.billing.next.at": "moves",
    "data.billing.past.until": "moves",
    "data.groupDetails.createdAt": "moves",
  },
  seed: {
    members,
    load(scope: AlibabaScope, seed) {
      const { store, account, now } = scope;
      const { suspended = false, chargeType = "PayByTraffic", nextChargeType, features = [] } = seed;
      saveSettings(store, account, {
        suspended,
        openedAt: now,
        billing: { type: chargeType, next: nextChargeType && { type: nextChargeType, at: startOfDay(now) + DAY } },
        quotas: { ...DEFAULT_QUOTAS, ...seed.quotas },
        resourceGroups: [],
        dcdnOpened: seed.dcdnOpened,
        features,
        logBucket: seed.logBucket,
      });
      loadResourceGroups(scope, seed.resourceGroups);
    },
    export(scope: AlibabaScope) {
      const { suspended, quotas, dcdnOpened, features, logBucket } = scope.account.settings;
      const { type, next } = billingOf(scope);
      return {
        suspended,
        chargeType: type,
        nextChargeType: next?.type,
        quotas,
        resourceGroups: exportResourceGroups(scope),
        dcdnOpened,
        features,
        logBucket,
      };
    },
  },
  notExported: {
    "data.openedAt": "A seed's service was opened with its oldest domain",
    "data.billing.past": "A seed's account has always paid as it does now",
    "data.groupDetails.createdAt": "A seed's resource groups are made when it is loaded",
  },
});
