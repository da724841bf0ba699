import assert from "node:assert/strict";
import { api2, cdn, readDomain } from "../support/tencent.ts";
import { refused, TENCENT, useWorld } from "../support/world.ts";

const Domain = "www.example.com";
const url = `http://${Domain}/a/`;

const BUSY = "ResourceInUse.CdnOpInProgress";
const STATUS = "InvalidParameter.CDNStatusInvalidDomain";
const INVALID = "InvalidParameter.CdnHostInvalidStatus";
const CLOSED = "FailedOperation.CdnConfigError";
const RUNNING = "ResourceUnavailable.CdnHostIsNotOffline";
const DOWN = "ResourceUnavailable.CdnHostIsNotOnline";
const LOCKED = "ResourceUnavailable.CdnHostIsLocked";
const NO_ICP = "ResourceUnavailable.CdnHostNoIcp";
const ISOLATED = "UnauthorizedOperation.CdnUserIsIsolated";
const ABSENT = "ResourceNotFound.CdnHostNotExists";

// A cell is a refusal's code, or the status at once and once the deployment is over.
const UP = ["processing", "online"];
const STOP = ["closing", "offline"];
const GONE = [undefined, undefined];
const SAME = ["online", "online"];
const STILL_OFF = ["processing", "offline"];

const STATES = {
  absent: { name: "other.example.com" },
  online: {},
  offline: { status: "offline" },
  processing: { status: "processing" },
  closing: { status: "closing" },
  rejected: { status: "rejected" },
  locked: { locked: "global" },
  overdue: { disabled: "overdue" },
  unlicensed: { disabled: "unlicensed" },
  malicious: { disabled: "malicious" },
  ddos: { disabled: "ddos" },
  idle: { disabled: "idle" },
};

const API3 = {
  actions: [
    ["StartCdnDomain", { Domain }],
    ["StopCdnDomain", { Domain }],
    ["UpdateDomainConfig", { Domain, Seo: { Switch: "on" } }],
    ["ModifyDomainConfig", { Domain, Route: "Seo.Switch", Value: '{"update":"on"}' }],
    ["DeleteCdnDomain", { Domain }],
    ["PurgeUrlsCache", { Urls: [url] }],
    ["PurgePathCache", { Paths: [url], FlushType: "flush" }],
    ["PushUrlsCache", { Urls: [url] }],
  ],
  absent: Array(8).fill(ABSENT),
  online: [STATUS, STOP, UP, UP, RUNNING, SAME, SAME, SAME],
  offline: [UP, STATUS, CLOSED, CLOSED, GONE, DOWN, INVALID, DOWN],
  processing: [BUSY, BUSY, BUSY, BUSY, BUSY, UP, UP, UP],
  closing: [BUSY, BUSY, BUSY, BUSY, BUSY, DOWN, INVALID, DOWN],
  rejected: [NO_ICP, STATUS, INVALID, INVALID, GONE, DOWN, INVALID, DOWN],
  locked: [LOCKED, LOCKED, LOCKED, LOCKED, LOCKED, INVALID, INVALID, LOCKED],
  overdue: [ISOLATED, STATUS, ISOLATED, ISOLATED, GONE, DOWN, INVALID, DOWN],
  unlicensed: [NO_ICP, STATUS, CLOSED, CLOSED, GONE, DOWN, INVALID, DOWN],
  malicious: ["UnauthorizedOperation.CdnHostInIcpBlacklist", STATUS, CLOSED, CLOSED, GONE, DOWN, INVALID, DOWN],
  ddos: ["UnauthorizedOperation.OpNoAuth", STATUS, CLOSED, CLOSED, GONE, DOWN, INVALID, DOWN],
  idle: [UP, STATUS, CLOSED, CLOSED, GONE, DOWN, INVALID, DOWN],
};

const API2 = {
  actions: [
    ["OnlineHost", {}],
    ["OfflineHost", {}],
    ["DeleteCdnHost", {}],
    ["UpdateCdnHost", { origin: "203.0.113.5" }],
    ["UpdateCache", { cache: '[[0,"all",60]]' }],
    ["UpdateCdnConfig", { seo: "on" }],
    ["UpdateCdnProject", { projectId: 0 }],
    ["SetHttpsInfo", { httpsType: 0 }],
    ["RefreshCdnUrl", { urls: [url] }],
    ["CdnPusherV2", { urls: [url] }],
  ],
  absent: Array(10).fill(9110),
  online: [9177, STOP, 9315, UP, UP, UP, UP, UP, SAME, SAME],
  offline: [UP, 9176, GONE, 9176, 9176, STILL_OFF, STILL_OFF, STILL_OFF, 28007, 28006],
  processing: [...Array(8).fill(9175), UP, UP],
  closing: [...Array(8).fill(9175), 28007, 28006],
  rejected: [20004, 9176, GONE, ...Array(5).fill(25016), 28007, 28006],
  locked: Array(10).fill(9161),
  overdue: [9169, 9176, GONE, ...Array(5).fill(9169), 28007, 28006],
};

async function callApi2(world, action, input) {
  const [record] = (await api2(world)("GetHostInfoByHost", { hosts: [Domain] })).data.hosts;
  return api2(world)(action, { host: Domain, hostId: record?.id ?? 999, ...input });
}

for (const [version, { actions, ...rows }, call] of [
  ["3.0", API3, (world, action, input) => cdn(world)[action](input)],
  ["2.0", API2, callApi2],
]) {
  for (const [state, cells] of Object.entries(rows)) {
    describe(`Tencent ${version}: a domain that is ${state}`, () => {
      const world = useWorld(
        { tencent: [{ ...TENCENT, domains: [{ name: Domain, ...STATES[state] }] }] },
        { pace: "realistic" },
      );
      const read = () => readDomain(cdn(world), Domain);

      actions.forEach(([action, input], index) => {
        const cell = cells[index];
        it(`${action}: ${cell}`, async () => {
          if (!Array.isArray(cell)) {
            const before = await read();
            await refused(call(world, action, input), cell);
            return assert.deepEqual(await read(), before);
          }
          await call(world, action, input);
          assert.equal((await read())?.Status, cell[0]);
          await world.advance("5m");
          assert.equal((await read())?.Status, cell[1]);
        });
      });
    });
  }
}

describe("Tencent: what a status shows", () => {
  const domains = [
    { name: Domain, disabled: "idle" },
    { name: "locked.example.com", locked: "overseas" },
  ];
  const world = useWorld({ tencent: [{ ...TENCENT, domains }] });

  it("names the hold and the lock in both versions, until a restart lifts the hold", async () => {
    assert.equal((await readDomain(cdn(world), Domain)).Disable, "idle");
    assert.equal((await readDomain(cdn(world), "locked.example.com")).Readonly, "overseas");
    const { hosts } = (await api2(world)("DescribeCdnHosts")).data;
    assert.deepEqual(
      hosts.map(({ status, disabled, readonly }) => [status, disabled, readonly]),
      [
        [5, 0, 1],
        [6, 1, 0],
      ],
    );
    await cdn(world).StartCdnDomain({ Domain });
    assert.equal((await readDomain(cdn(world), Domain)).Disable, "normal");
  });

  it("refuses a change to a closed domain in the cloud's words", async () => {
    const change = cdn(world).UpdateDomainConfig({ Domain, Seo: { Switch: "on" } });
    await refused(change, CLOSED, "域名加速服务已关闭，请先前往域名管理启动域名");
  });
});
