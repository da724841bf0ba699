import type { Seed } from "../seed.ts";
import { seededFaker } from "../words.ts";
import { alibabaDemo } from "./alibaba.ts";
import { tencentDemo } from "./tencent.ts";

/** One invented company on both clouds. Its times are ages, so it is the same seed on every run. */
export function demoSeed(): Seed {
  const faker = seededFaker(4590);
  return { tencent: [tencentDemo(faker)], alibaba: [alibabaDemo(faker)] };
}
