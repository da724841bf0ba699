import { Type } from "@sinclair/typebox";
import { attach, attachedTo, detach } from "../../../core/clouds/alibaba/ram/attachments.ts";
import { type PolicyType, requirePolicy } from "../../../core/clouds/alibaba/ram/policies.ts";
import { type Details, ENTITY, requireNamed } from "../../../core/clouds/alibaba/ram/principals.ts";
import { attachmentsOfPolicy } from "../../../core/identity/policies.ts";
import type { Principal, PrincipalKind } from "../../../core/identity/principals.ts";
import { OptionalText, Text } from "../../../core/schema/types.ts";
import { formatIso } from "../../../core/time.ts";
import type { Action, CallContext } from "../../shared/action.ts";
import { action } from "../shared/call.ts";
import { onPolicy, policyInput, principalResource } from "../shared/ram/resources.ts";
import { groupView, policySummary, roleSummary, userSummary } from "./views.ts";

/** The three kinds of holder differ only in the parameter that names them, such as `UserName`. */
type Held = Record<`${(typeof ENTITY)[PrincipalKind]}Name`, string>;

function change(verb: string, kind: PrincipalKind, apply: typeof attach): Action {
  const parameter = `${ENTITY[kind]}Name` as const;
  type Input = Held & { PolicyType: PolicyType; PolicyName: string; ResourceGroupId?: string };
  return {
    name: verb + ENTITY[kind],
    input: Type.Object({ ...policyInput, [parameter]: Text, ResourceGroupId: OptionalText }),
    errors: {
      "no-such-resource-group": {
        code: "EntityNotExist.ResourceGroup",
        status: 404,
        message: "The resource group does not exist.",
      },
    },
    guesses: kind === "role" ? ["the codes for a policy that the role has already, or lacks"] : undefined,
    resources: (input: Input, call: CallContext) => [
      principalResource(call, kind, input[parameter]),
      ...onPolicy(input, call),
    ],
    run(input: Input, call: CallContext): undefined {
      const holder = requireNamed(call, kind, input[parameter]);
      // The account's own id stands for all of it.
      const within = input.ResourceGroupId === call.account.id ? undefined : input.ResourceGroupId || undefined;
      apply(call, holder, requirePolicy(call, input.PolicyType, input.PolicyName), within);
    },
  };
}

function list(kind: PrincipalKind): Action {
  const parameter = `${ENTITY[kind]}Name` as const;
  return {
    name: `ListPoliciesFor${ENTITY[kind]}`,
    input: Type.Object({ [parameter]: Text }),
    guesses: [`checked on the ${kind}`],
    resources: (input: Held, call: CallContext) => [principalResource(call, kind, input[parameter])],
    run(input: Held, call: CallContext) {
      // Guess: the reply has no member for a resource group, so it lists the grants on the account alone.
      const attached = attachedTo(call, requireNamed(call, kind, input[parameter])).filter(({ within }) => !within);
      const Policy = attached.map(({ policy, attachedAt }) => ({
        ...policySummary(policy),
        AttachDate: formatIso(attachedAt),
      }));
      return { Policies: { Policy } };
    },
  };
}

export const AttachPolicyToUser = change("AttachPolicyTo", "user", attach);
export const AttachPolicyToGroup = change("AttachPolicyTo", "group", attach);
export const AttachPolicyToRole = change("AttachPolicyTo", "role", attach);
export const DetachPolicyFromUser = change("DetachPolicyFrom", "user", detach);
export const DetachPolicyFromGroup = change("DetachPolicyFrom", "group", detach);
export const DetachPolicyFromRole = change("DetachPolicyFrom", "role", detach);
export const ListPoliciesForUser = list("user");
export const ListPoliciesForGroup = list("group");
export const ListPoliciesForRole = list("role");

export const ListEntitiesForPolicy = action("ListEntitiesForPolicy", {
  input: policyInput,
  resources: onPolicy,
  run(input, call) {
    const attachments = attachmentsOfPolicy(call, requirePolicy(call, input.PolicyType, input.PolicyName).id);
    const holders = <Kind extends PrincipalKind>(kind: Kind, view: (holder: Principal<Details[Kind]>) => object) =>
      attachments
        .filter(({ holder, within }) => holder.kind === kind && !within)
        .map(({ holder, attachedAt }) => ({
          ...view(holder as Principal<Details[Kind]>),
          AttachDate: formatIso(attachedAt),
        }));
    return {
      Users: { User: holders("user", userSummary) },
      Groups: { Group: holders("group", groupView) },
      Roles: { Role: holders("role", (role) => roleSummary(call, role)) },
    };
  },
});
