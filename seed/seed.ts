import { type Static, Type } from "@sinclair/typebox";
import { Store } from "../core/store/store.ts";
import { AlibabaAccountSeed, loadAlibabaAccount } from "./alibaba/account.ts";
import { eachOf } from "./mistake.ts";
import { optionalList } from "./schema-parts.ts";
import { loadTencentAccount, TencentAccountSeed } from "./tencent/account.ts";
import { configModels } from "./tencent/domains.ts";

export const Seed = Type.Object(
  {
    $schema: Type.Optional(Type.String()),
    tencent: optionalList(TencentAccountSeed),
    alibaba: optionalList(AlibabaAccountSeed),
  },
  { title: "cdnsim seed", additionalProperties: false, $defs: configModels },
);

export type Seed = Static<typeof Seed>;

/** Loads a valid seed into a store of its own, so nothing is ever half loaded, and gives that store's image. */
export function toImage(seed: Seed, now = Date.now()): Buffer {
  const store = Store.inMemory();
  try {
    store.transaction(() => {
      eachOf("tencent", seed.tencent, (account) => loadTencentAccount(store, now, account));
      eachOf("alibaba", seed.alibaba, (account) => loadAlibabaAccount(store, now, account));
    });
    return store.image();
  } finally {
    store.close();
  }
}
