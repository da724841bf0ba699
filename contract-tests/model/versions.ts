import { cdn2018, newDomain as newAlibabaDomain, pop } from "../support/alibaba.ts";
import { api2, cdn, newDomain } from "../support/tencent.ts";
import { ALIBABA_RULES, DAY, TENCENT_API2_RULES, TENCENT_RULES } from "./model.ts";

/*
 * Each API version in the model's words:
 *   calls    one for each operation
 *   codes    of each refusal, by `<operation> <reason>` or else by the reason alone
 *   domains, tasks, left   its story of the account; `shows` is its word for a status
 */

const ALWAYS = ["2020-01-01 00:00:00", "2100-01-01 00:00:00"];

export function tencentApi3(world) {
  const client = cdn(world);
  const originOf = (origin) => ({ Origin: { OriginType: "ip", Origins: [origin] } });
  const ever = { StartTime: ALWAYS[0], EndTime: ALWAYS[1], Limit: 1000 };
  return {
    id: "API 3.0",
    rules: TENCENT_RULES,
    keptFor: 30 * DAY,
    calls: {
      add: ({ name, origin }) => client.AddCdnDomain(newDomain(name, originOf(origin))),
      start: ({ name }) => client.StartCdnDomain({ Domain: name }),
      stop: ({ name }) => client.StopCdnDomain({ Domain: name }),
      configure: ({ name, origin }) => client.UpdateDomainConfig({ Domain: name, ...originOf(origin) }),
      delete: ({ name }) => client.DeleteCdnDomain({ Domain: name }),
      url: ({ urls }) => client.PurgeUrlsCache({ Urls: urls }),
      directory: ({ urls }) => client.PurgePathCache({ Paths: urls, FlushType: "flush" }),
      prefetch: ({ urls }) => client.PushUrlsCache({ Urls: urls }),
    },
    codes: {
      absent: "ResourceNotFound.CdnHostNotExists",
      exists: "ResourceInUse.CdnHostExists",
      "being-added": "ResourceInUse.CdnHostExists",
      "too-many": "LimitExceeded.CdnUserTooManyHosts",
      busy: "ResourceInUse.CdnOpInProgress",
      running: "InvalidParameter.CDNStatusInvalidDomain",
      "not-running": "InvalidParameter.CDNStatusInvalidDomain",
      "not-stopped": "ResourceUnavailable.CdnHostIsNotOffline",
      stopped: "ResourceUnavailable.CdnHostIsNotOnline",
      "configure stopped": "FailedOperation.CdnConfigError",
      "directory stopped": "InvalidParameter.CdnHostInvalidStatus",
      "url quota": "LimitExceeded.CdnPurgeUrlExceedDayLimit",
      "directory quota": "LimitExceeded.CdnPurgePathExceedDayLimit",
      "prefetch quota": "LimitExceeded.CdnPushExceedDayLimit",
    },
    shows: (status) => status,
    async domains() {
      const { Domains } = await client.DescribeDomains({});
      return Domains.map(({ Domain, Status, Origin }) => ({ name: Domain, status: Status, origin: Origin.Origins[0] }));
    },
    async tasks() {
      const { PurgeLogs } = await client.DescribePurgeTasks(ever);
      const { PushLogs } = await client.DescribePushTasks(ever);
      return [...PurgeLogs, ...PushLogs].map(({ PurgeType, Url, Status }) => ({
        kind: { url: "url", path: "directory" }[PurgeType] ?? "prefetch",
        url: Url,
        isDone: Status === "done",
      }));
    },
    async left() {
      const { UrlPurge, PathPurge } = await client.DescribePurgeQuota({});
      const { UrlPush } = await client.DescribePushQuota({});
      return [UrlPurge, PathPurge, UrlPush].map((areas) => areas.find(({ Area }) => Area === "mainland").Available);
    },
  };
}

