import assert from "node:assert/strict";
import { seedWith } from "../alibaba-ram/support.ts";
import { pop, refusedWith } from "../support/alibaba.ts";
import { refused, user, useWorld } from "../support/world.ts";

describe("Alibaba DCDN", () => {
  const world = useWorld();
  const dcdn = (action, parameters?) => pop(world, "2018-01-15")(action, parameters);

  it("answers that it is not opened, to any of its actions but the one that would open it", async () => {
    for (const action of ["DescribeDcdnUserDomains", "RefreshDcdnObjectCaches", "SetDcdnDomainSSLCertificate"]) {
      await refusedWith(dcdn(action), 403, "DcdnServiceNotFound", "The DCDN service is not activated.");
    }
    await refused(dcdn("OpenDcdnService"), "UnsupportedOperation");
    await refused(dcdn("DescribeNothing"), "InvalidAction.NotFound");
  });

  it("says so to a user who may call it, and denies one who may not", async () => {
    const users = [
      user("dcdn", { presets: ["AliyunDCDNReadOnlyAccess"] }),
      user("cdn", { presets: ["AliyunCDNFullAccess"] }),
    ];
    await world.open(seedWith({ users }));
    await refused(pop(world, "2018-01-15", "dcdn")("DescribeDcdnUserDomains"), "DcdnServiceNotFound");
    await refused(pop(world, "2018-01-15", "cdn")("DescribeDcdnUserDomains"), "Forbidden.RAM");
  });

  it("has no domains once a seed opens it, and emulates nothing else", async () => {
    await world.open(seedWith({ dcdnOpened: true, domains: [{ name: "www.example.com" }] }));
    const { RequestId: _, ...reply } = await dcdn("DescribeDcdnUserDomains", { PageSize: 500 });
    assert.deepEqual(reply, { PageNumber: 1, PageSize: 500, TotalCount: 0, Domains: { PageData: [] } });
    await refused(dcdn("RefreshDcdnObjectCaches"), "UnsupportedOperation");
  });
});
