import { warningsOf } from "../../cache/unapplied.ts";
import type { Area } from "../../domains/domain.ts";
import { Refusal } from "../../refusal.ts";
import { isRecord, own } from "../../schema/schema.ts";
import type { TencentScope } from "./account.ts";
import { MASKED, strayMasks } from "./bucket-secrets.ts";
import { DEFAULTS, type ServiceType } from "./defaults.ts";
import { membersOf, type TencentConfig } from "./domain.ts";
import { ignoredCaseWarning } from "./edge/ignored-case.ts";
import { unappliedInRegions, unappliedOf } from "./edge/unapplied.ts";
import { resolveHttps } from "./https.ts";
import type { Members } from "./members.ts";
import type { Cache, Origin } from "./models/cdn.generated.ts";
import { checkOrigin } from "./origins.ts";
import { checkMembers } from "./rules/index.ts";
import { withStoredKeys } from "./signing-keys.ts";

function isServiceType(text: string): text is ServiceType {
  return Object.hasOwn(DEFAULTS, text);
}

export function requireServiceType(text: string): ServiceType {
  if (isServiceType(text)) return text;
  throw new Refusal("bad-service-type", `ServiceType must be one of ${Object.keys(DEFAULTS).join(", ")}`);
}

/**
 * What a member leaves out returns to its default, not to its old value. No member keeps a private
 * key or the secret of a private bucket.
 */
export function overDefaults(member: string, defaults: unknown, sent: unknown): unknown {
  if (member === "PrivateKey") return null;
  if (!isRecord(sent)) return sent ?? defaults;
  const base = isRecord(defaults) ? defaults : {};
  const merged = Object.entries(sent).map(([name, value]) => [name, overDefaults(name, own(base, name), value)]);
  const hasSecret = member.endsWith("PrivateAccess") && Boolean(sent.SecretKey);
  return { ...base, ...Object.fromEntries(merged), ...(hasSecret && { SecretKey: MASKED }) };
}

/** One of the three kinds of rules is in force, and the others read as null. */
function chooseCache(sent: Cache, merged: Cache): Cache {
  const isNewer = sent.AdvancedCache || sent.RuleCache?.length;
  return isNewer ? { ...merged, SimpleCache: null } : { ...merged, RuleCache: null };
}

function completeOrigin(origin: Origin, domain: string, before: Origin | undefined): Origin {
  // Guess: addresses have no default, so an update that names none keeps them.
  const kept = origin.Origins?.length
    ? {}
    : { Origins: before?.Origins ?? [], OriginType: origin.OriginType ?? before?.OriginType ?? null };
  const complete = { ...origin, ...kept };
  checkOrigin(complete, domain);
  return { ...complete, ServerName: complete.ServerName || domain };
}

/** Only of what the members that were sent have a part in. */
function warningsAbout(members: Members, area: Area, sent: Partial<Members>): string[] {
  const { Https, ForceRedirect } = members;
  const redirects = ForceRedirect.Switch === "on" && ForceRedirect.RedirectType === "https";
  const redirectsInVain = redirects && Https.Switch !== "on" && (sent.ForceRedirect || sent.Https);
  const regional = sent.SpecificConfig ? unappliedInRegions(members) : [];
  const unapplied = [...unappliedOf(members, area), ...regional].filter(({ setting = "" }) =>
    own(sent, setting.split(".")[0] ?? ""),
  );
  return [
    redirectsInVain
      ? "ForceRedirect sends visitors to HTTPS, which is off; the console asks for a certificate first"
      : [],
    ignoredCaseWarning(members, Object.keys(sent)) ?? [],
    ...warningsOf(unapplied),
  ].flat();
}

interface Subject {
  name: string;
  area: Area;
  /** The members come from a seed or from a stored domain, so only firm rules refuse them. */
  isInherited?: boolean;
}

/** Replaces each member that was sent, whole, and checks the result. */
export function configure(
  scope: TencentScope,
  { name: domain, area, isInherited }: Subject,
  before: TencentConfig,
  masked: Partial<Members>,
): TencentConfig {
  const { serviceType } = before;
  const sent = withStoredKeys(masked, before.members);
  const about = { name: domain, area, serviceType, origin: sent.Origin ?? before.members.Origin };
  checkMembers(scope, sent, isInherited ? sent : before.members, { now: scope.now, domain: about });
  for (const path of isInherited ? [] : strayMasks(sent, before.members)) {
    scope.warn(`${path} is the mask that a read shows, and ${domain} has no secret there; send the real one`);
  }
  const defaults: Record<string, unknown> = DEFAULTS[serviceType];
  const replaced = Object.entries(sent).map(([name, value]) => [name, overDefaults(name, defaults[name], value)]);
  const config: TencentConfig = { ...before, members: { ...before.members, ...Object.fromEntries(replaced) } };
  const { members } = config;

  if (sent.Origin) members.Origin = completeOrigin(members.Origin, domain, before.members.Origin);
  if (sent.Cache && members.Cache) members.Cache = chooseCache(sent.Cache, members.Cache);
  if (sent.Compression && members.Compression) {
    // A rule by extensions reads with a null type, as the default one does.
    const CompressionRules = members.Compression.CompressionRules?.map((rule) => ({ RuleType: null, ...rule }));
    members.Compression = { ...members.Compression, CompressionRules };
  }
  if (sent.Https && members.Https) {
    const wanted = { ...members.Https, CertInfo: sent.Https.CertInfo ?? null };
    const https = resolveHttps(scope, { name: domain, isInherited }, wanted, before);
    members.Https = https.member;
    config.certificate = https.certificate;
  }
  const { Https, AccessPort } = membersOf(config);
  if (Https.Switch === "on" && !AccessPort.includes(443)) {
    throw new Refusal("https-port-closed", "AccessPort must hold 443 while HTTPS is on");
  }
  for (const warning of warningsAbout(membersOf(config), area, sent)) scope.warn(warning);
  return config;
}
