import { type Static, Type } from "@sinclair/typebox";
import { type Account, listAccounts } from "../../core/accounts.ts";
import { CLOUDS } from "../../core/cloud.ts";
import { type Caller, findCaller } from "../../core/identity/caller.ts";
import { findPrincipal, listPrincipals } from "../../core/identity/principals.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { shortHint } from "../../core/spelling.ts";
import { UsageError } from "../../core/usage-error.ts";
import { accessKeys, seedIdOf, wireIdOf } from "../emulator/keys.ts";
import { ControlError } from "./declaration.ts";
import { CloudName, KeyId, named, Word } from "./shapes.ts";

export const identityMembers = {
  key: Type.Optional(KeyId),
  cloud: Type.Optional(CloudName),
  account: Type.Optional(Type.String({ ...Word, description: "Needed only where several accounts fit" })),
  user: Type.Optional(Word),
  role: Type.Optional(Word),
};

export const Identity = named(
  "Identity",
  Type.Object(identityMembers),
  "A key, or else an account and at most one of user and role",
);

export type Identity = Static<typeof Identity>;

export function accountsOf({ store }: Sandbox, { cloud, account }: Identity): Account[] {
  const accounts = (cloud ? [cloud] : CLOUDS).flatMap((name) => listAccounts(store, name));
  const fitting = accounts.filter(({ id }) => id === (account ?? id));
  if (fitting.length > 0) return fitting;
  throw new ControlError(404, `There is no ${[cloud, "account", account].filter(Boolean).join(" ")}.`);
}

/** Everyone whom the members may mean: never nobody. */
export function callersOf(sandbox: Sandbox, identity: Identity): Caller[] {
  const { key, cloud, user, role } = identity;
  if ([key, user, role].filter(Boolean).length > 1) throw new UsageError("Give only one of key, user and role.");
  const accounts = accountsOf(sandbox, identity);
  if (key) {
    const callers = CLOUDS.flatMap((name) => findCaller(sandbox.store, name, wireIdOf(sandbox, key)) ?? []);
    const fitting = callers.filter(({ account }) => accounts.some(({ row }) => row === account.row));
    if (fitting.length > 0) return fitting;
    const keys = accessKeys(sandbox.store).filter((known) => known.cloud === (cloud ?? known.cloud));
    const ids = keys.map(({ id }) => seedIdOf(sandbox, id)).filter((id) => id !== key);
    throw new ControlError(404, `There is no ${cloud ? `${cloud} ` : ""}key ${key}${shortHint(key, ids)}`);
  }
  const [kind, name] = user ? (["user", user] as const) : (["role", role] as const);
  if (!name) return accounts.map((account) => ({ account }));
  const callers = accounts.flatMap((account) => {
    const principal = findPrincipal(sandbox.scope(account), kind, { name });
    return principal ? [{ account, principal }] : [];
  });
  if (callers.length > 0) return callers;
  const names = accounts.flatMap((account) => listPrincipals(sandbox.scope(account), kind)).map((known) => known.name);
  throw new ControlError(404, `There is no ${kind} ${name}${shortHint(name, names)}`);
}

/** The only candidate. Several are a mistake that `cloud` or `account` would mend. */
export function onlyOne<Candidate extends { account: Account }>(candidates: Candidate[]): Candidate {
  const [first, second] = candidates;
  if (first && !second) return first;
  const accounts = candidates.slice(0, 5).map(({ account }) => `${account.cloud} ${account.id}`);
  throw new UsageError(`Several accounts fit (${accounts.join(", ")}): give cloud or account.`);
}
