import { isInRange } from "../addresses.ts";
import { type Area, type Region, regionsOf } from "../domains/domain.ts";
import { type Carrier, PLACES, type Place } from "./places.ts";

/** Edge nodes answer visitors. Parent nodes stand behind them, and call the origin. */
export type Layer = "edge" | "parent";

export interface CdnNode {
  address: string;
  /** In its short form. */
  ipv6: string;
  /** The CIDR range of its site. Every address in it is a node. */
  block: string;
  layer: Layer;
  region: Region;
  place: Place;
  city: { english: string; chinese: string };
  carrier: Carrier;
  online: boolean;
}

const SITES: readonly (readonly [Layer, Place, english: string, chinese: string, Carrier])[] = [
  ["edge", "beijing", "beijing", "北京", "unicom"],
  ["edge", "shanghai", "shanghai", "上海", "telecom"],
  ["edge", "guangdong", "shenzhen", "深圳", "telecom"],
  ["edge", "guangdong", "guangzhou", "广州", "mobile"],
  ["edge", "jiangsu", "nanjing", "南京", "mobile"],
  ["edge", "zhejiang", "hangzhou", "杭州", "telecom"],
  ["edge", "shandong", "jinan", "济南", "unicom"],
  ["edge", "sichuan", "chengdu", "成都", "telecom"],
  ["edge", "hubei", "wuhan", "武汉", "mobile"],
  ["edge", "liaoning", "shenyang", "沈阳", "unicom"],
  ["edge", "singapore", "singapore", "新加坡", "abroad"],
  ["edge", "japan", "tokyo", "东京", "abroad"],
  ["edge", "germany", "frankfurt", "法兰克福", "abroad"],
  ["edge", "united-states", "ashburn", "阿什本", "abroad"],
  ["parent", "tianjin", "tianjin", "天津", "unicom"],
  ["parent", "shanghai", "shanghai", "上海", "telecom"],
  ["parent", "guangdong", "guangzhou", "广州", "mobile"],
  ["parent", "singapore", "singapore", "新加坡", "abroad"],
];

/** The lower half of 203.0.113.0/24 is left to origins, and the other documentation ranges to visitors. */
const FIRST_HOST = 128;
const NODES_A_SITE = 4;
/** So that a client has met a node that is out of service. */
const OFFLINE_HOST = 167;

const NODES: readonly CdnNode[] = SITES.flatMap(([layer, place, english, chinese, carrier], site) => {
  const first = FIRST_HOST + site * NODES_A_SITE;
  return Array.from({ length: NODES_A_SITE }, (_, index) => ({
    address: `203.0.113.${first + index}`,
    ipv6: `2001:db8:cd::${(first + index).toString(16)}`,
    block: `203.0.113.${first}/30`,
    layer,
    region: PLACES[place].region,
    place,
    city: { english, chinese },
    carrier,
    online: first + index !== OFFLINE_HOST,
  }));
});

export function nodesOf(layer: Layer, area: Area = "global"): CdnNode[] {
  return NODES.filter((node) => node.layer === layer && regionsOf(area).includes(node.region));
}

/** By either of its addresses, however written. */
export function findNode(address: string): CdnNode | undefined {
  return NODES.find((node) => isInRange(address, node.address) || isInRange(address, node.ipv6));
}

export function blocksOf(nodes: readonly CdnNode[]): string[] {
  return [...new Set(nodes.map(({ block }) => block))];
}
