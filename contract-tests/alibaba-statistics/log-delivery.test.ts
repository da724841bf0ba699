import assert from "node:assert/strict";
import { freeze } from "../alibaba-2018/helpers.ts";
import { cdn2018 } from "../support/alibaba.ts";
import { iso, sum } from "../support/values.ts";
import { refused, useWorld } from "../support/world.ts";
import { column, DAY, days, HOUR, IMG, MINUTE, midnight, range, requests, seedWith, WWW } from "./support.ts";

const target = { Project: "logs", Logstore: "cdn", Region: "cn-shanghai" };

describe("Alibaba's real-time log delivery", () => {
  const logstores = [{ project: "old", logstore: "old", region: "cn-beijing", domains: [{ name: IMG, age: "30d" }] }];
  const world = useWorld(seedWith({ logstores }));
  const counts = async (input) =>
    column((await cdn2018(world).DescribeRealtimeDeliveryAcc(input)).ReatTimeDeliveryAccData.AccData, "SuccessNum");

  it("counts a seeded domain's requests, as the statistics do", async () => {
    const input = { ...days(), Interval: "3600" };
    const expected = column(await requests(cdn2018(world), { ...input, DomainName: IMG }), "AccValue");
    assert.ok(sum(expected) > 0);
    assert.deepEqual(await counts(input), expected);
    assert.equal(sum(await counts({ ...input, LogStore: "cdn" })), 0);
  });

  it("counts only while a delivery is online, also inside a point, and after it is deleted", async () => {
    const [client, start] = [cdn2018(world), midnight(2)];
    await freeze(world, iso(start + 20 * MINUTE));
    await client.CreateRealTimeLogDelivery({ Domain: WWW, ...target });
    await world.advance("90m");
    await client.DisableRealtimeLogDelivery({ Domain: WWW });
    await world.advance("1h");
    await client.EnableRealtimeLogDelivery({ Domain: WWW, ...target });
    await world.advance("5m");
    await client.DeleteRealtimeLogDelivery({ Domain: WWW, ...target });
    await world.advance("1d");
    const fives = column(await requests(client, { DomainName: WWW, ...range(start, DAY) }), "AccValue");
    const expected = [sum(fives.slice(4, 12)), sum(fives.slice(12, 22)), fives[34], 0];
    assert.deepEqual(await counts({ ...range(start, 4 * HOUR), Interval: "3600", Project: "logs" }), expected);
  });

  it("lists Logstores and their domains, and gives a domain one Logstore", async () => {
    const client = cdn2018(world);
    await refused(client.CreateRealTimeLogDelivery({ Domain: `${WWW},${IMG}`, ...target }), "InvalidParameter");
    await refused(client.ListRealtimeLogDeliveryDomains(target), "LogstoreNotExist");
    await refused(client.CreateRealTimeLogDelivery({ Domain: "no.example.com", ...target }), "InvalidDomain.NotFound");
    await client.CreateRealTimeLogDelivery({ Domain: WWW, ...target });
    await refused(client.DeleteRealtimeLogDelivery({ Domain: IMG, ...target }), "LogstoreNotExist");
    await client.ModifyRealtimeLogDelivery({ Domain: IMG, ...target });
    const { Domains } = (await client.ListRealtimeLogDeliveryDomains({ ...target, Logstore: "cdn,none" })).Content;
    assert.deepEqual(
      Domains,
      [WWW, IMG].map((DomainName) => ({ DomainName, Status: "online" })),
    );

    await client.DeleteRealTimeLogLogstore(target);
    await refused(client.DescribeDomainRealtimeLogDelivery({ Domain: WWW }), "Domain.NotFound");
    const { RealtimeLogDeliveryInfos } = (await client.ListRealtimeLogDeliveryInfos()).Content;
    assert.deepEqual(RealtimeLogDeliveryInfos, [{ Project: "old", Logstore: "old", Region: "cn-beijing" }]);
  });
});
