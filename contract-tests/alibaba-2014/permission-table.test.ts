import assert from "node:assert/strict";
import { statusOf } from "../support/alibaba.ts";
import { iso } from "../support/values.ts";
import { ALIBABA, refused, World } from "../support/world.ts";
import { popCore, seedOf } from "./support.ts";

/** Each is the grant of one user, who has a domain of the same name to try it on. */
const GRANTS = {
  service: "*",
  all: "domain/*",
  this: "domain/this.example.com",
  another: "domain/elsewhere.example.com",
};

const ON_ALL = { allowed: ["service", "all"], named: false };
const ON_ONE = { allowed: ["service", "all", "this"], named: true };

/** The calls that try each kind of row: which grants cover one, and whether it gets the user's `DomainName`. */
const RESOURCES = {
  service: [{ allowed: ["service"], named: false }],
  all: [ON_ALL],
  domain: [ON_ONE],
  /** The domain that the call names, or all of them if it names none. */
  either: [ON_ONE, ON_ALL],
};

const lastHour = { StartTime: iso(Date.now() - 3600_000), EndTime: iso(Date.now()) };
const on = { Enable: "on" };
const header = { HeaderKey: "Expires", HeaderValue: "0" };
const stream = { AppName: "live", StreamName: "cam", LiveStreamType: "publisher" };
const origin = { SourceType: "ipaddr", Sources: "203.0.113.10" };
const file = (domain) => ({ ObjectPath: `http://${domain}/a.js` });

/** Action, resource, further parameters (or a function from the user's domain), and the code if it cannot succeed. */
const TABLE = [
  ["OpenCdnService", "service", { InternetChargeType: "PayByTraffic" }, "CdnService.HasOpened"],
  ["DescribeCdnService", "service"],
  ["ModifyCdnService", "service", { InternetChargeType: "PayByBandwidth" }],
  ["DescribeUserDomains", "all", (DomainName) => ({ DomainName })],
  ["DescribeCdnDomainDetail", "domain"],
  ["AddCdnDomain", "all", (DomainName) => ({ DomainName, CdnType: "web", ...origin }), "DomainAlreadyExist"],
  ["StartCdnDomain", "domain"],
  ["StopCdnDomain", "domain"],
  ["DeleteCdnDomain", "domain"],
  ["DescribeDomainConfigs", "domain"],
  ["SetOptimizeConfig", "domain", on],
  ["SetPageCompressConfig", "domain", on],
  ["SetIgnoreQueryStringConfig", "domain", on],
  ["SetRangeConfig", "domain", on],
  ["SetVideoSeekConfig", "domain", on],
  ["SetSourceHostConfig", "domain", { BackSrcDomain: "origin.example.com" }],
  ["SetErrorPageConfig", "domain", { PageType: "charity" }],
  ["SetForceRedirectConfig", "domain", { RedirectType: "Off" }],
  ["SetRefererConfig", "domain", { ReferType: "block" }],
  ["SetFileCacheExpiredConfig", "domain", { CacheContent: "png", TTL: 60 }],
  ["SetPathCacheExpiredConfig", "domain", { CacheContent: "/b/", TTL: 60 }],
  ["ModifyFileCacheExpiredConfig", "domain", { ConfigID: 1, CacheContent: "png", TTL: 60 }],
  ["ModifyPathCacheExpiredConfig", "domain", { ConfigID: 2, CacheContent: "/b/", TTL: 60 }],
  ["DeleteCacheExpiredConfig", "domain", { ConfigID: 1, CacheType: "suffix" }],
  ["SetReqAuthConfig", "domain", { AuthType: "no_auth" }],
  ["SetHttpHeaderConfig", "domain", header],
  ["ModifyHttpHeaderConfig", "domain", { ConfigID: 3, ...header }],
  ["DeleteHttpHeaderConfig", "domain", { ConfigID: 3 }],
  ["RefreshObjectCaches", "all", file],
  ["PushObjectCache", "all", file],
  ["DescribeRefreshTasks", "all", (DomainName) => ({ DomainName, ObjectType: "file" })],
  ["DescribeRefreshQuota", "all"],
  ["DescribeLiveStreamsPublishList", "domain", lastHour],
  ["DescribeLiveStreamsOnlineList", "domain"],
  ["DescribeLiveStreamsBlockList", "domain"],
  ["DescribeLiveStreamsControlHistory", "domain", lastHour],
  ["DescribeLiveStreamOnlineUserNum", "domain"],
  ["ForbidLiveStream", "domain", stream],
  ["ResumeLiveStream", "domain", stream],
  ["SetLiveStreamsNotifyUrlConfig", "domain", { NotifyUrl: "https://hooks.example.com/live" }],
  ["DescribeDomainBpsData", "either"],
  ["DescribeDomainFlowData", "either"],
  ["DescribeDomainSrcBpsData", "either"],
  ["DescribeDomainSrcFlowData", "either"],
  ["DescribeDomainHitRateData", "either"],
  ["DescribeDomainQpsData", "either"],
  ["DescribeDomainHttpCodeData", "either"],
  ["DescribeDomainsUsageByDay", "either"],
  ["DescribeTopDomainsByFlow", "all", (DomainName) => ({ DomainName })],
  ["DescribeDomainPvData", "either"],
  ["DescribeDomainUvData", "either"],
  ["DescribeDomainRegionData", "either"],
  ["DescribeDomainISPData", "either"],
  ["DescribeDomainTopUrlVisit", "either"],
  ["DescribeDomainTopReferVisit", "either"],
  ["DescribeDomainFileSizeProportionData", "either"],
  ["DescribeDomainCCData", "either"],
  ["DescribeDomainWafData", "either"],
  // The table lists both resources, but the name is required.
  ["DescribeCdnDomainLogs", "domain"],
  ["DescribeIpInfo", "all", { IP: "192.0.2.1" }],
];

