import { conditionHolds } from "../../core/authorization/conditions.ts";
import { namesAction, type Policy, type Statement } from "../../core/authorization/engine.ts";
import { isUnknownKey } from "../../core/clouds/alibaba/ram/context.ts";
import { canonicalName, isDomainName } from "../../core/domains/names.ts";
import { distinct, groupBy, shortList } from "../../core/lists.ts";
import { formatIso } from "../../core/time.ts";
import { wallClock } from "../../core/timers.ts";
import type { Route } from "../calls/routing.ts";
import { featureOf, writtenIn } from "./grants.ts";
import { UNFILLED } from "./placeholders.ts";
import type { Holding } from "./policies.ts";
import { type Cell, cellKey, favouring, type Survey } from "./survey.ts";

// What one statement reaches is found by asking with it alone, turned into an allow.

const alone = (...statements: Statement[]): Policy[] => [{ name: "", statements }];
const asAllow = (statement: Statement): Statement => ({ ...statement, effect: "allow", conditions: [] });
const EVERYTHING: Statement = {
  effect: "allow",
  actions: { any: ["*"] },
  resources: { any: ["*"] },
  conditions: [],
  source: {},
};

const namesOf = (routes: readonly Route[]) => distinct(routes.map(({ action }) => action.name));

function resourceFault(name: string, { cloud, account }: Holding): string | undefined {
  const [, owner, rest] = /^(?:qcs::cdn:[^:]*:(?:uin\/)?|acs:cdn:[^:]*:)(\d*|\*):(.*)$/s.exec(name) ?? [];
  if (rest === undefined)
    return /^acs:cdn:[^:]*(:[^:*]*)?$/.test(name) && !name.endsWith("*") ? "lacks a segment" : undefined;
  if (/\d/.test(owner ?? "") && owner !== account.id) return `is of another account than ${account.id}`;
  if (cloud === "alibaba" && owner === "") return "names no account: write its id, or *";
  if (/^acs:cdn:[^:*]+:/.test(name)) return "names a region, and CDN is checked on *";
  const domain = /^domain\/(.*)$/s.exec(rest)?.[1];
  if (domain === undefined) return rest.includes("*") ? undefined : "must end in domain/<name> or *";
  if (cloud === "alibaba" && domain !== canonicalName(domain))
    return "has capitals, and a domain is checked in lower case";
  const isName =
    /^[\w*?.-]*[*?][\w*?.-]*$/.test(domain) || isDomainName(cloud === "alibaba" ? domain.replace(/^\./, "") : domain);
  return isName || domain.includes(UNFILLED) ? undefined : "does not end in a domain's name";
}

function conditionFault({ conditions }: Statement, isOfCdn: boolean, { cloud }: Holding): string | undefined {
  for (const condition of conditions) {
    const { key, test, negated } = condition;
    const isOver = /^date-(less|at-most)$/.test(test) && !negated && /current_?time$/i.test(key);
    if (isOver && !conditionHolds(condition, { [key]: [formatIso(wallClock())] }))
      return `the time in ${key} has passed`;
    if (!isOfCdn) continue;
    if (
      /^(qcs:mfa|acs:MFAPresent)$/.test(key) &&
      !conditionHolds(condition, { [key]: [cloud === "tencent" ? "0" : "false"] })
    ) {
      return `a call that is signed with a key never passes ${key}`;
    }
    if (conditionHolds(condition, {})) continue;
    if (cloud === "alibaba" && isUnknownKey(key)) return `cdnsim knows no condition key ${key}`;
    if (!/^(qcs:|acs:|Action$)/.test(key)) return `no CDN call has the condition key ${key}`;
  }
  return undefined;
}

