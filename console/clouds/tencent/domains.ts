import { type Actor, unlessDenied } from "../../api/actor.ts";
import type { TencentActions } from "../../api/types.d.ts";
import { t } from "../../i18n/index.ts";
import { isObject } from "../../lib/json.ts";
import type { Domain, DomainStatus, Domains, Settings } from "../cloud.ts";
import { addressKind, changedNames, labelOf } from "../common.ts";
import { itemsOf } from "../forms.ts";
import { api3, named, readTime, withoutNulls } from "./wire.ts";

type Brief = NonNullable<TencentActions["DescribeDomains"]["output"]["Domains"]>[number];

export const TYPES = [
  { value: "web", label: t("Web") },
  { value: "download", label: t("Download#tencent") },
  { value: "media", label: t("Media") },
  { value: "hybrid", label: t("Hybrid") },
  { value: "dynamic", label: t("Dynamic") },
];

export const AREAS = [
  { value: "mainland", label: t("Mainland") },
  { value: "overseas", label: t("Overseas") },
  { value: "global", label: t("Global") },
];

const keptBecause = t("Tencent deletes closed domains only. Stop this one first.");

const STATUSES: Record<string, DomainStatus> = {
  online: { label: t("Online"), tone: "good", next: "stop", keptBecause },
  processing: { label: t("Deploying"), tone: "busy", next: "stop", keptBecause },
  closing: { label: t("Closing"), tone: "busy", next: "start", keptBecause },
  offline: { label: t("Closed"), tone: "idle", next: "start" },
  rejected: { label: t("Rejected"), tone: "bad", next: "start" },
};

export const statusOf = (status: string) => STATUSES[status] ?? { label: status, tone: "idle", next: "start" };

/** Members of a detail that are facts about the domain, not settings. */
const FACTS =
  /^(ResourceId|AppId|Domain|Cname|Status|ProjectId|CreateTime|UpdateTime|Disable|Readonly|ParentHost|Tag)$/;

const MASKED_KEY = /SecretKey":"[^"]*\*{4}/;

const DISABLED_FOR: Record<string, string> = {
  overdue: t("overdue"),
  idle: t("idle"),
  unlicensed: t("no ICP filing"),
  malicious: t("malicious content"),
  ddos: t("DDoS attack"),
  ddos_risk: t("risk of DDoS"),
  capping: t("usage cap"),
  readonly: t("special settings"),
};

function holdOf({ Readonly, Disable }: Brief): string | undefined {
  if (Readonly !== "normal") return t("Locked");
  if (!Disable || Disable === "normal") return undefined;
  return t("Disabled: {cause}", { cause: DISABLED_FOR[Disable] ?? Disable });
}

function toDomain(brief: Brief): Domain {
  return {
    name: brief.Domain ?? "",
    status: statusOf(brief.Status ?? ""),
    hold: holdOf(brief),
    project: brief.ProjectId ?? 0,
    cname: brief.Cname ?? "",
    type: labelOf(TYPES, brief.ServiceType),
    area: labelOf(AREAS, brief.Area),
    origins: brief.Origin?.Origins ?? [],
    createdAt: readTime(brief.CreateTime),
    updatedAt: readTime(brief.UpdateTime),
  };
}

function originTypeOf(origins: string[]): string {
  if (origins.every((origin) => /\.cos\.[\w-]+\.myqcloud\.com$/.test(origin))) return "cos";
  const kinds: string[] = origins.map(addressKind);
  return ["ip", "ipv6", "domain"].filter((kind) => kinds.includes(kind)).join("_");
}

function originOf(Origins: string[]) {
  const OriginType = originTypeOf(Origins);
  return { Origins, OriginType, ...(OriginType === "cos" && { ServerName: Origins[0] ?? "" }) };
}

export function domainsOf(actor: Actor): Domains {
  const call = api3(actor);
  const detailOf = async (name: string) => (await call("DescribeDomainsConfig", named(name))).Domains?.[0];
  const update = (Domain: string, members: Settings) => call("UpdateDomainConfig", { ...members, Domain });
  return {
    async list({ page, size, search, project }) {
      const Filters = [
        ...(search ? [{ Name: "domain", Value: [search], Fuzzy: true }] : []),
        ...(project === undefined ? [] : [{ Name: "projectId", Value: [String(project)] }]),
      ];
      const reply = await call("DescribeDomains", { Offset: (page - 1) * size, Limit: size, Filters });
      return { rows: reply.Domains?.map(toDomain) ?? [], total: reply.TotalNumber ?? 0 };
    },
    get: async (name) => (await call("DescribeDomains", named(name))).Domains?.map(toDomain)[0],
    async configuration(name) {
      const detail = await detailOf(name);
      if (!detail) return undefined;
      return {
        settings: withoutNulls(Object.fromEntries(Object.entries(detail).filter(([member]) => !FACTS.test(member)))),
        cacheRules: detail.Cache?.SimpleCache?.CacheRules?.map(({ CacheType, CacheContents, CacheTime }) => ({
          kind: CacheType,
          match: CacheContents.join(", "),
          seconds: CacheTime,
        })),
      };
    },
    add: ({ name, project, type, area, origins }) =>
      call("AddCdnDomain", {
        Domain: name,
        ProjectId: project,
        ServiceType: type,
        Area: area,
        Origin: originOf(origins),
      }),
    start: (Domain) => call("StartCdnDomain", { Domain }),
    stop: (Domain) => call("StopCdnDomain", { Domain }),
    delete: (Domain) => call("DeleteCdnDomain", { Domain }),
    async setOrigins(name, origins) {
      // A member is replaced whole, so what else it holds is sent back.
      const present = (await detailOf(name).catch(unlessDenied))?.Origin;
      return update(name, withoutNulls({ Origin: { ...present, ...originOf(origins) } }));
    },
    setCacheRules(name, rules, { Cache }) {
      const CacheRules = rules.map(({ kind, match, seconds }) => ({
        CacheType: kind,
        CacheContents: itemsOf(match),
        CacheTime: seconds,
      }));
      const switches = { FollowOrigin: "off", IgnoreCacheControl: "off", IgnoreSetCookie: "off", CompareMaxAge: "off" };
      const present = isObject(Cache) && isObject(Cache.SimpleCache) ? Cache.SimpleCache : {};
      return update(name, { Cache: { SimpleCache: { ...switches, ...present, CacheRules } } });
    },
    async setSettings(name, after, before) {
      const changed = changedNames(after, before);
      const removed = changed.find((member) => after[member] === undefined);
      if (removed) throw new Error(t("Tencent cannot remove {name}. Keep it, and switch it off.", { name: removed }));
      const members = Object.fromEntries(changed.map((member) => [member, after[member]]));
      if (MASKED_KEY.test(JSON.stringify(members)))
        throw new Error(t("A signing key is shown masked, and the mask is not the key. Write the key in full."));
      return update(name, members);
    },
    askToAdd: (Domain, ProjectId) => ({ action: "AddCdnDomain", input: { Domain, ProjectId } }),
    projects: {
      move: (name, ProjectId) => update(name, { ProjectId }),
      askToMove: (Domain, ProjectId) => ({ action: "UpdateDomainConfig", input: { Domain, ProjectId } }),
    },
  };
}
