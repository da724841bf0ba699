import assert from "node:assert/strict";
import { cdn2018, functions, newDomain, pop, refusedWith, SOURCES } from "../support/alibaba.ts";
import { LOGSTORE, REPORT_MAIL, TRIGGER } from "../support/furnished.ts";
import { ALIBABA, refused, useWorld } from "../support/world.ts";
import { DomainName, namesOf, seedWith } from "./helpers.ts";

const named = { DomainName };
const batch = { DomainNames: DomainName };
const tagged = { ResourceType: "DOMAIN", ResourceId: [DomainName] };
const period = { StartTime: "2020-01-01T00:00:00Z", EndTime: "2020-01-02T00:00:00Z" };
const delivery = { Domain: DomainName, ...LOGSTORE };
const each = (names, input) =>
  Object.fromEntries(
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, input]),
  );
const charge = { InternetChargeType: "PayByTraffic" };

/** Every action outside the statistics, by the resource that it is checked against. */
const RESOURCES = {
  "*": {
    OpenCdnService: charge,
    ModifyCdnService: charge,
    DescribeCdnService: {},
    DescribeCdnTypes: {},
    ...each("AddFCTrigger UpdateFCTrigger DescribeFCTrigger ListFCTrigger DeleteFCTrigger", TRIGGER),
    ...each("ListRealtimeLogDeliveryDomains DeleteRealTimeLogLogstore", LOGSTORE),
    ...each(
      `ListRealtimeLogDelivery ListRealtimeLogDeliveryInfos DescribeRealtimeDeliveryAcc DescribeStagingIp
      DescribeCdnUserBillPrediction DescribeCdnUserResourcePackage DescribeUserUsageDataExportTask
      DescribeUserUsageDetailDataExportTask DescribeCdnReportList DescribeCdnSubList DeleteCdnSubTask
      DescribeCdnDeliverList DescribeCdnFullDomainsBlockIPConfig`,
      {},
    ),
    ...each("DescribeCdnUserBillType DescribeCdnUserBillHistory CreateUserUsageDataExportTask", period),
    ...each("DeleteUserUsageDataExportTask DeleteUsageDetailDataExportTask", { TaskId: "1" }),
    DeleteCdnDeliverTask: { DeliverId: 1 },
    SetCdnFullDomainsBlockIP: { IPList: "192.0.2.1", OperationType: "block" },
    DescribeCdnFullDomainsBlockIPHistory: { ...period, IPList: "192.0.2.1" },
    DescribeBlockedRegions: { Language: "en" },
    DescribeCdnUserQuota: {},
    DescribeUserCdnStatus: {},
    DescribeCdnDeletedDomains: {},
    DescribeDomainsBySource: { Sources: "203.0.113.10" },
    CheckCdnDomainICP: named,
    DescribeDomainVerifyData: named,
    DescribeVerifyContent: named,
    VerifyDomainOwner: { DomainName, VerifyType: "dnsCheck" },
    DescribeCdnConditionIPBInfo: { DataId: "condition_isp_config_en" },
    DescribeCdnUserConfigs: { FunctionName: "waf" },
    DescribeCdnUserDomainsByFunc: { FuncId: 35 },
    DescribeUserConfigs: { Config: "oss" },
    CreateCdnCertificateSigningRequest: { CommonName: DomainName, Country: "none" },
    DescribeCdnCertificateDetail: { CertName: "shop" },
    DescribeCdnCertificateDetailById: { CertId: "1" },
    ModifyCdnDomainOwner: named,
    DescribeTagResources: tagged,
    DescribeCdnDomainByCertificate: { SSLPub: "none" },
    DescribeCdnHttpsDomainList: {},
    DescribeCdnSMCertificateDetail: { CertIdentifier: "1-cn-hangzhou" },
    DescribeCdnSMCertificateList: named,
    DescribeCdnSSLCertificateList: {},
    DescribeCertificateInfoByID: { CertId: "1" },
    DescribeUserCertificateExpireCount: {},
    DescribeUserTags: {},
    DescribePreloadDetailById: { TaskId: "1" },
    DescribeRefreshTaskById: { TaskId: "1" },
  },
  "domain/*": {
    CreateUsageDetailDataExportTask: { ...period, Type: "flow" },
    DescribeUserDomains: named,
    DescribeRefreshTasks: { DomainName, ObjectType: "file" },
    DescribeRefreshQuota: {},
    DescribeCdnCertificateList: {},
    ListTagResources: { ResourceType: "DOMAIN" },
  },
  [`domain/${DomainName}`]: {
    AddCdnDomain: newDomain(DomainName),
    BatchAddCdnDomain: newDomain(DomainName),
    BatchStartCdnDomain: batch,
    BatchStopCdnDomain: batch,
    BatchUpdateCdnDomain: { DomainName, Sources: SOURCES },
    DescribeCdnDomainDetail: named,
    DescribeDomainCname: named,
    ModifyCdnDomain: named,
    ModifyCdnDomainSchdmByProperty: { DomainName, Property: "{}" },
    StopCdnDomain: named,
    StartCdnDomain: named,
    CheckCdnDomainExist: named,
    DescribeCdnCertificateList: named,
    BatchDeleteCdnDomainConfig: { ...batch, FunctionNames: "gzip" },
    BatchSetCdnDomainConfig: { ...batch, Functions: functions({ gzip: { enable: "on" } }) },
    DeleteSpecificConfig: { DomainName, ConfigId: "1" },
    DescribeCdnDomainConfigs: named,
    SetReqHeaderConfig: { DomainName, Key: "a", Value: "b" },
    SetWaitingRoomConfig: { DomainName, AllowPct: 1, GapTime: 1, MaxTimeWait: 1, WaitUri: "/", WaitUrl: "/" },
    DescribeDomainCertificateInfo: named,
    SetCdnDomainCSRCertificate: { DomainName, ServerCertificate: "none" },
    SetCdnDomainSMCertificate: { DomainName, CertIdentifier: "1-cn-hangzhou", SSLProtocol: "off" },
    SetCdnDomainSSLCertificate: { DomainName, SSLProtocol: "off" },
    SetDomainServerCertificate: { DomainName, ServerCertificateStatus: "off" },
    ListTagResources: tagged,
    TagResources: { ...tagged, Tag: [{ Key: "a" }] },
    UntagResources: tagged,
    PushObjectCache: { ObjectPath: `${DomainName}/a` },
    RefreshObjectCaches: { ObjectPath: `${DomainName}/a` },
    RefreshObjectCacheByCacheTag: { DomainName, CacheTag: "a" },
    ...each(
      `CreateRealTimeLogDelivery ModifyRealtimeLogDelivery DescribeDomainRealtimeLogDelivery EnableRealtimeLogDelivery
      DisableRealtimeLogDelivery DeleteRealtimeLogDelivery`,
      delivery,
    ),
    SetCdnDomainStagingConfig: { DomainName, Functions: functions({ gzip: { enable: "on" } }) },
    DeleteSpecificStagingConfig: { DomainName, ConfigId: "1" },
    ...each("DescribeCdnDomainStagingConfig PublishStagingConfigToProduction RollbackStagingConfig", named),
    ...each("CreateCdnSubTask UpdateCdnSubTask", { DomainName, ReportIds: "1" }),
    CreateCdnDeliverTask: { DomainName, ...REPORT_MAIL },
    DescribeCdnReport: { DomainName, ...period, ReportId: 1 },
    DescribeDomainCcActivityLog: named,
    DeleteCdnDomain: named,
  },
};

