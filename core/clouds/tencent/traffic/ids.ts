import { CARRIERS, type Carrier, namesIn, PLACES, type Place } from "../../../traffic/places.ts";

/** Guess: the ids of countries and of zones. Those of provinces and carriers are documented. */
export const PLACE_IDS: Record<Place, number> = {
  beijing: 22,
  neimenggu: 86,
  shanxi: 146,
  hebei: 1069,
  tianjin: 1177,
  ningxia: 119,
  shaanxi: 152,
  gansu: 1208,
  qinghai: 1467,
  xinjiang: 1468,
  heilongjiang: 145,
  jilin: 1445,
  liaoning: 1464,
  fujian: 2,
  jiangsu: 120,
  anhui: 121,
  shandong: 122,
  shanghai: 1050,
  zhejiang: 1442,
  henan: 182,
  hubei: 1135,
  jiangxi: 1465,
  hunan: 1466,
  guizhou: 118,
  yunnan: 153,
  chongqing: 1051,
  sichuan: 1068,
  xizang: 1155,
  guangdong: 4,
  guangxi: 173,
  hainan: 1441,
  other: 0,
  "united-states": 669,
  singapore: 1176,
  japan: 35,
  germany: 209,
  thailand: 57,
  india: 73,
  abroad: -1,
};

export const CARRIER_IDS: Record<Carrier, number> = {
  telecom: 2,
  unicom: 26,
  cernet: 38,
  "great-wall": 43,
  mobile: 1046,
  tietong: 3947,
  other: 0,
  abroad: -1,
};

/** Groups of countries, by which overseas traffic is billed. */
export const ZONES: readonly { id: number; name: string; places: readonly Place[] }[] = [
  { id: 2_000_000_001, name: "亚太一区", places: ["singapore", "thailand"] },
  { id: 2_000_000_002, name: "亚太二区", places: ["japan"] },
  { id: 2_000_000_003, name: "亚太三区", places: ["india"] },
  { id: 2_000_000_004, name: "中东", places: [] },
  { id: 2_000_000_005, name: "北美", places: ["united-states"] },
  { id: 2_000_000_006, name: "欧洲", places: ["germany"] },
  { id: 2_000_000_007, name: "南美", places: [] },
  { id: 2_000_000_008, name: "非洲", places: [] },
];

/** It has an id, but no made-up visitors. */
export const HONG_KONG_MACAO_TAIWAN = { id: 1, name: "港澳台" };

/** Whether a place is the district of that id, or in the zone of that id. */
export function isInDistrict(place: Place, id: number): boolean {
  return PLACE_IDS[place] === id || ZONES.some((zone) => zone.id === id && zone.places.includes(place));
}

export function placeName(place: Place): string {
  return PLACES[place].chinese;
}

const LONG_NAMES: Partial<Record<Carrier, string>> = {
  telecom: "中国电信",
  unicom: "中国联通",
  mobile: "中国移动",
  tietong: "中国铁通",
  abroad: "海外运营商",
};

/** As statistics name it. Lookups of nodes use the short name. */
export function carrierName(carrier: Carrier): string {
  return LONG_NAMES[carrier] ?? CARRIERS[carrier].chinese;
}

export function isProvinceId(id: number): boolean {
  const ids = namesIn(PLACES, "mainland").map((place) => PLACE_IDS[place]);
  return [...ids, PLACE_IDS.abroad, HONG_KONG_MACAO_TAIWAN.id].includes(id);
}

export function isCarrierId(id: number): boolean {
  return Object.values(CARRIER_IDS).includes(id);
}
