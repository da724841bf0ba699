import { SERVICE } from "../../../core/authorization/access.ts";
import type { Tag } from "../../../core/cloud.ts";
import { compileTrust, parseDocument } from "../../../core/clouds/tencent/cam/grammar.ts";
import { camName } from "../../../core/clouds/tencent/cam/names.ts";
import { invalid } from "../../../core/clouds/tencent/cam/refusal.ts";
import {
  createRole,
  namesOfRole,
  type Role,
  type RoleDetails,
  updateRole,
} from "../../../core/clouds/tencent/cam/roles.ts";
import { changeTags, ROLES } from "../../../core/clouds/tencent/cam/tag-holders.ts";
import { checkNewTags, isSameTag, keepTag } from "../../../core/clouds/tencent/cam/tag-pairs.ts";
import { checkTags } from "../../../core/clouds/tencent/tags.ts";
import { deletePrincipal, findPrincipal, listPrincipals } from "../../../core/identity/principals.ts";
import type { Scope } from "../../../core/scope.ts";
import { formatDateTime } from "../../../core/time.ts";
import type { Action } from "../../shared/action.ts";
import { action, batch, flag, pageOf } from "./action.ts";
import { requireRole, roleResource } from "./lookups.ts";
import { fromTags, toTags } from "./views.ts";

type Reference = { RoleId?: string; RoleName?: string };

const resources = ({ RoleId, RoleName }: Reference, scope: Scope) => [roleResource(scope, RoleId, RoleName)];

const PRINCIPALS = "Of the principals, only the account's own users must exist";

function checkTrusted(scope: Scope, text: string): string {
  const prefix = camName(scope.account.id, "uin/");
  const names = compileTrust(parseDocument(text)).flatMap((statement) => statement.resources.any);
  for (const id of names.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length))) {
    if (id !== scope.account.id && !findPrincipal(scope, "user", { id })) {
      throw invalid("PrincipalQcsNotExist", `the account has no user with the uin ${id}`);
    }
  }
  return text;
}

function infoOf({ account }: Scope, role: Role) {
  const { trust, description = "", consoleLogin, sessionDuration = 0, tags, updatedAt } = role.details;
  return {
    RoleId: role.id,
    RoleName: role.name,
    RoleArn: namesOfRole(account.id, role)[0],
    RoleType: "user",
    PolicyDocument: trust,
    Description: description,
    AddTime: formatDateTime(role.createdAt),
    UpdateTime: formatDateTime(updatedAt),
    ConsoleLogin: consoleLogin ? 1 : 0,
    SessionDuration: sessionDuration,
    Tags: fromTags(tags),
  };
}

function change(scope: Scope, { RoleId, RoleName }: Reference, changes: Partial<RoleDetails>) {
  updateRole(scope, requireRole(scope, RoleId, RoleName), changes);
  return {};
}

export const CreateRole = action("CreateRole", {
  resources: ({ Tags }) => [{ ...SERVICE, requestTags: toTags(Tags) }],
  run(input, call) {
    const role = createRole(call, input.RoleName, {
      trust: checkTrusted(call, input.PolicyDocument),
      description: input.Description,
      consoleLogin: flag("ConsoleLogin", input.ConsoleLogin),
      sessionDuration: input.SessionDuration,
      tags: toTags(input.Tags),
    });
    checkNewTags(call, toTags(input.Tags));
    return { RoleId: role.id };
  },
  guesses: [PRINCIPALS],
});

export const GetRole = action("GetRole", {
  resources,
  run: ({ RoleId, RoleName }, call) => ({ RoleInfo: infoOf(call, requireRole(call, RoleId, RoleName)) }),
});

export const DescribeRoleList = action("DescribeRoleList", {
  resources: () => [SERVICE],
  run(input, call) {
    const wanted = toTags(input.Tags);
    const roles = listPrincipals<Role["details"]>(call, "role").filter(({ details }) =>
      wanted.every((tag) => details.tags?.some((held) => isSameTag(held, tag))),
    );
    const { TotalNum, page } = pageOf(roles, input);
    return { TotalNum, List: page.map((role) => infoOf(call, role)) };
  },
  guesses: ["Oldest first", "A role must have every tag that is given"],
});

export const UpdateAssumeRolePolicy = action("UpdateAssumeRolePolicy", {
  resources,
  run: (input, call) => change(call, input, { trust: checkTrusted(call, input.PolicyDocument) }),
  guesses: [PRINCIPALS, "Sessions that have begun go on"],
});

export const UpdateRoleDescription = action("UpdateRoleDescription", {
  resources,
  run: (input, call) => change(call, input, { description: input.Description }),
});

/** Two actions take the id as a number, too long for JavaScript's. The wire hands its digits over as text. */
function withNumericId(declared: Action): Action {
  const RoleId = { type: "string", pattern: "^[0-9]{1,20}$", title: "uint64" } as const;
  return { ...declared, input: { ...declared.input, properties: { ...declared.input.properties, RoleId } } };
}

/** An unset id of a Go client is 0. */
function byNumber({ RoleId = 0, RoleName }: { RoleId?: number | string; RoleName?: string }): Reference {
  return { RoleId: Number(RoleId) === 0 ? undefined : String(RoleId), RoleName };
}

export const UpdateRoleConsoleLogin = withNumericId(
  action("UpdateRoleConsoleLogin", {
    resources: (input, call) => resources(byNumber(input), call),
    run: (input, call) => change(call, byNumber(input), { consoleLogin: flag("ConsoleLogin", input.ConsoleLogin) }),
  }),
);

export const UpdateRoleSessionDuration = withNumericId(
  action("UpdateRoleSessionDuration", {
    resources: (input, call) => resources(byNumber(input), call),
    run: (input, call) => change(call, byNumber(input), { sessionDuration: input.SessionDuration }),
    guesses: ["Sessions that have begun keep their length"],
  }),
);

function retag(scope: Scope, { RoleId, RoleName }: Reference, added: Tag[], removedKeys?: readonly string[]) {
  const holder = ROLES.find(scope, requireRole(scope, RoleId, RoleName).id);
  for (const tag of checkTags(added)) keepTag(scope, tag);
  if (holder) changeTags(holder, added, removedKeys);
  return {};
}

export const TagRole = action("TagRole", {
  resources: ({ RoleId, RoleName, Tags }, call) => [
    { ...roleResource(call, RoleId, RoleName), requestTags: toTags(Tags) },
  ],
  run: (input, call) => retag(call, input, toTags([...batch("Tags", input.Tags, "TagLimitExceeded")])),
  guesses: ["A key that the role has takes the new value"],
});

export const UntagRole = action("UntagRole", {
  resources,
  run: (input, call) => retag(call, input, [], batch("TagKeys", input.TagKeys, "TagLimitExceeded")),
  guesses: ["A key that the role lacks changes nothing"],
});

export const DeleteRole = action("DeleteRole", {
  resources,
  run({ RoleId, RoleName }, call) {
    deletePrincipal(call, requireRole(call, RoleId, RoleName));
    return {};
  },
  guesses: ["Its sessions end at once, and their keys are unknown"],
});
