import { EVERY_PATH } from "../defaults.ts";
import type {
  Cache,
  CacheConfig,
  MaxAge,
  RuleCacheConfig,
  RuleQueryString,
  SimpleCache,
} from "../models/cdn.generated.ts";
import {
  ABSOLUTE,
  AMOUNT,
  covering,
  errorStatus,
  LIFETIME,
  ONLY_SWITCH,
  SWITCH,
  USUAL_TYPES,
  WITH_INDEX,
} from "./common.ts";
import { among, coded, doubted, firm, isGiven, mostItems, needed, type RuleBook, relation } from "./rule.ts";

const TOO_MANY = coded("LimitExceeded.CdnConfigTooManyCacheRules", mostItems(100));
const MTIME_CHECK = firm(among("equal", "since", "none"));
const QUERY_ACTION = among("includeAll", "excludeAll", "includeCustom", "excludeCustom");
const CONTENTS = { type: "CacheType", contents: "CacheContents" };

const ON = { Switch: "on" };
const RULE_CACHE = [{ ...EVERY_PATH, CacheConfig: { NoCache: ON } }];
const ADVANCED = { CacheRules: [], IgnoreCacheControl: "off", IgnoreSetCookie: "off" };

const NAMES = relation<RuleQueryString>(
  "must name parameters, joined by ;, where Action is includeCustom or excludeCustom",
  ({ Action, Value }) => !Action?.endsWith("Custom") || isGiven(Value),
  { Action: "includeCustom", Value: "a;b" },
  { Action: "includeCustom", Value: "" },
);

const modesOn = ({ Cache, NoCache, FollowOrigin }: RuleCacheConfig) =>
  [Cache, NoCache, FollowOrigin].filter((mode) => mode?.Switch === "on").length;

