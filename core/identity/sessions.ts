import type { Scope } from "../scope.ts";
import { SECOND } from "../time.ts";
import { deleteExpiredKeys, type Key, type Session, saveKey } from "./keys.ts";
import type { Principal } from "./principals.ts";

const SWEEP_EVERY = 100;

export interface SessionRequest extends Omit<Session, "token" | "expiresAt"> {
  seconds: number;
}

/** What each cloud does in its own way. */
interface Issue {
  key: Key;
  token: string;
  /** For so long after its end a key says that it has expired. Afterwards it may be unknown. */
  keptFor: number;
}

/** Stores a temporary key that acts as a role or a user, or without a holder as the account. */
export function saveSession(
  scope: Scope,
  holder: Principal | undefined,
  { seconds, ...request }: SessionRequest,
  { key, token, keptFor }: Issue,
): Key & { session: Session } {
  const { store, account, now } = scope;
  if (store.next(`session ${account.row}`) % SWEEP_EVERY === 0) deleteExpiredKeys(scope, now - keptFor);
  // Replies give whole seconds, and the key must end when they say.
  const expiresAt = (Math.floor(now / SECOND) + seconds) * SECOND;
  const temporary = { ...key, session: { ...request, token, expiresAt } };
  saveKey(scope, holder, temporary);
  return temporary;
}
