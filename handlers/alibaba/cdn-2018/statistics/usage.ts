import { shownName } from "../../../../core/clouds/alibaba/names.ts";
import { AREAS, billedAreaOf, isBilledIn, REQUEST_TYPES } from "../../../../core/clouds/alibaba/traffic/areas.ts";
import {
  domestic,
  overseas,
  peaksOf,
  percentile95,
  type Sample,
  samplesOf,
} from "../../../../core/clouds/alibaba/traffic/metrics.ts";
import { Parts } from "../../../../core/clouds/alibaba/traffic/parts.ts";
import { own } from "../../../../core/schema/schema.ts";
import { DAY, formatIso, HOUR, MINUTE, SECOND, startOfDay, startOfMonth } from "../../../../core/time.ts";
import { bucketCount, type Span } from "../../../../core/traffic/grid.ts";
import { type Kind, MEASURES } from "../../../../core/traffic/request.ts";
import { bitsPerSecond, FIVE_MINUTES, Traffic } from "../../../../core/traffic/traffic.ts";
import { ApiError } from "../../../shared/errors.ts";
import { perSecond } from "../../shared/call.ts";
import { timeOf } from "../../shared/cdn/statistics/points.ts";
import { queryOf, readDomains } from "../../shared/cdn/statistics/query.ts";
import {
  BY_DAY,
  BY_FIVE_MINUTES,
  BY_HOUR,
  checkSpan,
  chooseGrid,
  gridWithin,
  NINETY_DAYS,
  readSpan,
} from "../../shared/cdn/statistics/ranges.ts";
import { usageByDay } from "../../shared/cdn/statistics/summaries.ts";
import { choice, readRange, readTime } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action, type Input } from "../action.ts";
import { checkRows, PEAK_GUESS, RANGE_GUESS, readFixed } from "./query.ts";

export const DescribeDomainsUsageByDay = action("DescribeDomainsUsageByDay", {
  resources: domainsOrAll,
  run: (input, call) => usageByDay(readFixed(call, input, DAY)),
  rate: perSecond(10),
  guesses: ["Whole days are counted"],
});

const USAGE_CODES: Record<string, string> = {
  Area: "InvalidParameterArea",
  EndTime: "InvalidParameterEndTime",
  Field: "InvalidParameterField",
  Interval: "InvalidParameterInterval",
  StartTime: "InvalidParameterStartTime",
};

const usageCode = (parameter = "") => own(USAGE_CODES, parameter) ?? "InvalidParameter";
const invalid = (parameter: string, reason: string) => new ApiError(usageCode(parameter), reason);

const USAGE_GRANULARITIES = [
  { ...BY_FIVE_MINUTES, history: 186 * DAY },
  { ...BY_HOUR, history: 366 * DAY },
  { ...BY_DAY, longest: 90 * DAY },
];

export const DescribeDomainUsageData = action("DescribeDomainUsageData", {
  resources: domainsOrAll,
  run(input, call) {
    const field = choice("Field", input.Field, ["bps", "traf", "acc"], invalid);
    const asked = choice("Area", input.Area ?? "CN", AREAS, invalid);
    const area = field === "acc" ? "all" : asked;
    if (input.Area && area !== asked) call.warn("Area has no effect while Field is acc");
    const protocol = choice("DataProtocol", input.DataProtocol ?? "all", ["http", "https", "quic", "all"]);
    const type = choice("Type", input.Type ?? "all", ["static", "dynamic", "all"]);
    if (input.Interval !== undefined) choice("Interval", input.Interval, ["300", "3600", "86400"], invalid);
    const span = readSpan(input, call.now);
    const grid = chooseGrid(span, call.now, USAGE_GRANULARITIES, input.Interval);
    const query = queryOf(call, input, span, grid, 100);
    const traffic = query.traffic
      .where(isBilledIn(area))
      .where((kind) => type !== "dynamic" && (protocol === "all" || protocol === kind.protocol));
    const peaks = field === "bps" ? peaksOf(traffic, MEASURES.bytes, grid) : [];
    const values =
      field === "bps"
        ? peaks.map(({ bps }) => bps)
        : traffic.series(field === "traf" ? MEASURES.bytes : MEASURES.requests, grid);
    const DataModule = values.map((value, bucket) => {
      const [TimeStamp, peak] = [timeOf(grid, bucket), peaks[bucket]];
      const PeakTime = peak ? formatIso(peak.at) : TimeStamp;
      return { TimeStamp, PeakTime, Value: String(value), SpecialValue: String(value) };
    });
    return { ...query.head, Area: area, Type: field, UsageDataPerInterval: { DataModule } };
  },
  errors: {
    "bad-time-range": "InvalidTimeRange",
    "wrong-type": ({ facts: { parameter } }) => ({ code: usageCode(parameter) }),
    "bad-value": ({ facts: { parameter = "" } }) => ({
      code: parameter.endsWith("Time") ? "InvalidTimeRange" : "InvalidParameter",
    }),
  },
  rate: perSecond(10),
  guesses: [RANGE_GUESS, PEAK_GUESS, "All content is static", "Requests ignore Area", "Which mistake gives which code"],
});

