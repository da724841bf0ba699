import { type Static, type TObject, Type } from "@sinclair/typebox";
import type { TencentScope } from "../../../core/clouds/tencent/account.ts";
import { EVERY_PATH } from "../../../core/clouds/tencent/defaults.ts";
import type { Changes } from "../../../core/clouds/tencent/domains.ts";
import type { Members } from "../../../core/clouds/tencent/members.ts";
import { own } from "../../../core/schema/schema.ts";
import { oneOf } from "../../../core/schema/types.ts";
import { parseCacheRules, simpleRulesOf } from "./cache-rules.ts";
import { JSON_SETTINGS, OnOff } from "./json-settings.ts";
import { changeOrigin, ORIGIN_PARAMETERS } from "./origin.ts";

const Json = Type.Optional(Type.String());
const Switch = Type.Optional(OnOff);
const Limit = Type.Optional(Type.Integer({ minimum: 0, maximum: 1_000_000_000 }));

/** What AddCdnHost takes too. */
export const FIRST_SETTINGS = {
  ...ORIGIN_PARAMETERS,
  projectId: Type.Optional(Type.Integer()),
  fullUrl: Switch,
  cache: Json,
  cacheMode: Type.Optional(oneOf("simple", "custom")),
  refer: Json,
  accessIp: Json,
  ipFrequenceLimit: Limit,
  rspHeader: Json,
};

export const SETTINGS = {
  ...FIRST_SETTINGS,
  // The PHP demo writes 1 and -1.
  middleResource: Type.Optional(oneOf("on", "off", "1", "-1")),
  seo: Switch,
  follow302: Switch,
  rangeOrigin: Switch,
  videoSwitch: Switch,
  speedLimit: Limit,
  compression: Json,
  capping: Json,
  reqHeader: Json,
  statusCodeCache: Json,
  safetyChain: Json,
};

export type Settings = Static<TObject<typeof SETTINGS>>;

const switchFor = (limit: number) => (limit > 0 ? "on" : "off");

function changeCache({ Cache }: Members, { cache, cacheMode }: Settings): Members["Cache"] {
  const SimpleCache = { ...Cache.SimpleCache, CacheRules: cache ? parseCacheRules(cache) : simpleRulesOf(Cache) };
  if (cacheMode === "simple") return { SimpleCache: { ...SimpleCache, CompareMaxAge: "off" } };
  return { SimpleCache: cacheMode ? { ...SimpleCache, CompareMaxAge: "on", FollowOrigin: "off" } : SimpleCache };
}

function plainChanges(present: Members, settings: Settings): Changes {
  const { fullUrl, seo, follow302, rangeOrigin, videoSwitch, ipFrequenceLimit: perSecond, speedLimit } = settings;
  return {
    ...((settings.cache || settings.cacheMode) && { Cache: changeCache(present, settings) }),
    ...(fullUrl && { CacheKey: { ...present.CacheKey, FullUrlCache: fullUrl } }),
    ...(seo && { Seo: { Switch: seo } }),
    ...(follow302 && { FollowRedirect: { ...present.FollowRedirect, Switch: follow302 } }),
    ...(rangeOrigin && { RangeOriginPull: { ...present.RangeOriginPull, Switch: rangeOrigin } }),
    ...(videoSwitch && { VideoSeek: { Switch: videoSwitch } }),
    ...(perSecond !== undefined && { IpFreqLimit: { Switch: switchFor(perSecond), Qps: perSecond || null } }),
    ...(speedLimit !== undefined && {
      // Guess: a megabyte here is 1024 kilobytes.
      DownstreamCapping: {
        Switch: switchFor(speedLimit),
        CappingRules: speedLimit > 0 ? [{ ...EVERY_PATH, KBpsThreshold: speedLimit * 1024 }] : [],
      },
    }),
  };
}

/** Says API 2.0's settings in the members of API 3.0. What only API 3.0 can set is kept. */
export function toChanges({ account }: TencentScope, present: Members, settings: Settings): Changes {
  const changes: Changes = { ...plainChanges(present, settings), ProjectId: settings.projectId };
  if (Object.keys(ORIGIN_PARAMETERS).some((name) => name in settings)) {
    changes.Origin = changeOrigin(present.Origin, settings, account.settings.appId);
  }
  for (const [name, convert] of Object.entries(JSON_SETTINGS)) {
    const text = own(settings, name);
    if (typeof text === "string") Object.assign(changes, convert(text, present));
  }
  const { middleResource } = settings;
  if (middleResource) changes.legacy = { ...changes.legacy, middleTier: ["on", "1"].includes(middleResource) };
  return changes;
}
