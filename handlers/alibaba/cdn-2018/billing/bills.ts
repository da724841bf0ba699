import { SERVICE } from "../../../../core/authorization/access.ts";
import { chargePeriods, chargeTypeAt } from "../../../../core/clouds/alibaba/billing/charge-types.ts";
import { resourcePackages } from "../../../../core/clouds/alibaba/billing/packages.ts";
import { meter, type Usage } from "../../../../core/clouds/alibaba/billing/usage.ts";
import { AREAS, isBilledIn, REQUEST_TYPES } from "../../../../core/clouds/alibaba/traffic/areas.ts";
import { allDomainsEver } from "../../../../core/domains/repository.ts";
import { drawnDown } from "../../../../core/packages.ts";
import { DAY, formatIso, HOUR, startOfMonth } from "../../../../core/time.ts";
import { gridOver, peak, sum } from "../../../../core/traffic/grid.ts";
import { MEASURES } from "../../../../core/traffic/request.ts";
import { bitsPerSecond, FIVE_MINUTES, Traffic } from "../../../../core/traffic/traffic.ts";
import { ApiError } from "../../../shared/errors.ts";
import { perSecond } from "../../shared/call.ts";
import { readMonth } from "../../shared/cdn/statistics/ranges.ts";
import { choice, commaList, readBounds, unsupported } from "../../shared/parameters.ts";
import { action } from "../action.ts";
import { billingErrors } from "./errors.ts";

const METHODS = {
  PayByTraffic: { BillType: "hour_flow", BillingCycle: "hour", step: HOUR },
  PayByBandwidth: { BillType: "day_bandwidth", BillingCycle: "day", step: DAY },
};

const common = { resources: () => [SERVICE], errors: billingErrors, rate: perSecond(100) };

export const DescribeCdnUserBillType = action("DescribeCdnUserBillType", {
  ...common,
  run(input, call) {
    const span = readMonth(input, call.now);
    const from = Math.max(span.from, call.account.settings.openedAt);
    const within = (start: number, end: number) => {
      const [first, last] = [Math.max(start, from), Math.min(end, span.to)];
      return first < last ? [{ Product: "cdn", StartTime: formatIso(first), EndTime: formatIso(last) }] : [];
    };
    const flows = chargePeriods(call).flatMap(({ type, from, to }) => {
      const { BillType, BillingCycle } = METHODS[type];
      return within(from, to).map((item) => ({ ...item, BillType, BillingCycle, Dimension: "flow" }));
    });
    const vas = { BillType: "hour_vas", BillingCycle: "hour", Dimension: "vas" };
    return {
      BillTypeData: { BillTypeDataItem: [...flows, ...within(from, span.to).map((item) => ({ ...item, ...vas }))] },
    };
  },
  guesses: ["An item for each method, cut to the range", "HTTPS requests are billed by the hour"],
});

export const DescribeCdnUserBillHistory = action("DescribeCdnUserBillHistory", {
  ...common,
  run(input, call) {
    const span = readMonth(input, call.now);
    const usageBy = meter(call, gridOver(span.from, span.to - 1, DAY));
    const closed = (step: number) =>
      usageBy(step).filter(({ from }) => from + step > span.from && from < span.to && from + step <= call.now);
    const bill = <Item>({ from }: Usage, BillType: string, Dimension: string, BillingDataItem: Item[]) => ({
      BillTime: formatIso(from),
      BillType,
      Dimension,
      BillingData: { BillingDataItem },
    });
    const flows = Object.entries(METHODS).flatMap(([type, { BillType, step }]) =>
      closed(step)
        .filter(({ chargeType, areas }) => chargeType === type && areas.length > 0)
        .map((usage) => {
          const items = usage.areas.map(({ area, bytes, bps }) => ({ CdnRegion: area, Flow: bytes, Bandwidth: bps }));
          return bill(usage, BillType, "flow", items);
        }),
    );
    const requests = closed(HOUR)
      .filter(({ httpsRequests }) => httpsRequests > 0)
      .map((usage) =>
        bill(usage, "hour_vas", "vas", [{ ChargeType: REQUEST_TYPES.https, Count: usage.httpsRequests }]),
      );
    const BillHistoryDataItem = [...flows, ...requests].sort((a, b) => a.BillTime.localeCompare(b.BillTime));
    return { BillHistoryData: { BillHistoryDataItem } };
  },
  guesses: [
    "A bill for each whole cycle that the range touches, once it is over and if it has usage",
    "The error codes",
  ],
});

const badArea = (_parameter: string, reason: string) => new ApiError("InvalidParameterArea", reason);

export const DescribeCdnUserBillPrediction = action("DescribeCdnUserBillPrediction", {
  ...common,
  run({ Area = "CN,OverSeas", Dimension = "flow", ...times }, call) {
    if (Dimension !== "flow") throw new ApiError("InvalidParameterDimension", "Dimension must be flow");
    const areas = commaList("Area", Area, AREAS.length).map((area) => choice("Area", area, AREAS, badArea));
    const month = startOfMonth(call.now);
    const { from = month, to: asked = call.now } = readBounds(times);
    if (from < month || from > call.now) throw unsupported("StartTime", "only the present month can be estimated");
    const to = Math.max(from, Math.min(asked, call.now - 2 * HOUR));
    const type = chargeTypeAt(call, month);
    const traffic = new Traffic(call, allDomainsEver(call));
    const BillPredictionDataItem = areas.map((area) => {
      const grid = gridOver(from, to - 1, FIVE_MINUTES);
      const bytes = to > from ? traffic.where(isBilledIn(area)).series(MEASURES.bytes, grid) : [];
      return { Area: area, Value: type === "PayByTraffic" ? sum(bytes) : bitsPerSecond(peak(bytes), FIVE_MINUTES) };
    });
    return {
      StartTime: formatIso(from),
      EndTime: formatIso(to),
      BillType: METHODS[type].BillType,
      BillPredictionData: { BillPredictionDataItem },
    };
  },
  rate: perSecond(1),
  guesses: ["The value is the bytes so far, or the peak bandwidth: the page defines it only for monthly methods"],
});

const PACKAGES = [
  { kind: "mainland", CommodityCode: "cdnflowbag", DisplayName: "CDN resource plan (mainland China)" },
  { kind: "overseas", CommodityCode: "cdnflowbag", DisplayName: "CDN resource plan (outside mainland China)" },
  { kind: "https", CommodityCode: "cdnhttpsbag", DisplayName: "CDN resource plan for HTTPS requests" },
] as const;

export const DescribeCdnUserResourcePackage = action("DescribeCdnUserResourcePackage", {
  ...common,
  run({ Status }, call) {
    if (Status !== undefined) choice("Status", Status, ["valid", "closed"]);
    const all = PACKAGES.flatMap(({ kind, ...names }) =>
      drawnDown(call, resourcePackages, kind).map(({ id, size, used, from, to }) => ({
        ...names,
        TemplateName: names.DisplayName,
        InstanceId: `${kind === "https" ? "CDNHTTPSBAG-cn" : "FP"}-${String(id).padStart(9, "0")}`,
        InitCapacity: String(size),
        CurrCapacity: String(size - used),
        StartTime: formatIso(from),
        EndTime: formatIso(to),
        Status: call.now < to ? "valid" : "closed",
      })),
    );
    return {
      ResourcePackageInfos: { ResourcePackageInfo: all.filter((one) => one.Status === (Status ?? one.Status)) },
    };
  },
  rate: perSecond(30),
  guesses: ["Packages come from the seed", "The first to expire is used first, whatever the billing method"],
});
