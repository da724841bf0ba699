import { Type } from "@sinclair/typebox";
import type { AccountSettings } from "../../../core/accounts.ts";
import { type Access, ANY, type Resource, resourceOf } from "../../../core/authorization/access.ts";
import { DEFAULT_PROJECT, type TencentSettings } from "../../../core/clouds/tencent/account.ts";
import { statusOf } from "../../../core/domains/domain.ts";
import { DELETED } from "../../../core/domains/lifecycle.ts";
import { allDomainsEver } from "../../../core/domains/repository.ts";
import { oneOf } from "../../../core/schema/types.ts";
import type { Scope } from "../../../core/scope.ts";
import { contextOf } from "../../calls/perform.ts";
import { control, members } from "../declaration.ts";
import { callersOf, identityMembers, onlyOne } from "../identities.ts";
import { checkKey, operatorRequest, routesOf } from "../operations.ts";
import { mapOf, named, Texts, Word } from "../shapes.ts";

const MOST_DOMAINS = 1000;
const MOST_ACTIONS = 20;

/** The latest of each name, newest first. A deleted domain still has statistics to be read. */
function namedDomains(scope: Scope) {
  const byAge = allDomainsEver(scope).toSorted((a, b) => a.id - b.id);
  return [...new Map(byAge.map((domain) => [domain.name, domain])).values()].reverse();
}

function projectsOf({ account }: Scope<AccountSettings & Partial<TencentSettings>>): number[] {
  return [DEFAULT_PROJECT, ...(account.settings.projects ?? []).map(({ id }) => id)];
}

/** Alibaba has no question "on anything at all?". There, an allow of the action on some other resource answers it. */
function isGrantedSomewhere(access: Access | undefined): boolean {
  const denial = access?.decide([ANY]).denial;
  if (!denial) return true;
  const { request, verdict } = denial.check;
  const isAllowedElsewhere = verdict.findings.some(
    ({ effect, result }) => effect === "allow" && (result === "other-resource" || result === "out-of-reach"),
  );
  return request.resource !== "any" && verdict.outcome === "not-allowed" && isAllowedElsewhere;
}

function extentOf(action: string, permitted: string[][]) {
  const count = permitted.filter((actions) => actions.includes(action)).length;
  if (count === 0) return "none" as const;
  return count === permitted.length ? ("all" as const) : ("some" as const);
}

const DomainsQuestion = named(
  "DomainsQuestion",
  members({ ...identityMembers, actions: Type.Array(Word, { minItems: 1, maxItems: MOST_ACTIONS }) }),
);

const DomainsAnswer = named(
  "DomainsAnswer",
  Type.Object({
    domains: Type.Array(
      Type.Object({
        name: Type.String(),
        project: Type.Integer(),
        status: Type.String(),
        deleted: Type.Boolean(),
        actions: Texts,
      }),
      { description: "Those on which at least one action is permitted, by name" },
    ),
    projects: Type.Array(Type.Object({ id: Type.Integer(), permitted: mapOf(oneOf("all", "some", "none")) })),
    somewhere: { ...Texts, description: "The actions permitted on anything, such as a name that is yet to be added" },
    more: Type.Boolean({ description: `Whether domains beyond the newest ${MOST_DOMAINS} were left out` }),
  }),
);

export const authorizeDomains = control({
  route: "POST authorize/domains",
  summary: "On which of an account's domains and projects a caller's policies permit each of some actions",
  input: DomainsQuestion,
  output: DomainsAnswer,
  methods: { authorizeDomains: { takes: [{ rest: "question" }] } },
  async run({ actions, ...identity }, { sandbox, host }) {
    const { cloud } = onlyOne(callersOf(sandbox, identity)).account;
    const routes = await Promise.all(actions.map((action) => routesOf(action, undefined, [cloud])));
    // Read again, since the state may have changed while the APIs were loading.
    const caller = onlyOne(callersOf(sandbox, identity));
    checkKey(sandbox, caller);
    const accesses = routes.map(
      ([route]) => route && contextOf(sandbox, caller, route, operatorRequest({}, host)).access,
    );
    const permittedOn = (resource: Resource) =>
      actions.filter((_, index) => !accesses[index]?.decide([resource]).denial);

    const scope = sandbox.scope(caller.account);
    const all = namedDomains(scope);
    const domains = all.slice(0, MOST_DOMAINS).map((domain) => {
      const status = statusOf(domain, scope.now);
      const { name, project } = domain;
      return { name, project, status, deleted: status === DELETED, actions: permittedOn(resourceOf(domain)) };
    });
    const projects = projectsOf(scope).map((id) => {
      const held = domains.filter(({ project, deleted }) => project === id && !deleted).map((domain) => domain.actions);
      // An empty project is judged by a domain that would join it.
      if (held.length === 0) held.push(permittedOn({ kind: "domain", name: "new.invalid", project: id, tags: [] }));
      return { id, permitted: Object.fromEntries(actions.map((action) => [action, extentOf(action, held)])) };
    });
    return {
      domains: domains.filter((domain) => domain.actions.length > 0).sort((a, b) => a.name.localeCompare(b.name, "en")),
      projects,
      somewhere: actions.filter(
        (action, index) =>
          isGrantedSomewhere(accesses[index]) || domains.some((domain) => domain.actions.includes(action)),
      ),
      more: all.length > MOST_DOMAINS,
    };
  },
});
