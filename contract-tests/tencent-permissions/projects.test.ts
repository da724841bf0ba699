import assert from "node:assert/strict";
import { api2, cdn, newDomain, readDomain } from "../support/tencent.ts";
import { refused, user, useWorld } from "../support/world.ts";
import {
  A,
  account,
  B,
  NO_GRANT,
  NOT_THIS_DOMAIN,
  NOT_THIS_PROJECT,
  OUTSIDE,
  purge,
  sets,
  UNFILED,
} from "./support.ts";

describe("Tencent permissions: project grants", () => {
  const world = useWorld(
    account({
      groups: [{ name: "purgers", ...sets(["purge"]) }],
      users: [
        user("purger", { groups: ["purgers"] }),
        user("reader", sets(["domain-info"])),
        user("deleter", sets(["delete-domain"])),
        user("remover", sets(["delete-domain", "online-offline"])),
        user("adder", sets(["add-domain"])),
        user("editor", sets(["configure"], [1001, 1002])),
        user("admin", { projectAdmin: [1001, 1002] }),
        user("everywhere", { presets: ["QcloudCDNFullAccess"] }),
        user("nobody"),
      ],
    }),
  );
  const projectOf = async (name) => (await readDomain(cdn(world), name)).ProjectId;
  const since = { StartTime: "2020-01-01 00:00:00" };

  it("follows a domain's project at the time of the call", async () => {
    await purge(cdn(world, "purger"), A);
    await refused(purge(cdn(world, "purger"), OUTSIDE), NOT_THIS_DOMAIN);
    await cdn(world).UpdateDomainConfig({ Domain: A, ProjectId: 1002 });
    await cdn(world).UpdateDomainConfig({ Domain: OUTSIDE, ProjectId: 1001 });
    await refused(purge(cdn(world, "purger"), A), NOT_THIS_DOMAIN);
    await purge(cdn(world, "purger"), OUTSIDE);
  });

  it("refuses a whole batch for one domain, and spends nothing", async () => {
    await refused(purge(cdn(world, "purger"), A, UNFILED, B), NOT_THIS_DOMAIN, new RegExp(`domain/${UNFILED}\\)`));
    await refused(api2(world, "purger")("RefreshCdnUrl", { urls: [`http://${A}/`, `http://${OUTSIDE}/`] }), 4102);
    assert.equal((await cdn(world).DescribePurgeTasks(since)).TotalCount, 0);
    const [{ Total, Available }] = (await cdn(world).DescribePurgeQuota({})).UrlPurge;
    assert.equal(Available, Total);
  });

  it("filters lists before paging and counting", async () => {
    const { Domains, TotalNumber } = await cdn(world, "reader").DescribeDomains({ Offset: 1, Limit: 1 });
    assert.deepEqual([Domains.map(({ Domain }) => Domain), TotalNumber], [[A], 2]);
    assert.equal(await readDomain(cdn(world, "reader"), OUTSIDE), undefined);
  });

  it("shows all refresh records on 2.0 to any feature set, and on 3.0 only permitted ones", async () => {
    const { TaskId } = await purge(cdn(world), A, OUTSIDE);
    assert.equal((await api2(world, "adder")("GetCdnRefreshLog", { taskId: TaskId })).data.total, 2);
    await refused(api2(world, "nobody")("GetCdnRefreshLog", { taskId: TaskId }), 4101);
    await refused(cdn(world, "adder").DescribePurgeTasks(since), NO_GRANT);
    const { PurgeLogs, TotalCount } = await cdn(world, "purger").DescribePurgeTasks(since);
    assert.deepEqual([PurgeLogs.map(({ Url }) => Url), TotalCount], [[`https://${A}/x`], 1]);
  });

  it("takes two sets to remove a running domain", async () => {
    await refused(cdn(world, "deleter").DeleteCdnDomain({ Domain: A }), "ResourceUnavailable.CdnHostIsNotOffline");
    await refused(cdn(world, "deleter").StopCdnDomain({ Domain: A }), NO_GRANT);
    await cdn(world, "remover").StopCdnDomain({ Domain: A });
    await cdn(world, "remover").DeleteCdnDomain({ Domain: A });
    assert.equal(await readDomain(cdn(world), A), undefined);
  });

  it("adds domains to granted projects only, and gives their maker no right over them", async () => {
    const adder = cdn(world, "adder");
    await refused(adder.AddCdnDomain(newDomain("new.example.com")), NO_GRANT);
    await refused(adder.AddCdnDomain(newDomain("new.example.com", { ProjectId: 1002 })), NO_GRANT);
    await adder.AddCdnDomain(newDomain("new.example.com", { ProjectId: 1001 }));
    await refused(adder.StopCdnDomain({ Domain: "new.example.com" }), NO_GRANT);
  });

  const moves = {
    UpdateDomainConfig: [
      (key, ProjectId) => cdn(world, key).UpdateDomainConfig({ Domain: A, ProjectId }),
      NOT_THIS_PROJECT,
    ],
    ModifyDomainConfig: [
      (key, id) => cdn(world, key).ModifyDomainConfig({ Domain: A, Route: "ProjectId", Value: `{"update":"${id}"}` }),
      NOT_THIS_PROJECT,
    ],
    UpdateCdnConfig: [(key, projectId) => api2(world, key)("UpdateCdnConfig", { host: A, projectId }), 4102],
  };
  for (const [action, [move, code]] of Object.entries(moves)) {
    it(`moves a domain through ${action} only for an administrator of both projects, or of the account`, async () => {
      await move("editor", 1001);
      await refused(move("editor", 1002), code);
      await refused(move("admin", 1003), code);
      await refused(move("admin", 0), code);
      assert.equal(await projectOf(A), 1001);
      await move("admin", 1002);
      assert.equal(await projectOf(A), 1002);
      await move("everywhere", 0);
      assert.equal(await projectOf(A), 0);
    });
  }

  it("checks permission before existence", async () => {
    await refused(cdn(world, "admin").StopCdnDomain({ Domain: "none.example.com" }), NOT_THIS_DOMAIN);
    await refused(
      cdn(world, "everywhere").StopCdnDomain({ Domain: "none.example.com" }),
      "ResourceNotFound.CdnHostNotExists",
    );
  });
});
