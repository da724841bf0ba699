import {
  createRole,
  type Details,
  type Role,
  removePrincipal,
  requireNamed,
  updateNamed,
} from "../../../core/clouds/alibaba/ram/principals.ts";
import { hasTags } from "../../../core/clouds/alibaba/tags.ts";
import { listPrincipals } from "../../../core/identity/principals.ts";
import { OptionalInteger, OptionalText, Text } from "../../../core/schema/types.ts";
import type { Scope } from "../../../core/scope.ts";
import { action } from "../shared/call.ts";
import { byCreation, PAGING_GUESSES, pageInput, pageOf } from "../shared/ram/paging.ts";
import { every, onRole } from "../shared/ram/resources.ts";
import { tagsView } from "../shared/ram/tags.ts";
import { readTags } from "./tag-input.ts";
import { created, dates, roleSummary } from "./views.ts";

function roleView(scope: Scope, role: Role) {
  return { ...roleSummary(scope, role), MaxSessionDuration: role.details.maxSessionDuration };
}

export const CreateRole = action("CreateRole", {
  input: {
    RoleName: Text,
    AssumeRolePolicyDocument: Text,
    Description: OptionalText,
    MaxSessionDuration: OptionalInteger,
    Tag: OptionalText,
  },
  guesses: ["role names ignore case", "a trust policy may name users that do not exist"],
  resources: (input, call) => every("role")(input, call).map((one) => ({ ...one, requestTags: readTags(input.Tag) })),
  run(input, call) {
    const { RoleName: name, AssumeRolePolicyDocument: trust, Description: description } = input;
    const role = createRole(call, {
      name,
      trust,
      description,
      maxSessionDuration: input.MaxSessionDuration,
      tags: readTags(input.Tag),
    });
    return { Role: { ...roleView(call, role), AssumeRolePolicyDocument: trust, ...created(role) } };
  },
});

export const GetRole = action("GetRole", {
  input: { RoleName: Text },
  resources: onRole,
  run({ RoleName }, call) {
    const role = requireNamed(call, "role", RoleName);
    return { Role: { ...roleView(call, role), AssumeRolePolicyDocument: role.details.trust, ...dates(role) } };
  },
});

export const ListRoles = action("ListRoles", {
  input: { ...pageInput, Tag: OptionalText },
  guesses: PAGING_GUESSES,
  resources: every("role"),
  run(input, call) {
    const wanted = readTags(input.Tag);
    const roles = listPrincipals<Details["role"]>(call, "role").filter(({ details }) =>
      hasTags(details.tags ?? [], wanted),
    );
    const { items, ...more } = pageOf(roles, byCreation, input);
    return {
      ...more,
      Roles: {
        Role: items.map((role) => ({
          ...roleView(call, role),
          ...dates(role),
          ...(role.details.tags && tagsView(role.details.tags)),
        })),
      },
    };
  },
});

export const UpdateRole = action("UpdateRole", {
  input: {
    RoleName: Text,
    NewAssumeRolePolicyDocument: OptionalText,
    NewDescription: OptionalText,
    NewMaxSessionDuration: OptionalInteger,
  },
  guesses: ["sessions that have begun go on", "a refusal names its parameter without New"],
  resources: onRole,
  run({ RoleName: name, NewAssumeRolePolicyDocument: trust, NewDescription: description, ...input }, call) {
    const changes = { trust, description, maxSessionDuration: input.NewMaxSessionDuration };
    const role = updateNamed(call, "role", { name }, changes);
    return { Role: { ...roleView(call, role), AssumeRolePolicyDocument: role.details.trust, ...dates(role) } };
  },
});

export const DeleteRole = action("DeleteRole", {
  input: { RoleName: Text },
  guesses: ["the role's sessions end at once"],
  resources: onRole,
  run({ RoleName }, call) {
    removePrincipal(call, requireNamed(call, "role", RoleName));
  },
});
