import { type Static, Type } from "@sinclair/typebox";
import type { Scope } from "../../../scope.ts";
import { mapping } from "../../../seeding/schema-parts.ts";
import { storedKind } from "../../../store/kinds.ts";
import { Records } from "../../../store/records.ts";
import { sum } from "../../../traffic/grid.ts";
import type { Usage } from "./usage.ts";

const price = (description: string) => Type.Number({ minimum: 0, maximum: 1_000_000, description });

const PricesSeed = mapping({
  gigabyte: price("For 2^30 bytes, when the account pays by traffic"),
  megabitDay: price("For each Mbit/s of a day's peak, when it pays by bandwidth"),
  httpsRequests: price("For 10,000 HTTPS requests"),
});

/** Made up by whoever writes the seed. cdnsim knows none of Alibaba's. */
export type Prices = Static<typeof PricesSeed>;

const prices = new Records<Prices>("alibaba-prices");
const KEY = "all";

export const pricesOf = (scope: Scope) => prices.get(scope, KEY);

/** Of one day. Each region has a peak of its own, and packages are not taken off. */
export function costOf({ chargeType, areas, httpsRequests }: Usage, list: Prices): number {
  const transfer =
    chargeType === "PayByTraffic"
      ? (sum(areas.map(({ bytes }) => bytes)) / 2 ** 30) * list.gigabyte
      : (sum(areas.map(({ bps }) => bps)) / 1e6) * list.megabitDay;
  return transfer + (httpsRequests / 10_000) * list.httpsRequests;
}

export const pricesKind = storedKind({
  in: prices,
  times: {},
  seed: {
    members: { prices: Type.Optional({ ...PricesSeed, description: "Made-up prices, for exported usage" }) },
    load(scope, seed) {
      if (seed.prices) prices.put(scope, KEY, seed.prices);
    },
    export: (scope) => ({ prices: pricesOf(scope) }),
  },
});
