import assert from "node:assert/strict";
import { cdn2018, functions, refusedWith } from "../support/alibaba.ts";
import { refused, useWorld } from "../support/world.ts";
import { DomainName, lastWarnings, rulesOf, seedWith } from "./helpers.ts";

const named = { DomainName };
const gzip = (enable) => functions({ gzip: { enable } });

describe("Alibaba 2018: staging", () => {
  const world = useWorld(seedWith({ domains: [{ name: DomainName }] }), { pace: "5m" });
  const stage = async (Functions) =>
    (await cdn2018(world).SetCdnDomainStagingConfig({ DomainName, Functions })).DomainConfigList[0].ConfigId;
  const produce = (Functions) => cdn2018(world).BatchSetCdnDomainConfig({ DomainNames: DomainName, Functions });
  const staged = async (input) =>
    (await cdn2018(world).DescribeCdnDomainStagingConfig({ ...named, ...input })).DomainConfigs;
  const produced = async () => (await rulesOf(cdn2018(world))).map(({ FunctionName, args }) => [FunctionName, args]);

  it("keeps rules out of production until they are ready and published", async () => {
    const client = cdn2018(world);
    await produce(gzip("off"));
    await stage(gzip("on"));
    await stage(functions({ range: { enable: "on" } }));
    assert.deepEqual(await produced(), [["gzip", { enable: "off" }]]);
    const [{ Status, FunctionArgs }, ...others] = await staged({ FunctionNames: "gzip" });
    assert.deepEqual([Status, FunctionArgs, others], ["configuring", [{ ArgName: "enable", ArgValue: "on" }], []]);
    await refusedWith(produce(gzip("on")), 400, "ConfigurationConflicts");
    await refusedWith(client.PublishStagingConfigToProduction(named), 400, "StagingConfig.Failed");

    await world.advance("5m");
    await client.PublishStagingConfigToProduction(named);
    assert.deepEqual(await produced(), [
      ["gzip", { enable: "on" }],
      ["range", { enable: "on" }],
    ]);
    assert.deepEqual(await staged(), []);
    await refusedWith(client.RollbackStagingConfig(named), 404, "StagingConfig.NotFound");
    await produce(gzip("off"));
  });

  it("drops one rule, or all", async () => {
    const client = cdn2018(world);
    const ConfigId = String(await stage(gzip("on")));
    await stage(functions({ range: { enable: "on" } }));
    await refused(client.DeleteSpecificStagingConfig({ DomainName, ConfigId: `${ConfigId},1` }), "ConfigNotFound");
    await client.DeleteSpecificStagingConfig({ DomainName, ConfigId });
    assert.deepEqual(
      (await staged()).map(({ FunctionName }) => FunctionName),
      ["range"],
    );
    await client.RollbackStagingConfig(named);
    await refused(client.PublishStagingConfigToProduction(named), "StagingConfig.NotFound");
    assert.deepEqual(await produced(), []);
  });

  it("holds a staged rule to production's rules, when it is staged and when it is published", async () => {
    const client = cdn2018(world);
    const match = {
      logic: "and",
      criteria: [{ matchType: "scheme", matchOperator: "equals", matchValue: "https", negate: false }],
    };
    const condition = functions({ condition: { rule: JSON.stringify({ name: "secure", status: "enable", match }) } });
    const [{ ConfigId: parentId }] = (await produce(condition)).DomainConfigList.DomainConfigModel;
    await produce(functions({ ip_black_list_set: { ip_list: "192.0.2.1" } }));
    await refused(stage(gzip("maybe")), "InvalidArgValue.Malformed");
    await refused(stage(functions({ ip_allow_list_set: { ip_list: "192.0.2.2" } })), "InvalidFunction.NotSupported");

    await stage(functions({ ali_ua: { ua: "bot", type: "black" } }, { parentId }));
    await client.DeleteSpecificConfig({ DomainName, ConfigId: String(parentId) });
    await world.advance("5m");
    await refused(client.PublishStagingConfigToProduction(named), "Function.InvalidParentId");
    const held = await staged();
    assert.equal(held.length, 1);

    await world.open(await world.control("GET", "export"));
    assert.deepEqual(await staged(), held);
    await refused(cdn2018(world).PublishStagingConfigToProduction(named), "Function.InvalidParentId");
  });

  it("takes staged rules from a seed, and refuses bad ones there", async () => {
    const rule = (enable, id = undefined) => ({ name: "gzip", args: { enable }, id });
    const open = (...staged) =>
      world.open(seedWith({ domains: [{ name: DomainName, functions: [rule("off")], staged }] }));
    await assert.rejects(open(rule("maybe", "7")), /staged\[0\]/);
    await assert.rejects(open(rule("on", "7"), rule("on", "7")), /used twice/);
    await open(rule("on"));
    assert.deepEqual(await produced(), [["gzip", { enable: "off" }]]);
    await cdn2018(world).PublishStagingConfigToProduction(named);
    assert.deepEqual(await produced(), [["gzip", { enable: "on" }]]);
  });

  it("warns of a staged rule that the edge does not apply", async () => {
    await stage(functions({ green_manager: { enable: "on" } }));
    assert.match(String(await lastWarnings(world)), /content is not reviewed/);
  });
});
