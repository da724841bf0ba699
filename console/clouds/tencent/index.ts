import type { Cloud } from "../cloud.ts";
import { quoted, shellWord } from "../common.ts";
import { AREAS, domainsOf, statusOf, TYPES } from "./domains.ts";
import { logsOf, statisticsOf } from "./statistics.ts";
import { tasksOf } from "./tasks.ts";

export const tencent: Cloud = {
  label: "Tencent Cloud",
  actions: {
    statistics: "DescribeCdnData",
    view: "DescribeDomainsConfig",
    logs: "DescribeCdnDomainLogs",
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
    { label: "Statistics", action: "DescribeCdnData" },
    { label: "Domain info", action: "DescribeDomainsConfig" },
    { label: "Logs", action: "DescribeCdnDomainLogs" },
    { label: "Add domain", action: "AddCdnDomain" },
    { label: "Start, stop", action: "StopCdnDomain" },
    { label: "Delete", action: "DeleteCdnDomain" },
    { label: "Configure", action: "UpdateDomainConfig" },
    { label: "Purge", action: "PurgeUrlsCache" },
    { label: "Service query", action: "DescribeCdnIp" },
  ],
  listsViewableOnly: true,
  domainTypes: TYPES,
  domainAreas: AREAS,
  statisticsAreas: AREAS.filter(({ value }) => value !== "global"),
  cacheRuleKinds: [
    { value: "file", label: "File type", example: "jpg, png" },
    { value: "directory", label: "Directory", example: "/assets" },
    { value: "path", label: "Full path", example: "/index.html" },
    { value: "index", label: "Home page", example: "/" },
    { value: "all", label: "Everything", example: "*" },
  ],
  settingsHelp: {
    text: "Members of UpdateDomainConfig. Each one that you change is replaced whole.",
    example: { FollowRedirect: { Switch: "on" } },
  },
  statusOf,
  snippets: ({ id, secret }, { host, protocol }) => [
    {
      value: "node",
      label: "Node.js",
      code: `const { cdn } = require("tencentcloud-sdk-nodejs");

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
    },
    {
      value: "shell",
      label: "Environment",
      code: `export TENCENTCLOUD_SECRET_ID=${shellWord(id)}\nexport TENCENTCLOUD_SECRET_KEY=${shellWord(secret)}`,
    },
  ],
  connect: (actor) => ({
    domains: domainsOf(actor),
    statistics: statisticsOf(actor),
    tasks: tasksOf(actor),
    logs: logsOf(actor),
  }),
};
