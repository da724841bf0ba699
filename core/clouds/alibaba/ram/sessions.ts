import { randomBytes } from "node:crypto";
import { deleteExpiredKeys, type Key, type Session, saveKey, withSandboxSuffix } from "../../../identity/keys.ts";
import { MIXED_CASE, randomText } from "../../../ids.ts";
import type { Scope } from "../../../scope.ts";
import { DAY, SECOND } from "../../../time.ts";
import type { Role } from "./principals.ts";

const SWEEP_EVERY = 100;

/** An expired key is kept for a day, so that its user hears that it expired and not that it is unknown. */
function forgetOldSessions(scope: Scope): void {
  const count = scope.store.next(`ram-session ${scope.account.row}`);
  if (count % SWEEP_EVERY === 0) deleteExpiredKeys(scope, scope.now - DAY);
}

/** Issues a temporary key that acts as the role. `home` is the scope of the role's account. */
export function startSession(
  home: Scope,
  role: Role,
  { seconds, ...wanted }: Pick<Session, "name" | "policy" | "issuedTo"> & { seconds: number },
): Key & { session: Session } {
  forgetOldSessions(home);
  // Replies give whole seconds, and the key must end when they say.
  const expiresAt = (Math.floor(home.now / SECOND) + seconds) * SECOND;
  // Long, and with + / and =, like the cloud's: a client that mishandles those fails here too.
  const token = `CAIS${randomBytes(400).toString("base64")}`;
  const key = {
    id: withSandboxSuffix(home.store, `STS.${randomText(25, MIXED_CASE)}`),
    secret: randomText(44, MIXED_CASE),
    active: true,
    createdAt: home.now,
    session: { ...wanted, token, expiresAt },
  };
  saveKey(home, role, key);
  return key;
}