export function tencentApi2(world) {
  const call = api2(world);
  const ever = { startDate: ALWAYS[0], endDate: ALWAYS[1] };
  return {
    id: "API 2.0",
    rules: TENCENT_API2_RULES,
    keptFor: 30 * DAY,
    calls: {
      add: ({ name, origin }) => call("AddCdnHost", { host: name, projectId: 0, hostType: "cname", origin }),
      start: ({ name }) => call("OnlineHost", { host: name }),
      stop: ({ name }) => call("OfflineHost", { host: name }),
      configure: ({ name, origin }) => call("UpdateCdnConfig", { host: name, origin }),
      delete: ({ name }) => call("DeleteCdnHost", { host: name }),
      url: ({ urls }) => call("RefreshCdnUrl", { urls }),
      directory: ({ urls }) => call("RefreshCdnDir", { dirs: urls }),
      prefetch: ({ urls }) => call("CdnPusherV2", { urls }),
    },
    codes: {
      absent: 9110,
      exists: 9137,
      "being-added": 9137,
      "too-many": 9089,
      busy: 9175,
      running: 9177,
      "not-running": 9176,
      "not-stopped": 9315,
      stopped: 28007,
      "prefetch stopped": 28006,
      "url quota": 22044,
      "directory quota": 22046,
      "prefetch quota": 23101,
    },
    shows: (status) => ({ processing: 4, closing: 4, online: 5, offline: 6 })[status],
    async domains() {
      const { hosts } = (await call("DescribeCdnHosts")).data;
      return hosts.map(({ host, status, origin }) => ({ name: host, status, origin }));
    },
    async tasks() {
      const refreshes = (await call("GetCdnRefreshLog", ever)).data.logs;
      const pushes = (await call("GetPushLogs", ever)).data.logs;
      return [
        ...refreshes.flatMap(({ type, url_list, status }) =>
          url_list.map((url) => ({ kind: ["url", "directory"][type], url, isDone: status === 1 })),
        ),
        ...pushes.map(({ url, status }) => ({ kind: "prefetch", url, isDone: status === "done" })),
      ];
    },
  };
}

/** The two versions differ in how they spell an origin and a directory, and in how long they show a task. */
function alibabaVersion(call, { id, keptFor, originIn, originOf }) {
  const refresh = (ObjectType) => (step) =>
    call("RefreshObjectCaches", { ObjectPath: step.urls.join("\n"), ObjectType });
  const KINDS = { file: "url", directory: "directory", path: "directory", preload: "prefetch" };
  return {
    id,
    keptFor,
    rules: ALIBABA_RULES,
    calls: {
      add: ({ name, origin }) => call("AddCdnDomain", newAlibabaDomain(name, originIn(origin))),
      start: ({ name }) => call("StartCdnDomain", { DomainName: name }),
      stop: ({ name }) => call("StopCdnDomain", { DomainName: name }),
      configure: ({ name, origin }) => call("ModifyCdnDomain", { DomainName: name, ...originIn(origin) }),
      delete: ({ name }) => call("DeleteCdnDomain", { DomainName: name }),
      url: refresh("File"),
      directory: refresh("Directory"),
      prefetch: ({ urls }) => call("PushObjectCache", { ObjectPath: urls.join("\n") }),
    },
    codes: {
      absent: "InvalidDomain.NotFound",
      exists: "DomainAlreadyExist",
      "being-added": "BusinessExist",
      "too-many": "DomainOverLimit",
      busy: "ServiceBusy",
      stopped: "InvalidDomain.Offline",
      quota: "QuotaExceeded.Refresh",
    },
    shows: (status) => status,
    async domains() {
      const { PageData } = (await call("DescribeUserDomains")).Domains;
      return PageData.map(({ DomainName, DomainStatus, Sources }) => ({
        name: DomainName,
        status: DomainStatus,
        origin: originOf(Sources.Source[0]),
      }));
    },
    async tasks() {
      const { CDNTask } = (await call("DescribeRefreshTasks", { PageSize: 50 })).Tasks;
      return CDNTask.map(({ ObjectType, ObjectPath, Status }) => ({
        kind: KINDS[ObjectType],
        url: ObjectPath,
        isDone: Status === "Complete",
      }));
    },
    async left() {
      const { UrlRemain, DirRemain, PreloadRemain } = await call("DescribeRefreshQuota");
      return [UrlRemain, DirRemain, PreloadRemain].map(Number);
    },
  };
}

export function alibaba2018(world) {
  const client = cdn2018(world);
  return alibabaVersion((action, input) => client[action](input), {
    id: "2018-05-10",
    keptFor: 3 * DAY,
    originIn: (content) => ({ Sources: JSON.stringify([{ type: "ipaddr", content }]) }),
    originOf: ({ Content }) => Content,
  });
}

export function alibaba2014(world) {
  return alibabaVersion(pop(world, "2014-11-11"), {
    id: "2014-11-11",
    keptFor: 7 * DAY,
    originIn: (Sources) => ({ SourceType: "ipaddr", Sources }),
    originOf: (source) => source,
  });
}
