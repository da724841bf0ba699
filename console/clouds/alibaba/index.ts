import { t } from "../../i18n/index.ts";
import { bucketsOf } from "../buckets.ts";
import type { Cloud } from "../cloud.ts";
import { quoted } from "../common.ts";
import { accessOf } from "./access.ts";
import { OSS } from "./buckets.ts";
import { certificatesOf } from "./certificates.ts";
import { AREAS, domainsOf, statusOf, TYPES } from "./domains.ts";
import { FORMS } from "./forms.ts";
import { logsOf, statisticsOf } from "./statistics.ts";
import { tasksOf } from "./tasks.ts";

export const alibaba: Cloud = {
  label: t("Alibaba Cloud"),
  actions: {
    statistics: "DescribeDomainTrafficData",
    view: "DescribeCdnDomainDetail",
    logs: "DescribeCdnDomainLogs",
    setCertificate: "SetCdnDomainSSLCertificate",
    listCertificates: "ListUserCertificateOrder",
    listBuckets: OSS.actions.listBuckets,
    listUsers: "ram:ListUsers",
    listPolicies: "ram:ListPolicies",
    add: "AddCdnDomain",
    start: "StartCdnDomain",
    stop: "StopCdnDomain",
    delete: "DeleteCdnDomain",
    setOrigins: "ModifyCdnDomain",
    configure: "BatchSetCdnDomainConfig",
    url: "RefreshObjectCaches",
    directory: "RefreshObjectCaches",
    prefetch: "PushObjectCache",
  },
  featureSets: [
    { label: t("Statistics"), action: "DescribeDomainTrafficData" },
    { label: t("Domain info"), action: "DescribeCdnDomainDetail" },
    { label: t("Logs"), action: "DescribeCdnDomainLogs" },
    { label: t("Add domain"), action: "AddCdnDomain" },
    { label: t("Start, stop"), action: "StopCdnDomain" },
    { label: t("Delete"), action: "DeleteCdnDomain" },
    { label: t("Configure"), action: "BatchSetCdnDomainConfig" },
    { label: t("Purge"), action: "RefreshObjectCaches" },
  ],
  terms: {
    account: t("account"),
    user: t("user#alibaba"),
    group: t("group"),
    role: t("role#alibaba"),
    preset: t("System policy"),
  },
  lifecycle: {
    start: {
      verb: t("Start#alibaba"),
      warning: t("The edge will serve it again."),
      done: (name) => t("Started {name}.#alibaba", { name }),
    },
    stop: {
      verb: t("Stop#alibaba"),
      warning: t(
        "Its visitors will be sent straight to the origin, and nothing will be cached. Its configuration is kept.",
      ),
      done: (name) => t("Stopped {name}.#alibaba", { name }),
    },
  },
  listsViewableOnly: false,
  domainTypes: TYPES,
  domainAreas: AREAS,
  statisticsAreas: [{ value: "all", label: t("Everywhere") }],
  cacheRuleKinds: [
    { value: "filetype_based_ttl_set", label: t("File type"), example: "jpg,png" },
    { value: "path_based_ttl_set", label: t("Directory"), example: "/assets" },
  ],
  settingsHelp: {
    text: t(
      "Functions of BatchSetCdnDomainConfig, each with its rules. A new rule has no ConfigId, and one that you remove is deleted.",
    ),
    example: { gzip: [{ enable: "on" }] },
  },
  objectStore: OSS,
  forms: FORMS,
  examplePolicy: (account, domain) => ({
    Version: "1",
    Statement: [
      { Effect: "Allow", Action: ["cdn:RefreshObjectCaches"], Resource: [`acs:cdn:*:${account}:domain/${domain}`] },
    ],
  }),
  statusOf,
  nodeSnippet: ({ id, secret }, { origin }) => `const { RPCClient } = require("@alicloud/pop-core");

const client = new RPCClient({
  accessKeyId: ${quoted(id)},
  accessKeySecret: ${quoted(secret)},
  endpoint: "${origin}",
  apiVersion: "2018-05-10",
});
client.request("DescribeUserDomains", {}).then(console.log);`,
  connect: (actor) => ({
    domains: domainsOf(actor),
    statistics: statisticsOf(actor),
    tasks: tasksOf(actor),
    logs: logsOf(actor),
    access: accessOf(actor),
    buckets: bucketsOf(actor, OSS),
    certificates: certificatesOf(actor),
  }),
};
