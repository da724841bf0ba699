import { SERVICE } from "../../../core/authorization/access.ts";
import { parseDocument } from "../../../core/clouds/tencent/cam/grammar.ts";
import { checkActionsExist } from "../../../core/clouds/tencent/cam/known-actions.ts";
import { allPolicies, checkEditable, createPolicy, updatePolicy } from "../../../core/clouds/tencent/cam/policies.ts";
import { documentOfGrant } from "../../../core/clouds/tencent/cam/project-grants.ts";
import { invalid } from "../../../core/clouds/tencent/cam/refusal.ts";
import { checkNewTags } from "../../../core/clouds/tencent/cam/tag-pairs.ts";
import { attachmentsOfPolicy, deletePolicy } from "../../../core/identity/policies.ts";
import { formatDateTime } from "../../../core/time.ts";
import { warnOfNoEffect } from "../../shared/no-effect.ts";
import { action, batch, named, pageOf } from "./action.ts";
import { policyResource, requirePolicy } from "./lookups.ts";
import { fromTags, summaryOf, toTags, typeOf } from "./views.ts";

const NOT_FOUND = "ResourceNotFound.PolicyIdNotFound";

const GRAMMAR = [
  "A likely misspelling of an emulated service's action is refused, and other services' are not checked",
  "A condition that cdnsim cannot evaluate is refused",
  "Another account's resource is accepted and matches nothing",
];

export const CreatePolicy = action("CreatePolicy", {
  resources: ({ Tags }) => [{ ...SERVICE, requestTags: toTags(Tags) }],
  run({ PolicyName: name, PolicyDocument: text, Description: description, Tags }, call) {
    const { id } = createPolicy(call, { name, body: { text }, description, tags: toTags(Tags) });
    checkActionsExist(call, parseDocument(text));
    checkNewTags(call, toTags(Tags));
    return { PolicyId: Number(id) };
  },
  guesses: GRAMMAR,
});

export const GetPolicy = action("GetPolicy", {
  resources: (input, call) => [policyResource(call, input)],
  run(input, call) {
    const policy = requirePolicy(call, input, NOT_FOUND);
    const { body, description, tags, updatedAt } = policy.details;
    return {
      PolicyName: policy.name,
      Description: description,
      Type: typeOf(policy),
      AddTime: formatDateTime(policy.createdAt),
      UpdateTime: formatDateTime(updatedAt),
      PolicyDocument: "text" in body ? body.text : JSON.stringify(documentOfGrant(call.account.id, body.grant)),
      // The cloud was seen to give null, but reads of a released store must not change.
      PresetAlias: "",
      IsServiceLinkedRolePolicy: 0,
      Tags: fromTags(tags),
    };
  },
  guesses: ["The documents of presets and project grants"],
});

export const UpdatePolicy = action("UpdatePolicy", {
  resources: (input, call) => [policyResource(call, input)],
  run({ PolicyDocument: text, Description: description, ...reference }, call) {
    const policy = requirePolicy(call, reference, NOT_FOUND);
    warnOfNoEffect(call, reference, "Alias");
    updatePolicy(call, policy, { body: text ? { text } : undefined, description });
    if (text) checkActionsExist(call, parseDocument(text));
    return { PolicyId: Number(policy.id) };
  },
  guesses: [...GRAMMAR, "PolicyName selects a policy and never renames it", "Alias has no effect"],
});

export const DeletePolicy = action("DeletePolicy", {
  resources: ({ PolicyId: ids }, call) =>
    batch("PolicyId", ids, "OperatePoliciesOverLimit").map((PolicyId) => policyResource(call, { PolicyId })),
  run({ PolicyId: ids }, call) {
    for (const policy of ids.map((PolicyId) => requirePolicy(call, { PolicyId }))) {
      checkEditable(policy);
      deletePolicy(call, policy.id);
    }
    return {};
  },
  guesses: ["Deleting a policy detaches it", "One bad id refuses them all"],
});

export const ListPolicies = action("ListPolicies", {
  resources: () => [SERVICE],
  run(input, call) {
    const scope = input.Scope || "All";
    if (!["All", "QCS", "Local"].includes(scope)) throw invalid("ScopeError", "Scope must be All, QCS or Local");
    const all = allPolicies(call);
    const inScope = [
      ...all.filter(({ details }) => !details.isPreset && scope !== "QCS").reverse(),
      ...all.filter(({ details }) => details.isPreset && scope !== "Local"),
    ];
    const { TotalNum, page } = pageOf(named(inScope, input.Keyword), input);
    const List = page.map((policy) => {
      const holders = attachmentsOfPolicy(call, policy.id).map(({ holder }) => holder.kind);
      return {
        ...summaryOf(policy, policy.createdAt),
        Type: typeOf(policy),
        Description: policy.details.description,
        Attachments: holders.filter((kind) => kind === "user").length,
        AttachEntityCount: holders.length,
        AttachEntityBoundaryCount: 0,
        ServiceType: "",
        IsAttached: null,
        IsServiceLinkedPolicy: 0,
        UpdateTime: formatDateTime(policy.details.updatedAt),
        Tags: fromTags(policy.details.tags),
      };
    });
    return { TotalNum, List, ServiceTypeList: [] };
  },
  guesses: ["The account's own come before the presets", "The ids of presets other than AdministratorAccess"],
});
