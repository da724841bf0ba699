import { isIP } from "node:net";
import { ALL_DOMAINS } from "../../../../../core/authorization/access.ts";
import { Text } from "../../../../../core/schema/types.ts";
import { type CdnNode, findNode } from "../../../../../core/traffic/nodes.ts";
import { CARRIERS, PLACES } from "../../../../../core/traffic/places.ts";
import { action } from "../../call.ts";
import { unsupported } from "../../parameters.ts";

/** Undefined for an address that is no node. */
export function nodeAt(parameter: string, address: string): CdnNode | undefined {
  if (!isIP(address)) throw unsupported(parameter, `${address.slice(0, 64)} is not an IP address`);
  return findNode(address);
}

const titled = (name: string) => name.replaceAll("-", " ").replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

/** A node overseas has no province. */
export function whereIs({ region, place, city, carrier }: CdnNode, language: "zh" | "en") {
  const [china, area, town, isp] =
    language === "zh"
      ? ["中国", PLACES[place].chinese, city.chinese, CARRIERS[carrier].chinese]
      : ["China", titled(place), titled(city.english), carrier];
  const [country, province] = region === "mainland" ? [china, area] : [area, ""];
  return { country, province, city: town, isp };
}

/** The same in both versions, but for its resource. */
export const DescribeIpInfo = action("DescribeIpInfo", {
  input: { IP: Text },
  resources: () => [ALL_DOMAINS],
  run({ IP }) {
    const node = nodeAt("IP", IP);
    if (!node) return { CdnIp: "False", ISP: "", IspEname: "", Region: "", RegionEname: "" };
    const [zh, en] = [whereIs(node, "zh"), whereIs(node, "en")];
    return {
      CdnIp: "True",
      ISP: zh.isp,
      IspEname: en.isp,
      Region: [zh.country, zh.province, zh.city].filter(Boolean).join("-"),
      RegionEname: [en.country, en.province, node.city.english].filter(Boolean).join("-"),
    };
  },
  guesses: ["How a node overseas is described"],
});
