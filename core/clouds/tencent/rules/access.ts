import { isAddressRange } from "../../../addresses.ts";
import { EVERY_PATH } from "../defaults.ts";
import type {
  AccessControlRule,
  AutoGuard,
  BandwidthAlert,
  IpFilter,
  IpFilterPathRule,
  RemoteAuthentication,
  StatisticItem,
} from "../models/cdn.generated.ts";
import {
  AMOUNT,
  covering,
  FULL_URL,
  LIST_TYPE,
  ONLY_SWITCH,
  REFUSING_STATUS,
  SWITCH,
  USUAL_TYPES,
  WITH_INDEX,
} from "./common.ts";
import { DISTRICTS } from "./districts.ts";
import {
  among,
  atLeast,
  between,
  coded,
  doubted,
  FREE,
  firm,
  isGiven,
  like,
  list,
  longest,
  mostItems,
  needed,
  type RuleBook,
  relation,
  value,
} from "./rule.ts";

const ADDRESSES = [
  firm(value("must be an IP address or a CIDR range", isAddressRange, "192.0.2.0/24", "192.0.2")),
  value<string>("must have a prefix length of 1 or more", (range) => !/\/0+$/.test(range), "0.0.0.0/1", "0.0.0.0/0"),
];

const addresses = (count: number): string[] => Array(count).fill("192.0.2.1");
const whitelists = (...counts: number[]) => ({
  FilterRules: counts.map((count) => ({ ...EVERY_PATH, FilterType: "whitelist", Filters: addresses(count) })),
});
const totalOf = ({ FilterRules }: IpFilter) =>
  (FilterRules ?? []).reduce((sum, { Filters }) => sum + Filters.length, 0);

const SERVER = { Server: "http://auth.example.com" };
const REMOTE_RULES = {
  RemoteAuthenticationRules: [
    { ...SERVER, ...EVERY_PATH, AuthMethod: "get", AuthTimeout: 1, AuthTimeoutAction: "RETURN_200" },
  ],
};

const PERCENTAGE = [
  { ...between(0, 100), valid: 90 },
  doubted(value<number>("is not one of the console's 10, 20 to 90", (one) => one % 10 === 0 && one < 100, 90, 95)),
];
const MEASURE = firm(among("bandwidth", "flux"));

const TO_ORIGIN = "RESOLVE_DNS_TO_ORIGIN";

