import { deleteKey, type Key, keysOf, saveKey, withSandboxSuffix } from "../../../identity/keys.ts";
import type { Principal } from "../../../identity/principals.ts";
import { MIXED_CASE, randomText } from "../../../ids.ts";
import type { Scope } from "../../../scope.ts";
import { checkRoom, RamRefusal } from "./refusals.ts";

const MAX_KEYS = 2;

/** Refuses keys beyond those that a user, or the account itself, may have. */
export function checkRoomForKeys(scope: Scope, owner: Principal | undefined, wanted: number): void {
  checkRoom("User.AccessKey", keysOf(scope, owner).length + wanted - 1, MAX_KEYS, "access keys for a user");
}

export function createKey(scope: Scope, owner: Principal | undefined): Key {
  checkRoomForKeys(scope, owner, 1);
  const id = withSandboxSuffix(scope.store, `LTAI${randomText(20, MIXED_CASE)}`);
  const key = { id, secret: randomText(30, MIXED_CASE), active: true, createdAt: scope.now };
  saveKey(scope, owner, key);
  return key;
}

function requireKey(scope: Scope, owner: Principal | undefined, id: string): Key {
  const key = keysOf(scope, owner).find((candidate) => candidate.id === id);
  if (!key) throw new RamRefusal("EntityNotExist.User.AccessKey", `${owner?.name ?? "the account"} has no key ${id}`);
  return key;
}

export function setKeyActive(scope: Scope, owner: Principal | undefined, id: string, active: boolean): void {
  saveKey(scope, owner, { ...requireKey(scope, owner, id), active });
}

export function removeKey(scope: Scope, owner: Principal | undefined, id: string): void {
  deleteKey(scope, requireKey(scope, owner, id).id);
}
