import type { Principal } from "../../../identity/principals.ts";
import { type SessionRequest, saveSession } from "../../../identity/sessions.ts";
import { MIXED_CASE, randomText } from "../../../ids.ts";
import type { Scope } from "../../../scope.ts";
import { DAY } from "../../../time.ts";
import { newKey } from "./keys.ts";

/** Issues a temporary key that acts as a role or a user, or without a holder as the account. */
export function startSession(scope: Scope, holder: Principal | undefined, request: SessionRequest) {
  return saveSession(scope, holder, request, {
    key: newKey(scope),
    token: randomText(256, MIXED_CASE),
    keptFor: 7 * DAY,
  });
}
