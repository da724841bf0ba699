import { deleteExpiredKeys, type Key, type Session, saveKey } from "../../../identity/keys.ts";
import type { Principal } from "../../../identity/principals.ts";
import { MIXED_CASE, randomText } from "../../../ids.ts";
import type { Scope } from "../../../scope.ts";
import { DAY, SECOND } from "../../../time.ts";
import { newKey } from "./keys.ts";

/** Until then an expired key says that it has expired; afterwards it may be unknown. */
const KEPT_AFTER_EXPIRY = 7 * DAY;
const SWEEP_EVERY = 100;

export interface SessionRequest extends Omit<Session, "token" | "expiresAt"> {
  seconds: number;
}

/** Issues a temporary key that acts as a role or a user, or without a holder as the account. */
export function startSession(scope: Scope, holder: Principal | undefined, { seconds, ...request }: SessionRequest) {
  if (scope.store.next("tencent-session") % SWEEP_EVERY === 0) deleteExpiredKeys(scope, scope.now - KEPT_AFTER_EXPIRY);
  // A whole second, so that the key expires exactly when the reply says.
  const expiresAt = (Math.floor(scope.now / SECOND) + seconds) * SECOND;
  const key = {
    ...newKey(scope),
    session: { ...request, token: randomText(256, MIXED_CASE), expiresAt },
  } satisfies Key;
  saveKey(scope, holder, key);
  return key;
}
