import {
  countPrincipals,
  createPrincipal,
  findPrincipal,
  groupsOf,
  joinGroup,
  membersOf,
  type Principal,
  savePrincipal,
} from "../../../identity/principals.ts";
import type { Scope } from "../../../scope.ts";
import { newId } from "./ids.ts";
import { invalid } from "./refusal.ts";
import { checkTexts } from "./users.ts";

const MOST = { groups: 300, groupsOfUser: 10, usersOfGroup: 100 };

export type Group = Principal<{ remark?: string }>;

function checkGroupName(scope: Scope, name: string): void {
  if (!/^\P{Cc}{1,64}$/u.test(name)) throw invalid("ParamError", "a group's name has 1 to 64 characters");
  if (findPrincipal(scope, "group", { name })) throw invalid("GroupNameInUse", `there is already a group ${name}`);
}

export function createGroup(scope: Scope, name: string, remark: string | undefined, id?: string): Group {
  checkGroupName(scope, name);
  if (countPrincipals(scope, "group") >= MOST.groups) {
    throw invalid("GroupFull", `an account has at most ${MOST.groups} groups`);
  }
  const details = checkTexts({ remark });
  return createPrincipal(scope, { kind: "group", id: id ?? newId(scope, "group"), name, details });
}

export function updateGroup(scope: Scope, group: Group, name = group.name, remark = group.details.remark): void {
  if (name !== group.name) checkGroupName(scope, name);
  savePrincipal(scope, { ...group, name, details: checkTexts({ remark }) });
}

export function addToGroup(scope: Scope, user: Principal, group: Principal): void {
  const groups = groupsOf(scope, user);
  if (groups.some(({ row }) => row === group.row)) return;
  if (groups.length >= MOST.groupsOfUser) {
    throw invalid("UserGroupFull", `a user is in at most ${MOST.groupsOfUser} groups`);
  }
  if (membersOf(scope, group).length >= MOST.usersOfGroup) {
    throw invalid("GroupUserFull", `a group has at most ${MOST.usersOfGroup} users`);
  }
  joinGroup(scope, user, group);
}
