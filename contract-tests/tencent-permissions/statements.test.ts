import assert from "node:assert/strict";
import { formatDate, formatDateTime, formatIso, HOUR } from "../../core/time.ts";
import { api2, cdn, newDomain, readDomain } from "../support/tencent.ts";
import { refused, user, useWorld } from "../support/world.ts";
import {
  A,
  account,
  allow,
  B,
  deny,
  holding,
  NO_GRANT,
  NOT_THIS_DOMAIN,
  NOT_THIS_PROJECT,
  OUTSIDE,
  on,
  purge,
  ROOT,
  sets,
} from "./support.ts";

const NOT_THE_ACCOUNT = "UnauthorizedOperation.CdnAccountUnauthorized";

describe("Tencent permissions: statements", () => {
  const world = useWorld();

  /** Opens a world whose one user holds these grants, and gives that user's client. */
  async function holderOf(grants, members = {}) {
    await world.open(account({ users: [user("caller", grants)], ...members }));
    return cdn(world, "caller");
  }
  const listed = async (client) => (await client.DescribeDomains({})).Domains.map(({ Domain }) => Domain).sort();
  const usage = (client, scope) => {
    const [StartTime, EndTime] = [Date.now() - HOUR, Date.now()].map((time) => formatDateTime(time));
    return client.DescribeCdnData({ StartTime, EndTime, Metric: "flux", ...scope });
  };

  describe("a deny inside a granted project", () => {
    const grants = { ...sets(["statistics"], [1001, 1002]), ...holding(deny("*", on(A))) };

    it("refuses that domain and its project as a whole, and allows the rest", async () => {
      const client = await holderOf(grants);
      await refused(usage(client, { Domains: [A] }), NOT_THIS_DOMAIN);
      await refused(usage(client, { Domains: [B, A] }), NOT_THIS_DOMAIN);
      await refused(usage(client, { Project: 1001 }), NOT_THIS_PROJECT);
      await refused(usage(client, { Project: 1003 }), NOT_THIS_PROJECT);
      await refused(usage(client, {}), NOT_THE_ACCOUNT);
      await usage(client, { Domains: [B] });
      await usage(client, { Project: 1002 });
    });

    it("does not reach API 2.0", async () => {
      await holderOf(grants);
      const today = formatDate(Date.now());
      const query = { startDate: today, endDate: today, statType: "flux", projects: [1001] };
      assert.equal((await api2(world, "caller")("DescribeCdnHostInfo", { ...query, hosts: [A] })).code, 0);
    });

    it("outlasts the domain, whose traffic stays in the project", async () => {
      const client = await holderOf(grants);
      for (const Domain of [A, OUTSIDE]) {
        await cdn(world).StopCdnDomain({ Domain });
        await cdn(world).DeleteCdnDomain({ Domain });
      }
      await refused(usage(client, { Project: 1001 }), NOT_THIS_PROJECT);
      await usage(client, { Project: 1002 });
    });

    it("refuses the account's total to an administrator too", async () => {
      const client = await holderOf({
        presets: ["AdministratorAccess"],
        ...holding(deny("cdn:DescribeCdnData", on(A))),
      });
      await refused(usage(client, {}), NOT_THE_ACCOUNT);
      await usage(client, { Project: 1002 });
    });
  });

  it("lets a domain's deny stop only 13 actions under classic, and the domain-level ones under current", async () => {
    const grants = holding(allow("cdn:*"), deny("*", on(A)));
    const classic = await holderOf(grants);
    await refused(purge(classic, A), NOT_THIS_DOMAIN);
    assert.ok((await listed(classic)).includes(A));
    await classic.StopCdnDomain({ Domain: A });

    const current = await holderOf(grants, { domainPolicies: "current" });
    await refused(current.StopCdnDomain({ Domain: A }), NOT_THIS_DOMAIN);
    assert.ok(!(await listed(current)).includes(A));
    await api2(world, "caller")("OfflineHost", { host: A });
  });

  it("gives no move between projects to a statement on domains", async () => {
    const client = await holderOf(holding(allow("*", on("*"))), { domainPolicies: "current" });
    await client.UpdateDomainConfig({ Domain: A, ProjectId: 1001 });
    await refused(client.UpdateDomainConfig({ Domain: A, ProjectId: 1002 }), NOT_THIS_PROJECT);
  });

  it("reads every spelling of a resource, and gives another account's nothing", async () => {
    for (const resource of [
      on(A.toUpperCase()),
      on("a.*"),
      `qcs::cdn:::domain/${A}`,
      `qcs::*:ap-guangzhou:*:domain/${A}`,
    ]) {
      const client = await holderOf(holding(allow("CDN:purge*", resource)));
      await purge(client, A);
      await refused(purge(client, B), NOT_THIS_DOMAIN);
    }
    await refused(purge(await holderOf(holding(allow("*", `qcs::cdn::uin/9:domain/${A}`))), A), NO_GRANT);
  });

  describe("conditions", () => {
    const isAllowedUnder = async (condition) =>
      purge(await holderOf(holding(allow("*", "*", condition))), A).then(
        () => true,
        (error) => (error.code === NO_GRANT ? false : Promise.reject(error)),
      );

    it("knows the caller's address, numbers and lack of MFA", async () => {
      assert.ok(await isAllowedUnder({ ip_equal: { "qcs:ip": ["203.0.113.0/24", "127.0.0.3/8"] } }));
      assert.ok(!(await isAllowedUnder({ ip_not_equal: { "qcs:ip": "127.0.0.0/8" } })));
      assert.ok(
        await isAllowedUnder({ numeric_equal: { "qcs:owner_uin": ROOT }, string_not_equal: { "qcs:uin": ROOT } }),
      );
      assert.ok(!(await isAllowedUnder({ bool_equal: { "qcs:mfa": true } })));
    });

    it("reads the time from the sandbox's clock", async () => {
      const until = { date_less_than: { "qcs:current_time": formatIso(Date.now() + HOUR) } };
      const client = await holderOf(holding(allow("*", "*", until)));
      await purge(client, A);
      await world.advance("2h");
      await refused(purge(client, A), NO_GRANT);
    });

    it("filters lists and totals by tag, for an allow and for a deny", async () => {
      const team = (operator) => ({ [operator]: { "qcs:resource_tag": "team&web" } });
      for (const grants of [
        holding(allow("*", "*", team("for_any_value:string_equal"))),
        holding(allow("*"), deny("*", "*", team("string_not_equal"))),
      ]) {
        const client = await holderOf(grants);
        assert.deepEqual(await listed(client), [A]);
        await api2(world, "caller")("RefreshCdnUrl", { urls: [`http://${A}/`] });
        await refused(api2(world, "caller")("RefreshCdnUrl", { urls: [`http://${B}/`] }), 4102);
        await refused(api2(world, "caller")("DescribeCdnHosts"), 4103);
        await refused(usage(client, { Project: 1001 }), NOT_THIS_PROJECT);
      }
    });

    it("can demand a tag on a new domain", async () => {
      const client = await holderOf(
        holding(allow("cdn:AddCdnDomain", "*", { string_like: { "qcs:request_tag": "team&*" } })),
      );
      await refused(client.AddCdnDomain(newDomain("new.example.com")), NO_GRANT);
      await client.AddCdnDomain(newDomain("new.example.com", { Tag: [{ TagKey: "team", TagValue: "web" }] }));
    });
  });

  describe("the domain that is authorized is the one acted on", () => {
    const tasks = async () => (await cdn(world).DescribePurgeTasks({ StartTime: "2020-01-01 00:00:00" })).TotalCount;

    it("sees a denied domain through letter case, a port, a user and escapes", async () => {
      const client = await holderOf(holding(allow("*"), deny("*", on(A))));
      for (const host of [
        A.toUpperCase(),
        `${A}:8443`,
        `${B}@${A}`,
        `${B}:pw@${A}:80`,
        `${A}\\@${B}`,
        `${A}#@${B}`,
        "%61.example.com",
        "ａ.example.com",
      ]) {
        await refused(purge(client, host), NOT_THIS_DOMAIN);
      }
      await refused(purge(client, `${A}.`), "ResourceNotFound.CdnHostNotExists");
      await refused(usage(client, { Domains: [A.toUpperCase()] }), NOT_THIS_DOMAIN);
      assert.equal(await tasks(), 0);
    });

    it("authorizes a host under a wildcard as that wildcard domain, and an exact name as itself", async () => {
      const domains = [
        { name: "*.example.com", project: 1001 },
        { name: OUTSIDE, project: 1002 },
      ];
      const byProject = await holderOf(sets(["purge"]), { domains });
      await purge(byProject, "any.example.com");
      for (const host of [OUTSIDE, `${OUTSIDE}.`]) await refused(purge(byProject, host), NOT_THIS_DOMAIN);

      const byName = await holderOf(holding(allow("*", on("any.example.com"))), { domains });
      await refused(purge(byName, "any.example.com"), NOT_THIS_DOMAIN);
    });

    it("is not led by a permitted host to another domain's hostId", async () => {
      await holderOf({ projectAdmin: [1001] });
      const idOf = async (host) => (await api2(world)("GetHostInfoByHost", { hosts: [host] })).data.hosts[0].id;
      await refused(api2(world, "caller")("OfflineHost", { host: A, hostId: await idOf(OUTSIDE) }), 4102);
      await api2(world, "caller")("OfflineHost", { host: OUTSIDE, hostId: await idOf(A) });
      const statusOf = async (name) => (await readDomain(cdn(world), name)).Status;
      assert.deepEqual([await statusOf(A), await statusOf(OUTSIDE)], ["offline", "online"]);
    });
  });
});
