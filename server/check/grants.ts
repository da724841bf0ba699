import { conditionHolds } from "../../core/authorization/conditions.ts";
import { namesAction, type Policy, type Statement } from "../../core/authorization/engine.ts";
import { matchesWildcard } from "../../core/authorization/wildcard.ts";
import { isRead } from "../../core/clouds/tencent/cam/action-rules.ts";
import { READ_ONLY } from "../../core/clouds/tencent/cam/conditions.ts";
import { featureSetOf } from "../../core/clouds/tencent/cam/feature-sets.ts";
import { distinct, groupBy } from "../../core/lists.ts";
import type { Api } from "../../handlers/shared/service.ts";
import type { Route } from "../calls/routing.ts";
import type { Grant } from "./report.ts";
import { type Cell, cellKey, favouring, hasCircumstances, type Survey } from "./survey.ts";

const WHOLE_ACCOUNT = "the account as a whole";

/** The first that fits an action's name. Where Tencent has a feature set, it has that name. */
const FEATURES: [string, RegExp][] = [
  ["purge", /Purge|Refresh|Push|Preload|Flush/],
  ["logs", /Log|Cls/i],
  ["billing", /Bill|Pay|Package|Order|CdnService/],
  ["certificates", /Cert|Https(Info|Domain)/],
  ["statistics", /(?<!Verify)Data|Stat(?!us)|Top|Visit|Usage|Flow|ResponseTime|Report/],
  ["add-domain", /Add\w*Domain|Duplicate|Verif|Owner/],
  ["delete-domain", /DeleteCdnDomain$/],
  ["online-offline", /(Start|Stop)CdnDomain/],
  ["tags", /Tag|Untag/],
  ["domain-info", /^(Describe|Get|List|Check|Query|BatchDescribe)/],
  ["configure", /./],
];

export function featureOf({ api, action: { name } }: Route): string {
  const set = api.cloud === "tencent" ? featureSetOf(name) : undefined;
  return set ?? FEATURES.find(([, form]) => form.test(name))?.[0] ?? "configure";
}

/** An action that only one of its versions allows says which. */
function namesOf(cells: readonly Cell[], all: readonly Route[]): string[] {
  return groupBy(cells, ({ route }) => route.action.name).flatMap((versions) => {
    const route = versions[0]?.route;
    if (!route) return [];
    const isPartial = versions.length < all.filter(({ action }) => action.name === route.action.name).length;
    return isPartial ? `${route.action.name} (${route.api.versions[0]} only)` : route.action.name;
  });
}

function cdnGrants(survey: Survey, policies: readonly Policy[]): Grant[] {
  const possible = survey.allowed(favouring("allow", policies));
  const sure = new Set(
    (hasCircumstances(policies) ? survey.allowed(favouring("deny", policies)) : possible).map(cellKey),
  );
  const { routes, targets } = survey;
  const placeOf = ({ target }: Cell) => (target ? targets.indexOf(target) : targets.length);
  const keyOf = (cell: Cell) => `${placeOf(cell)} ${featureOf(cell.route)} ${sure.has(cellKey(cell))}`;
  return groupBy(
    possible.toSorted((a, b) => placeOf(a) - placeOf(b)),
    keyOf,
  ).flatMap((cells) => {
    const [first] = cells;
    if (!first) return [];
    const feature = featureOf(first.route);
    const ofFeature = routes.filter((route) => featureOf(route) === feature);
    return {
      on: first.target?.label ?? WHOLE_ACCOUNT,
      feature,
      actions: namesOf(cells, ofFeature).sort(),
      isWhole:
        cells.length === ofFeature.filter((route) => survey.concernsDomains(route) === Boolean(first.target)).length,
      isConditional: !sure.has(cellKey(first)),
    };
  });
}

/** As the policy wrote them. */
export function writtenIn({ source }: Statement, element: "action" | "resource"): string[] {
  const members = Object.entries(source as object).filter(([key]) => key.toLowerCase().endsWith(element));
  return members.flatMap(([key, value]) =>
    [value].flat().map((one) => (/^not/i.test(key) ? `all but ${one}` : String(one))),
  );
}

const serviceOf = (resource: string) => /^(?:qcs:[^:]*|acs):([^:]*):/.exec(resource)?.[1] ?? "*";

/** The actions of another service that a statement gives on one of its resources, unless a deny takes them all back. */
export function actionsGiven(allow: Statement, resource: string, api: Api, statements: readonly Statement[]): string[] {
  if (!matchesWildcard(serviceOf(resource), api.prefix)) return [];
  const denies = statements.filter(
    (one) =>
      one.effect === "deny" &&
      one.conditions.length === 0 &&
      writtenIn(one, "resource").some((pattern) => matchesWildcard(pattern, resource)),
  );
  const passesRead = (action: string) =>
    allow.conditions.every(
      (one) => one.key !== READ_ONLY || conditionHolds(one, { [READ_ONLY]: [isRead({ action }) ? "1" : "0"] }),
    );
  return distinct([...(api.policyActions ?? api.published)]).filter((action) => {
    const name = `${api.prefix}:${action}`;
    return namesAction(allow, name) && passesRead(action) && !denies.some((deny) => namesAction(deny, name));
  });
}

/** Other services name their resources in their own ways, so those are shown as they were written. */
function otherGrants(apis: readonly Api[], policies: readonly Policy[]): Grant[] {
  const statements = policies.flatMap((policy) => policy.statements);
  const others = apis.filter(({ prefix }) => prefix !== "cdn");
  return statements
    .filter(({ effect }) => effect === "allow")
    .flatMap((allow) =>
      writtenIn(allow, "resource").flatMap((on) => {
        const isConditional = allow.conditions.some(({ key }) => key !== READ_ONLY);
        const known = groupBy(others, ({ prefix }) => prefix).map((versions) => {
          const actions = distinct(versions.flatMap((api) => actionsGiven(allow, on, api, statements)));
          const isWhole =
            actions.length === distinct(versions.flatMap((api) => api.policyActions ?? api.published)).length;
          return { on, feature: versions[0]?.prefix ?? "", actions, isWhole, isConditional };
        });
        const unknown = writtenIn(allow, "action")
          .map((action) => action.replace(/^name\//, "").split(":"))
          .filter(([prefix = ""]) => !/[* ]/.test(prefix) && !apis.some((api) => api.prefix === prefix.toLowerCase()));
        const unemulated = groupBy(unknown, ([prefix = ""]) => prefix).map((named) => {
          const actions = named.map(([, action = ""]) => action);
          return { on, feature: `${named[0]?.[0]} (not emulated)`, actions, isWhole: false, isConditional };
        });
        return [...known, ...unemulated].filter(({ actions }) => actions.length > 0);
      }),
    );
}

/** What the policies let their holder do. */
export function grantsOf(survey: Survey, policies: readonly Policy[]): Grant[] {
  return [...cdnGrants(survey, policies), ...otherGrants(survey.apis, policies)];
}
