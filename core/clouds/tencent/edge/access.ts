import { clientCertificates } from "../../../cache/access-lists.ts";
import type {
  AccessRules,
  AddressList,
  Block,
  RefererList,
  RemoteCheck,
  Signing,
  Unverifiable,
} from "../../../cache/access-rules.ts";
import { chosenStatus } from "../../../cache/messages.ts";
import { expressionOf } from "../../../cache/patterns.ts";
import { LAYOUTS } from "../../../cache/signed-urls.ts";
import { fromSetting } from "../../../cache/steps.ts";
import { PORTS, TLS_VERSIONS } from "../defaults.ts";
import type { Members } from "../members.ts";
import type {
  AdvancedAuthentication,
  Authentication,
  IpFilter,
  RefererRule,
  RemoteAuthentication,
  RemoteAuthenticationRule,
} from "../models/cdn.generated.ts";
import { capsOf } from "./caps.ts";
import { isOn, lastFirst, pathsOf } from "./paths.ts";

const modeOf = (type: string | null | undefined) => (type === "whitelist" ? "allow" : "block");

function addressesOf(filter: IpFilter): AddressList[] {
  const general = { ...filter, RuleType: "all", RulePaths: [] };
  return lastFirst(filter, [general, ...(filter.FilterRules ?? [])])
    .filter(({ Filters }) => Filters?.length)
    .map((rule) => ({
      paths: pathsOf(rule.RuleType, rule.RulePaths),
      mode: modeOf(rule.FilterType),
      entries: rule.Filters ?? [],
      judges: ["peer"],
      status: [403, 404, 609].find((status) => status === filter.ReturnCode),
    }));
}

function refererListOf({ RuleType, RulePaths, RefererType, Referers, AllowEmpty }: RefererRule): RefererList {
  const mode = modeOf(RefererType);
  return {
    paths: pathsOf(RuleType, RulePaths),
    mode,
    // An entry matches by prefix, so example.com lets example.com.cn in too.
    entries: Referers.filter(Boolean).map((entry) => `${entry}*`),
    compares: "address",
    needsScheme: false,
    // The flag says that the list covers an empty referer, so on a block list it refuses one.
    allowsEmpty: Boolean(AllowEmpty) === (mode === "allow"),
  };
}

function layoutOf({ TypeA, TypeB, TypeC, TypeD }: Authentication): Pick<Signing, "carriers" | "text" | "time"> {
  if (TypeA) return { ...LAYOUTS.a, carriers: [{ in: "token", parameter: TypeA.SignParam || "sign" }] };
  if (TypeB) return LAYOUTS.b;
  if (TypeC) return { ...LAYOUTS.c, time: TypeC.TimeFormat === "dec" ? "decimal" : "hex" };
  return {
    text: LAYOUTS.c.text,
    carriers: [{ in: "query", hash: TypeD?.SignParam || "sign", time: TypeD?.TimeParam || "t" }],
    time: TypeD?.TimeFormat === "hex" ? "hex" : "decimal",
  };
}

function signingOf(authentication: Authentication): Signing[] {
  const { Switch, AuthAlgorithm, TypeA, TypeB, TypeC, TypeD } = authentication;
  const type = TypeA ?? TypeB ?? TypeC ?? TypeD;
  if (!isOn(Switch) || !type) return [];
  const listed = pathsOf("file", type.FileExtensions);
  const exemptsListed = type.FilterType === "whitelist";
  if (exemptsListed && !listed) return [];
  return [
    {
      setting: "Authentication",
      ...layoutOf(authentication),
      ...(exemptsListed ? { exempt: listed } : { paths: listed }),
      algorithm: AuthAlgorithm === "sha256" ? "sha256" : "md5",
      keys: [type.SecretKey, type.BackupSecretKey].flatMap((key) => key || []),
      validSeconds: type.ExpireTime,
      checksFirst: "expiry",
      reachesOrigin: true,
    },
  ];
}

/** Guesses: any rule that matches refuses, the URL is the path and the query, and a literal must equal its text. */
function blocksOf({ AccessControl, ParamFilter }: Members): Block[] {
  const requests = lastFirst(AccessControl, AccessControl.AccessControlRules).map(
    ({ RuleType, RuleHeader, RuleContent, Regex }): Block => ({
      setting: "AccessControl",
      in: RuleType === "requestHeader" ? "header" : "url",
      name: RuleHeader ?? "",
      values: [RuleContent],
      arePatterns: isOn(Regex),
      status: chosenStatus(AccessControl.ReturnCode),
    }),
  );
  const parameters = lastFirst(ParamFilter, ParamFilter.FilterRules).map(
    ({ Key, Values }): Block => ({
      setting: "ParamFilter",
      in: "parameter",
      name: Key,
      values: Values,
      arePatterns: false,
    }),
  );
  return [...requests, ...parameters];
}

function unreadableOf(blocks: Block[]): Unverifiable[] {
  return blocks
    .filter(({ arePatterns, values }) => arePatterns && !values.every(expressionOf))
    .map(({ setting, values, status }) => ({
      setting,
      status,
      reason: `cdnsim cannot run the regular expression ${values.join().slice(0, 100)}`,
    }));
}

