import type { Policy, Statement } from "../../core/authorization/engine.ts";
import { matchesWildcard } from "../../core/authorization/wildcard.ts";
import type { DomainPolicies } from "../../core/clouds/tencent/cam/action-rules.ts";
import { distinct, shortList } from "../../core/lists.ts";
import { misspelling } from "../../core/spelling.ts";
import type { Api } from "../../handlers/shared/service.ts";
import { WIRES } from "../wire/detect.ts";
import { actionsGiven, writtenIn } from "./grants.ts";
import type { Holding } from "./policies.ts";
import { denyGaps, neverMatches } from "./reach.ts";
import type { Finding } from "./report.ts";
import { cellKey, favouring, type Survey } from "./survey.ts";

/** A service's name in its host, where policies call it otherwise. */
const productOf = ({ hosts: [host = ""] }: Api) => host.split(".", 1).join();

const sorted = (text: string) => [...text].sort().join("");

function actionAdvice(written: string, apis: readonly Api[]): string | undefined {
  const [prefix = "", action = ""] = written.replace(/^(all but )?(name\/)?/, "").split(":");
  const namesOf = (some: readonly Api[]) =>
    some.flatMap((api) => [...(api.policyActions ?? []), ...api.published, ...(api.retired ?? [])]);
  const fits = (name: string) => matchesWildcard(action.toLowerCase(), name.toLowerCase(), true);
  const own = apis.filter((api) => api.prefix === prefix.toLowerCase());
  if (own.length === 0) {
    const isMeant = (api: Api) => sorted(api.prefix) === sorted(prefix) || productOf(api) === prefix;
    const meant = apis.find((api) => isMeant(api) && namesOf([api]).some(fits));
    return meant && `${written} names no service; did you mean "${meant.prefix}:${action}"?`;
  }
  const names = namesOf(own);
  if (names.some(fits)) return undefined;
  const stem = action.replace(/\*$/, "");
  // The hint keeps a pattern's length, so that it never covers more than was meant.
  const meant = misspelling(
    stem,
    stem === action ? names : distinct(names.map((name) => name.slice(0, stem.length + 1).replace(/[A-Z]$/, ""))),
  );
  if (meant)
    return `${written} matches no action that is published; did you mean "${prefix}:${meant}${action.slice(stem.length)}"?`;
  // An object store has many more actions than are listed for it.
  if (own.every(({ protocol }) => WIRES[protocol].isRest)) return undefined;
  return `${written} matches no action that is published; it is misspelt, or one that only the console calls`;
}

/** By what each lets its holder do to their own rights. */
const ESCALATIONS: [RegExp, string][] = [
  [/^Attach(\w+Policy|PolicyTo\w+)$/, "attach any policy"],
  [/^(UpdatePolicy|CreatePolicyVersion|SetDefaultPolicyVersion)$/, "rewrite a policy"],
  [/^(Detach(\w+Policy|PolicyFrom\w+)|DeletePolicy|RemoveUserFromGroup|Delete\w+PermissionsBoundary)$/, "shed a deny"],
  [/^AddUserToGroup$/, "join a group"],
  [/^(CreateAccessKey|(Create|Update)LoginProfile)$/, "act as another user"],
  [/^(UpdateAssumeRolePolicy|UpdateRole)$/, "make a role trust them"],
];

const RETAGS =
  /^(TagResources|Un[Tt]agResources|(Attach|Detach)ResourcesTag|ModifyResource(Tags|sTagValue)|(Add|Delete)ResourceTag|UpdateResourceTagValue)$/;

function escalations(allow: Statement, apis: readonly Api[], all: readonly Statement[]): string[] {
  if (allow.effect !== "allow") return [];
  const given = writtenIn(allow, "resource").flatMap((resource) =>
    apis.flatMap((api) =>
      actionsGiven(allow, resource, api, all).map((action) => ({ resource, prefix: api.prefix, action })),
    ),
  );
  const dependsOnTags = all.some(({ conditions }) => conditions.some(({ key }) => /resource_?tag/i.test(key)));
  const ways = given.flatMap(({ resource, prefix, action }) => {
    const name = `${prefix}:${action}`;
    if (name === "sts:AssumeRole")
      return resource.endsWith("*") ? [{ name, way: "assume any role that trusts the account" }] : [];
    if (RETAGS.test(action) && /^(cdn|tag)$/.test(prefix))
      return dependsOnTags ? [{ name, way: "change the tags that a condition asks about" }] : [];
    const way =
      /^[cr]am$/.test(prefix) && !resource.endsWith("{uin}") && ESCALATIONS.find(([form]) => form.test(action))?.[1];
    return way ? [{ name, way }] : [];
  });
  if (ways.length === 0) return [];
  const [names, effects] = [distinct(ways.map(({ name }) => name)), distinct(ways.map(({ way }) => way))];
  return [`the holder can widen their own rights with ${shortList(names)}: they can ${effects.join(", ")}`];
}

function settingFindings(survey: Survey, policies: readonly Policy[], setting: DomainPolicies): Finding[] {
  const other = setting === "current" ? "classic" : "current";
  const under = (value: DomainPolicies) => survey.allowed(favouring("allow", policies), { setting: value });
  const [ours, theirs] = [under(setting), under(other)];
  return [
    { more: ours, less: theirs, here: "allowed", there: "refused" },
    { more: theirs, less: ours, here: "refused", there: "allowed" },
  ].flatMap(({ more, less, here, there }) => {
    const known = new Set(less.map(cellKey));
    const names = distinct(more.filter((cell) => !known.has(cellKey(cell))).map(({ route }) => route.action.name));
    const message = `the verdict depends on domainPolicies for ${shortList(names)}: ${here} under "${setting}", as checked here, but ${there} under "${other}"`;
    return names.length > 0 ? [{ kind: "domain-policies" as const, message }] : [];
  });
}

/** What deserves a second look in policies that load. */
export function findingsOf(survey: Survey, holding: Holding, setting: DomainPolicies): Finding[] {
  const { cloud, policies } = holding;
  const all = policies.flatMap(({ statements }) => statements);
  const ofStatements = policies.flatMap(({ name: policy, statements }) =>
    statements.flatMap((one, statement) => {
      const say = (kind: Finding["kind"], messages: string[]) =>
        messages.map((message) => ({ kind, message, policy, statement }));
      const isUnfilled = holding.findings.some(
        (f) =>
          f.kind === "placeholder" && f.policy === policy && f.statement === statement && f.message.endsWith("nothing"),
      );
      return [
        ...say(
          "action",
          writtenIn(one, "action").flatMap((written) => actionAdvice(written, survey.apis) ?? []),
        ),
        ...say("never-matches", isUnfilled ? [] : neverMatches(one, survey, holding)),
        ...say("deny-gap", denyGaps(one, survey.narrowedTo(one), policies)),
        ...say("escalation", escalations(one, survey.apis, all)),
      ];
    }),
  );
  return [...ofStatements, ...(cloud === "tencent" ? settingFindings(survey, policies, setting) : [])];
}
