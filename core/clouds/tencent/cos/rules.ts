import type { BucketCloud } from "../../../buckets/cloud.ts";
import { Refusal } from "../../../refusal.ts";
import type { Scope } from "../../../scope.ts";
import { formatIso } from "../../../time.ts";
import type { TencentScope } from "../account.ts";
import { appIdOf } from "../account.ts";
import { contextOf } from "../cam/examiner.ts";
import { holdingsOf } from "../cam/holdings.ts";
import { smallestPolicy } from "../cam/least-privilege.ts";
import { membersOf, type TencentDomain } from "../domain.ts";
import { parseOrigin } from "../origins.ts";
import { cosEndpointAt, cosHostOf } from "./hosts.ts";
import { compileBucketPolicy, principalsOf } from "./policy.ts";

const MAX_HOST = 60;

function checkName({ account }: Scope, name: string, region: string): void {
  const [, given] = /^[a-z0-9](?:[a-z0-9-]*[a-z0-9])?-(\d+)$/.exec(name) ?? [];
  if (given !== appIdOf(account)) {
    const rule = `lower-case letters, digits and dashes, and ends in -${appIdOf(account)}, the account's AppId`;
    throw new Refusal("bad-bucket-name", `a bucket's name has ${rule}`);
  }
  if (cosHostOf({ name, region }).length > MAX_HOST) {
    throw new Refusal("bucket-name-too-long", `a bucket's whole host name has at most ${MAX_HOST} characters`);
  }
}

export const cosRules: BucketCloud = {
  cloud: "tencent",
  headerPrefix: "x-cos-",
  defaultRegion: "ap-guangzhou",
  buckets: { most: 200, inEachRegion: false },
  maxKeyBytes: 850,
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these four are what COS forbids
  forbiddenInKeys: /[\x18-\x1b]/,
  metadata: { maxBytes: 2048, name: /^[a-z0-9!#$%&'*+.^`|~-]+$/ },
  parts: { leastBytes: 1024 * 1024, allowsGaps: false },
  storageClasses: [
    "STANDARD",
    "STANDARD_IA",
    "INTELLIGENT_TIERING",
    "ARCHIVE",
    "DEEP_ARCHIVE",
    "MAZ_STANDARD",
    "MAZ_STANDARD_IA",
    "MAZ_INTELLIGENT_TIERING",
  ],
  checkName,
  endpointAt: cosEndpointAt,
  hostOf: (bucket) => cosHostOf(bucket),
  originOf({ config }: TencentDomain, chosen) {
    const { Origins, OriginType, CosPrivateAccess } = membersOf(config).Origin;
    const host = chosen ?? parseOrigin(Origins?.[0] ?? "")?.host.toLowerCase();
    if (host === undefined) return undefined;
    const isTyped = OriginType === "cos";
    const signs = isTyped && CosPrivateAccess === "on";
    return { host, isTyped, signer: signs ? ({ account }) => ({ account, outsider: "cdn" }) : undefined };
  },

  resourceName: (owner, { name, region }, key = "") =>
    `qcs::cos:${region}:uid/${/-(\d+)$/.exec(name)?.[1] ?? appIdOf(owner)}:${name}/${key}`,
  compilePolicy: compileBucketPolicy,
  principalsOf,
  policiesOf: (scope, caller) => holdingsOf(scope, caller).policies,
  contextOf: ({ now }, attempt, resource) => ({
    ...contextOf(attempt, formatIso(now), resource),
    ...(attempt.caller.outsider && { "qcs:uin": [], "qcs:owner_uin": [] }),
  }),
  smallestPolicy: (scope: TencentScope, needs) => smallestPolicy(scope, needs),
};
