import {
  addToGroup,
  createGroup,
  type Details,
  removeFromGroup,
  removePrincipal,
  requireNamed,
  updateNamed,
} from "../../../core/clouds/alibaba/ram/principals.ts";
import { groupsOf, listPrincipals, membersOf } from "../../../core/identity/principals.ts";
import { OptionalText, Text } from "../../../core/schema/types.ts";
import { formatIso } from "../../../core/time.ts";
import { action } from "../shared/call.ts";
import { byCreation, PAGING_GUESSES, pageInput, pageOf } from "../shared/ram/paging.ts";
import { every, onGroup, onUser } from "../shared/ram/resources.ts";
import { created, dates, groupView, userSummary } from "./views.ts";

export const CreateGroup = action("CreateGroup", {
  input: { GroupName: Text, Comments: OptionalText },
  resources: every("group"),
  run({ GroupName: name, Comments: comments }, call) {
    const group = createGroup(call, { name, comments });
    return { Group: { ...groupView(group), ...created(group) } };
  },
});

export const GetGroup = action("GetGroup", {
  input: { GroupName: Text },
  resources: onGroup,
  run({ GroupName }, call) {
    const group = requireNamed(call, "group", GroupName);
    return { Group: { ...groupView(group), ...dates(group) } };
  },
});

export const ListGroups = action("ListGroups", {
  input: pageInput,
  guesses: PAGING_GUESSES,
  resources: every("group"),
  run(input, call) {
    const { items, ...more } = pageOf(listPrincipals<Details["group"]>(call, "group"), byCreation, input);
    return { ...more, Groups: { Group: items.map((group) => ({ ...groupView(group), ...dates(group) })) } };
  },
});

export const UpdateGroup = action("UpdateGroup", {
  input: { GroupName: Text, NewGroupName: OptionalText, NewComments: OptionalText },
  guesses: ["checked on the old name", "a refusal names its parameter without New"],
  resources: onGroup,
  run({ GroupName: name, NewGroupName: newName, NewComments: comments }, call) {
    const group = updateNamed(call, "group", { name, newName }, { comments });
    return { Group: { ...groupView(group), ...dates(group) } };
  },
});

export const DeleteGroup = action("DeleteGroup", {
  input: { GroupName: Text },
  resources: onGroup,
  run({ GroupName }, call) {
    removePrincipal(call, requireNamed(call, "group", GroupName));
  },
});

function membership(name: string, change: typeof addToGroup) {
  return action(name, {
    input: { UserName: Text, GroupName: Text },
    resources: (input, call) => [...onUser(input, call), ...onGroup(input, call)],
    run({ UserName, GroupName }, call) {
      change(call, requireNamed(call, "user", UserName), requireNamed(call, "group", GroupName));
    },
  });
}

export const AddUserToGroup = membership("AddUserToGroup", addToGroup);
export const RemoveUserFromGroup = membership("RemoveUserFromGroup", removeFromGroup);

export const ListGroupsForUser = action("ListGroupsForUser", {
  input: { UserName: Text },
  resources: onUser,
  run({ UserName }, call) {
    const groups = groupsOf<Details["group"]>(call, requireNamed(call, "user", UserName));
    return { Groups: { Group: groups.map((group) => ({ ...groupView(group), JoinDate: formatIso(group.joinedAt) })) } };
  },
});

export const ListUsersForGroup = action("ListUsersForGroup", {
  input: { GroupName: Text, ...pageInput },
  guesses: PAGING_GUESSES,
  resources: onGroup,
  run(input, call) {
    const members = membersOf<Details["user"]>(call, requireNamed(call, "group", input.GroupName));
    const { items, ...more } = pageOf(members, byCreation, input);
    const User = items.map((user) => ({ ...userSummary(user), JoinDate: formatIso(user.joinedAt) }));
    return { ...more, Users: { User } };
  },
});
