import assert from "node:assert/strict";
import { cdn2018, newDomain, pop, refusedWith } from "../support/alibaba.ts";
import { refused, useWorld } from "../support/world.ts";
import { DomainName, detailOf, freeze, seedWith } from "./helpers.ts";

const withoutId = ({ RequestId: _, ...members }) => members;

describe("Alibaba 2018: the service", () => {
  const world = useWorld();

  it("refuses an account that has not opened CDN, until it does", async () => {
    await world.open(seedWith({ opened: false }));
    const client = cdn2018(world);
    const message = "Your account does not open CDN service yet.";
    await refusedWith(client.DescribeUserDomains(), 403, "CdnServiceNotFound", message);
    await refused(client.DescribeCdnService(), "CdnServiceNotFound");
    assert.equal((await client.DescribeUserCdnStatus()).Enabled, false);
    await refused(client.OpenCdnService({ InternetChargeType: "x" }), "InvalidInternetChargeType.ValueNotSupported");

    await freeze(world, "2040-03-01T10:00:00Z");
    await client.OpenCdnService({ InternetChargeType: "PayByBandwidth" });
    const { InternetChargeType, OpeningTime, OperationLocks } = await client.DescribeCdnService();
    assert.deepEqual([InternetChargeType, OpeningTime], ["PayByBandwidth", "2040-03-01T10:00:00Z"]);
    assert.deepEqual(OperationLocks, { LockReason: [] });
    assert.deepEqual(withoutId(await client.DescribeUserCdnStatus()), {
      Enabled: true,
      OnService: true,
      InDebt: false,
      InDebtOverdue: false,
    });
    await refused(client.OpenCdnService({ InternetChargeType: "PayByTraffic" }), "CdnService.HasOpened");
  });

  it("was opened no later than its oldest seeded domain was added", async () => {
    await world.open(seedWith({ domains: [{ name: DomainName, age: "30d" }, { name: "new.example.com" }] }));
    const client = cdn2018(world);
    assert.equal((await client.DescribeCdnService()).OpeningTime, (await detailOf(client)).GmtCreated);
  });

  it("changes the billing at the next midnight UTC+8, and the last request wins", async () => {
    await freeze(world, "2040-03-01T10:00:00Z");
    const client = cdn2018(world);
    const billing = async () => {
      const service = await client.DescribeCdnService();
      return [service.InternetChargeType, service.ChangingChargeType, service.ChangingAffectTime];
    };
    await refused(client.ModifyCdnService({ InternetChargeType: "Free" }), "InvalidParameter");
    await client.ModifyCdnService({ InternetChargeType: "PayByBandwidth" });
    assert.deepEqual(await billing(), ["PayByTraffic", "PayByBandwidth", "2040-03-01T16:00:00Z"]);
    await world.advance("6h");
    assert.deepEqual(await billing(), ["PayByBandwidth", undefined, undefined]);

    await client.ModifyCdnService({ InternetChargeType: "PayByTraffic" });
    await client.ModifyCdnService({ InternetChargeType: "PayByBandwidth" });
    await world.advance("2d");
    assert.deepEqual(await billing(), ["PayByBandwidth", undefined, undefined]);
  });

  it("lets an account in arrears read, but not start, refresh or change its billing", async () => {
    const domains = [{ name: DomainName }, { name: "off.example.com", status: "offline" }];
    await world.open(seedWith({ overdue: true, domains }));
    const client = cdn2018(world);
    assert.deepEqual((await client.DescribeCdnService()).OperationLocks.LockReason, [{ LockReason: "financial" }]);
    assert.equal((await client.DescribeUserCdnStatus()).InDebt, true);
    await refused(client.StartCdnDomain({ DomainName: "off.example.com" }), "InsufficientBalance");
    await refused(client.RefreshObjectCaches({ ObjectPath: `${DomainName}/a` }), "InsufficientBalance");
    await refused(client.ModifyCdnService({ InternetChargeType: "PayByBandwidth" }), "InsufficientBalance");
  });

  it("refuses a suspended account", async () => {
    await world.open(seedWith({ suspended: true, overdue: true }));
    const client = cdn2018(world);
    await refusedWith(client.DescribeUserDomains(), 403, "OperationDenied", "Your CDN service is suspended.");
    assert.deepEqual(withoutId(await client.DescribeUserCdnStatus()), {
      Enabled: true,
      OnService: false,
      InDebt: true,
      InDebtOverdue: true,
    });
  });

  it("lists the types that a domain can be added with", async () => {
    const client = cdn2018(world);
    const types = (await client.DescribeCdnTypes()).CdnTypes.CdnType.map(({ Type }) => Type);
    assert.deepEqual(types, ["web", "download", "video"]);
    for (const CdnType of types) await client.AddCdnDomain(newDomain(`${CdnType}.example.com`, { CdnType }));
  });

  it("shows the features that the seed gave the account", async () => {
    const plain = cdn2018(world);
    assert.deepEqual((await plain.DescribeCdnUserConfigs({ FunctionName: "waf" })).Configs, []);
    assert.equal((await plain.DescribeUserConfigs({ Config: "oss" })).Configs.OssLogConfig.Enable, "off");

    await world.open(seedWith({ features: ["waf", "cc_rule"], logBucket: { bucket: "logs", prefix: "cdn/" } }));
    const client = cdn2018(world);
    const { Configs } = await client.DescribeCdnUserConfigs({ FunctionName: "domain_business_control" });
    assert.deepEqual(JSON.parse(Configs[0].ArgValue), { dcdn_allow: ["cc_rule"] });
    assert.deepEqual((await client.DescribeUserConfigs({ Config: "waf" })).Configs, { WafConfig: { Enable: "on" } });
    assert.deepEqual((await client.DescribeUserConfigs({ Config: "oss" })).Configs.OssLogConfig, {
      Enable: "on",
      Bucket: "logs",
      Prefix: "cdn/",
    });
    await refused(client.DescribeUserConfigs({ Config: "gzip" }), "InvalidConfig.ValueNotSupported");
    await refused(client.DescribeCdnUserConfigs({ FunctionName: "gzip" }), "InvalidFunctionName.ValueNotSupported");
  });

  it("keeps each action's published rate", async () => {
    await world.open("empty", { rateLimits: true });
    await freeze(world);
    const client = cdn2018(world);
    for (let count = 0; count < 10; count++) await client.DescribeRefreshTasks();
    await refused(client.DescribeRefreshTasks(), "Throttling.User");
    await client.DescribeRefreshQuota();
    await world.advance("1s");
    await client.DescribeRefreshTasks();
  });

  it("tells an action that is not emulated from one that does not exist", async () => {
    await refused(cdn2018(world).DescribeEsExecuteData(), "UnsupportedOperation", /does not emulate/);
    await refused(pop(world, "2018-05-10")("BlockObjectCaches"), "InvalidAction.NotFound");
  });
});
