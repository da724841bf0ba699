import { Type } from "@sinclair/typebox";
import {
  addVersion,
  createPolicy,
  listRamPolicies,
  type RamPolicy,
  removePolicy,
  removeVersion,
  requirePolicy,
  requireVersion,
  setDefaultVersion,
  updatePolicy,
} from "../../../core/clouds/alibaba/ram/policies.ts";
import { hasTags } from "../../../core/clouds/alibaba/tags.ts";
import { attachmentsOfPolicy } from "../../../core/identity/policies.ts";
import { OptionalFlag, OptionalText, oneOf, Text } from "../../../core/schema/types.ts";
import type { Scope } from "../../../core/scope.ts";
import { formatIso } from "../../../core/time.ts";
import { action } from "../shared/call.ts";
import { PAGING_GUESSES, pageInput, pageOf } from "../shared/ram/paging.ts";
import { every, onCustomPolicy, onPolicy, policyInput } from "../shared/ram/resources.ts";
import { tagsView } from "../shared/ram/tags.ts";
import { readTags } from "./tag-input.ts";
import { created, policySummary, versionView } from "./views.ts";

const SYSTEM_GUESS = "the contents and dates of system policies";

function policyView(scope: Scope, policy: RamPolicy) {
  const AttachmentCount = attachmentsOfPolicy(scope, policy.id).length;
  return { ...policySummary(policy), AttachmentCount, ...created(policy), UpdateDate: formatIso(policy.updatedAt) };
}

export const CreatePolicy = action("CreatePolicy", {
  input: { PolicyName: Text, PolicyDocument: Text, Description: OptionalText, Tag: OptionalText },
  guesses: ["which malformed documents are refused"],
  resources: (input, call) => every("policy")(input, call).map((one) => ({ ...one, requestTags: readTags(input.Tag) })),
  run({ PolicyName: name, PolicyDocument: document, Description: description, Tag }, call) {
    const policy = createPolicy(call, { name, document, description, tags: readTags(Tag) });
    return { Policy: { ...policySummary(policy), ...created(policy) } };
  },
});

export const GetPolicy = action("GetPolicy", {
  input: policyInput,
  guesses: [SYSTEM_GUESS],
  resources: onPolicy,
  run({ PolicyType, PolicyName }, call) {
    const policy = requirePolicy(call, PolicyType, PolicyName);
    const DefaultPolicyVersion = versionView(policy, requireVersion(policy, policy.defaultVersion));
    return { Policy: policyView(call, policy), DefaultPolicyVersion };
  },
});

export const ListPolicies = action("ListPolicies", {
  input: { PolicyType: Type.Optional(policyInput.PolicyType), Tag: OptionalText, ...pageInput },
  guesses: [...PAGING_GUESSES, "only the system policies that bear on CDN"],
  resources: every("policy"),
  run(input, call) {
    const types = input.PolicyType ? [input.PolicyType] : (["System", "Custom"] as const);
    const wanted = readTags(input.Tag);
    const policies = types
      .flatMap((type) => listRamPolicies(call, type))
      .filter(({ tags = [] }) => hasTags(tags, wanted));
    const { items, ...more } = pageOf(policies, ({ type, name }) => `${type} ${name}`, input);
    return {
      ...more,
      Policies: {
        Policy: items.map((policy) => ({ ...policyView(call, policy), ...(policy.tags && tagsView(policy.tags)) })),
      },
    };
  },
});

export const UpdatePolicyDescription = action("UpdatePolicyDescription", {
  input: { PolicyName: Text, NewDescription: OptionalText },
  guesses: ["without NewDescription the old one stays"],
  resources: onCustomPolicy,
  run({ PolicyName, NewDescription: description }, call) {
    const policy = updatePolicy(call, requirePolicy(call, "Custom", PolicyName), { description });
    return { Policy: { ...policySummary(policy), ...created(policy), UpdateDate: formatIso(policy.updatedAt) } };
  },
});

export const DeletePolicy = action("DeletePolicy", {
  input: { PolicyName: Text, CascadingDelete: OptionalFlag },
  guesses: ["DeleteConflict.Policy.Role"],
  resources: onCustomPolicy,
  run({ PolicyName, CascadingDelete }, call) {
    removePolicy(call, requirePolicy(call, "Custom", PolicyName), CascadingDelete);
  },
});

export const CreatePolicyVersion = action("CreatePolicyVersion", {
  input: {
    PolicyName: Text,
    PolicyDocument: Text,
    SetAsDefault: OptionalFlag,
    RotateStrategy: Type.Optional(oneOf("None", "DeleteOldestNonDefaultVersionWhenLimitExceeded")),
  },
  resources: onCustomPolicy,
  run({ PolicyName, PolicyDocument: document, SetAsDefault: asDefault, RotateStrategy = "None" }, call) {
    const wanted = { document, asDefault, rotate: RotateStrategy !== "None" };
    const policy = addVersion(call, requirePolicy(call, "Custom", PolicyName), wanted);
    return { PolicyVersion: versionView(policy, requireVersion(policy, `v${policy.lastVersion}`)) };
  },
});

export const GetPolicyVersion = action("GetPolicyVersion", {
  input: { ...policyInput, VersionId: Text },
  guesses: [SYSTEM_GUESS],
  resources: onPolicy,
  run({ PolicyType, PolicyName, VersionId }, call) {
    const policy = requirePolicy(call, PolicyType, PolicyName);
    return { PolicyVersion: versionView(policy, requireVersion(policy, VersionId)) };
  },
});

export const ListPolicyVersions = action("ListPolicyVersions", {
  input: policyInput,
  guesses: [SYSTEM_GUESS],
  resources: onPolicy,
  run({ PolicyType, PolicyName }, call) {
    const policy = requirePolicy(call, PolicyType, PolicyName);
    return { PolicyVersions: { PolicyVersion: policy.versions.map((version) => versionView(policy, version)) } };
  },
});

function versionChange(name: string, change: typeof removeVersion) {
  return action(name, {
    input: { PolicyName: Text, VersionId: Text },
    resources: onCustomPolicy,
    run({ PolicyName, VersionId }, call) {
      change(call, requirePolicy(call, "Custom", PolicyName), VersionId);
    },
  });
}

export const SetDefaultPolicyVersion = versionChange("SetDefaultPolicyVersion", setDefaultVersion);
export const DeletePolicyVersion = versionChange("DeletePolicyVersion", removeVersion);