/** Guess: an entry of `RulePaths` covers what begins with it, and none covers everything. */
function advancedOf(authentication: AdvancedAuthentication): Unverifiable[] {
  if (!isOn(authentication.Switch)) return [];
  const { RulePaths = [], FailCode } = authentication.TypeA ?? authentication.TypeB ?? {};
  const values = RulePaths.map((path) => (/^[/*]/.test(path) ? `${path}*` : `*${path}*`));
  return [
    {
      setting: "AdvancedAuthentication",
      paths: values.length > 0 ? { by: "pattern", values } : undefined,
      reason: "Tencent does not publish how its signatures are made, so cdnsim can accept none",
      status: chosenStatus(FailCode),
    },
  ];
}

/** Guesses: the last rule that matches applies, the visitor's headers go along, and a path in `Server` comes first. */
function remoteChecksOf(remote: RemoteAuthentication): RemoteCheck[] {
  const rules = lastFirst<Partial<RemoteAuthenticationRule>>(
    remote,
    remote.RemoteAuthenticationRules?.length ? remote.RemoteAuthenticationRules : [{}],
  );
  return rules.map(({ Server, AuthMethod, RuleType, RulePaths, AuthTimeout, AuthTimeoutAction }) => ({
    setting: "RemoteAuthentication",
    paths: pathsOf(RuleType || "all", RulePaths),
    server: Server || remote.Server || "",
    question: ({ method, path, query, headers }) => ({
      method: AuthMethod && AuthMethod !== "all" ? AuthMethod.toUpperCase() : method,
      path,
      query,
      headers: headers.filter(([name]) => name.toLowerCase() !== "host"),
    }),
    passing: [200, 206, 304],
    failing: [],
    passesOthers: false,
    timeoutMs: AuthTimeout || 20_000,
    passesOnTimeout: AuthTimeoutAction !== "RETURN_403",
  }));
}

export function accessRules(members: Members): AccessRules {
  const { Referer, UserAgentFilter, ForceRedirect, IpFreqLimit, GeoBlocker, AccessPort, Https } = members;
  const open = Https.TlsVersion?.length ? Https.TlsVersion.map((version) => version.replace("V", "v")) : TLS_VERSIONS;
  const closed = PORTS.filter((port) => !AccessPort.includes(port));
  const blocks = blocksOf(members);
  return {
    // Guess: Tencent does not publish the order.
    checks: ["port", "address", "rate", "district", "referer", "agent", "block", "scheme", "signature"],
    // Guess: an empty list is no choice of ports.
    closedPorts: closed.length > 0 && AccessPort.length > 0 ? { setting: "AccessPort", ports: closed } : undefined,
    rate:
      isOn(IpFreqLimit.Switch) && IpFreqLimit.Qps ? { setting: "IpFreqLimit", perSecond: IpFreqLimit.Qps } : undefined,
    // Guesses: the last rule that matches decides, and a visitor whose region is unknown passes.
    districts: lastFirst(GeoBlocker, GeoBlocker.BlockRules).map((rule) => ({
      setting: "GeoBlocker",
      paths: pathsOf(rule.RuleType, rule.RulePaths),
      mode: modeOf(rule.BlockType),
      entries: rule.Districts,
      passes: ["unknown", "ipv6"],
    })),
    blocks,
    unverifiable: [
      ...unreadableOf(blocks),
      ...(isOn(Https.Switch) && isOn(Https.VerifyClient)
        ? [clientCertificates({ setting: "Https.VerifyClient" })]
        : []),
      ...advancedOf(members.AdvancedAuthentication),
    ],
    closedTls: { setting: "Https.TlsVersion", versions: TLS_VERSIONS.filter((version) => !open.includes(version)) },
    remoteChecks: remoteChecksOf(members.RemoteAuthentication),
    caps: capsOf(members.BandwidthAlert),
    addresses: fromSetting("IpFilter", addressesOf(members.IpFilter)),
    referers: fromSetting("Referer", lastFirst(Referer, Referer.RefererRules).map(refererListOf)),
    agents: lastFirst(UserAgentFilter, UserAgentFilter.FilterRules).map((rule) => ({
      setting: "UserAgentFilter",
      paths: pathsOf(rule.RuleType, rule.RulePaths),
      mode: modeOf(rule.FilterType),
      entries: rule.UserAgents.flatMap((entry) => entry.split("|")).map((entry) => (entry === "^$" ? "" : entry)),
    })),
    signings: signingOf(members.Authentication),
    refusesHttps: members.HttpsBilling.Switch === "off",
    forcedScheme: isOn(ForceRedirect.Switch)
      ? {
          setting: "ForceRedirect",
          secure: ForceRedirect.RedirectType === "https",
          status: ForceRedirect.RedirectStatusCode ?? 302,
          withHeaders: isOn(ForceRedirect.CarryHeaders),
        }
      : undefined,
  };
}