const BEYOND_THE_TABLE = [
  ["ModifyCdnDomain", "domain", origin],
  ["SetDomainServerCertificate", "domain", { ServerCertificateStatus: "off" }],
];

const functions = [
  { id: "1", name: "filetype_based_ttl_set", args: { file_type: "jpg", ttl: "1" } },
  { id: "2", name: "path_based_ttl_set", args: { path: "/a/", ttl: "1" } },
  { id: "3", name: "set_resp_header", args: { key: "expires", value: "1" } },
];

function seedFor(action) {
  return seedOf({
    domains: [...Object.keys(GRANTS), "elsewhere"].map((name) => ({ name: `${name}.example.com`, functions })),
    users: Object.entries(GRANTS).map(([name, resource]) => {
      const statement = { Effect: "Allow", Action: `cdn:${action}`, Resource: `acs:cdn:*:${ALIBABA.id}:${resource}` };
      return { name, keys: [{ id: name, secret: "secret" }], policies: [{ Version: "1", Statement: [statement] }] };
    }),
  });
}

describe("Alibaba 2014: the permission table", () => {
  const world = new World();
  afterEach(() => world.close());

  async function check(action, { allowed, named }, parameters, code) {
    for (const user of Object.keys(GRANTS)) {
      const domain = `${user}.example.com`;
      const further = typeof parameters === "function" ? parameters(domain) : parameters;
      const call = popCore(world, user)(action, { ...(named && { DomainName: domain }), ...further });
      if (allowed.includes(user)) {
        await (code ? refused(call, code) : call);
      } else {
        const error = await refused(call, "Forbidden", /^User not authorized to operate on the specified resource\./);
        assert.equal(statusOf(error), 403);
      }
    }
  }

  for (const [action, resource, parameters, code] of [...TABLE, ...BEYOND_THE_TABLE]) {
    const summary = RESOURCES[resource].map(({ allowed }) => GRANTS[allowed.at(-1)]).join(", or without a name ");
    it(`${action} needs ${summary}`, async () => {
      await world.open(seedFor(action));
      for (const form of RESOURCES[resource]) await check(action, form, parameters, code);
    });
  }

  it("has all 60 rows", () => {
    assert.equal(new Set(TABLE.map(([action]) => action)).size, 60);
  });

  it("checks permission before existence", async () => {
    await world.open(seedFor("DescribeCdnDomainDetail"));
    const absent = { DomainName: "absent.example.com" };
    await refused(popCore(world, "this")("DescribeCdnDomainDetail", absent), "Forbidden");
    await refused(popCore(world, "all")("DescribeCdnDomainDetail", absent), "InvalidDomain.NotFound");
  });

  it("gives no other action with the grant of one", async () => {
    await world.open(seedFor("DescribeCdnDomainDetail"));
    const call = popCore(world, "service");
    const domain = { DomainName: "this.example.com" };
    await refused(call("StopCdnDomain", domain), "Forbidden");
    assert.equal((await call("DescribeCdnDomainDetail", domain)).GetDomainDetailModel.DomainStatus, "online");
  });
});
