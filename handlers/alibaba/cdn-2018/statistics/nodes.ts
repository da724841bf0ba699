import { SERVICE } from "../../../../core/authorization/access.ts";
import { requireAlibabaDomain } from "../../../../core/clouds/alibaba/domain.ts";
import { blocksOf, nodesOf } from "../../../../core/traffic/nodes.ts";
import { ApiError } from "../../../shared/errors.ts";
import { perSecond } from "../../shared/call.ts";
import { nodeAt, whereIs } from "../../shared/cdn/statistics/addresses.ts";
import { choice, commaList } from "../../shared/parameters.ts";
import { theDomain } from "../../shared/resources.ts";
import { action } from "../action.ts";

const NOWHERE = { country: "", province: "", city: "", isp: "" };

export const BatchDescribeCdnIpInfo = action("BatchDescribeCdnIpInfo", {
  resources: () => [SERVICE],
  run({ IpAddrList, Language = "zh" }) {
    const language = choice("Language", Language, ["zh", "en"]);
    const IpInfoList = commaList("IpAddrList", IpAddrList, 20).map((IpAddress) => {
      const node = nodeAt("IpAddrList", IpAddress);
      const { country, province, city, isp } = node ? whereIs(node, language) : NOWHERE;
      const CdnIp = String(node !== undefined);
      return { IpAddress, CdnIp, Country: country, Province: province, City: city, IspName: isp };
    });
    return { IpInfoList };
  },
  guesses: ["An address that is no node has no place", "The error codes"],
});

export const DescribeIpStatus = action("DescribeIpStatus", {
  resources: () => [SERVICE],
  run: ({ Ips }) => ({
    IpStatus: commaList("Ips", Ips.replaceAll("_", ","), 500).map((ip) => {
      const node = nodeAt("Ips", ip);
      if (!node) return { ip, status: "nonali" };
      return { ip, status: node.online ? "normal" : "abnormal" };
    }),
  }),
  rate: perSecond(50),
  guesses: ["At most 500 addresses", "The error codes"],
});

const ONE_DOMAIN = {
  code: "SingleRequest.OverLimit",
  message: "A maximum of 1 DomainName is supported for each request.",
};

export const DescribeL2VipsByDomain = action("DescribeL2VipsByDomain", {
  resources: theDomain,
  run({ DomainName }, call) {
    if (DomainName.includes(",")) throw new ApiError(ONE_DOMAIN, "this action takes one DomainName");
    return { DomainName, Vips: { Vip: blocksOf(nodesOf("parent", requireAlibabaDomain(call, DomainName).area)) } };
  },
  rate: perSecond(40),
  guesses: ["Every account may call it"],
});

export const DescribeUserVipsByDomain = action("DescribeUserVipsByDomain", {
  resources: theDomain,
  run({ DomainName, Available = "off" }, call) {
    const healthyOnly = choice("Available", Available, ["on", "off"]) === "on";
    const nodes = nodesOf("edge", requireAlibabaDomain(call, DomainName).area);
    const Vip = nodes.filter(({ online }) => online || !healthyOnly).map(({ address }) => address);
    return { DomainName, Vips: { Vip } };
  },
  rate: perSecond(30),
  guesses: ["Every account may call it", "All nodes unless Available is on"],
});
