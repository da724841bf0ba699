import type { Attempt, Check, Resource } from "../../../authorization/access.ts";
import { isAllowed } from "../../../authorization/access.ts";
import type { TencentScope } from "../account.ts";
import { type DomainPolicies, isAdministrators, isApi2, isDomainLevel, reachOf } from "./action-rules.ts";
import { Examiner } from "./examiner.ts";
import { domainDenies, type Holdings } from "./holdings.ts";
import { isDomainPattern } from "./names.ts";

export interface Case {
  scope: TencentScope;
  attempt: Attempt;
  holdings: Holdings;
  resources: readonly Resource[];
  /** The check that refused the call, if one did. */
  refusal: Check | undefined;
}

const OTHER: Record<DomainPolicies, DomainPolicies> = { classic: "current", current: "classic" };

/** Says so when the other value of `domainPolicies` would reverse the verdict, or change what a list shows. */
export function settingWarning({ scope, attempt, holdings, resources, refusal }: Case): string | undefined {
  if (holdings.onDomains.length === 0 || reachOf(attempt, "classic") === reachOf(attempt, "current")) return;
  const setting = scope.account.settings.domainPolicies;
  const examinerUnder = (one: DomainPolicies) => new Examiner(scope, attempt, holdings, reachOf(attempt, one));
  const [ours, other] = [examinerUnder(setting), examinerUnder(OTHER[setting])];
  const verb = setting === "current" ? "reach" : "do not reach";
  const under = `under domainPolicies "${setting}", statements on domains ${verb} ${attempt.action}; under "${OTHER[setting]}"`;
  const wouldRefuse = !resources.flatMap((resource) => other.checksOf(resource)).every(isAllowed);
  if (wouldRefuse !== (refusal !== undefined)) return `${under} the call is ${wouldRefuse ? "refused" : "allowed"}`;
  const isList = !refusal && resources.some(({ kind }) => kind === "any");
  const differs = isList && ours.permitsEveryDomain() !== other.permitsEveryDomain();
  return differs ? `${under} the list may show ${ours.permitsEveryDomain() ? "fewer" : "more"} domains` : undefined;
}

/** For a call that a statement on its domain would allow, if such statements reached it. */
export function reachNote({ scope, attempt, holdings, resources, refusal }: Case): string | undefined {
  if (!refusal || holdings.onDomains.length === 0 || attempt.prefix !== "cdn") return;
  if (isDomainLevel(attempt, "current")) return;
  const examiner = new Examiner(scope, attempt, holdings, "all");
  if (!resources.flatMap((resource) => examiner.checksOf(resource)).every(isAllowed)) return;
  return `statements on domains never reach ${isApi2(attempt) ? "API 2.0" : attempt.action}`;
}

/** A deny on a domain leaves API 2.0 open, which its author is unlikely to have meant. */
function gapNote({ holdings, refusal }: Case): string | undefined {
  if (!refusal || !domainDenies(holdings).some(({ source }) => source === refusal.verdict.decidedBy?.source)) return;
  return "this deny does not hold on API 2.0, which statements on domains never reach: a project grant or an account-wide allow still works there";
}

function ruleNote({ attempt, refusal }: Case): string | undefined {
  if (refusal?.verdict.outcome !== "not-allowed") return;
  const { resource, verdict } = refusal;
  if (verdict.layer === "session") return "a session may do only what both its policy and its holder's policies allow";
  if (isAdministrators(attempt)) return `${attempt.action} is an administrators' action: it needs a grant on "*"`;
  if (resource.kind === "project-move")
    return 'moving a domain needs a grant on "*", or administration of both projects';
  if (resource.kind === "all-domains") return "account totals are never narrowed: name a permitted project or domains";
  if ("project" in resource && resource.project === 0) return "no project grant can cover the default project (id 0)";
  return undefined;
}

/** The usual reason why a policy that was copied from elsewhere matches nothing. */
function strangerNote({ scope, attempt, holdings, refusal }: Case): string | undefined {
  if (!refusal || attempt.prefix !== "cdn") return;
  const root = scope.account.id;
  const stranger = holdings.policies.identity
    .flatMap(({ statements }) => statements.flatMap(({ resources }) => resources.any))
    .find((pattern) => pattern.startsWith("qcs::cdn:") && !isDomainPattern(root, pattern));
  return stranger && `${stranger} matches nothing here: a resource names the root account, uin/${root}`;
}

export function otherNotes(facts: Case): string[] {
  return [gapNote(facts), ruleNote(facts), strangerNote(facts)].filter((note) => note !== undefined);
}
