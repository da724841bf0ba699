import { type Key, keysOf, saveKey, withSandboxSuffix } from "../../../identity/keys.ts";
import type { Principal } from "../../../identity/principals.ts";
import { MIXED_CASE, randomText } from "../../../ids.ts";
import type { Scope } from "../../../scope.ts";
import { CodedRefusal } from "./refusal.ts";

export const MOST_KEYS = 2;

export function newKey({ store, now }: Scope): Key {
  const id = withSandboxSuffix(store, `AKID${randomText(32, MIXED_CASE)}`);
  return { id, secret: randomText(32, MIXED_CASE), active: true, createdAt: now };
}

/** Without an owner, the key is the account's own. */
export function createKey(scope: Scope, owner: Principal | undefined, description?: string): Key {
  if (keysOf(scope, owner).length >= MOST_KEYS) {
    const reason = `${owner?.name ?? "the account"} already has ${MOST_KEYS} keys`;
    throw new CodedRefusal("OperationDenied.AccessKeyOverLimit", reason);
  }
  const key = { ...newKey(scope), description };
  saveKey(scope, owner, key);
  return key;
}
