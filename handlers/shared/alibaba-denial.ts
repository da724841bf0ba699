import type { Check, Denial } from "../../core/authorization/access.ts";
import { isTrustCheck } from "../../core/clouds/alibaba/ram/access.ts";
import type { Denials } from "./errors.ts";

function policyTypeOf(check: Check): string {
  if (isTrustCheck(check)) return "AssumeRolePolicy";
  return check.verdict.layer === "session" ? "SessionPolicy" : "AccountLevelIdentityBasedPolicy";
}

/** The object beside `Code` that SDKs expose on a denial. Guess: how a role's session is named in it. */
export function accessDeniedDetail({ check }: Denial, { decision, attempt }: Parameters<Denials>[1]) {
  const { account, principal, key } = attempt.caller;
  const isRole = principal?.kind === "role";
  return {
    AuthAction: decision.action,
    AuthPrincipalType: isRole ? "AssumedRoleUser" : "SubUser",
    AuthPrincipalOwnerId: account.id,
    AuthPrincipalDisplayName: isRole ? `${principal.name}:${key?.session?.name ?? ""}` : (principal?.id ?? account.id),
    NoPermissionType: check.verdict.outcome === "denied" ? "ExplicitDeny" : "ImplicitDeny",
    PolicyType: policyTypeOf(check),
    // Opaque on the cloud. Here it is the reason.
    EncodedDiagnosticMessage: Buffer.from(decision.reason).toString("base64"),
  };
}

/** CDN 2014-11-11. */
export const forbidden: Denials = () => ({
  code: "Forbidden",
  status: 403,
  message: "User not authorized to operate on the specified resource.",
});

/** CDN 2018-05-10. Guess: it answers as other products behind the same gateway do. */
export const forbiddenRam: Denials = (denial, about) => ({
  code: "Forbidden.RAM",
  status: 403,
  message: "User not authorized to operate on the specified resource, or this API doesn't support RAM.",
  members: { AccessDeniedDetail: accessDeniedDetail(denial, about) },
});

/** STS and the certificate service. Guess: the latter's message. */
export const noPermission: Denials = (denial, about) => ({
  code: "NoPermission",
  status: 403,
  message: "You are not authorized to do this action. You should be authorized by RAM.",
  members: { AccessDeniedDetail: accessDeniedDetail(denial, about) },
});
