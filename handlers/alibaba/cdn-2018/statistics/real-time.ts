import { METRICS, ORIGIN } from "../../../../core/clouds/alibaba/traffic/metrics.ts";
import type { Catalogue } from "../../../shared/errors.ts";
import { perSecond } from "../../shared/call.ts";
import { numericPoints, points, statusPoints } from "../../shared/cdn/statistics/points.ts";
import { malformedError } from "../../shared/parameter-errors.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action } from "../action.ts";
import { RANGE_GUESS, readRealTime } from "./query.ts";

const common = { resources: domainsOrAll, rate: perSecond(10), guesses: [RANGE_GUESS] };

/** The actions that answer with `Data` have one code for either time, and call a name that they do not find malformed. */
const errors: Catalogue = {
  "no-such-domain": "InvalidDomainName.Malformed",
  "wrong-type": ({ facts: { parameter = "Parameter" } }) =>
    parameter.endsWith("Time")
      ? { code: "InvalidTime.Malformed", message: "Specified StartTime or EndTime is malformed." }
      : malformedError(parameter),
};

const SHARE_GUESS = "The rate is a fraction of 1, as in the documented example";

export const DescribeDomainRealTimeBpsData = action("DescribeDomainRealTimeBpsData", {
  ...common,
  run: (input, call) => ({ Data: { BpsModel: numericPoints(readRealTime(call, input, 500), { Bps: METRICS.bps }) } }),
  errors,
  rate: perSecond(100),
});

export const DescribeDomainRealTimeQpsData = action("DescribeDomainRealTimeQpsData", {
  ...common,
  run: (input, call) => ({ Data: { QpsModel: numericPoints(readRealTime(call, input, 500), { Qps: METRICS.qps }) } }),
  errors,
});

export const DescribeDomainRealTimeByteHitRateData = action("DescribeDomainRealTimeByteHitRateData", {
  ...common,
  run: (input, call) => ({
    Data: { ByteHitRateDataModel: numericPoints(readRealTime(call, input), { ByteHitRate: METRICS.byteHitShare }) },
  }),
  errors,
  guesses: [SHARE_GUESS],
});

export const DescribeDomainRealTimeReqHitRateData = action("DescribeDomainRealTimeReqHitRateData", {
  ...common,
  run: (input, call) => ({
    Data: { ReqHitRateDataModel: numericPoints(readRealTime(call, input), { ReqHitRate: METRICS.requestHitShare }) },
  }),
  errors,
  guesses: [RANGE_GUESS, "The rate is a fraction of 1, like the rate by bytes"],
});

export const DescribeDomainRealTimeTrafficData = action("DescribeDomainRealTimeTrafficData", {
  ...common,
  run(input, call) {
    const query = readRealTime(call, input);
    return { ...query.head, RealTimeTrafficDataPerInterval: { DataModule: points(query, { Value: METRICS.bytes }) } };
  },
  rate: perSecond(50),
});

export const DescribeDomainRealTimeHttpCodeData = action("DescribeDomainRealTimeHttpCodeData", {
  ...common,
  run(input, call) {
    const query = readRealTime(call, input);
    return { ...query.head, RealTimeHttpCodeData: { UsageData: statusPoints(query, "RealTimeCodeProportionData") } };
  },
});

export const DescribeDomainRealTimeSrcBpsData = action("DescribeDomainRealTimeSrcBpsData", {
  ...common,
  run(input, call) {
    const query = readRealTime(call, input);
    const DataModule = points(query, { Value: METRICS.originBps });
    return { ...query.head, RealTimeSrcBpsDataPerInterval: { DataModule } };
  },
});

export const DescribeDomainRealTimeSrcTrafficData = action("DescribeDomainRealTimeSrcTrafficData", {
  ...common,
  run(input, call) {
    const query = readRealTime(call, input);
    const DataModule = points(query, { Value: METRICS.originBytes });
    return { ...query.head, RealTimeSrcTrafficDataPerInterval: { DataModule } };
  },
});

export const DescribeDomainRealTimeSrcHttpCodeData = action("DescribeDomainRealTimeSrcHttpCodeData", {
  ...common,
  run(input, call) {
    const query = readRealTime(call, input);
    const UsageData = statusPoints(query, "RealTimeSrcCodeProportionData", ORIGIN);
    return { ...query.head, RealTimeSrcHttpCodeData: { UsageData } };
  },
});
