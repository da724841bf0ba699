import assert from "node:assert/strict";
import { api2, cdn, newDomain } from "../support/tencent.ts";
import { refused, TENCENT, user, useWorld } from "../support/world.ts";
import { API, BLOG, between, date, dates2, days, GONE, IMG, SHOP, seedWith, times2, total, WWW } from "./support.ts";

const [ACTION, HOST, PROJECT, ACCOUNT] = ["Cam", "Host", "Project", "Account"].map(
  (of) => `UnauthorizedOperation.Cdn${of}Unauthorized`,
);

const sets = (names, project = SHOP) => ({ featureSets: [{ sets: names, projects: [project] }] });
const onDomain = (effect, name) => ({
  policies: [
    { version: "2.0", statement: [{ effect, action: "*", resource: `qcs::cdn::uin/${TENCENT.uin}:domain/${name}` }] },
  ],
});

const users = [
  user("analyst", sets(["statistics"])),
  user("blogger", sets(["statistics"], BLOG)),
  user("fenced", { ...sets(["statistics"]), ...onDomain("deny", IMG) }),
  user("archivist", sets(["logs", "service-query"])),
  user("manager", { projectAdmin: [SHOP] }),
  user("single", onDomain("allow", WWW)),
  user("reader", { presets: ["QcloudCDNReadOnlyAccess"] }),
  user("admin", { presets: ["QcloudCDNFullAccess"] }),
  user("nobody"),
];

const SHORT = between("20:00:00", "20:10:00");
const STATISTICS = {
  DescribeCdnData: { ...SHORT, Metric: "flux" },
  DescribeOriginData: { ...SHORT, Metric: "flux" },
  DescribeIpVisit: SHORT,
  ListTopData: { ...SHORT, Metric: "host", Filter: "flux" },
};
const STATISTICS_2 = {
  DescribeCdnHostInfo: { ...dates2(), statType: "flux" },
  DescribeCdnHostDetailedInfo: { ...dates2(), statType: "flux" },
  GetCdnStatusCode: dates2(),
  GetCdnStatTop: { ...dates2(), statType: "flux" },
  GetCdnHostsDetailStatistics: { ...times2(), statType: "flux" },
};

