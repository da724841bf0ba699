import { SERVICE } from "../../../../core/authorization/access.ts";
import { cellsOf } from "../../../../core/clouds/alibaba/traffic/cells.ts";
import { ratio } from "../../../../core/clouds/alibaba/traffic/metrics.ts";
import { DAY, formatIso, HOUR, SECOND } from "../../../../core/time.ts";
import { CARRIERS, namesIn, PLACES } from "../../../../core/traffic/places.ts";
import { type Filter, type Kind, MEASURES } from "../../../../core/traffic/request.ts";
import { bitsPerSecond, FIVE_MINUTES, Traffic } from "../../../../core/traffic/traffic.ts";
import { ApiError, type Catalogue } from "../../../shared/errors.ts";
import { perSecond } from "../../shared/call.ts";
import { readDomains, warnOfUnknownNames } from "../../shared/cdn/statistics/query.ts";
import { BY_FIVE_MINUTES, checkSpan, chooseGrid, gridWithin, readSpan } from "../../shared/cdn/statistics/ranges.ts";
import { carrierShares, placeInChinese, regionShares, SHARE_GUESSES } from "../../shared/cdn/statistics/summaries.ts";
import { malformedError, unsupportedError } from "../../shared/parameter-errors.ts";
import { commaList, readTime, unsupported } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action } from "../action.ts";
import { RANGE_GUESS, readFixed } from "./query.ts";

export const DescribeCdnRegionAndIsp = action("DescribeCdnRegionAndIsp", {
  resources: () => [SERVICE],
  run: () => ({
    Regions: { Region: namesIn(PLACES).map((NameEn) => ({ NameEn, NameZh: placeInChinese(NameEn) })) },
    Isps: { Isp: namesIn(CARRIERS).map((NameEn) => ({ NameEn, NameZh: CARRIERS[NameEn].chinese })) },
  }),
  rate: perSecond(30),
  guesses: ["Only the places and carriers of the traffic model", "The names of countries and small carriers"],
});

const shares = { resources: domainsOrAll, rate: perSecond(100), guesses: SHARE_GUESSES };

export const DescribeDomainRegionData = action("DescribeDomainRegionData", {
  ...shares,
  run: (input, call) => regionShares(readFixed(call, input, DAY)),
});

export const DescribeDomainISPData = action("DescribeDomainISPData", {
  ...shares,
  run: (input, call) => carrierShares(readFixed(call, input, DAY)),
});

const readNames = (parameter: string, list: string | undefined) => commaList(parameter, list?.toLowerCase(), 300);

/** Guess: the cause of this code, whose spelling is Alibaba's. */
function checkEnglish(parameter: string, names: readonly string[]): void {
  if (names.every((name) => /^[a-z][\w .'()-]*$/.test(name))) return;
  const error = { code: "InvaildParameter", message: `${parameter} Not Supported` };
  throw new ApiError(error, `${parameter} takes the NameEn that DescribeCdnRegionAndIsp gives`);
}

/** An empty list stands for all. */
function among(places: readonly string[], carriers: readonly string[]): Filter {
  return ({ place, carrier }) =>
    (places.length === 0 || places.includes(place)) && (carriers.length === 0 || carriers.includes(carrier));
}

const pairOf = ({ place, carrier }: Pick<Kind, "place" | "carrier">) => `${place} ${carrier}`;

export const DescribeDomainBpsDataByTimeStamp = action("DescribeDomainBpsDataByTimeStamp", {
  resources: domainsOrAll,
  run({ DomainName, TimePoint, LocationNames, IspNames }, call) {
    const from = readTime("TimePoint", TimePoint);
    const grid = gridWithin(checkSpan({ from, to: from + 1 }, call.now, BY_FIVE_MINUTES), FIVE_MINUTES);
    const [places, carriers] = [readNames("LocationNames", LocationNames), readNames("IspNames", IspNames)];
    checkEnglish("LocationNames", places);
    checkEnglish("IspNames", carriers);
    warnOfUnknownNames(call, places, carriers);
    const bytes = new Traffic(call, readDomains(call, DomainName, 1)).totalsBy(pairOf, MEASURES.bytes, grid);
    const TimeStamp = formatIso(grid.from);
    const BpsDataModel = places.flatMap((LocationName) =>
      carriers.map((IspName) => {
        const Bps = Math.round(bitsPerSecond(bytes.get(`${LocationName} ${IspName}`) ?? 0, FIVE_MINUTES));
        return { TimeStamp, LocationName, IspName, Bps };
      }),
    );
    return { DomainName, TimeStamp, BpsDataList: { BpsDataModel } };
  },
  rate: perSecond(20),
  guesses: ["Every pair that was asked for has an entry"],
});

const BAD_RANGE = { code: "InvalidTime.ValueNotSupported", message: "StartTime or EndTime is miss match." };
const BAD_NAMES = { code: "InvalidDomainNames.Malformed", message: "Specified domainNames is malformed." };
const BAD_PARAMETERS = { code: "InvalidParams", message: "Your parameters is invalid." };

/** This action has codes of its own. */
const RANGE_DATA_ERRORS: Catalogue = {
  "bad-time-range": BAD_RANGE,
  "bad-domain-name": BAD_NAMES,
  "no-such-domain": "LossParams",
  "wrong-type": ({ facts: { parameter = "" } }) => {
    if (parameter.startsWith("DomainName")) return BAD_NAMES;
    if (!parameter.endsWith("Time")) return BAD_PARAMETERS;
    return malformedError(parameter);
  },
  "bad-value": ({ facts: { parameter } }) => {
    if (parameter !== "StartTime") return parameter === "EndTime" ? BAD_RANGE : BAD_PARAMETERS;
    return unsupportedError(parameter);
  },
};

export const DescribeRangeDataByLocateAndIspService = action("DescribeRangeDataByLocateAndIspService", {
  resources: ({ DomainNames }, call) => domainsOrAll({ DomainName: DomainNames }, call),
  run(input, call) {
    const grid = chooseGrid(readSpan(input, call.now), call.now, [{ ...BY_FIVE_MINUTES, longest: HOUR }]);
    const [places, carriers] = [readNames("LocationNames", input.LocationNames), readNames("IspNames", input.IspNames)];
    if (carriers.length > 1) throw unsupported("IspNames", "IspNames takes one carrier");
    warnOfUnknownNames(call, places, carriers);
    const traffic = new Traffic(call, readDomains(call, input.DomainNames)).where(among(places, carriers));
    const result: Record<number, Record<string, Record<string, object>>> = {};
    for (const { at, place, carrier, requests, bytes, hits, duration, codes } of cellsOf(traffic, grid)) {
      const [time, region] = [at / SECOND, placeInChinese(place)];
      result[time] ??= {};
      result[time][region] ??= {};
      result[time][region][CARRIERS[carrier].chinese] = {
        bandwidth: bitsPerSecond(bytes, FIVE_MINUTES),
        pv: requests,
        hit_rate: ratio(hits, requests),
        http_codes: Object.fromEntries(codes),
        rt: ratio(duration, requests),
      };
    }
    return { JsonResult: JSON.stringify(result) };
  },
  errors: RANGE_DATA_ERRORS,
  rate: perSecond(20),
  guesses: [RANGE_GUESS, "JsonResult is one object, by epoch second", "hit_rate is a fraction of the requests"],
});
