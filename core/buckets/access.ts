import { accountAt } from "../accounts.ts";
import type { Attempt, Authority, Check, Decision, Resource } from "../authorization/access.ts";
import { isAllowed, isDenied } from "../authorization/access.ts";
import { authorize, type Policies, type Policy } from "../authorization/engine.ts";
import { reasonFor } from "../authorization/reasons.ts";
import { matchesWildcard } from "../authorization/wildcard.ts";
import type { Caller } from "../identity/caller.ts";
import type { Scope } from "../scope.ts";
import { type Acl, type Bucket, findBucket } from "./bucket.ts";
import type { BucketCloud, Grant } from "./cloud.ts";
import { findObject } from "./objects.ts";

export const ANYONE = "*";

const READS = ["GetObject", "HeadObject"];
const WRITES = ["PutObject", "DeleteObject", "*MultipartUpload", "UploadPart", "ListParts"];

/** What an ACL lets anyone do to objects. Guess: none lets anyone list a bucket. */
const PUBLIC_ACTIONS: Record<Acl, string[]> = {
  private: [],
  "public-read": READS,
  "public-read-write": [...READS, ...WRITES],
};

/** Guess: a grant to anyone that has a condition is not a public one. */
export const isPublic = ({ principals, statement }: Grant) =>
  principals.includes(ANYONE) && statement.effect === "allow" && statement.conditions.length === 0;

const isRoot = ({ principal, key, outsider }: Caller) => !principal && !key?.session && !outsider;

function aclPolicy({ store }: Scope, { prefix }: Attempt, bucket: Bucket, key: string | undefined): Policy[] {
  if (key === undefined || bucket.blocksPublicAccess) return [];
  const own = findObject(store, bucket, key)?.acl;
  const acl = own ?? bucket.acl;
  if (acl === "private") return [];
  const actions = { any: PUBLIC_ACTIONS[acl].map((action) => `${prefix}:${action}`.toLowerCase()) };
  const statement = { effect: "allow" as const, actions, resources: { any: ["*"] }, conditions: [], source: { acl } };
  return [{ name: acl, via: `the ${own ? "object" : "bucket"}'s ACL`, statements: [statement] }];
}

/** A statement about other callers keeps its place, so that explanations count as the document does. */
function bucketPolicy({ store }: Scope, rules: BucketCloud, bucket: Bucket, names: readonly string[]): Policy[] {
  const { cloud, name, policy, account, blocksPublicAccess } = bucket;
  if (policy === undefined) return [];
  const compile = () => rules.compilePolicy(policy, accountAt(store, account));
  const statements = store.cached("buckets", `policy ${cloud} ${name}`, compile).map((grant) => {
    const isMeant = grant.principals.some((one) => one === ANYONE || names.some((own) => matchesWildcard(one, own)));
    const applies = isMeant && !(blocksPublicAccess && isPublic(grant));
    return applies ? grant.statement : { ...grant.statement, actions: { any: [] } };
  });
  return [{ name, via: "the bucket's policy", statements }];
}

/** Outside the caller's own account, its policies can forbid but not permit. */
function withoutAllows(policy: Policy): Policy {
  const statements = policy.statements.map((one) => (one.effect === "deny" ? one : { ...one, actions: { any: [] } }));
  return { ...policy, statements };
}

interface Asked extends Check {
  /** Whether the bucket is not of the caller's account. */
  isForeign: boolean;
}

/** The caller's policies, the bucket's policy and the ACL are one question. An owner's key needs none. */
function ask(scope: Scope, rules: BucketCloud, attempt: Attempt, resource: Resource): Asked[] {
  const { caller, prefix } = attempt;
  const { name = "*", aliases = [], inBucket } = resource.kind === "named" ? resource : {};
  const bucket = inBucket && findBucket(scope.store, rules.cloud, inBucket.name);
  const isForeign = Boolean(caller.outsider) || (bucket !== undefined && bucket.account !== caller.account.row);
  if (isRoot(caller) && !isForeign) return [];

  const action = `${prefix}:${resource.action ?? attempt.action}`;
  const request = { action, resource: [name, ...aliases], context: rules.contextOf(scope, attempt, resource) };
  const own: Policies = caller.outsider || isRoot(caller) ? { identity: [] } : rules.policiesOf(scope, caller);
  // A grant to another account reaches those whom that account lets use it.
  const isDelegated = isForeign && authorize(own, request).outcome === "allowed";
  const names = [caller, ...(isDelegated ? [{ account: caller.account }] : [])].flatMap(rules.principalsOf);
  const identity = [
    ...(isForeign ? own.identity.map(withoutAllows) : own.identity),
    ...(bucket
      ? [...bucketPolicy(scope, rules, bucket, names), ...aclPolicy(scope, attempt, bucket, inBucket.key)]
      : []),
  ];
  return [{ resource, name, request, verdict: authorize({ identity, session: own.session }, request), isForeign }];
}

function whoIs({ outsider }: Caller): string {
  if (outsider === "cdn") return "the CDN's service needs a grant in the bucket's policy";
  return outsider ? "the request is not signed" : "the bucket is another account's";
}

/** An object store's permission rules. */
export function bucketAuthority(rules: BucketCloud): Authority {
  return (scope, attempt) => ({
    permits: undefined,
    decide(resources): Decision {
      const asked = resources.flatMap((resource) => ask(scope, rules, attempt, resource));
      const checks = asked.map(({ isForeign: _, ...check }) => check);
      const refused = asked.filter((check) => !isAllowed(check));
      const refusal = refused.find(isDenied) ?? refused[0];
      if (!refusal) {
        const action = `${attempt.prefix}:${resources[0]?.action ?? attempt.action}`;
        return { action, checks, reason: checks[0] ? reasonFor(checks[0]) : "the account's own key" };
      }
      const { isForeign, ...check } = refusal;
      const isMendable = !isForeign && check.verdict.outcome === "not-allowed";
      const missing = { attempt, resources: refused.map(({ resource }) => resource) };
      return {
        action: check.request.action,
        checks,
        reason: isForeign ? `${whoIs(attempt.caller)}, and ${reasonFor(check)}` : reasonFor(check),
        denial: { of: "action", check, fix: isMendable ? rules.smallestPolicy(scope, [missing]) : undefined },
      };
    },
  });
}