describe("Tencent statistics permissions", () => {
  const world = useWorld(seedWith({ users }));

  for (const [action, input] of Object.entries(STATISTICS)) {
    it(`holds ${action} to projects and domains, and never narrows a total`, async () => {
      const ask = async (key, scope) => (await cdn(world, key)[action]({ ...input, ...scope })).Data;
      const allowed = [
        ["analyst", { Project: SHOP }],
        ["analyst", { Domains: [WWW, GONE] }],
        ["manager", { Project: SHOP }],
        ["fenced", { Domains: [WWW] }],
        ["single", { Domains: [WWW] }],
        ["reader", {}],
      ];
      for (const [key, scope] of allowed) assert.deepEqual(await ask(key, scope), await ask("tencent-root", scope));
      const denied = [
        ["analyst", {}, ACCOUNT],
        ["analyst", { Project: BLOG }, PROJECT],
        ["analyst", { Project: 0 }, PROJECT],
        ["analyst", { Domains: [WWW, API], Project: SHOP }, HOST],
        ["analyst", { Domains: ["none.example.com"] }, HOST],
        ["blogger", { Domains: [GONE] }, HOST],
        ["fenced", { Domains: [IMG.toUpperCase()] }, HOST],
        ["fenced", { Project: SHOP }, PROJECT],
        ["single", { Project: SHOP }, PROJECT],
        ["archivist", { Domains: [WWW] }, ACTION],
      ];
      for (const [key, scope, code] of denied) await refused(ask(key, scope), code);
    });
  }

  it("holds API 2.0 to projects, where a deny on a domain does not reach", async () => {
    for (const [action, input] of Object.entries(STATISTICS_2)) {
      const ask = async (key, scope) => (await api2(world, key)(action, { ...input, ...scope })).data;
      for (const scope of [{ projects: [SHOP] }, { projects: [SHOP], hosts: [IMG] }]) {
        assert.deepEqual(await ask("fenced", scope), await ask("tencent-root", scope));
      }
      await refused(ask("analyst", { projects: [SHOP, BLOG] }), 4102);
      await refused(ask("analyst", { projects: [SHOP], hosts: [API] }), 4102);
      await refused(ask("single", { projects: [SHOP], hosts: [WWW] }), 4101);
    }
    const call = api2(world, "analyst");
    await refused(call("GetCdnHostsDetailStatistics", STATISTICS_2.GetCdnHostsDetailStatistics), 4103);
    assert.ok((await call("GetCdnProvIspDetailStat", { date: date(-3), hosts: [WWW] })).data.prov_data[WWW]);
    await refused(call("GetCdnProvIspDetailStat", { date: date(-3), hosts: [WWW, API] }), 4102);
  });

  it("keeps GetCdnOriginStat for administrators", async () => {
    const ask = (key) => api2(world, key)("GetCdnOriginStat", { ...times2(), statType: "flux", hosts: [WWW] });
    assert.ok((await ask("admin")).data.flux[WWW]);
    await refused(ask("manager"), 4103);
  });

  it("leaves the actions outside the feature sets to wider grants", async () => {
    const calls = {
      DescribeBillingData: [{ ...SHORT, Domain: WWW }, { ...SHORT, Domain: API }, HOST],
      DescribeTopData: [
        { ...days(), Metric: "ip", Filter: "flux", Project: SHOP },
        { ...days(), Metric: "ip", Filter: "flux" },
        ACCOUNT,
      ],
      DescribeDistrictIspData: [
        { ...SHORT, Metric: "flux", Domains: [WWW] },
        { ...SHORT, Metric: "flux", Domains: [API] },
        ACTION,
      ],
      DescribeIpStatus: [{ Domain: WWW }, { Domain: API }, HOST],
    };
    for (const [action, [inside, outside, code]] of Object.entries(calls)) {
      await cdn(world, "manager")[action](inside);
      await refused(cdn(world, "manager")[action](outside), code);
      await refused(cdn(world, "analyst")[action](inside), ACTION);
    }
    const report = { StartTime: date(-3), EndTime: date(-3), ReportType: "daily", Area: "mainland" };
    assert.equal((await cdn(world, "reader").DescribeReportData(report)).DomainReport.length, 4);
    await refused(cdn(world, "manager").DescribeReportData(report), ACTION);
    await refused(cdn(world, "nobody").DescribeMapInfo({ Name: "isp" }), ACTION);
    await refused(cdn(world, "nobody").DescribeCdnOriginIp({}), ACTION);
    await refused(api2(world, "nobody")("GetCdnMiddleSourceList"), 4101);
  });

  it("gives logs to the logs set and to a statement on the domain", async () => {
    const logs = (key, Domain) => cdn(world, key).DescribeCdnDomainLogs({ ...SHORT, Domain });
    for (const key of ["archivist", "single"]) assert.equal((await logs(key, WWW)).TotalCount, 1);
    await refused(logs("archivist", API), HOST);
    await refused(logs("analyst", WWW), ACTION);
    const call = api2(world, "archivist");
    const idOf = async (host) => (await api2(world)("GetHostInfoByHost", { hosts: [host] })).data.hosts[0].id;
    assert.equal((await call("GenerateLogList", { hostId: await idOf(WWW), ...dates2() })).data.list.length, 24);
    assert.equal((await call("GetCdnLogList", { host: WWW, ...dates2() })).data.list.length, 1);
    await refused(call("GenerateLogList", { hostId: await idOf(API) }), 4102);
    await refused(call("GetCdnLogList", { host: API }), 4102);
  });

  it("answers QueryCdnIp to any key, and DescribeCdnIp to any grant of it", async () => {
    assert.equal((await api2(world, "nobody")("QueryCdnIp", { ips: "192.0.2.1" })).data.list.length, 1);
    const ask = (key) => cdn(world, key).DescribeCdnIp({ Ips: ["192.0.2.1"] });
    for (const key of ["archivist", "single"]) assert.equal((await ask(key)).Ips.length, 1);
    await refused(ask("analyst"), ACTION);
  });

  it("leaves a deleted domain's traffic with its project, when its name is added to another", async () => {
    const flux = (key, scope) => total(cdn(world, key), "flux", scope);
    const [named, project] = [await flux("analyst", { Domains: [GONE] }), await flux("analyst", { Project: SHOP })];
    assert.ok(named > 0);
    await cdn(world).AddCdnDomain(newDomain(GONE, { ProjectId: BLOG }));
    assert.equal(await flux("tencent-root", { Domains: [GONE] }), named);
    assert.equal(await flux("analyst", { Project: SHOP }), project);
    assert.equal(await flux("blogger", { Domains: [GONE] }), 0);
  });
});
