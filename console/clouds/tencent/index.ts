import { t } from "../../i18n/index.ts";
import { bucketsOf } from "../buckets.ts";
import type { Cloud } from "../cloud.ts";
import { quoted } from "../common.ts";
import { accessOf } from "./access.ts";
import { COS } from "./buckets.ts";
import { certificatesOf } from "./certificates.ts";
import { AREAS, domainsOf, statusOf, TYPES } from "./domains.ts";
import { FORMS } from "./forms/index.ts";
import { logsOf, statisticsOf } from "./statistics.ts";
import { tasksOf } from "./tasks.ts";

export const tencent: Cloud = {
  label: t("Tencent Cloud"),
  actions: {
    statistics: "DescribeCdnData",
    view: "DescribeDomainsConfig",
    logs: "DescribeCdnDomainLogs",
    setCertificate: "UpdateDomainConfig",
    listCertificates: "DescribeCertificates",
    listBuckets: COS.actions.listBuckets,
    listUsers: "cam:ListUsers",
    listPolicies: "cam:ListPolicies",
    add: "AddCdnDomain",
    start: "StartCdnDomain",
    stop: "StopCdnDomain",
    delete: "DeleteCdnDomain",
    setOrigins: "UpdateDomainConfig",
    configure: "UpdateDomainConfig",
    url: "PurgeUrlsCache",
    directory: "PurgePathCache",
    prefetch: "PushUrlsCache",
  },
  featureSets: [
    { label: t("Statistics"), action: "DescribeCdnData" },
    { label: t("Domain info"), action: "DescribeDomainsConfig" },
    { label: t("Logs"), action: "DescribeCdnDomainLogs" },
    { label: t("Add domain"), action: "AddCdnDomain" },
    { label: t("Start, stop"), action: "StopCdnDomain" },
    { label: t("Delete"), action: "DeleteCdnDomain" },
    { label: t("Configure"), action: "UpdateDomainConfig" },
    { label: t("Purge"), action: "PurgeUrlsCache" },
    { label: t("Service query"), action: "DescribeCdnIp" },
  ],
  terms: {
    account: t("account"),
    user: t("user#tencent"),
    group: t("group"),
    role: t("role#tencent"),
    preset: t("Preset"),
  },
  lifecycle: {
    start: {
      verb: t("Start#tencent"),
      warning: t("The edge will serve it again."),
      done: (name) => t("Started {name}.#tencent", { name }),
    },
    stop: {
      verb: t("Stop#tencent"),
      warning: t("The edge will answer its visitors with 404. Its configuration is kept."),
      done: (name) => t("Stopped {name}.#tencent", { name }),
    },
  },
  listsViewableOnly: true,
  domainTypes: TYPES,
  domainAreas: AREAS,
  statisticsAreas: AREAS.filter(({ value }) => value !== "global"),
  cacheRuleKinds: [
    { value: "file", label: t("File type"), example: "jpg, png" },
    { value: "directory", label: t("Directory"), example: "/assets" },
    { value: "path", label: t("Full path"), example: "/index.html" },
    { value: "index", label: t("Home page"), example: "/" },
    { value: "all", label: t("Everything"), example: "*" },
  ],
  settingsHelp: {
    text: t("Members of UpdateDomainConfig. Each one that you change is replaced whole."),
    example: { FollowRedirect: { Switch: "on" } },
  },
  objectStore: COS,
  forms: FORMS,
  examplePolicy: (account, domain) => ({
    version: "2.0",
    statement: [
      { effect: "allow", action: ["cdn:PurgeUrlsCache"], resource: [`qcs::cdn::uin/${account}:domain/${domain}`] },
    ],
  }),
  isProjectGrant: (document) => /"qcs:id\//.test(document),
  statusOf,
  nodeSnippet: ({ id, secret }, { host, protocol }) => `const { cdn } = require("tencentcloud-sdk-nodejs");

const client = new cdn.v20180606.Client({
  credential: {
    secretId: ${quoted(id)},
    secretKey: ${quoted(secret)},
  },
  profile: {
    httpProfile: {
      endpoint: "${host}",
      protocol: "${protocol}//",
    },
  },
});
client.DescribeDomains({}).then(console.log);`,
  connect: (actor) => ({
    domains: domainsOf(actor),
    statistics: statisticsOf(actor),
    tasks: tasksOf(actor),
    logs: logsOf(actor),
    access: accessOf(actor),
    buckets: bucketsOf(actor, COS),
    certificates: certificatesOf(actor),
  }),
};