export const DescribeDomainMultiUsageData = action("DescribeDomainMultiUsageData", {
  resources: domainsOrAll,
  run(input, call) {
    const span = readSpan(input, call.now, 10 * MINUTE);
    const grid = chooseGrid(span, call.now, [{ ...BY_FIVE_MINUTES, ...NINETY_DAYS, longest: HOUR }]);
    const byName = new Traffic(call, readDomains(call, input.DomainName, 30)).byName();
    checkRows(byName.size * bucketCount(grid));
    const rows = (keyOf: (kind: Kind) => string, measure: (kind: Kind) => number) =>
      [...byName].flatMap(([name, traffic]) =>
        [...traffic.seriesBy(keyOf, measure, grid)].flatMap(([key, amounts]) =>
          amounts.flatMap((amount, bucket) =>
            amount > 0 ? [{ key, amount, row: { Domain: shownName(name), TimeStamp: timeOf(grid, bucket) } }] : [],
          ),
        ),
      );
    const TrafficDataModule = rows(billedAreaOf, MEASURES.bytes).map(({ key, amount, row }) => ({
      ...row,
      Area: key,
      Type: "Simple",
      Bps: bitsPerSecond(amount, FIVE_MINUTES),
    }));
    const RequestDataModule = rows(({ protocol }) => REQUEST_TYPES[protocol], MEASURES.requests).map(
      ({ key, amount, row }) => ({ ...row, Type: key, Request: amount }),
    );
    return {
      StartTime: formatIso(span.from),
      EndTime: formatIso(span.to),
      TrafficPerInterval: { TrafficDataModule },
      RequestPerInterval: { RequestDataModule },
    };
  },
  guesses: [RANGE_GUESS, "Traffic has the Type Simple, and requests one by protocol"],
});

/** The day or month that holds a time. */
function cycleAt(time: number, cycle: "day" | "month"): Span {
  if (cycle === "day") return { from: startOfDay(time), to: startOfDay(time) + DAY };
  return { from: startOfMonth(time), to: startOfMonth(startOfMonth(time) + 31 * DAY) };
}

/** The periods that each get a figure: one, unless the call has both a range and a `Cycle`. */
function readCycles(input: Input<"DescribeDomainMax95BpsData">, now: number): [Span, ...Span[]] {
  const cycle = input.Cycle === undefined ? undefined : choice("Cycle", input.Cycle, ["day", "month"]);
  const range = readRange(input);
  if (!range) {
    if (input.TimePoint === undefined) return [{ from: now - DAY, to: now }];
    const from = readTime("TimePoint", input.TimePoint);
    return [cycleAt(checkSpan({ from, to: from + SECOND }, now, NINETY_DAYS).from, cycle ?? "day")];
  }
  const { from, to } = checkSpan(range, now, NINETY_DAYS);
  if (!cycle) return [cycleAt(from, to - from <= DAY ? "day" : "month")];
  let last = cycleAt(from, cycle);
  const cycles: [Span, ...Span[]] = [last];
  while (last.to < to) {
    last = cycleAt(last.to, cycle);
    cycles.push(last);
  }
  return cycles;
}

export const DescribeDomainMax95BpsData = action("DescribeDomainMax95BpsData", {
  resources: domainsOrAll,
  run(input, call) {
    const cycles = readCycles(input, call.now);
    if (input.TimePoint && input.StartTime) call.warn("TimePoint has no effect beside StartTime and EndTime");
    if (input.Cycle && !input.TimePoint && !input.StartTime)
      call.warn("Cycle has no effect without TimePoint or a range");
    const whole = { from: cycles[0].from, to: Math.max(...cycles.map(({ to }) => to)) };
    const parts = new Parts(new Traffic(call, readDomains(call, input.DomainName, 1)));
    const grid = gridWithin(whole, FIVE_MINUTES);
    const sample = (traffic: Parts) => samplesOf(traffic, MEASURES.bytes, grid);
    const [all, areas] = [
      sample(parts),
      { CN: sample(parts.where(domestic)), OverSeas: sample(parts.where(overseas)) },
    ];
    const percentileOf = (samples: Sample[], { from, to }: Span) =>
      percentile95(samples.filter(({ at }) => at >= from && at < to && at <= call.now)) ?? { at: from, bps: 0 };
    const Max95Detail = cycles.flatMap((cycle) =>
      Object.entries(areas).map(([Area, samples]) => {
        const { at, bps } = percentileOf(samples, cycle);
        return { Area, TimeStamp: formatIso(cycle.from), Max95Bps: bps, Max95BpsPeakTime: formatIso(at) };
      }),
    );
    return {
      DomainName: input.DomainName ?? "",
      StartTime: formatIso(whole.from),
      EndTime: formatIso(whole.to),
      Max95Bps: String(percentileOf(all, whole).bps),
      DomesticMax95Bps: String(percentileOf(areas.CN, whole).bps),
      OverseasMax95Bps: String(percentileOf(areas.OverSeas, whole).bps),
      DetailData: { Max95Detail },
    };
  },
  rate: perSecond(100),
  guesses: ["A cycle in progress counts up to now", "DetailData has each cycle of each area"],
});
