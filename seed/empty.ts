import type { Seed } from "./seed.ts";

export const TENCENT_ACCOUNT = { uin: "100000000001", keys: [{ id: "tencent-root", secret: "tencent-root-secret" }] };
export const ALIBABA_ACCOUNT = {
  id: "1000000000000001",
  keys: [{ id: "alibaba-root", secret: "alibaba-root-secret" }],
};

export const EMPTY: Seed = { tencent: [TENCENT_ACCOUNT], alibaba: [ALIBABA_ACCOUNT] };
