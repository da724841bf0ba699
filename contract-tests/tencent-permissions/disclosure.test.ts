import assert from "node:assert/strict";
import { api2, cdn } from "../support/tencent.ts";
import { refused, user, useWorld } from "../support/world.ts";
import { account, allow, B, deny, holding, NOT_THIS_PROJECT, OUTSIDE, on, ROOT, sets } from "./support.ts";

const now = new Date(Date.now() + 8 * 3600_000).toISOString().slice(0, 19).replace("T", " ");
const PAYMENTS = { "for_any_value:string_equal": { "qcs:resource_tag": ["team&pay"] } };

describe("Tencent permissions: what a refusal discloses", () => {
  const world = useWorld(
    account({
      users: [
        user("by-name", holding(allow("cdn:*"), deny("cdn:*", on(B)))),
        user("by-tag", holding(allow("cdn:*"), deny("cdn:*", "*", PAYMENTS))),
        user("member", sets(["domain-info", "logs"])),
      ],
    }),
  );
  const unnamed = (error) => assert.doesNotMatch(error.message, /example\.com/);

  for (const key of ["by-name", "by-tag"]) {
    it(`names the total, not the domain in it that is denied ${key}`, async () => {
      const ask = (scope) =>
        cdn(world, key).DescribeCdnData({ StartTime: now, EndTime: now, Metric: "flux", ...scope });
      const whole = await refused(ask({}), "UnauthorizedOperation.CdnAccountUnauthorized");
      assert.ok(whole.message.includes(`resource (${on("*")})`), whole.message);
      const project = await refused(ask({ Project: 1001 }), NOT_THIS_PROJECT);
      assert.ok(project.message.includes(`resource (qcs:id/1001:cdn::uin/${ROOT}:domain/*)`), project.message);
    });

    it(`lets a log topic take a domain that is denied ${key}, as the manual warns`, async () => {
      const client = cdn(world, key);
      const { LogsetId } = (await client.ListClsLogTopics({})).Logset;
      const DomainAreaConfigs = [{ Domain: B, Area: ["mainland"] }];
      const { TopicId } = await client.CreateClsLogTopic({ LogsetId, TopicName: "all", DomainAreaConfigs });
      assert.deepEqual((await client.ListClsTopicDomains({ LogsetId, TopicId })).DomainAreaConfigs, DomainAreaConfigs);
    });
  }

  it("names neither the domain behind an id nor one in a total, on API 2.0", async () => {
    const [{ id }] = (await api2(world)("GetHostInfoByHost", { hosts: [OUTSIDE] })).data.hosts;
    const member = api2(world, "member");
    unnamed(await refused(member("GetHostInfoById", { ids: [id] }), 4102, /cdn:GetHostInfoById/));
    unnamed(await refused(member("GenerateLogList", { hostId: id }), 4102));
    unnamed(await refused(member("OfflineHost", { hostId: id }), 4101));
    unnamed(await refused(api2(world, "by-tag")("DescribeCdnHosts"), 4103));
  });
});
