import { randomBytes } from "node:crypto";
import { withSandboxSuffix } from "../../../identity/keys.ts";
import { type SessionRequest, saveSession } from "../../../identity/sessions.ts";
import { MIXED_CASE, randomText } from "../../../ids.ts";
import type { Scope } from "../../../scope.ts";
import { DAY } from "../../../time.ts";
import type { Role } from "./principals.ts";

/** Issues a temporary key that acts as the role. `home` is the scope of the role's account. */
export function startSession(home: Scope, role: Role, request: SessionRequest) {
  const id = withSandboxSuffix(home.store, `STS.${randomText(25, MIXED_CASE)}`);
  const key = { id, secret: randomText(44, MIXED_CASE), active: true, createdAt: home.now };
  // Long, and with + / and =, like the cloud's: a client that mishandles those fails here too.
  const token = `CAIS${randomBytes(400).toString("base64")}`;
  return saveSession(home, role, request, { key, token, keptFor: DAY });
}
