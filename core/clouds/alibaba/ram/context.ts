import type { Attempt, Resource } from "../../../authorization/access.ts";
import type { Context } from "../../../authorization/conditions.ts";
import type { Tag } from "../../../cloud.ts";
import type { Scope } from "../../../scope.ts";
import { formatIso } from "../../../time.ts";

/** Those that cdnsim supplies where they apply, and those that no call over the internet has. */
const EVALUATED =
  /^(Action|sts:ExternalId|acs:(CurrentTime|SourceIp|SecureTransport|MFAPresent|Service|SourceVpc|(Resource|Request)Tag\/.+))$/s;

/** A global key that the cloud may supply and cdnsim does not. A service's own key is absent from other services' calls. */
export const isUnknownKey = (key: string) => !EVALUATED.test(key) && /^(acs:|cdn:|[^:]*$)/i.test(key);

export function tagContext(of: "Resource" | "Request", tags: readonly Tag[] = []): Context {
  return Object.fromEntries(tags.map(({ key, value }) => [`acs:${of}Tag/${key}`, [value]]));
}

/** Guess: CDN's pages list no condition keys, so that it supplies the global ones for tags is not confirmed. */
export function contextOf({ now }: Scope, { sourceIp, secure, prefix, action }: Attempt, resource: Resource): Context {
  return {
    "acs:CurrentTime": [formatIso(now)],
    "acs:SourceIp": [sourceIp],
    "acs:SecureTransport": [String(secure)],
    // Guess: a call signed with a key never counts as having used MFA.
    "acs:MFAPresent": ["false"],
    Action: [`${prefix}:${action}`],
    ...tagContext("Resource", resource.kind === "domain" ? resource.tags : []),
    ...tagContext("Request", resource.requestTags),
    ...resource.context,
  };
}
