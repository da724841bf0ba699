import { Type } from "@sinclair/typebox";
import type { Finding } from "../../../core/authorization/engine.ts";
import { MAX_DOCUMENT_LENGTH } from "../../../core/clouds/tencent/cam/grammar.ts";
import type { Caller } from "../../../core/identity/caller.ts";
import type { Entry } from "../../../core/journal/journal.ts";
import { MASK } from "../../../core/journal/mask.ts";
import { Refusal } from "../../../core/refusal.ts";
import type { Scope } from "../../../core/scope.ts";
import { type Need, RULES } from "../clouds.ts";
import { StatementResult } from "../decisions.ts";
import { control, members } from "../declaration.ts";
import { callersOf, onlyOne } from "../identities.ts";
import { isOpenList, neededBy } from "../needs.ts";
import { CloudName, KeyId, named, Texts } from "../shapes.ts";

/** A journalled call that got as far as its permissions. */
interface Asked extends Need {
  entry: Entry;
}

function askedBy(caller: Caller, entry: Entry): Asked[] {
  const { cloud, key, issuedWith, api, action, resources, decision, sourceIp, secure } = entry;
  // A federation token can do nothing that the key which asked for it cannot.
  const isOwn = key === caller.key?.id || (issuedWith !== undefined && issuedWith === caller.key?.id);
  if (cloud !== caller.account.cloud || !isOwn || !api || !action || !resources || !decision) return [];
  const [prefix = ""] = decision.action.split(":");
  return [{ entry, resources, attempt: { caller, api, prefix, action, sourceIp, secure } }];
}

/** The policy has no conditions, so calls of one action on the same resources fare alike. */
function distinct(calls: readonly Asked[]): Asked[] {
  const byQuestion = calls.map(
    (call) => [JSON.stringify([call.entry.api, call.entry.action, call.resources]), call] as const,
  );
  return [...new Map(byQuestion).values()];
}

/** Why a call is refused to a caller who holds these documents alone, if it is. */
function refusalUnder(scope: Scope, documents: readonly object[], { attempt, resources }: Need): string | undefined {
  try {
    const { compile, accessWith } = RULES[scope.account.cloud];
    const policies = documents.map((document) => ({
      name: "smallest",
      statements: compile(document, scope.account.id),
    }));
    const { denial, reason } = accessWith(scope, attempt, policies).decide(resources);
    return denial && reason;
  } catch (error) {
    // A call may have named something that the grammar cannot.
    if (error instanceof Refusal) return `the policy would be refused: ${error.message}`;
    throw error;
  }
}

/** Policies may have changed since the calls, so these too are decided again, each at its own time. */
function unusedStatements(scope: Scope, { principal }: Caller, calls: readonly Asked[]) {
  if (!principal) return [];
  const { authority, policiesOf } = RULES[scope.account.cloud];
  const nameOf = ({ policy, via, index }: Pick<Finding, "policy" | "via" | "index">) => `${index} ${via} ${policy}`;
  const used = new Set<string>();
  for (const { entry, attempt, resources } of calls) {
    const { checks, denial } = authority({ ...scope, now: entry.time }, attempt).decide(resources);
    for (const finding of checks.flatMap(({ verdict }) => verdict.findings)) {
      const isUsed = finding.result === "matched" && finding.effect === (denial ? "deny" : "allow");
      if (isUsed && finding.layer === "identity") used.add(nameOf(finding));
    }
  }
  return policiesOf(scope, principal)
    .flatMap(({ name: policy, via, statements }) =>
      statements.map(({ effect, source }, index) => ({ policy, via, index, effect, source })),
    )
    .filter((statement) => !used.has(nameOf(statement)));
}

const LeastPrivilege = named(
  "LeastPrivilege",
  Type.Object({
    cloud: CloudName,
    policy: Type.Unknown({ description: "In that cloud's grammar" }),
    calls: Type.Integer({ description: "How many calls it was written from" }),
    proven: Type.Boolean({ description: "Whether all were allowed when decided again under this policy alone" }),
    stillRefused: Type.Array(Type.Object({ requestId: Type.String(), action: Type.String(), reason: Type.String() })),
    unused: Type.Array(
      Type.Pick(Type.Object(StatementResult.properties), ["policy", "via", "index", "effect", "source"]),
    ),
    notes: Texts,
  }),
);

export const getLeastPrivilege = control({
  route: "GET least-privilege",
  summary: "The smallest policy that allows a key's journalled calls, its proof, and the statements that went unused",
  input: members({
    key: KeyId,
    cloud: Type.Optional(CloudName),
    includeDenied: Type.Optional(Type.Boolean({ description: "Also allow the calls that were denied" })),
  }),
  output: LeastPrivilege,
  methods: { leastPrivilege: { takes: ["key", { rest: "options" }] } },
  run({ key, cloud: wanted, includeDenied }, { sandbox }) {
    const caller = onlyOne(callersOf(sandbox, { key, cloud: wanted }));
    const { cloud } = caller.account;
    const scope = sandbox.scope(caller.account);
    const all = sandbox.journal.all().flatMap(({ entry }) => askedBy(caller, entry));
    const wantedCalls = all.filter(({ entry }) => includeDenied || !entry.decision?.denial);
    // In a policy, a mask would be a wildcard.
    const calls = wantedCalls.filter(({ resources }) => !JSON.stringify(resources).includes(MASK));
    const questions = distinct(calls.map((call) => ({ ...call, resources: neededBy(scope, call.entry) })));
    const { document, isEmpty } = RULES[cloud].smallestPolicy(scope, questions);
    const stillRefused = questions.flatMap((call) => {
      const reason = refusalUnder(scope, isEmpty ? [] : [document], call);
      return reason ? [{ requestId: call.entry.requestId, action: call.attempt.action, reason }] : [];
    });

    const [leftOut, { forgotten }] = [all.length - wantedCalls.length, sandbox.journal];
    const masked = wantedCalls.length - calls.length;
    const notes = [
      isEmpty && "no journalled call of this key needs a grant, so the policy has no statement",
      JSON.stringify(document).length > MAX_DOCUMENT_LENGTH &&
        `a policy has at most ${MAX_DOCUMENT_LENGTH} characters: split this one`,
      questions.some((call) => isOpenList(call.resources) && call.attempt.action.startsWith("DescribeDomains")) &&
        "a list shows only the domains that the policy names",
      questions.some(({ attempt }) => attempt.action === "AssumeRole") &&
        "calls that were made in a role are left out: the role's own policies decide those",
      leftOut > 0 && `denied calls that were left out: ${leftOut}`,
      masked > 0 && `calls that were left out, since a resource's name holds a secret: ${masked}`,
      forgotten > 0 && `the journal has forgotten ${forgotten} older calls, which may have needed more`,
    ].filter((note) => note !== false);
    const unused = unusedStatements(scope, caller, all);
    return {
      cloud,
      policy: document,
      calls: calls.length,
      proven: stillRefused.length === 0,
      stillRefused,
      unused,
      notes,
    };
  },
});
