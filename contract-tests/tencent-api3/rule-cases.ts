/* Builds, from a rule's samples and the models, the requests that keep it and break it. */

import { description } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { parseMember } from "../../core/clouds/tencent/models/schema.ts";
import { CONFIG_RULES } from "../../core/clouds/tencent/rules/index.ts";
import { REQUEST_RULES } from "../../handlers/tencent/cdn-api3/rules/index.ts";
import { makeCertificate } from "../support/certificates.ts";
import { ORIGIN } from "../support/tencent.ts";

export const BOOK = { ...CONFIG_RULES, ...REQUEST_RULES };
export const DOMAIN = "www.example.com";
export const HOSTED = makeCertificate(["*.example.com"]);

const { models } = description;
const membersOf = (model) => Object.entries(models[model]).map(([name, type]) => ({ name, ...parseMember(type) }));
const rulesOf = (model, name) => [BOOK[model]?.[name] ?? []].flat();

const ON = { Switch: "on" };
const SIGNED = { SecretKey: "example1", ExpireTime: 60, FileExtensions: ["*"], FilterType: "blacklist" };
const CONTENTS = { all: "*", file: "jpg", directory: "/a", path: "/a.html", index: "/", default: "no max-age" };

/** What a valid object needs beyond its required members' valid samples. */
const NEEDS = {
  AccessControlRule: { RuleHeader: "X-A" },
  AutoGuard: { FilterRules: [{ FilterType: "forbidden", RuleType: "all", RulePaths: ["*"] }] },
  CacheConfig: { HeuristicCacheTime: 1 },
  CacheConfigCache: { CacheTime: 1 },
  ClientCert: { Certificate: HOSTED.certificate },
  CompressionRule: { MinLength: 0, RulePaths: [] },
  DomainAreaConfig: { Domain: DOMAIN },
  DomainFilter: { Name: "domain" },
  Https: { CertInfo: { CertId: "hosted01" } },
  HttpHeaderPathRule: { HeaderValue: "a" },
  HttpHeaderRule: { HeaderValue: "a" },
  Origin: ORIGIN,
  OriginSni: { ServerName: "origin.example.net" },
  RedirectConfig: { FollowRedirectHost: "origin.example.net" },
  RemoteAuthentication: { Server: "http://auth.example.com" },
  RuleCacheConfig: { NoCache: ON },
  ServerCert: { CertId: "hosted01" },
  UrlRedirect: { PathRules: [{ RedirectStatusCode: 301, Pattern: "/a", RedirectUrl: "/b" }] },
};

/** What gives way when a model is filled through another member. */
const ALTERNATIVES = { RuleCacheConfig: { NoCache: null }, RemoteAuthentication: { Server: null } };

/** The members that choose a type, for a rule on one of their other members. */
const TYPES = {
  Authentication: { TypeA: SIGNED },
  AdvancedAuthentication: { TypeC: { AccessKey: "a", SecretKey: "b" } },
};

function itemOf(model, { name, type }) {
  if (type in models) return validOf(type);
  if (name === "Switch") return "on";
  const sample = rulesOf(model, name).find(({ on }) => on === "value")?.valid;
  return sample ?? { string: "a", bool: false }[type] ?? 1;
}

/** Gives the contents that go with the type of rule that the object has. */
function withContents(object) {
  const [type, contents] =
    [
      ["RuleType", "RulePaths"],
      ["CacheType", "CacheContents"],
      ["MaxAgeType", "MaxAgeContents"],
    ].find((pair) => pair.every((name) => name in object)) ?? [];
  return type ? { ...object, [contents]: [CONTENTS[object[type]] ?? "*"] } : object;
}

function validOf(model) {
  const needed = membersOf(model).filter(({ name, isRequired }) => isRequired || name === "Switch");
  const filled = needed.map((member) => [member.name, member.isList ? [itemOf(model, member)] : itemOf(model, member)]);
  return withContents({ ...Object.fromEntries(filled), ...NEEDS[model] });
}

function sampleOf({ model, member, rule }, which, base) {
  const sample = rule[which];
  const { name, isList } = member;
  const start = { ...base, ...(rule.on === "value" && TYPES[model]), ...rule.beside };
  if (rule.on === "parent") return { ...start, ...sample };
  if (sample === undefined) return start;
  const item = () => start[name]?.[0] ?? (/^Domains?$/.test(name) ? DOMAIN : itemOf(model, member));
  const copies = rule.on === "list" && typeof sample === "number";
  const held = copies ? Array(sample).fill(item()) : isList && rule.on === "value" ? [sample] : sample;
  const changed = { ...start, [name]: held };
  return name.endsWith("Type") ? withContents(changed) : changed;
}

/** Each model under a root, with the first way there. Where the domain's own Https is a way, it is the one. */
function placesUnder(root, seen) {
  const places = [{ model: root, way: [] }];
  for (const { model, way } of places) {
    for (const member of membersOf(model).filter(({ type }) => type in models && !seen.has(type))) {
      seen.add(member.type);
      places.push({ model: member.type, way: [...way, { model, member }] });
    }
  }
  return places;
}

function place(way, object, root) {
  return way.reduceRight((inner, { model, member }, depth) => {
    const outer = depth === 0 ? root : { ...validOf(model), ...ALTERNATIVES[model] };
    return { ...outer, [member.name]: member.isList ? [inner] : inner };
  }, object);
}

/** Every model that a request can hold, once, with the action that is sent to reach it. */
export function places() {
  const seen = new Set();
  const actions = new Set(["UpdateDomainConfig", ...description.actions]);
  const all = [...actions].flatMap((action) =>
    placesUnder(`${action}Request`, seen).map((one) => ({ action, ...one })),
  );
  return all.map((one) => ({ ...one, members: membersOf(one.model) }));
}

/** A rule's `request(which, base)` gives the action's input, with the valid or the invalid sample in `base`. */
export function casesOf({ action, model, way, members }) {
  const ruled = model === "UpdateDomainConfigRequest" ? [model, "DetailDomain"] : [model];
  return members.flatMap((member) =>
    ruled
      .flatMap((name) => rulesOf(name, member.name))
      .map((rule) => ({
        action,
        rule,
        path: [
          ...(action === "UpdateImageConfig" && way.length > 0 ? ["ImageOptimization"] : []),
          ...way.map((step) => step.member.name),
          member.name,
        ].join("."),
        isConfig: CONFIG_RULES[model] !== undefined || rulesOf("DetailDomain", member.name).includes(rule),
        request(which, base) {
          const own = sampleOf({ model, member, rule }, which, way.length === 0 ? base : validOf(model));
          return { ...(which === "invalid" && rule.domain), ...place(way, own, base) };
        },
      })),
  );
}
