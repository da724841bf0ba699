import { accountAt } from "../core/accounts.ts";
import type { Cloud } from "../core/cloud.ts";
import { listKeys } from "../core/identity/keys.ts";
import { principalAt } from "../core/identity/principals.ts";
import type { Store } from "../core/store/store.ts";
import { UsageError } from "../core/usage-error.ts";
import type { AccessKey, SdkOptions } from "./types.ts";

export function accessKeys(store: Store): AccessKey[] {
  return (["tencent", "alibaba"] as const).flatMap((cloud) =>
    listKeys(store, cloud).map(({ id, secret, account, principal }) => ({
      cloud,
      account: accountAt(store, account).id,
      owner: (principal === null ? undefined : principalAt(store, principal)?.name) ?? "root",
      id,
      secret,
    })),
  );
}

export function sdkOptions(store: Store, url: string): SdkOptions {
  const host = url.slice("http://".length);
  function keyOf(cloud: Cloud, id: string | undefined) {
    const key = listKeys(store, cloud).find((candidate) => candidate.id === (id ?? candidate.id));
    if (!key) throw new UsageError(`There is no ${cloud} key${id === undefined ? "" : ` with the id ${id}`}.`);
    return key;
  }
  return {
    tencent(keyId) {
      const { id, secret } = keyOf("tencent", keyId);
      const httpProfile = { endpoint: host, protocol: "http://" };
      return { credential: { secretId: id, secretKey: secret }, region: "ap-guangzhou", profile: { httpProfile } };
    },
    qcloud(keyId) {
      const { id, secret } = keyOf("tencent", keyId);
      return { SecretId: id, SecretKey: secret, host, protocol: "http", serviceType: "cdn" };
    },
    alibaba(keyId) {
      const { id, secret } = keyOf("alibaba", keyId);
      return { accessKeyId: id, accessKeySecret: secret, endpoint: host, protocol: "http" };
    },
    popCore(keyId) {
      const { id, secret } = keyOf("alibaba", keyId);
      return { accessKeyId: id, accessKeySecret: secret, endpoint: url };
    },
  };
}
