import { warnOfMistyped } from "../../../core/authorization/mistyped.ts";
import { compilePolicy } from "../../../core/clouds/alibaba/ram/grammar.ts";
import { roleAt, roleResource } from "../../../core/clouds/alibaba/ram/names.ts";
import { type Role, SESSION_SECONDS } from "../../../core/clouds/alibaba/ram/principals.ts";
import { RamRefusal } from "../../../core/clouds/alibaba/ram/refusals.ts";
import { startSession } from "../../../core/clouds/alibaba/ram/sessions.ts";
import { OptionalInteger, OptionalText, Text } from "../../../core/schema/types.ts";
import type { Scope } from "../../../core/scope.ts";
import { formatIso } from "../../../core/time.ts";
import { ApiError } from "../../shared/errors.ts";
import { action, perSecond } from "../shared/call.ts";

const MAX_POLICY = 2048;

const FORMS = {
  RoleArn: { form: /^acs:ram::(\d{1,20}):role\/([A-Za-z0-9.-]{1,64})$/, words: "acs:ram::<account>:role/<name>" },
  RoleSessionName: { form: /^[\w.@-]{2,64}$/, words: "2 to 64 letters, digits and . @ - _" },
  ExternalId: { form: /^.{2,1224}$/s, words: "2 to 1224 characters" },
};

function read(parameter: keyof typeof FORMS, text: string): string[] {
  const match = FORMS[parameter].form.exec(text);
  if (match) return match;
  const error = { code: `InvalidParameter.${parameter}`, message: `The parameter ${parameter} is wrongly formed.` };
  throw new ApiError(error, `${parameter} must be ${FORMS[parameter].words}`);
}

function checkSessionPolicy(scope: Scope, document: string): void {
  if (document.length > MAX_POLICY) {
    const message = `The size of Policy must be smaller than ${MAX_POLICY} bytes.`;
    throw new ApiError({ code: "InvalidParameter.PolicySize", message }, `Policy has at most ${MAX_POLICY} characters`);
  }
  try {
    compilePolicy(document);
    warnOfMistyped(scope, document);
  } catch (error) {
    if (!(error instanceof RamRefusal)) throw error;
    const message = "The parameter Policy has not passed grammar check.";
    throw new ApiError({ code: "InvalidParameter.PolicyGrammar", message }, error.message);
  }
}

function checkDuration(seconds: number, { name, details: { maxSessionDuration } }: Role): void {
  if (seconds >= SESSION_SECONDS.least && seconds <= maxSessionDuration) return;
  throw new ApiError(
    { code: "InvalidParameter.DurationSeconds", message: "The Min/Max value of DurationSeconds is 15min/1hr." },
    `a session of the role ${name} lasts from ${SESSION_SECONDS.least} to ${maxSessionDuration} seconds`,
  );
}

export const AssumeRole = action("AssumeRole", {
  input: {
    RoleArn: Text,
    RoleSessionName: Text,
    DurationSeconds: OptionalInteger,
    Policy: OptionalText,
    ExternalId: OptionalText,
  },
  rate: perSecond(100),
  guesses: [
    "role names ignore case",
    "the condition key sts:ExternalId",
    "the status of a refusal to the account's key",
  ],
  // The authority also asks the role's trust policy.
  resources({ RoleArn, ExternalId }, call) {
    const [, account = "", name = ""] = read("RoleArn", RoleArn);
    const context = { "sts:ExternalId": ExternalId === undefined ? [] : read("ExternalId", ExternalId).slice(0, 1) };
    const role = roleResource(call, account, name);
    return [{ ...role, context: { ...role.context, ...context } }];
  },
  run({ RoleArn, RoleSessionName: name, DurationSeconds: seconds = SESSION_SECONDS.usual, Policy: policy }, call) {
    const { principal } = call.caller;
    if (!principal) {
      const error = { code: "NoPermission", status: 403, message: "Roles may not be assumed by root accounts." };
      throw new ApiError(error, "the account's own key cannot assume a role; use a RAM user's");
    }
    read("RoleSessionName", name);
    if (policy !== undefined) checkSessionPolicy(call, policy);
    const found = roleAt(call, RoleArn);
    if (!found) {
      const error = { code: "EntityNotExist.Role", status: 404, message: "The specified Role not exists ." };
      throw new ApiError(error, `there is no role ${RoleArn}`);
    }
    const { home, role } = found;
    checkDuration(seconds, role);
    const { id, secret, session } = startSession(home, role, { name, seconds, policy, issuedTo: principal.id });
    return {
      Credentials: {
        AccessKeyId: id,
        AccessKeySecret: secret,
        SecurityToken: session.token,
        Expiration: formatIso(session.expiresAt),
      },
      AssumedRoleUser: {
        Arn: `acs:ram::${home.account.id}:role/${role.name}/${name}`,
        AssumedRoleId: `${role.id}:${name}`,
      },
    };
  },
});

export const GetCallerIdentity = action("GetCallerIdentity", {
  input: {},
  guesses: ["needs no grant", "the members for an account and for a role's session"],
  resources: () => [],
  run(_input, { caller: { account, principal, key } }) {
    const identity = (IdentityType: string, PrincipalId: string, path: string) => ({
      AccountId: account.id,
      IdentityType,
      PrincipalId,
      Arn: `acs:ram::${account.id}:${path}`,
    });
    if (!principal) return identity("Account", account.id, "root");
    const { kind, id, name } = principal;
    if (kind === "user") return { ...identity("RAMUser", id, `user/${name}`), UserId: id };
    const session = key?.session?.name ?? "";
    return { ...identity("AssumedRoleUser", `${id}:${session}`, `assumed-role/${name}/${session}`), RoleId: id };
  },
});
