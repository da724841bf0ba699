import assert from "node:assert/strict";
import { statusOf } from "../support/alibaba.ts";
import { iso } from "../support/values.ts";
import { ALIBABA, refused, useWorld } from "../support/world.ts";
import { aliyunSdk, DomainName, freeze, popCore, seedOf } from "./support.ts";

describe("Alibaba 2014: the service", () => {
  const world = useWorld(seedOf());

  it("refuses every call until it is opened, and opens once", async () => {
    await world.open(seedOf({ opened: false, domains: [] }));
    const now = await freeze(world);
    const call = aliyunSdk(world);
    const error = await refused(popCore(world)("DescribeUserDomains"), "OperationDenied", /does not open CDN service/);
    assert.equal(statusOf(error), 403);
    await refused(call("DescribeCdnService"), "OperationDenied");
    await refused(
      call("OpenCdnService", { InternetChargeType: "Free" }),
      "InvalidInternetChargeType.ValueNotSupported",
    );

    await call("OpenCdnService", { InternetChargeType: "PayByBandwidth" });
    assert.deepEqual(await call("DescribeCdnService"), {
      InstanceId: ALIBABA.id,
      InternetChargeType: "PayByBandwidth",
      OpeningTime: iso(now),
      OperationLocks: { LockReason: [] },
    });
    await refused(call("OpenCdnService", { InternetChargeType: "PayByTraffic" }), "CdnService.HasOpened");
  });

  it("changes the billing at the next midnight in China", async () => {
    const call = aliyunSdk(world);
    await refused(call("ModifyCdnService", { InternetChargeType: "Free" }), "InvalidParameter");
    await call("ModifyCdnService", { InternetChargeType: "PayByBandwidth" });
    const before = await call("DescribeCdnService");
    assert.deepEqual([before.InternetChargeType, before.ChangingChargeType], ["PayByTraffic", "PayByBandwidth"]);
    assert.match(before.ChangingAffectTime, /T16:00:00Z$/);
    await world.advance("1d");
    assert.equal((await call("DescribeCdnService")).InternetChargeType, "PayByBandwidth");
  });

  it("lets an account in arrears read, but not refresh", async () => {
    await world.open(seedOf({ overdue: true }));
    const call = aliyunSdk(world);
    assert.deepEqual((await call("DescribeCdnService")).OperationLocks, { LockReason: [{ LockReason: "financial" }] });
    await refused(call("RefreshObjectCaches", { ObjectPath: `${DomainName}/a` }), "InsufficientBalance");
  });

  it("tells an action that is not emulated from one that does not exist", async () => {
    await refused(aliyunSdk(world)("DescribeCurrentCharge95Info"), "UnsupportedOperation", /cdnsim/);
    await refused(popCore(world)("DescribeNothing"), "InvalidAction.NotFound");
  });
});