const GRANTS = ["*", "domain/*", `domain/${DomainName}`, "domain/.example.com"];

const statement = (Effect, resource) => ({ Effect, Action: "cdn:*", Resource: `acs:cdn:*:${ALIBABA.id}:${resource}` });
const user = (name, ...Statement) => ({
  name,
  keys: [{ id: name, secret: `${name}-secret` }],
  policies: [{ Version: "1", Statement }],
});

describe("Alibaba 2018: RAM resources", () => {
  const users = [
    ...GRANTS.map((grant, index) => user(`grant-${index}`, statement("Allow", grant))),
    user("all-but-www", statement("Allow", "*"), statement("Deny", `domain/${DomainName}`)),
  ];
  const world = useWorld(seedWith({ users, domains: [{ name: DomainName }, { name: ".example.com" }] }));

  Object.entries(RESOURCES).forEach(([resource, actions], narrowest) => {
    it(`checks ${Object.keys(actions).length} actions against ${resource}`, async () => {
      const clients = GRANTS.map((_, index) => pop(world, "2018-05-10", `grant-${index}`));
      for (const [action, parameters] of Object.entries(actions)) {
        for (const [index, call] of clients.entries()) {
          const code = await call(action, parameters).then(
            () => "none",
            (error) => error.code,
          );
          // Permission comes before values and state, so any later refusal shows that it was given.
          assert.doesNotMatch(code, /^(Missing|InternalError|UnsupportedOperation|InvalidAction)/, action);
          assert.equal(
            code !== "Forbidden.RAM",
            index <= narrowest,
            `${action} with a grant on ${GRANTS[index]}: ${code}`,
          );
        }
      }
    });
  });

  it("says who was denied what, before it says whether the domain exists", async () => {
    const call = () => cdn2018(world, "grant-2").StopCdnDomain({ DomainName: "none.example.net" });
    await refusedWith(call(), 403, "Forbidden.RAM");
    const { AuthAction, NoPermissionType } = (await refused(call(), "Forbidden.RAM")).accessDeniedDetail;
    assert.deepEqual([AuthAction, NoPermissionType], ["cdn:StopCdnDomain", "ImplicitDeny"]);
  });

  it("authorizes the very domain that is acted on, however it is spelt", async () => {
    const client = cdn2018(world, "all-but-www");
    await refused(client.StopCdnDomain({ DomainName: "WWW.example.com" }), "Forbidden.RAM");
    await refused(client.BatchStopCdnDomain({ DomainNames: `.example.com, ${DomainName}` }), "Forbidden.RAM");
    for (const url of [
      "WWW.example.com:80/a",
      "http://a.example.com@www.example.com/a",
      "https://ww%77.example.com/a",
    ]) {
      await refused(client.RefreshObjectCaches({ ObjectPath: `a.example.com/a\n${url}` }), "Forbidden.RAM");
    }
    assert.equal((await namesOf(client, { DomainStatus: "online" })).length, 2);
    assert.equal((await client.DescribeRefreshTasks()).TotalCount, 0);
  });

  it("gives a wildcard's grant the hosts that it serves, and no other domain", async () => {
    const client = cdn2018(world, "grant-3");
    await client.RefreshObjectCaches({ ObjectPath: "img.example.com/a" });
    await refused(client.RefreshObjectCaches({ ObjectPath: `${DomainName}/a` }), "Forbidden.RAM");
    await client.StopCdnDomain({ DomainName: ".example.com" });
    assert.deepEqual(await namesOf(cdn2018(world), { DomainStatus: "offline" }), [".example.com"]);
  });
});
