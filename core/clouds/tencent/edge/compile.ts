import { fromWildcard } from "../../../cache/patterns.ts";
import type { CompressionRule, Rewrite, RuleSet } from "../../../cache/rules.ts";
import { fromSetting } from "../../../cache/steps.ts";
import type { Area, Region } from "../../../domains/domain.ts";
import { MIB } from "../../../store/bytes.ts";
import { membersOf, type TencentDomain } from "../domain.ts";
import type { Members } from "../members.ts";
import type { Compression, UrlRedirectRule } from "../models/cdn.generated.ts";
import { overridesOf } from "../regional.ts";
import { accessRules } from "./access.ts";
import { cachingRules } from "./caching.ts";
import { responseHeadersOf, switchedOn } from "./headers.ts";
import { originRules } from "./origin.ts";
import { isOn, lastFirst, pathsOf } from "./paths.ts";
import { unappliedOf } from "./unapplied.ts";

const SETTINGS: RuleSet["settings"] = {
  refusesHttps: "HttpsBilling",
  maxUploadBytes: "PostMaxSize",
  keptHeaders: "ResponseHeaderCache",
  host: "Origin.ServerName",
  basePath: "Origin.BasePath",
  redirects: "FollowRedirect",
};

function compressionOf(compression: Compression): CompressionRule[] {
  return lastFirst(compression, compression.CompressionRules)
    .filter(({ Compress }) => Compress)
    .map(({ RuleType, RulePaths, FileExtensions, Algorithms, MinLength, MaxLength }) => ({
      ...(RuleType === "contentType"
        ? { types: RulePaths ?? [] }
        : { paths: RuleType ? pathsOf(RuleType, RulePaths) : pathsOf("file", FileExtensions) }),
      encodings: (Algorithms ?? []).map((algorithm) => (algorithm === "brotli" ? "br" : "gzip")),
      leastBytes: MinLength ?? 0,
      mostBytes: MaxLength ?? 30 * MIB,
    }));
}

function rewriteOf({
  Pattern,
  Regex,
  FullMatch,
  RedirectHost,
  RedirectUrl,
  RedirectStatusCode,
}: UrlRedirectRule): Rewrite {
  const literal = fromWildcard(Pattern);
  return {
    setting: "UrlRedirect",
    pattern: Regex ? Pattern : FullMatch === false ? literal : `^${literal}$`,
    target: `${RedirectHost || "http://$host"}${RedirectUrl}`,
    status: RedirectStatusCode,
  };
}

function compileMembers(members: Members, area: Area): RuleSet {
  const { UrlRedirect, ErrorPage, PostMaxSize, Https } = members;
  return {
    ...accessRules(members),
    ...cachingRules(members),
    maxUrlLength: 2048,
    maxUploadBytes: uploadLimit(PostMaxSize),
    rewrites: lastFirst(UrlRedirect, UrlRedirect.PathRules).map(rewriteOf),
    origin: originRules(members),
    errorPages: lastFirst(ErrorPage, ErrorPage.PageRules).map((rule) => ({
      setting: "ErrorPage",
      status: rule.StatusCode,
      redirect: rule.RedirectCode,
      location: rule.RedirectUrl,
    })),
    responseHeaders: fromSetting("ResponseHeader", responseHeadersOf(switchedOn(members.ResponseHeader))),
    hsts: isOn(Https.Hsts?.Switch)
      ? { setting: "Https.Hsts", seconds: Https.Hsts?.MaxAge ?? 0, subdomains: isOn(Https.Hsts?.IncludeSubDomains) }
      : undefined,
    compression: fromSetting("Compression", compressionOf(members.Compression)),
    conditions: [],
    unapplied: unappliedOf(members, area),
    settings: SETTINGS,
  };
}

/** Guesses: a region's member replaces the domain's whole, but an origin without addresses keeps the domain's. */
function compileRegion(members: Members, region: Region, overrides: Partial<Members>): RuleSet {
  const { Origins = [] } = overrides.Origin?.Origins?.length ? overrides.Origin : members.Origin;
  const merged = { ...members, ...overrides };
  return { ...compileMembers({ ...merged, Origin: { ...merged.Origin, Origins } }, "global"), region };
}

export function compile({ config, area }: TencentDomain): RuleSet {
  const members = membersOf(config);
  const [mainland, overseas] = [
    overridesOf(members.SpecificConfig.Mainland),
    overridesOf(members.SpecificConfig.Overseas),
  ];
  const rules = compileMembers(members, area);
  if (area !== "global" || Object.keys({ ...mainland, ...overseas }).length === 0) return rules;
  const regional = {
    mainland: compileRegion(members, "mainland", mainland),
    overseas: compileRegion(members, "overseas", overseas),
  };
  return { ...rules, regional };
}

/** `MaxSize` is described as 1 to 200 MB, yet reads back in bytes, so both are understood. */
function uploadLimit({ Switch, MaxSize }: Members["PostMaxSize"]): number {
  if (!isOn(Switch) || !MaxSize) return 32 * MIB;
  return MaxSize <= 200 ? MaxSize * MIB : MaxSize;
}
