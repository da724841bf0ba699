import { allDomainsEver } from "../../../domains/repository.ts";
import type { DAY, HOUR } from "../../../time.ts";
import { bucketStarts, type Grid, gridOver, peak, type Span, sum } from "../../../traffic/grid.ts";
import { MEASURES } from "../../../traffic/request.ts";
import { bitsPerSecond, FIVE_MINUTES, Traffic } from "../../../traffic/traffic.ts";
import type { AlibabaScope, ChargeType } from "../account.ts";
import { billedAreaOf, VISITED_AREAS } from "../traffic/areas.ts";
import { chargeTypeAt } from "./charge-types.ts";

/** What the account used in one billable region. */
export interface AreaUsage {
  area: string;
  bytes: number;
  /** The highest five-minute bandwidth. */
  bps: number;
}

export interface Usage {
  from: number;
  chargeType: ChargeType;
  /** Only those with traffic. */
  areas: AreaUsage[];
  httpsRequests: number;
}

/** The account's usage over a span of whole five minutes, summed once, and cut into hours or days as needed. */
export function meter(scope: AlibabaScope, { from, to }: Span): (step: typeof HOUR | typeof DAY) => Usage[] {
  const fine: Grid = gridOver(from, to - 1, FIVE_MINUTES);
  const traffic = new Traffic(scope, allDomainsEver(scope));
  const bytes = traffic.seriesBy(billedAreaOf, MEASURES.bytes, fine);
  const https = traffic.where(({ protocol }) => protocol === "https").series(MEASURES.requests, fine);
  const indexOf = (time: number) => Math.max(0, (time - fine.from) / FIVE_MINUTES);
  return (step) =>
    bucketStarts(gridOver(from, to - 1, step)).map((start) => {
      const within = (values: number[] = []) => values.slice(indexOf(start), indexOf(start + step));
      const areas = VISITED_AREAS.map((area) => {
        const amounts = within(bytes.get(area));
        return { area, bytes: sum(amounts), bps: bitsPerSecond(peak(amounts), FIVE_MINUTES) };
      });
      return {
        from: start,
        chargeType: chargeTypeAt(scope, start),
        areas: areas.filter((usage) => usage.bytes > 0),
        httpsRequests: sum(within(https)),
      };
    });
}
