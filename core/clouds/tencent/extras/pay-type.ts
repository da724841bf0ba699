import { Type } from "@sinclair/typebox";
import type { Region } from "../../../domains/domain.ts";
import { regionsOf } from "../../../domains/domain.ts";
import { allDomainsEver } from "../../../domains/repository.ts";
import { oneOf } from "../../../schema/types.ts";
import { mapping } from "../../../seeding/schema-parts.ts";
import { storedKind } from "../../../store/kinds.ts";
import { Records } from "../../../store/records.ts";
import { DAY, startOfDay } from "../../../time.ts";
import { MEASURES } from "../../../traffic/request.ts";
import { Traffic } from "../../../traffic/traffic.ts";
import type { TencentScope } from "../account.ts";

export type PayType = "flux" | "bandwidth";

const payTypes = new Records<{ before: PayType; chosen: PayType; from: number }>("tencent-pay-type");

export function payTypeOf(scope: TencentScope, region: Region): { current: PayType; chosen: PayType } {
  const { before = "flux", chosen = "flux", from = 0 } = payTypes.get(scope, region) ?? {};
  return { current: scope.now >= from ? chosen : before, chosen };
}

/** A day that has had traffic is billed the old way to its end. */
export function choosePayType(scope: TencentScope, region: Region, chosen: PayType): void {
  const today = { from: startOfDay(scope.now), to: startOfDay(scope.now) + DAY };
  const isInUse = new Traffic(scope, allDomainsEver(scope), region).total(MEASURES.requests, today) > 0;
  const before = isInUse ? payTypeOf(scope, region).current : chosen;
  payTypes.put(scope, region, { before, chosen, from: before === chosen ? 0 : today.to });
}

const REGIONS = regionsOf("global");
const PayTypeSeed = Type.Optional(oneOf("flux", "bandwidth"));
const ByRegion = Type.Optional(mapping({ mainland: PayTypeSeed, overseas: PayTypeSeed }));

export const payTypeKind = storedKind({
  in: payTypes,
  times: { from: "moves" },
  seed: {
    members: {
      payType: ByRegion,
      payTypeToday: { ...ByRegion, description: "What holds until the next midnight UTC+8, where that is not payType" },
    },
    load(scope, seed) {
      for (const region of REGIONS) {
        const chosen = seed.payType?.[region] ?? "flux";
        const before = seed.payTypeToday?.[region] ?? chosen;
        const from = before === chosen ? 0 : startOfDay(scope.now) + DAY;
        if (from || chosen !== "flux") payTypes.put(scope, region, { before, chosen, from });
      }
    },
    export(scope: TencentScope) {
      const held = REGIONS.map((region) => ({ region, ...payTypeOf(scope, region) }));
      const ending = held.filter(({ current, chosen }) => current !== chosen);
      return {
        payType: Object.fromEntries(held.map(({ region, chosen }) => [region, chosen])),
        ...(ending.length > 0 && {
          payTypeToday: Object.fromEntries(ending.map(({ region, current }) => [region, current])),
        }),
      };
    },
  },
});
