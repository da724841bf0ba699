import { type Authority, ownerAccess } from "../../authorization/access.ts";
import { remembering } from "../../authorization/remembered.ts";
import type { TencentScope } from "./account.ts";
import { PolicyAccess } from "./cam/access.ts";
import { holdingsOf } from "./cam/holdings.ts";
import { withTrust } from "./cam/trust.ts";

/** Tencent's permission rules, for CDN's two APIs and for CAM, STS and Tag. */
export const tencentAuthority: Authority = remembering((scope, attempt) => {
  const { caller } = attempt;
  // A temporary key that the account issued to itself is bound by its session policy.
  const isCreator = !caller.principal && !caller.key?.session;
  const access = isCreator
    ? ownerAccess(attempt)
    : new PolicyAccess(scope as TencentScope, attempt, holdingsOf(scope, caller));
  return withTrust(scope, attempt, access);
});