/** Why a statement, or a part of it, can never match. */
export function neverMatches(statement: Statement, survey: Survey, holding: Holding): string[] {
  const resources = writtenIn(statement, "resource");
  const faults = resources.flatMap((name) => {
    const fault = resourceFault(name, holding);
    return fault ? `the resource ${name} can never match: it ${fault}` : [];
  });
  const isOfCdn = statement.actions.any.every((action) => action.startsWith("cdn:"));
  const fault = conditionFault(statement, isOfCdn, holding);
  if (fault) return [...faults, `the statement can never match: ${fault}`];
  if (faults.length === resources.length) return faults;

  const named = survey.routes.filter(
    (route) => namesAction(statement, `cdn:${route.action.name}`) && survey.resourcesOf(route).length > 0,
  );
  const reached = survey.narrowedTo(statement).allowed(alone(asAllow(statement)), { routes: named });
  const isWritten = (name: string) => statement.actions.any.includes(`cdn:${name.toLowerCase()}`);
  const found = namesOf(reached.map(({ route }) => route));
  const missed = namesOf(named).filter(
    (name) => !found.includes(name) && (isWritten(name) || (isOfCdn && found.length === 0)),
  );
  // Of a deny, that is said as a gap.
  if (missed.length > 0 && (statement.effect === "allow" || !resources.some((name) => name.includes(":cdn:")))) {
    const isWide =
      holding.cloud === "alibaba" &&
      named.some((route) => missed.includes(route.action.name) && survey.resourcesOf(route)[0]?.kind === "all-domains");
    const why = resources.some((name) => name.includes(":cdn:"))
      ? `it is checked on ${isWide ? "domain/* or *" : "*"}, not on these domains`
      : "its resources are not CDN's";
    return [...faults, `the statement can never match ${shortList(missed)}: ${why}`];
  }
  const denies = holding.policies.flatMap(({ statements }) => statements.filter(({ effect }) => effect === "deny"));
  const isUndone =
    isOfCdn &&
    statement.effect === "allow" &&
    reached.length > 0 &&
    denies.length > 0 &&
    resources.length <= 3 &&
    survey.narrowedTo(statement).allowed(favouring("allow", alone(asAllow(statement), ...denies)), { routes: named })
      .length === 0;
  return isUndone ? [...faults, "the statement can never allow anything: a deny covers all of it"] : faults;
}

/** The ways in which a deny's domains can still be acted on, by the actions that it names or by their kin. */
export function denyGaps(deny: Statement, survey: Survey, policies: readonly Policy[]): string[] {
  const isOnTags = deny.conditions.some(({ key }) => /resource_?tag/i.test(key));
  const isOnDomains = deny.resources.any.some((name) => name.includes(":domain/"));
  if (deny.effect !== "deny" || (deny.resources.any.includes("*") && !isOnTags && deny.actions.any.includes("*")))
    return [];
  const named = survey.routes.filter(({ action }) => namesAction(deny, `cdn:${action.name}`));
  const features = distinct(named.filter(({ api }) => api.id === "tencent-api3").map(featureOf));
  const isLogTopic = (route: Route) => /Cls/i.test(route.action.name);
  const isRead = (route: Route) => /^(Describe|Get|List|Generate)/.test(route.action.name);
  const isKin = (route: Route) =>
    features.includes(featureOf(route)) &&
    (route.api.id === "tencent-api2"
      ? named.some((one) => featureOf(one) === featureOf(route) && isRead(one) === isRead(route))
      : isLogTopic(route) && (isOnDomains || isOnTags));
  const routes = survey.routes.filter((route) => named.some(({ action }) => action === route.action) || isKin(route));
  if (routes.length === 0) return [];

  const onDomain = survey.routes.filter(({ action }) => /^(PurgeUrlsCache|StopCdnDomain)$/.test(action.name));
  const meant = survey.allowed(alone({ ...asAllow(deny), actions: EVERYTHING.actions }), { routes: onDomain });
  if (meant.length === 0) return [];
  const isWritten = ({ action }: Route) => deny.actions.any.includes(`cdn:${action.name.toLowerCase()}`);
  const gaps = survey
    .allowed(alone(EVERYTHING, { ...deny, conditions: [] }), { routes })
    .filter(({ route, target }) =>
      target ? meant.some((one) => one.target === target) : isLogTopic(route) || isWritten(route),
    );
  // A call that is not checked on its domain has no tags to compare.
  const untagged = isOnTags ? survey.allowed(alone(EVERYTHING), { routes: routes.filter(missesTags) }) : [];
  function missesTags(route: Route): boolean {
    return (
      isLogTopic(route) ||
      survey.resourcesOf(route).some(({ kind, about }) => kind !== "any" && kind !== "domain" && about)
    );
  }
  const open = new Set(survey.allowed(favouring("allow", policies), { routes }).map(cellKey));
  const whereOf = ({ route }: Cell) => (isLogTopic(route) ? "log topics" : `API ${route.api.versions[0]}`);
  return groupBy([...gaps, ...untagged], whereOf).map((cells) => {
    const opened = cells.filter((cell) => open.has(cellKey(cell)));
    const names = shortList(namesOf((opened.length > 0 ? opened : cells).map(({ route }) => route)));
    const rest = opened.length > 0 ? `these policies still allow ${names}` : `another grant could still allow ${names}`;
    return `the deny does not hold on ${cells.map(whereOf)[0]}: ${rest}`;
  });
}
