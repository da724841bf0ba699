import assert from "node:assert/strict";
import { cdn2018, newDomain as newAlibabaDomain, pop } from "../support/alibaba.ts";
import { api2, cam, cdn, newDomain } from "../support/tencent.ts";
import { ALIBABA, TENCENT, useWorld } from "../support/world.ts";
import { times } from "./support.ts";

const [Domain, NEW] = ["www.example.com", "new.example.com"];
const rival = { keys: [{ id: "rival", secret: "rival-secret" }] };
const own = { quotas: { urlPurges: 50, domains: 5 }, domains: [{ name: Domain }] };
const seed = {
  tencent: [
    { ...TENCENT, ...own },
    { uin: "100000000002", ...rival },
  ],
  alibaba: [{ ...ALIBABA, ...own }],
};

/** Starts 48 calls at once, by turns of these kinds. Gives how many succeeded, and the codes of the others. */
async function race(...kinds) {
  const ends = await Promise.allSettled(times(48, (n) => kinds[n % kinds.length](n)));
  const codes = ends.flatMap((end) => (end.status === "rejected" ? [String(end.reason.code)] : []));
  return { won: ends.length - codes.length, codes: [...new Set(codes)].sort() };
}

describe("races", () => {
  const world = useWorld(seed);
  beforeEach(() => world.control("POST", "clock", { frozen: true }));
  const [of2014, of2018] = ["2014-11-11", "2018-05-10"].map(
    (version) => (action, input) => pop(world, version)(action, input),
  );
  const threeUrls = (n) => times(3, (file) => `http://${Domain}/${n}/${file}`);

  it("gives a Tencent name to one of many clients, across versions and accounts", async () => {
    const { won } = await race(
      () => cdn(world).AddCdnDomain(newDomain(NEW)),
      () => cdn(world, "rival").AddCdnDomain(newDomain(NEW.toUpperCase())),
      () => api2(world)("AddCdnHost", { host: NEW, projectId: 0, hostType: "cname", origin: "203.0.113.9" }),
    );
    const counts = await Promise.all([cdn(world).DescribeDomains({}), cdn(world, "rival").DescribeDomains({})]);
    assert.deepEqual([won, counts[0].TotalNumber + counts[1].TotalNumber], [1, 2]);
  });

  it("gives an Alibaba name to one of many clients, across versions", async () => {
    const outcome = await race(
      () => of2018("AddCdnDomain", newAlibabaDomain(NEW)),
      () => of2014("AddCdnDomain", { DomainName: NEW, CdnType: "web", SourceType: "ipaddr", Sources: "203.0.113.9" }),
    );
    assert.deepEqual(outcome, { won: 1, codes: ["DomainAlreadyExist"] });
    assert.equal((await cdn2018(world).DescribeUserDomains({})).TotalCount, 2);
  });

  it("gives a user's name to one of many clients", async () => {
    assert.equal((await race(() => cam(world).AddUser({ Name: "ops" }))).won, 1);
    assert.equal((await race(() => pop(world, "2015-05-01")("CreateUser", { UserName: "ops" }))).won, 1);
  });

  it("never passes the domain quota", async () => {
    assert.equal((await race((n) => cdn(world).AddCdnDomain(newDomain(`n${n}.example.com`)))).won, 4);
    assert.equal((await cdn(world).DescribeDomains({})).TotalNumber, 5);
  });

  it("never passes Tencent's purge quota, which both versions share", async () => {
    const { won } = await race(
      (n) => cdn(world).PurgeUrlsCache({ Urls: threeUrls(n) }),
      (n) => api2(world)("RefreshCdnUrl", { urls: threeUrls(n) }),
    );
    const { UrlPurge } = await cdn(world).DescribePurgeQuota({});
    assert.deepEqual([won, UrlPurge.find(({ Area }) => Area === "mainland").Available], [16, 2]);
    const day = { StartTime: "2000-01-01 00:00:00", EndTime: "2999-01-01 00:00:00" };
    assert.equal((await cdn(world).DescribePurgeTasks(day)).TotalCount, 48);
  });

  it("never passes Alibaba's purge quota, which both versions share", async () => {
    const purge = (call) => (n) => call("RefreshObjectCaches", { ObjectPath: threeUrls(n).join("\n") });
    assert.deepEqual(await race(purge(of2014), purge(of2018)), { won: 16, codes: ["QuotaExceeded.Refresh"] });
    assert.equal((await of2018("DescribeRefreshQuota", {})).UrlRemain, "2");
    assert.equal((await of2018("DescribeRefreshTasks", {})).TotalCount, 48);
  });
});
