import { Type } from "@sinclair/typebox";
import type { AlibabaScope } from "../../../core/clouds/alibaba/account.ts";
import { attach, detach } from "../../../core/clouds/alibaba/ram/attachments.ts";
import { ramResource } from "../../../core/clouds/alibaba/ram/names.ts";
import { findRamPolicy, requirePolicy } from "../../../core/clouds/alibaba/ram/policies.ts";
import { findNamed, requireNamed } from "../../../core/clouds/alibaba/ram/principals.ts";
import { RamRefusal } from "../../../core/clouds/alibaba/ram/refusals.ts";
import { allAttachments, requireGroup } from "../../../core/clouds/alibaba/resource-groups.ts";
import type { PrincipalKind } from "../../../core/identity/principals.ts";
import { OptionalText, oneOf, Text } from "../../../core/schema/types.ts";
import { formatIso } from "../../../core/time.ts";
import { action } from "../shared/call.ts";
import { onPolicy, policyInput, principalResource } from "../shared/ram/resources.ts";
import { pageInput, pageOf } from "./common.ts";

const KINDS = { IMSUser: "user", IMSGroup: "group", ServiceRole: "role" } as const;
const TYPES = { user: "IMSUser", group: "IMSGroup", role: "ServiceRole" } as const;
const PrincipalType = oneOf("IMSUser", "IMSGroup", "ServiceRole");

const ALIAS = "an account's alias is its id";

function suffixOf({ account: { id } }: AlibabaScope, kind: PrincipalKind): string {
  if (kind === "role") return `@role.${id}.onaliyunservice.com`;
  return kind === "group" ? `@group.${id}.onaliyun.com` : `@${id}.onaliyun.com`;
}

function nameIn(scope: AlibabaScope, kind: PrincipalKind, written: string): string {
  const suffix = suffixOf(scope, kind);
  if (written.endsWith(suffix)) return written.slice(0, -suffix.length);
  throw new RamRefusal("InvalidParameter.PrincipalName", `the PrincipalName of a ${kind} is <name>${suffix}`);
}

/** The account's own id stands for all of it. */
const withinOf = (scope: AlibabaScope, id: string) =>
  id === scope.account.id ? undefined : requireGroup(scope, id).id;

function change(name: string, apply: typeof attach) {
  return action(name, {
    input: { ...policyInput, ResourceGroupId: Text, PrincipalType, PrincipalName: Text },
    guesses: [ALIAS, "checked on the holder and the policy, with RAM's codes and limits"],
    resources: (input, call) => [
      principalResource(call, KINDS[input.PrincipalType], input.PrincipalName.replace(/@.*/s, "")),
      ...onPolicy(input, call),
    ],
    run(input, call): undefined {
      const kind = KINDS[input.PrincipalType];
      const within = withinOf(call, input.ResourceGroupId);
      const holder = requireNamed(call, kind, nameIn(call, kind, input.PrincipalName));
      apply(call, holder, requirePolicy(call, input.PolicyType, input.PolicyName), within);
    },
  });
}

export const AttachPolicy = change("AttachPolicy", attach);
export const DetachPolicy = change("DetachPolicy", detach);

export const ListPolicyAttachments = action("ListPolicyAttachments", {
  input: {
    ResourceGroupId: OptionalText,
    PolicyType: Type.Optional(policyInput.PolicyType),
    PolicyName: OptionalText,
    PrincipalType: Type.Optional(PrincipalType),
    PrincipalName: OptionalText,
    ...pageInput,
  },
  guesses: [ALIAS, "checked on the whole account", "the order of the list"],
  resources: (_, { account }) => [ramResource(account.id, "*")],
  run({ PageNumber, PageSize, ...filters }, call) {
    if (filters.ResourceGroupId) withinOf(call, filters.ResourceGroupId);
    // A role's name is compared without regard to case.
    const role = findNamed(call, "role", /^(.*)@role\./.exec(filters.PrincipalName ?? "")?.[1] ?? "");
    if (role) filters.PrincipalName = filters.PrincipalName?.replace(/^[^@]*/, role.name);
    const rows = allAttachments(call).flatMap(({ holder, policy: id, within = call.account.id, attachedAt }) => {
      const policy = findRamPolicy(call, id);
      if (!policy) return [];
      const names: Record<string, string> = {
        ResourceGroupId: within,
        PolicyType: policy.type,
        PolicyName: policy.name,
        PrincipalType: TYPES[holder.kind],
        PrincipalName: holder.name + suffixOf(call, holder.kind),
      };
      if (Object.entries(filters).some(([name, value]) => names[name] !== value)) return [];
      return [{ ...names, Description: policy.description, AttachDate: formatIso(attachedAt) }];
    });
    const { items, ...page } = pageOf(rows, { PageNumber, PageSize });
    return { ...page, PolicyAttachments: { PolicyAttachment: items } };
  },
});