/** Who is refused, apart from signed URLs. */
export const accessRules: RuleBook = {
  IpFilter: {
    Switch: SWITCH,
    FilterType: LIST_TYPE,
    Filters: [...ADDRESSES, firm(mostItems(200))],
    FilterRules: relation<IpFilter>(
      "holds at most 1000 addresses in all",
      (filter) => totalOf(filter) <= 1000,
      whitelists(500, 500),
      whitelists(500, 500, 1),
    ),
    ReturnCode: doubted(
      value<number>(
        "is not 403, 404, 514 or 609, so visitors get 514",
        (code) => [0, 403, 404, 514, 609].includes(code),
        609,
        401,
      ),
    ),
  },
  IpFilterPathRule: {
    FilterType: LIST_TYPE,
    Filters: [
      ...ADDRESSES,
      { ...firm(mostItems(500)), beside: { FilterType: "whitelist" } },
      relation<IpFilterPathRule>(
        "holds at most 200 items in a blacklist",
        ({ FilterType, Filters }) => FilterType !== "blacklist" || Filters.length <= 200,
        { FilterType: "blacklist", Filters: addresses(200) },
        { FilterType: "blacklist", Filters: addresses(201) },
      ),
    ],
    ...covering(USUAL_TYPES),
    Remark: longest(50),
  },
  IpFreqLimit: { Switch: SWITCH, Qps: [atLeast(1), doubted(needed("Qps", 1))] },
  Referer: ONLY_SWITCH,
  RefererRule: {
    ...covering(USUAL_TYPES),
    RefererType: LIST_TYPE,
    Referers: [
      doubted(
        like(
          /^(?!https?:\/\/)/i,
          "written without a scheme, by the console's guide",
          "*.example.com",
          "http://example.com",
        ),
      ),
      firm(mostItems(400)),
    ],
    AllowEmpty: FREE,
  },
  UserAgentFilter: { Switch: SWITCH, FilterRules: mostItems(10) },
  UserAgentFilterRule: { ...covering(USUAL_TYPES), UserAgents: firm(mostItems(10)), FilterType: LIST_TYPE },
  AccessControl: { Switch: SWITCH, ReturnCode: REFUSING_STATUS },
  AccessControlRule: {
    RuleType: firm(among("url", "requestHeader")),
    RuleContent: FREE,
    Regex: SWITCH,
    RuleHeader: relation<AccessControlRule>(
      "is required where RuleType is requestHeader",
      ({ RuleType, RuleHeader }) => RuleType !== "requestHeader" || isGiven(RuleHeader),
      { RuleType: "requestHeader", RuleHeader: "X-A" },
      { RuleType: "requestHeader", RuleHeader: null },
    ),
  },
  ParamFilter: ONLY_SWITCH,
  ParamFilterRule: { Key: FREE, Values: mostItems(9), ReturnCode: { ...among("403"), invalid: "404" } },
  AutoGuard: {
    Switch: [
      SWITCH,
      doubted({
        ...relation<AutoGuard>(
          "is on, but works only in the mainland",
          (_, { domain }) => domain?.area !== "overseas",
          {},
          {},
        ),
        domain: { Area: "overseas" },
      }),
    ],
    FilterRules: needed("FilterRules", [{ FilterType: "forbidden", ...EVERY_PATH }]),
  },
  FilterRules: { FilterType: among("forbidden"), ...covering(["all", "file"], { tolerated: [] }) },
  GeoBlocker: { Switch: SWITCH, BlockRules: doubted(mostItems(20)) },
  GeoBlockStrategy: {
    BlockType: LIST_TYPE,
    ...covering(["all", "directory"], { tolerated: ["all", "directory"] }),
    Districts: [
      value<string>(
        "must be a country such as US, or a province such as CN-GD",
        (code) => DISTRICTS.has(code),
        "CN-GD",
        "China",
      ),
      list("cannot be empty", isGiven, ["US"], []),
    ],
  },
  RemoteAuthentication: {
    Switch: [
      SWITCH,
      doubted({
        ...relation(
          "is on, but the guide excludes video domains",
          (_, { domain }) => domain?.serviceType !== "media",
          {},
          {},
        ),
        domain: { ServiceType: "media" },
      }),
    ],
    RemoteAuthenticationRules: [
      relation<RemoteAuthentication>(
        "and Server exclude each other",
        (remote) => !isGiven(remote.RemoteAuthenticationRules) || !isGiven(remote.Server),
        { ...REMOTE_RULES, Server: null },
        { ...REMOTE_RULES, ...SERVER },
      ),
      relation<RemoteAuthentication>(
        "or Server is required while the Switch is on",
        (remote) => isGiven(remote.RemoteAuthenticationRules) || isGiven(remote.Server),
        SERVER,
        { Server: null },
      ),
    ],
    Server: doubted(FULL_URL),
  },
  RemoteAuthenticationRule: {
    Server: doubted(FULL_URL),
    AuthMethod: firm(among("get", "post", "head", "all")),
    // Its types do not have `index`, but its contents do.
    ...covering(WITH_INDEX),
    AuthTimeout: firm(between(1, 30_000)),
    AuthTimeoutAction: firm(among("RETURN_200", "RETURN_403")),
  },
  BandwidthAlert: {
    Switch: SWITCH,
    BpsThreshold: AMOUNT,
    CounterMeasure: [
      // An older choice, which still has a code of its own.
      coded("InvalidParameter.BandwidthAlertCounterMeasureConflictOriginType", {
        ...relation<BandwidthAlert>(
          "must be RETURN_404 where the origin is a bucket",
          ({ CounterMeasure }, { domain }) =>
            CounterMeasure !== TO_ORIGIN || !["cos", "third_party"].includes(domain?.origin.OriginType ?? ""),
          { CounterMeasure: "RETURN_404" },
          { CounterMeasure: TO_ORIGIN },
        ),
        domain: { Origin: { OriginType: "cos", Origins: ["b.example.net"], ServerName: "b.example.net" } },
      }),
      among("RETURN_404"),
    ],
    LastTriggerTime: FREE,
    AlertSwitch: SWITCH,
    AlertPercentage: PERCENTAGE,
    LastTriggerTimeOverseas: FREE,
    Metric: MEASURE,
  },
  StatisticItem: {
    Type: firm(among("total", "moment")),
    UnBlockTime: FREE,
    BpsThreshold: FREE,
    CounterMeasure: among("RETURN_404"),
    AlertPercentage: PERCENTAGE,
    AlertSwitch: SWITCH,
    Metric: MEASURE,
    // Guess: a momentary cap may name its five minutes.
    Cycle: relation<StatisticItem>(
      "must be one of 60, 1440",
      ({ Cycle, Type }) => !Cycle || Cycle === 60 || Cycle === 1440 || (Cycle === 5 && Type === "moment"),
      { Cycle: 1440 },
      { Cycle: 30 },
    ),
    Switch: SWITCH,
  },
};