/** How long copies are kept, and under which key. */
export const cachingRules: RuleBook = {
  Cache: {
    SimpleCache: firm(
      relation<Cache>(
        "excludes AdvancedCache and RuleCache: Cache takes only one of them",
        ({ SimpleCache, AdvancedCache, RuleCache }) =>
          [SimpleCache, AdvancedCache, RuleCache].filter(isGiven).length <= 1,
        { RuleCache: RULE_CACHE },
        { RuleCache: RULE_CACHE, SimpleCache: { CacheRules: [] } },
      ),
    ),
    AdvancedCache: doubted(
      relation<Cache>(
        "is deprecated; use RuleCache",
        ({ AdvancedCache }) => !AdvancedCache,
        {},
        { AdvancedCache: ADVANCED },
      ),
    ),
    RuleCache: firm(TOO_MANY),
  },
  SimpleCache: {
    CacheRules: firm(TOO_MANY),
    FollowOrigin: [
      SWITCH,
      firm(
        relation<SimpleCache>(
          "and CompareMaxAge cannot both be on",
          ({ FollowOrigin, CompareMaxAge }) => FollowOrigin !== "on" || CompareMaxAge !== "on",
          { FollowOrigin: "on", CompareMaxAge: "off" },
          { FollowOrigin: "on", CompareMaxAge: "on" },
        ),
      ),
    ],
    IgnoreCacheControl: SWITCH,
    IgnoreSetCookie: SWITCH,
    CompareMaxAge: SWITCH,
  },
  SimpleCacheRule: { ...covering(WITH_INDEX, CONTENTS), CacheTime: LIFETIME },
  Revalidate: { Switch: SWITCH, Path: doubted(ABSOLUTE) },
  AdvancedCache: { CacheRules: TOO_MANY, IgnoreCacheControl: SWITCH, IgnoreSetCookie: SWITCH },
  AdvanceCacheRule: {
    ...covering([...USUAL_TYPES, "default"], { ...CONTENTS, tolerated: [...USUAL_TYPES, "default"] }),
    CacheTime: LIFETIME,
  },
  // Guess: `default` is not in the description, but Terraform sends it for a rule that names no type.
  RuleCache: covering([...WITH_INDEX, "default"]),
  RuleCacheConfig: {
    Cache: [
      relation<RuleCacheConfig>(
        "excludes NoCache and FollowOrigin: only one of them can be on",
        (config) => modesOn(config) <= 1,
        { NoCache: ON, FollowOrigin: { Switch: "off" } },
        { NoCache: ON, FollowOrigin: ON },
      ),
      relation<RuleCacheConfig>(
        "must be on, unless NoCache or FollowOrigin is",
        (config) => modesOn(config) >= 1,
        { NoCache: ON },
        { NoCache: { Switch: "off" } },
      ),
    ],
  },
  CacheConfigCache: {
    Switch: SWITCH,
    CacheTime: [LIFETIME, needed("CacheTime", 0)],
    CompareMaxAge: SWITCH,
    IgnoreCacheControl: SWITCH,
    IgnoreSetCookie: SWITCH,
    OriginMtimeCheckType: MTIME_CHECK,
  },
  CacheConfigNoCache: { Switch: SWITCH, Revalidate: among("on", "off") },
  CacheConfigFollowOrigin: { Switch: SWITCH, OriginMtimeCheckType: MTIME_CHECK },
  HeuristicCache: ONLY_SWITCH,
  CacheConfig: {
    HeuristicCacheTimeSwitch: SWITCH,
    HeuristicCacheTime: [
      AMOUNT,
      relation<CacheConfig>(
        "is required while HeuristicCacheTimeSwitch is on",
        (config) => config.HeuristicCacheTimeSwitch !== "on" || isGiven(config.HeuristicCacheTime),
        { HeuristicCacheTimeSwitch: "off", HeuristicCacheTime: null },
        { HeuristicCacheTime: null },
      ),
    ],
  },
  StatusCodeCache: ONLY_SWITCH,
  StatusCodeCacheRule: { StatusCode: errorStatus("403", "404"), CacheTime: LIFETIME },
  ResponseHeaderCache: ONLY_SWITCH,
  OfflineCache: ONLY_SWITCH,

  CacheKey: { FullUrlCache: SWITCH, IgnoreCase: SWITCH, KeyRules: doubted(mostItems(20)) },
  QueryStringKey: { Switch: SWITCH, Reorder: SWITCH, Action: firm(QUERY_ACTION), Value: NAMES },
  CookieKey: { Switch: SWITCH, Value: doubted(needed("Value", "a;b")) },
  HeaderKey: { Switch: SWITCH, Value: doubted(needed("Value", "a;b")) },
  CacheTagKey: { Switch: SWITCH, Value: doubted(needed("Value", "a")) },
  SchemeKey: ONLY_SWITCH,
  KeyRule: {
    ...covering(["file", "directory", "path", "index"]),
    FullUrlCache: SWITCH,
    IgnoreCase: SWITCH,
    RuleTag: among("user"),
  },
  RuleQueryString: {
    Switch: SWITCH,
    // The description names only includeCustom. Its example and Terraform's tests use others.
    Action: QUERY_ACTION,
    Value: coded("InvalidParameter.CdnKeyRulesInvalidQueryStringValue", NAMES),
  },

  MaxAge: {
    Switch: SWITCH,
    MaxAgeRules: doubted(
      relation<MaxAge>(
        "lacks the rule of type all, which Tencent says cannot be deleted",
        ({ MaxAgeRules }) => !MaxAgeRules?.length || MaxAgeRules.some(({ MaxAgeType }) => MaxAgeType === "all"),
        { MaxAgeRules: [{ MaxAgeType: "all", MaxAgeContents: ["*"], MaxAgeTime: 1 }] },
        { MaxAgeRules: [{ MaxAgeType: "file", MaxAgeContents: ["jpg"], MaxAgeTime: 1 }] },
      ),
    ),
  },
  MaxAgeRule: {
    ...covering(WITH_INDEX, { type: "MaxAgeType", contents: "MaxAgeContents" }),
    MaxAgeTime: AMOUNT,
    FollowOrigin: SWITCH,
  },
  MaxAgeCodeRule: { Action: among("clear"), StatusCodes: { ...among("400-599"), invalid: "404" } },
};
