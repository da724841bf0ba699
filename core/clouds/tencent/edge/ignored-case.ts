import type { Members } from "../members.ts";
import { overridesOf } from "../regional.ts";
import { isOn, lastFirst, pathsOf } from "./paths.ts";

interface PathRule {
  RuleType?: string | null;
  RulePaths?: string[] | null;
}

const namesPaths = ({ RuleType, RulePaths }: PathRule) =>
  ["file", "directory", "path"].includes(RuleType ?? "") && pathsOf(RuleType, RulePaths) !== undefined;

/** By setting: whether it refuses visitors of some paths only. */
const IS_BY_PATH: Record<string, (members: Members) => boolean> = {
  AccessControl: ({ AccessControl: it }) =>
    lastFirst(it, it.AccessControlRules).some(({ RuleType }) => RuleType === "url"),
  Authentication({ Authentication: { Switch, TypeA, TypeB, TypeC, TypeD } }) {
    const type = TypeA ?? TypeB ?? TypeC ?? TypeD;
    return (
      isOn(Switch) &&
      type?.FilterType === "blacklist" &&
      namesPaths({ RuleType: "file", RulePaths: type.FileExtensions })
    );
  },
  GeoBlocker: ({ GeoBlocker: it }) => lastFirst(it, it.BlockRules).some(namesPaths),
  IpFilter: ({ IpFilter: it }) => lastFirst(it, it.FilterRules).some(namesPaths),
  Referer: ({ Referer: it }) => lastFirst(it, it.RefererRules).some(namesPaths),
  RemoteAuthentication: ({ RemoteAuthentication: it }) => lastFirst(it, it.RemoteAuthenticationRules).some(namesPaths),
  UserAgentFilter: ({ UserAgentFilter: it }) => lastFirst(it, it.FilterRules).some(namesPaths),
};

/**
 * Tencent describes `IgnoreCase` as a part of the cache key alone. Guess: access rules still tell cases apart, so
 * `/PRIVATE/a` passes a rule for `/private`, and gets its copy. `changed` names the members that a call has sent.
 */
export function ignoredCaseWarning(members: Members, changed: readonly string[]): string | undefined {
  const { CacheKey, SpecificConfig } = members;
  if (![CacheKey, ...(CacheKey.KeyRules ?? [])].some(({ IgnoreCase }) => isOn(IgnoreCase))) return undefined;
  const regions = [SpecificConfig.Mainland, SpecificConfig.Overseas].map((one) => ({
    ...members,
    ...overridesOf(one),
  }));
  const [setting] =
    Object.entries(IS_BY_PATH).find(
      ([name, isByPath]) =>
        [name, "CacheKey", "SpecificConfig"].some((one) => changed.includes(one)) && regions.some(isByPath),
    ) ?? [];
  const risk = "a visitor who writes such a path in another case can get its cached copy unchecked";
  return setting && `IgnoreCase is on, and ${setting} covers some paths only: ${risk}`;
}
