import {
  ALL_DOMAINS,
  type Attempt,
  type Check,
  isAllowed,
  isDenied,
  type Resource,
  resourceOf,
} from "../../../authorization/access.ts";
import type { Context } from "../../../authorization/conditions.ts";
import { authorize, namesAction, type Request, withReach } from "../../../authorization/engine.ts";
import { allDomainsEver } from "../../../domains/repository.ts";
import type { Scope } from "../../../scope.ts";
import { formatIso } from "../../../time.ts";
import { isRead, type Reach } from "./action-rules.ts";
import { EXCEPT_CAM_FINANCE, MFA, pairOf, READ_ONLY, REQUEST_TAG, RESOURCE_TAG } from "./conditions.ts";
import type { Holdings } from "./holdings.ts";
import { administrationName, domainName, EVERYTHING, projectName, shownProject } from "./names.ts";
import { locateRole, namesOfRole } from "./roles.ts";

export function contextOf(attempt: Attempt, time: string, resource: Resource): Context {
  const { caller, sourceIp, prefix } = attempt;
  return {
    "qcs:ip": [sourceIp],
    "qcs:current_time": [time],
    "qcs:uin": [caller.principal?.id ?? caller.account.id],
    "qcs:owner_uin": [caller.account.id],
    // A signed call has passed no second factor.
    [MFA]: ["0"],
    [READ_ONLY]: [isRead(attempt) ? "1" : "0"],
    // Guess: it holds as its name says.
    [EXCEPT_CAM_FINANCE]: [prefix === "cam" ? "0" : "1"],
    [RESOURCE_TAG]: resource.kind === "domain" ? resource.tags.map(pairOf) : [],
    [REQUEST_TAG]: resource.requestTags?.map(pairOf) ?? [],
    ...resource.context,
  };
}

/** Puts the questions of one call to the engine, in CAM's names. */
export class Examiner {
  readonly action: string;
  readonly #scope: Scope;
  readonly #holdings: Holdings;
  readonly #reach: Reach;
  readonly #attempt: Attempt;
  readonly #time: string;

  constructor(scope: Scope, attempt: Attempt, holdings: Holdings, reach: Reach) {
    this.action = `${attempt.prefix}:${attempt.action}`;
    this.#scope = scope;
    this.#holdings = holdings;
    this.#reach = reach;
    this.#attempt = attempt;
    this.#time = formatIso(scope.now);
  }

  /** All of these must be allowed. */
  checksOf(resource: Resource): Check[] {
    const root = this.#scope.account.id;
    if (resource.kind === "project-move") {
      return [resource.from, resource.to].map((project) =>
        this.#ask(resource, shownProject(root, project), [EVERYTHING, administrationName(project)]),
      );
    }
    const check = this.check(resource);
    const isTotal = resource.kind === "project" || resource.kind === "all-domains";
    if (!isTotal || !isAllowed(check) || !this.#singlesOutDomains()) return [check];

    // A total would disclose the share of each domain in it, deleted ones included.
    for (const domain of allDomainsEver(this.#scope)) {
      if (resource.kind === "project" && domain.project !== resource.project) continue;
      const inner = this.check(resourceOf(domain));
      if (!isAllowed(inner)) return [check, { ...inner, resource }];
    }
    return [check];
  }

  check(resource: Resource): Check {
    const check = this.#checkAt(resource, this.#reach === "all");
    if (this.#reach === "all" || this.#holdings.onDomains.length === 0) return check;
    const wider = this.#checkAt(resource, true);
    if (this.#reach === "denies" && isDenied(wider)) return wider;
    return { ...check, verdict: withReach(check.verdict, wider.verdict) };
  }

  /** `isReached` says whether statements on domains count. */
  #checkAt(resource: Resource, isReached: boolean): Check {
    const root = this.#scope.account.id;
    const onDomain = (name: string, project?: number) => [
      EVERYTHING,
      ...(isReached ? [domainName(root, name)] : []),
      ...(project === undefined ? [] : [projectName(project)]),
    ];
    switch (resource.kind) {
      case "any":
        return this.#ask(resource, EVERYTHING, "any", this.#holdings.anywhere[isReached ? "domainLevel" : "otherwise"]);
      case "domain":
        return this.#ask(resource, domainName(root, resource.name), onDomain(resource.name, resource.project));
      case "project":
        return this.#ask(resource, shownProject(root, resource.project), onDomain("*", resource.project));
      case "all-domains":
        return this.#ask(resource, domainName(root, "*"), onDomain("*"));
      case "named": {
        const found = locateRole(this.#scope, resource.name);
        const names = found
          ? namesOfRole(found.home.account.id, found.role)
          : [resource.name, ...(resource.aliases ?? [])];
        return this.#ask(resource, resource.name, names);
      }
      default:
        return this.#ask(resource, EVERYTHING, [EVERYTHING]);
    }
  }

  permitsEveryDomain(): boolean {
    return !this.#singlesOutDomains() && isAllowed(this.check(ALL_DOMAINS));
  }

  /** For a caller who may not see every domain. Undefined if more than its project can decide about one. */
  permittedProjects(): number[] | undefined {
    const { onDomains, onTags, projects } = this.#holdings;
    const finer = this.#reach !== "none" ? [...onDomains, ...onTags] : onTags;
    if (finer.some((statement) => namesAction(statement, this.action))) return undefined;
    return projects.filter((project) => isAllowed(this.check({ kind: "project", project })));
  }

  /** Whether some domain could be refused although the whole is allowed. */
  #singlesOutDomains(): boolean {
    const { onDomains, onTags } = this.#holdings;
    const denies = this.#reach !== "none" ? onDomains.filter(({ effect }) => effect === "deny") : [];
    return [...denies, ...onTags].some((statement) => namesAction(statement, this.action));
  }

  #ask(resource: Resource, name: string, names: Request["resource"], asked = this.#holdings.policies): Check {
    const action = resource.action ? `${this.#attempt.prefix}:${resource.action}` : this.action;
    const request = { action, resource: names, context: contextOf(this.#attempt, this.#time, resource) };
    return { resource, name, request, verdict: authorize(asked, request) };
  }
}
