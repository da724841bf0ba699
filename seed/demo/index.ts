import { EMPTY, TENCENT_ACCOUNT } from "../empty.ts";
import type { Seed } from "../seed.ts";

export function demoSeed(): Seed {
  const domains = [{ name: "shop.example.org", project: 1001 }];
  return { ...EMPTY, tencent: [{ ...TENCENT_ACCOUNT, projects: [{ id: 1001, name: "shop" }], domains }] };
}
