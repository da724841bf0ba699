import assert from "node:assert/strict";
import { api2, cdn } from "../support/tencent.ts";
import { refused, useWorld } from "../support/world.ts";
import { GONE, IMG, seedWith, WWW } from "./support.ts";

describe("Tencent IP lookups", () => {
  const world = useWorld(seedWith());
  const nodes = async (more = {}) => (await cdn(world).DescribeIpStatus({ Domain: WWW, ...more })).Ips;

  it("knows every listed node, in both versions", async () => {
    const listed = [...(await nodes()), ...(await nodes({ Layer: "last" }))];
    assert.equal(new Set(listed.map(({ Ip }) => Ip)).size, 72);
    assert.ok(
      listed.every(({ Ip }) => Ip.startsWith("203.0.113.")) && listed.some(({ Status }) => Status === "offline"),
    );
    while (listed.length > 0) {
      const batch = listed.splice(0, 20);
      const Ips = batch.map(({ Ip }) => Ip);
      assert.deepEqual(
        (await cdn(world).DescribeCdnIp({ Ips })).Ips.map(({ Ip, Platform, Location, History }) => [
          Ip,
          Platform,
          Location,
          History[0].Status,
        ]),
        batch.map(({ Ip, District, Status }) => [Ip, "yes", District, Status]),
      );
      assert.deepEqual(
        (await api2(world)("QueryCdnIp", { ips: Ips.join() })).data.list,
        batch.map(({ Ip, District, Isp, Status }) => ({
          ip: Ip,
          platform: "yes",
          prov_name: District,
          isp_name: Isp,
          status: Status === "online" ? "on" : "off",
        })),
      );
    }
  });

  it("lists nodes by area, with IPv6 in either form", async () => {
    assert.deepEqual(await nodes({ Domain: IMG }), await nodes({ Area: "mainland" }));
    const [[full], [short]] = await Promise.all(
      [false, true].map((AbbreviationIpv6) => nodes({ Area: "overseas", ShowIpv6: true, AbbreviationIpv6 })),
    );
    assert.deepEqual([full.Ipv6, short.Ipv6], ["2001:0db8:00cd:0000:0000:0000:0000:00a8", "2001:db8:cd::a8"]);
    const { Ips } = await cdn(world).DescribeCdnIp({ Ips: [full.Ipv6, short.Ipv6] });
    assert.deepEqual(
      Ips.map(({ Area }) => Area),
      ["overseas", "overseas"],
    );
    await refused(nodes({ Domain: GONE }), "ResourceNotFound.CdnHostNotExists");
    await refused(nodes({ Layer: "middle" }), "InvalidParameter.CdnParamError");
  });

  it("gives the same origin-pull nodes and blocks everywhere", async () => {
    const addresses = (list) => list.map(({ Ip }) => Ip);
    const middle = async (input) => (await api2(world)("GetCdnMiddleSourceList", input)).data.middle_source_list;
    assert.deepEqual(await middle({}), addresses(await nodes({ Layer: "last" })));
    const blocks = addresses((await cdn(world).DescribeCdnOriginIp({})).Ips);
    assert.deepEqual(
      blocks,
      [184, 188, 192, 196].map((host) => `203.0.113.${host}/30`),
    );
    assert.deepEqual(await middle({ format: "ip_block" }), blocks);
    assert.deepEqual(addresses(await nodes({ Layer: "last", Segment: true })), blocks);
  });

  it("disowns other addresses, and refuses bad or too many", async () => {
    const [client, call] = [cdn(world), api2(world)];
    const [{ Platform, Location, History }] = (await client.DescribeCdnIp({ Ips: ["203.0.113.10"] })).Ips;
    assert.deepEqual([Platform, Location, History], ["no", "unknown", []]);
    const [{ platform, prov_name }] = (await call("QueryCdnIp", { ips: "192.0.2.1" })).data.list;
    assert.deepEqual([platform, prov_name], ["no", "未知"]);
    const many = Array(21).fill("192.0.2.1");
    await refused(client.DescribeCdnIp({ Ips: many }), "LimitExceeded.CdnQueryIpBatchTooMany");
    await refused(client.DescribeCdnIp({ Ips: [WWW] }), "InvalidParameter.CdnParamError");
    await refused(call("QueryCdnIp", { ips: many.join() }), 9404);
    await refused(call("QueryCdnIp", { ips: "192.0.2" }), 9003);
  });

  it("names the ids of carriers and districts", async () => {
    const names = async (Name) =>
      new Map((await cdn(world).DescribeMapInfo({ Name })).MapInfoList.map(({ Id, Name }) => [Id, Name]));
    assert.equal((await names("isp")).get(3947), "中国铁通");
    assert.equal((await names("district")).get(122), "山东");
    await refused(names("city"), "InvalidParameter.CdnParamError");
  });
});
