import {
  type Access,
  ANY,
  type Attempt,
  type Check,
  type Decision,
  type Denial,
  isAllowed,
  isDenied,
  type Resource,
  resourceOf,
  SERVICE,
} from "../../../authorization/access.ts";
import { authorize, namesAction, type Policy } from "../../../authorization/engine.ts";
import { reasonFor } from "../../../authorization/reasons.ts";
import type { Domain } from "../../../domains/domain.ts";
import type { TencentScope } from "../account.ts";
import { addsDomain, isAdministrators, isCreators, reachOf, requiredResources } from "./action-rules.ts";
import { Examiner } from "./examiner.ts";
import { gapWarning } from "./gaps.ts";
import { type Holdings, holdingsFrom } from "./holdings.ts";
import { smallestGrant } from "./least-privilege.ts";
import { EVERYTHING } from "./names.ts";
import { otherNotes, reachNote, settingWarning } from "./notes.ts";
import { withTrust } from "./trust.ts";

/** What anyone but the account's own key may do with one action. */
export class PolicyAccess implements Access {
  readonly #scope: TencentScope;
  readonly #attempt: Attempt;
  readonly #holdings: Holdings;
  readonly #examiner: Examiner;
  #filter: Pick<Access, "permits"> | undefined;

  constructor(scope: TencentScope, attempt: Attempt, holdings: Holdings) {
    this.#scope = scope;
    this.#attempt = attempt;
    this.#holdings = holdings;
    this.#examiner = new Examiner(scope, attempt, holdings, reachOf(attempt, scope.account.settings.domainPolicies));
  }

  /** Worked out on first need, since only lists ask. */
  get permits(): Access["permits"] {
    this.#filter ??= { permits: this.#examiner.permitsEveryDomain() ? undefined : this.#domainFilter() };
    return this.#filter.permits;
  }

  get projects(): Access["projects"] {
    return this.permits && this.#examiner.permittedProjects();
  }

  decide(declared: readonly Resource[]): Decision {
    const { action } = this.#examiner;
    if (isCreators(this.#attempt)) return reservedForCreator(action);
    const resources = requiredResources(this.#attempt, declared);
    const checks = resources.flatMap((resource) => this.#examiner.checksOf(resource));
    const refusal = checks.find(isDenied) ?? checks.find((check) => !isAllowed(check));
    const deciding = refusal ?? checks[0];
    if (!deciding) return { action, reason: `${action} needs no grant`, checks };

    const [scope, attempt] = [this.#scope, this.#attempt];
    const facts = { scope, attempt, holdings: this.#holdings, resources, refusal };
    const setting = settingWarning(facts);
    const reach = setting ? undefined : reachNote(facts);
    const warnings = [setting ?? gapWarning(facts) ?? []].flat();
    const notes = [...warnings, ...(reach ? [reach] : []), ...otherNotes(facts)];
    const why = `${totalPrefix(deciding)}${reasonFor(deciding)}`;
    const reason = setting ? `${setting}: ${why}` : `${why}${reach ? ` (${reach})` : ""}`;
    if (!refusal) return { action, reason, checks, notes, warnings };

    const missing = { attempt, resources: checks.filter((check) => !isAllowed(check)).map(({ resource }) => resource) };
    const fix = isDenied(refusal) ? undefined : smallestGrant(scope, missing, refusal.verdict.layer);
    return { action, reason, checks, notes, warnings, denial: { of: this.#extentOf(refusal), check: refusal, fix } };
  }

  #extentOf(check: Check): Denial["of"] {
    const { kind } = check.resource;
    if (isAdministrators(this.#attempt)) return "account";
    if (kind === "service" || kind === "named" || !isAllowed(this.#examiner.check(ANY))) return "action";
    if (kind === "all-domains") return "account";
    if (kind !== "domain") return "project";
    // What a holder of project grants lacks for a new domain is the project that it would join.
    return addsDomain(this.#attempt) && !isDenied(check) && this.#holdsByProject() ? "project" : "domain";
  }

  #holdsByProject(): boolean {
    return this.#holdings.anywhere.otherwise.identity
      .flatMap(({ statements }) => statements)
      .filter((statement) => namesAction(statement, this.#examiner.action))
      .some(({ resources }) => resources.any.some((name) => name !== EVERYTHING));
  }

  /** A list of tasks asks about the same few domains many times. */
  #domainFilter(): (domain: Domain) => boolean {
    const known = new Map<number, boolean>();
    return (domain) => {
      const isPermitted = known.get(domain.id) ?? isAllowed(this.#examiner.check(resourceOf(domain)));
      known.set(domain.id, isPermitted);
      return isPermitted;
    };
  }
}

/** A total that is refused for one of its domains carries that domain's name. */
function totalPrefix({ resource, name }: Check): string {
  if (name.endsWith("/*")) return "";
  if (resource.kind === "project") return `project ${resource.project} as a whole is refused: `;
  return resource.kind === "all-domains" ? "the account as a whole is refused: " : "";
}

function reservedForCreator(action: string): Decision {
  const request = { action, resource: [EVERYTHING], context: {} };
  const check = { resource: SERVICE, name: EVERYTHING, request, verdict: authorize({ identity: [] }, request) };
  const reason = `${action} is for the account's own key alone: no policy can grant it`;
  return { action, reason, checks: [check], denial: { of: "account", check } };
}

/** Decides as if the caller held these policies and nothing else. */
export function accessWithPolicies(scope: TencentScope, attempt: Attempt, identity: readonly Policy[]): Access {
  return withTrust(scope, attempt, new PolicyAccess(scope, attempt, holdingsFrom(attempt.caller, { identity })));
}
