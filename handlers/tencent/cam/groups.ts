import { SERVICE } from "../../../core/authorization/access.ts";
import { addToGroup, createGroup, type Group, updateGroup } from "../../../core/clouds/tencent/cam/groups.ts";
import { invalid } from "../../../core/clouds/tencent/cam/refusal.ts";
import { type User, type UserDetails, uidOf } from "../../../core/clouds/tencent/cam/users.ts";
import type { AddUserToGroupRequest } from "../../../core/clouds/tencent/models/cam.generated.ts";
import { deletePrincipal, groupsOf, leaveGroup, listPrincipals, membersOf } from "../../../core/identity/principals.ts";
import type { Scope } from "../../../core/scope.ts";
import { formatDateTime } from "../../../core/time.ts";
import { ApiError } from "../../shared/errors.ts";
import { ANY_SIZE, action, batch, named, pageOf } from "./action.ts";
import { byId, groupResource, requireGroup, requireUser, userResource } from "./lookups.ts";
import { contactOf, groupInfoOf } from "./views.ts";

const theGroup = ({ GroupId }: { GroupId: number }, scope: Scope) => [groupResource(scope, GroupId)];

function userWithUid(scope: Scope, uid: number | undefined): User | undefined {
  return listPrincipals<UserDetails>(scope, "user").find((user) => uidOf(user) === uid);
}

/** Guess: given both numbers, the uin wins. */
function requireMember(scope: Scope, uin?: number | null, uid?: number | null): User {
  if (uin) return requireUser(scope, byId(uin));
  if (!uid) throw invalid("UserUinAndUinNotAllNull", "the user's Uin or Uid is needed");
  const user = userWithUid(scope, uid);
  if (!user) throw new ApiError("ResourceNotFound.UserNotExist", `no user has the Uid ${uid}; a Uid is not a Uin`);
  return user;
}

function memberInfos(scope: Scope, group: Group) {
  return membersOf<UserDetails>(scope, group).map((user) => ({
    ...contactOf(user),
    PhoneFlag: 0,
    EmailFlag: 0,
    UserType: 0,
    IsReceiverOwner: 0,
    CreateTime: formatDateTime(user.joinedAt),
  }));
}

export const CreateGroup = action("CreateGroup", {
  resources: () => [SERVICE],
  run: ({ GroupName, Remark }, call) => ({ GroupId: Number(createGroup(call, GroupName, Remark).id) }),
  guesses: ["Which names are legal"],
});

export const GetGroup = action("GetGroup", {
  resources: theGroup,
  run({ GroupId }, call) {
    const group = requireGroup(call, GroupId);
    const UserInfo = memberInfos(call, group);
    return { ...groupInfoOf(group), GroupNum: UserInfo.length, UserInfo };
  },
});

export const ListGroups = action("ListGroups", {
  resources: () => [SERVICE],
  run(input, call) {
    const groups = named(listPrincipals<Group["details"]>(call, "group"), input.Keyword);
    const { TotalNum, page } = pageOf(groups, input, ANY_SIZE);
    return { TotalNum, GroupInfo: page.map(groupInfoOf) };
  },
  guesses: ["Oldest first"],
});

export const UpdateGroup = action("UpdateGroup", {
  resources: theGroup,
  run({ GroupId, GroupName, Remark }, call) {
    updateGroup(call, requireGroup(call, GroupId), GroupName || undefined, Remark);
    return {};
  },
});

export const DeleteGroup = action("DeleteGroup", {
  resources: theGroup,
  run({ GroupId }, call) {
    deletePrincipal(call, requireGroup(call, GroupId));
    return {};
  },
  guesses: ["A group can be deleted while it has users"],
});

function membership(change: (scope: Scope, user: User, group: Group) => void) {
  return {
    resources: ({ Info }: AddUserToGroupRequest, scope: Scope) =>
      batch("Info", Info).map(({ GroupId }) => groupResource(scope, GroupId)),
    run({ Info }: AddUserToGroupRequest, scope: Scope) {
      for (const { GroupId, Uin, Uid } of Info) {
        const group = requireGroup(scope, GroupId, "InvalidParameter.GroupNotExist");
        change(scope, requireMember(scope, Uin, Uid), group);
      }
      return {};
    },
    guesses: ["One bad entry refuses them all", "Repeating it changes nothing"],
  };
}

export const AddUserToGroup = action("AddUserToGroup", membership(addToGroup));

export const RemoveUserFromGroup = action("RemoveUserFromGroup", membership(leaveGroup));

export const ListGroupsForUser = action("ListGroupsForUser", {
  resources: ({ SubUin, Uid }, call) => [userResource(call, SubUin || userWithUid(call, Uid)?.id)],
  run(input, call) {
    const groups = groupsOf<Group["details"]>(call, requireMember(call, input.SubUin, input.Uid));
    const { TotalNum, page } = pageOf(groups, input, ANY_SIZE);
    return { TotalNum, GroupInfo: page.map(groupInfoOf) };
  },
});

export const ListUsersForGroup = action("ListUsersForGroup", {
  resources: theGroup,
  run(input, call) {
    const { TotalNum, page } = pageOf(memberInfos(call, requireGroup(call, input.GroupId)), input, ANY_SIZE);
    return { TotalNum, UserInfo: page };
  },
});
