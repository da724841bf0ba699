import assert from "node:assert/strict";
import { cdn2018, newDomain as newAlibabaDomain } from "../support/alibaba.ts";
import { cdn, newDomain, readDomain } from "../support/tencent.ts";
import { ALIBABA, refused, TENCENT, useWorld } from "../support/world.ts";

const NAME = "www.example.com";
const URL_ = `https://${NAME}/app.js`;
const domains = [{ name: NAME }];
const seed = { tencent: [{ ...TENCENT, domains }], alibaba: [{ ...ALIBABA, domains }] };

describe("control: what only Tencent can do", () => {
  const world = useWorld(seed, { pace: "5m" });
  const cause = (kind, more) => world.control("POST", "incidents", { kind, cloud: "tencent", ...more });
  const read = (name = NAME) => readDomain(cdn(world), name);
  const purge = () => cdn(world).PurgeUrlsCache({ Urls: [URL_] });

  it("rejects a review, when the deployment ends", async () => {
    await cdn(world).AddCdnDomain(newDomain("new.example.com"));
    await cause("review-rejected", { domain: "new.example.com", cloud: undefined });
    assert.equal((await read("new.example.com")).Status, "processing");
    await world.advance("5m");
    assert.equal((await read("new.example.com")).Status, "rejected");
  });

  it("locks a domain, and unlocks it", async () => {
    await cause("domain-locked", { domain: NAME });
    assert.equal((await read()).Readonly, "mainland");
    await refused(cdn(world).StopCdnDomain({ Domain: NAME }), "ResourceUnavailable.CdnHostIsLocked");
    await cause("domain-unlocked", { domain: NAME });
    await cdn(world).StopCdnDomain({ Domain: NAME });
  });

  it("closes an overdue account's domains until it pays and starts them", async () => {
    await cause("account-overdue");
    assert.deepEqual([(await read()).Status, (await read()).Disable], ["offline", "overdue"]);
    await refused(cdn(world).StartCdnDomain({ Domain: NAME }), "UnauthorizedOperation.CdnUserIsIsolated");
    await cause("account-paid");
    await cdn(world).StartCdnDomain({ Domain: NAME });
  });

  it("spends the day's quota", async () => {
    await cause("quota-spent", { quota: "url", leave: 1 });
    await purge();
    await refused(purge(), "LimitExceeded.CdnPurgeUrlExceedDayLimit");
    await world.advance("1d");
    await purge();
  });

  it("refuses an unclear incident", async () => {
    await refused(cause("domain-locked", { domain: NAME, cloud: undefined }), 400, /Several accounts fit/);
    await refused(cause("domain-locked", { domain: "none.example.com" }), 404);
    await refused(cause("domain-locked"), 400, /needs a domain/);
    await refused(cause("account-overdue", { domain: NAME }), 400, /takes no domain/);
    await refused(cause("account-overdue", { account: "7" }), 404, /no tencent account 7/);
    await refused(cause("quota-spent"), 400, /needs a quota/);
    assert.equal((await read()).Status, "online");
  });
});

describe("control: what only Alibaba can do", () => {
  const world = useWorld(seed, { pace: "5m" });
  const cause = (kind, more) => world.control("POST", "incidents", { kind, cloud: "alibaba", ...more });
  const statusOf = async (DomainName = NAME) =>
    (await cdn2018(world).DescribeCdnDomainDetail({ DomainName })).GetDomainDetailModel.DomainStatus;
  const refresh = () => cdn2018(world).RefreshObjectCaches({ ObjectPath: URL_ });

  it("rejects a review", async () => {
    await cdn2018(world).AddCdnDomain(newAlibabaDomain(".wild.example.com"));
    await cause("review-rejected", { domain: ".wild.example.com" });
    await world.advance("5m");
    assert.equal(await statusOf(".wild.example.com"), "check_failed");
  });

  it("blocks a domain, and lifts the block", async () => {
    await cause("domain-locked", { domain: NAME });
    assert.equal(await statusOf(), "offline");
    await refused(cdn2018(world).StartCdnDomain({ DomainName: NAME }), "IllegalOperation");
    await cause("domain-unlocked", { domain: NAME });
    await cdn2018(world).StartCdnDomain({ DomainName: NAME });
  });

  it("puts the account in arrears", async () => {
    await cause("account-overdue");
    await refused(refresh(), "InsufficientBalance");
    await cause("account-paid");
    await refresh();
  });

  it("spends the day's quota", async () => {
    await cause("quota-spent", { quota: "url" });
    await refused(refresh(), "QuotaExceeded.Refresh");
  });

  it("fails a refresh later", async () => {
    await world.control("POST", "clock", { frozen: true });
    await world.control("POST", "faults", { action: "RefreshObjectCaches", failTasks: true });
    const { RefreshTaskId: TaskId } = await refresh();
    const status = async () => (await cdn2018(world).DescribeRefreshTaskById({ TaskId })).Tasks[0].Status;
    assert.equal(await status(), "Pending");
    await world.advance("5m");
    assert.equal(await status(), "Failed");
  });
});
