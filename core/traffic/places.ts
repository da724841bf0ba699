import type { Region } from "../domains/domain.ts";

export interface Named {
  chinese: string;
  region: Region;
  /** Its weight among its region's made-up visitors. */
  share: number;
}

const mainland = (chinese: string, share: number): Named => ({ chinese, region: "mainland", share });
const overseas = (chinese: string, share: number): Named => ({ chinese, region: "overseas", share });

/** Where visitors are: provinces, and countries overseas. `other` and `abroad` hold real requests. */
export const PLACES = {
  guangdong: mainland("广东", 26),
  jiangsu: mainland("江苏", 17),
  shandong: mainland("山东", 16),
  zhejiang: mainland("浙江", 16),
  beijing: mainland("北京", 14),
  henan: mainland("河南", 13),
  shanghai: mainland("上海", 12),
  sichuan: mainland("四川", 12),
  hebei: mainland("河北", 10),
  hubei: mainland("湖北", 9),
  hunan: mainland("湖南", 9),
  anhui: mainland("安徽", 8),
  fujian: mainland("福建", 8),
  liaoning: mainland("辽宁", 6),
  shaanxi: mainland("陕西", 6),
  jiangxi: mainland("江西", 6),
  guangxi: mainland("广西", 6),
  chongqing: mainland("重庆", 5),
  yunnan: mainland("云南", 5),
  shanxi: mainland("山西", 5),
  guizhou: mainland("贵州", 4),
  heilongjiang: mainland("黑龙江", 4),
  tianjin: mainland("天津", 3),
  jilin: mainland("吉林", 3),
  neimenggu: mainland("内蒙古", 3),
  xinjiang: mainland("新疆", 3),
  gansu: mainland("甘肃", 3),
  hainan: mainland("海南", 2),
  ningxia: mainland("宁夏", 1),
  qinghai: mainland("青海", 1),
  xizang: mainland("西藏", 1),
  other: mainland("其他", 0),
  "united-states": overseas("美国", 9),
  singapore: overseas("新加坡", 7),
  japan: overseas("日本", 6),
  germany: overseas("德国", 4),
  thailand: overseas("泰国", 3),
  india: overseas("印度", 3),
  abroad: overseas("海外", 0),
} satisfies Record<string, Named>;

export const CARRIERS = {
  telecom: mainland("电信", 38),
  mobile: mainland("移动", 33),
  unicom: mainland("联通", 22),
  cernet: mainland("教育网", 3),
  "great-wall": mainland("长城宽带", 2),
  tietong: mainland("铁通", 2),
  other: mainland("其他", 0),
  abroad: overseas("海外", 1),
} satisfies Record<string, Named>;

export type Place = keyof typeof PLACES;
export type Carrier = keyof typeof CARRIERS;

/** The keys of a table of places or carriers, in its order. */
export function namesIn<Name extends string>(table: Record<Name, Named>, region?: Region): Name[] {
  return (Object.keys(table) as Name[]).filter((name) => region === undefined || table[name].region === region);
}
