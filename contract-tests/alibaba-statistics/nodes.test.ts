import assert from "node:assert/strict";
import { cdn2014, cdn2018 } from "../support/alibaba.ts";
import { refused, useWorld } from "../support/world.ts";
import { ABROAD, GONE, IMG, seedWith, WWW } from "./support.ts";

describe("Alibaba IP tools", () => {
  const world = useWorld(seedWith());
  const vips = async (input) => (await cdn2018(world).DescribeUserVipsByDomain(input)).Vips.Vip;
  const statuses = async (ips) => (await cdn2018(world).DescribeIpStatus({ Ips: ips.join("_") })).IpStatus;

  it("knows every listed node, and which is out of service", async () => {
    const [all, healthy] = [await vips({ DomainName: WWW }), await vips({ DomainName: WWW, Available: "on" })];
    assert.equal(all.length - healthy.length, 1);
    assert.deepEqual(await statuses([...all, "192.0.2.1"]), [
      ...all.map((ip) => ({ ip, status: healthy.includes(ip) ? "normal" : "abnormal" })),
      { ip: "192.0.2.1", status: "nonali" },
    ]);
    assert.deepEqual([...(await vips({ DomainName: IMG })), ...(await vips({ DomainName: ABROAD }))], all);

    const blocks = (await cdn2018(world).DescribeL2VipsByDomain({ DomainName: IMG })).Vips.Vip;
    assert.equal(blocks.length, 3);
    const parents = blocks.flatMap((block) => {
      const [, first] = /^203\.0\.113\.(\d+)\/30$/.exec(block);
      return [0, 1, 2, 3].map((index) => `203.0.113.${Number(first) + index}`);
    });
    assert.deepEqual(
      await statuses(parents),
      parents.map((ip) => ({ ip, status: "normal" })),
    );
  });

  it("places a node alike in every lookup", async () => {
    const client = cdn2018(world);
    const [[IP], [overseas]] = [await vips({ DomainName: IMG }), await vips({ DomainName: ABROAD })];
    const info = ({ RequestId: _, ...rest }) => rest;
    const beijing = {
      CdnIp: "True",
      ISP: "联通",
      IspEname: "unicom",
      Region: "中国-北京-北京",
      RegionEname: "China-Beijing-beijing",
    };
    assert.deepEqual(info(await client.DescribeIpInfo({ IP })), beijing);
    assert.deepEqual(info(await cdn2014(world)("DescribeIpInfo", { IP })), beijing);
    const none = { CdnIp: "False", ISP: "", IspEname: "", Region: "", RegionEname: "" };
    assert.deepEqual(info(await client.DescribeIpInfo({ IP: "192.0.2.1" })), none);
    const { IpInfoList } = await client.BatchDescribeCdnIpInfo({
      IpAddrList: `${IP},${overseas},2001:db8::1`,
      Language: "en",
    });
    assert.deepEqual(
      IpInfoList.map(({ CdnIp, Country, City }) => [CdnIp, Country, City]),
      [
        ["true", "China", "Beijing"],
        ["true", "Singapore", "Singapore"],
        ["false", "", ""],
      ],
    );
  });

  it("refuses what is no address, too many, and a deleted domain", async () => {
    const client = cdn2018(world);
    const many = Array.from({ length: 21 }, (_, index) => `192.0.2.${index}`).join(",");
    await refused(client.DescribeIpInfo({ IP: "192.0.2.1,192.0.2.2" }), "InvalidIP.ValueNotSupported");
    await refused(statuses(["node"]), "InvalidIps.ValueNotSupported");
    await refused(client.BatchDescribeCdnIpInfo({ IpAddrList: many }), "InvalidIpAddrList.Malformed");
    await refused(vips({ DomainName: GONE }), "InvalidDomain.NotFound");
  });
});
