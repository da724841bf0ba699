import type { Attempt, Check } from "../../../authorization/access.ts";
import type { Finding } from "../../../authorization/engine.ts";
import { describeStatement } from "../../../authorization/reasons.ts";
import { isUnknownKey } from "./context.ts";

/** 2018-05-10 checks these on each domain, and 2014-11-11 on `domain/*`. */
const CHECKED_LOOSELY_IN_2014 = ["RefreshObjectCaches", "PushObjectCache", "AddCdnDomain"];

const isDeny = ({ effect }: Finding) => effect === "deny";

/** For a check that passes although a deny was meant to stop it. */
export function gapWarning({ resource, name, request, verdict }: Check): string | undefined {
  const deny = verdict.findings.find((finding) => isDeny(finding) && finding.result === "out-of-reach");
  if (!deny) return;
  const why = resource.kind === "domain" ? ", the wildcard domain that serves the host" : ", not on each domain";
  return `the deny in ${describeStatement(deny)} has no effect here: ${request.action} is checked on ${name}${why}`;
}

/** A deny that was passed over, or an allow that failed, for a key that the cloud might have supplied. */
export function keyWarning({ verdict }: Check): string | undefined {
  const effect = verdict.outcome === "allowed" ? "deny" : "allow";
  const finding = verdict.findings.find(
    (one) => one.effect === effect && one.failedCondition && isUnknownKey(one.failedCondition.key),
  );
  const key = finding?.failedCondition?.key;
  return finding && `cdnsim cannot evaluate the key ${key} of ${describeStatement(finding)}, and took it as absent`;
}

/** For a call that a deny on its domain refuses. */
export function gapNote({ action, api }: Attempt, { resource, verdict }: Check, holdsOnAll: () => boolean) {
  const isByDomain = verdict.outcome === "denied" && resource.kind === "domain" && api === "alibaba-2018";
  if (!isByDomain || !CHECKED_LOOSELY_IN_2014.includes(action) || holdsOnAll()) return undefined;
  return `this deny does not hold on API 2014-11-11, which checks ${action} on domain/*`;
}
