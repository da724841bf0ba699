import type { BucketCloud } from "../../../buckets/cloud.ts";
import { type Caller, findCaller } from "../../../identity/caller.ts";
import { Refusal } from "../../../refusal.ts";
import type { Scope } from "../../../scope.ts";
import { equalSecrets } from "../../../secrets.ts";
import { policiesOf } from "../authority.ts";
import type { AlibabaDomain } from "../domain.ts";
import { isOn, Settings } from "../edge/settings.ts";
import { KEY_AND_SECRET } from "../functions/forms.ts";
import { contextOf } from "../ram/context.ts";
import { smallestPolicy } from "../ram/least-privilege.ts";
import { findNamed } from "../ram/principals.ts";
import { ossEndpointAt, ossHostOf } from "./hosts.ts";
import { compileBucketPolicy, principalsOf } from "./policy.ts";

const CDN_ROLE = "AliyunCDNAccessingPrivateOSSRole";

/** The key that the function names, which another account's bucket needs, or else the CDN's role. */
function signerOf(scope: Scope, credentials: string | undefined): Caller | string {
  const [, id, secret = ""] = KEY_AND_SECRET.exec(credentials ?? "") ?? [];
  if (id !== undefined) {
    const caller = findCaller(scope.store, "alibaba", id);
    const isGood = caller?.key.active && !caller.key.session && equalSecrets(secret, caller.key.secret);
    return isGood ? caller : "the key in l2_oss_key is unknown or disabled, or has another secret";
  }
  const role = findNamed(scope, "role", CDN_ROLE);
  if (role && /"cdn\.aliyuncs\.com"/.test(role.details.trust)) return { account: scope.account, principal: role };
  return `l2_oss_key is on, but the account has no role ${CDN_ROLE} that trusts cdn.aliyuncs.com`;
}

export const ossRules: BucketCloud = {
  cloud: "alibaba",
  headerPrefix: "x-oss-",
  defaultRegion: "cn-hangzhou",
  buckets: { most: 100, inEachRegion: true },
  maxKeyBytes: 1023,
  metadata: { maxBytes: 8192, name: /^[a-z0-9_!#$%&'*+.^`|~-]+$/ },
  parts: { leastBytes: 100 * 1024, allowsGaps: true },
  storageClasses: ["Standard", "IA", "Archive", "ColdArchive", "DeepColdArchive"],
  checkName(_scope, name) {
    if (/^[a-z0-9][a-z0-9-]{1,61}[a-z0-9]$/.test(name)) return;
    const rule = "3 to 63 lower-case letters, digits and dashes, with no dash at either end";
    throw new Refusal("bad-bucket-name", `a bucket's name has ${rule}`);
  },
  endpointAt: ossEndpointAt,
  hostOf: ossHostOf,
  originOf(domain: AlibabaDomain, host) {
    const sources = domain.config.origins.toSorted((a, b) => a.priority - b.priority);
    const source = sources.find(({ content }) => host === undefined || content.toLowerCase() === host);
    if (!source) return undefined;
    const args = new Settings(domain.config.rules).general("l2_oss_key");
    return {
      host: source.content.toLowerCase(),
      isTyped: source.type === "oss",
      signer: isOn(args?.private_oss_auth) ? (scope) => signerOf(scope, args?.perm_private_oss_tbl) : undefined,
    };
  },

  resourceName: ({ id }, { name }, key) => `acs:oss:*:${id}:${name}${key === undefined ? "" : `/${key}`}`,
  compilePolicy: compileBucketPolicy,
  principalsOf,
  policiesOf(scope, caller) {
    // A bucket is in no resource group here, so a grant within one does not reach it.
    const { identity, session } = policiesOf(scope, caller);
    return { identity: identity.filter(({ within }) => !within), session };
  },
  contextOf,
  smallestPolicy,
};
