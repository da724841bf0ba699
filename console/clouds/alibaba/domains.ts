import { type Actor, unlessCode, unlessDenied } from "../../api/actor.ts";
import { t } from "../../i18n/index.ts";
import type { DomainStatus, Domains } from "../cloud.ts";
import { addressKind, labelOf } from "../common.ts";
import { readFunctions, withCacheRules, writeFunctions } from "./functions.ts";
import { api2018, readName, readTime, writeName } from "./wire.ts";

export const TYPES = [
  { value: "web", label: t("Web#alibaba") },
  { value: "download", label: t("Download#alibaba") },
  { value: "video", label: t("Video") },
];

export const AREAS = [
  { value: "domestic", label: t("Mainland#alibaba") },
  { value: "overseas", label: t("Overseas#alibaba") },
  { value: "global", label: t("Global") },
];

const STATUSES: Record<string, DomainStatus> = {
  online: { label: t("Online#alibaba"), tone: "good", next: "stop" },
  configuring: { label: t("Configuring"), tone: "busy", next: "stop" },
  checking: { label: t("In review"), tone: "busy", next: "start" },
  stopping: { label: t("Stopping"), tone: "busy", next: "start" },
  deleting: { label: t("Deleting"), tone: "busy", next: "start" },
  offline: { label: t("Stopped"), tone: "idle", next: "start" },
  check_failed: { label: t("Review failed"), tone: "bad", next: "start" },
  configure_failed: { label: t("Setup failed"), tone: "bad", next: "start" },
};

export const statusOf = (status: string) => STATUSES[status] ?? { label: status, tone: "idle", next: "start" };

type Summary = Partial<
  Record<"DomainName" | "DomainStatus" | "Cname" | "CdnType" | "GmtCreated" | "GmtModified", string>
>;
type Source = { Content?: string; Type?: string; Port?: number; Priority?: string; Weight?: string };

function toDomain(summary: Summary, area: string | undefined, sources: Source[] = []) {
  return {
    name: readName(summary.DomainName),
    status: statusOf(summary.DomainStatus ?? ""),
    project: 0,
    cname: summary.Cname ?? "",
    type: labelOf([...TYPES, { value: "liveStream", label: t("Live#type") }], summary.CdnType),
    area: labelOf(AREAS, area),
    origins: sources.map(({ Content = "" }) => Content),
    createdAt: readTime(summary.GmtCreated),
    updatedAt: readTime(summary.GmtModified),
  };
}

function sourceTypeOf(content: string): string {
  if (addressKind(content) !== "domain") return "ipaddr";
  return /\.oss-[\w-]+\.aliyuncs\.com$/.test(content) ? "oss" : "domain";
}

/** An origin that stays keeps its port, priority and weight. */
function sourcesOf(origins: string[], present: Source[] = []): string {
  const sources = origins.map((content) => {
    const {
      Type = sourceTypeOf(content),
      Port,
      Priority,
      Weight,
    } = present.find((old) => old.Content === content) ?? {};
    return { content, type: Type, port: Port, priority: Priority, weight: Weight };
  });
  return JSON.stringify(sources);
}

const unlessMissing = unlessCode(/^InvalidDomain\.NotFound$/);

export function domainsOf(actor: Actor): Domains {
  const call = api2018(actor);
  const named = (name: string) => ({ DomainName: writeName(name) });
  const detailOf = async (name: string) => (await call("DescribeCdnDomainDetail", named(name))).GetDomainDetailModel;
  return {
    async list({ page, size, search }) {
      const filter = search ? { ...named(search), DomainSearchType: "fuzzy_match" } : {};
      const { Domains, TotalCount = 0 } = await call("DescribeUserDomains", {
        PageNumber: page,
        PageSize: size,
        ...filter,
      });
      const rows = Domains?.PageData?.map((row) => toDomain(row, row.Coverage, row.Sources?.Source)) ?? [];
      return { rows, total: TotalCount };
    },
    async get(name) {
      const detail = await detailOf(name).catch(unlessMissing);
      return detail && toDomain(detail, detail.Scope, detail.SourceModels?.SourceModel);
    },
    configuration: (name) => readFunctions(actor, name).catch(unlessMissing),
    add: ({ name, type, area, origins }) =>
      call("AddCdnDomain", { ...named(name), CdnType: type, Scope: area, Sources: sourcesOf(origins) }),
    start: (name) => call("StartCdnDomain", named(name)),
    stop: (name) => call("StopCdnDomain", named(name)),
    delete: (name) => call("DeleteCdnDomain", named(name)),
    async setOrigins(name, origins) {
      const present = (await detailOf(name).catch(unlessDenied))?.SourceModels?.SourceModel;
      return call("ModifyCdnDomain", { ...named(name), Sources: sourcesOf(origins, present) });
    },
    setCacheRules: (name, rules, before) => writeFunctions(actor, name, withCacheRules(before, rules), before),
    setSettings: (name, after, before) => writeFunctions(actor, name, after, before),
    askToAdd: (name) => ({ action: "AddCdnDomain", input: named(name) }),
  };
}
