import type { Tag } from "../../../cloud.ts";
import {
  countPrincipals,
  createPrincipal,
  findPrincipal,
  type Principal,
  savePrincipal,
} from "../../../identity/principals.ts";
import type { Scope } from "../../../scope.ts";
import { checkTags } from "../tags.ts";
import { newId } from "./ids.ts";
import { invalid } from "./refusal.ts";

const MOST_USERS = 1000;
const MAX_TEXT_LENGTH = 1024;

export interface UserDetails {
  remark?: string;
  consoleLogin?: boolean;
  phone?: string;
  countryCode?: string;
  email?: string;
  /** Absent means none. */
  tags?: Tag[];
}

export type User = Principal<UserDetails>;

/** A user has two numbers, and some actions take only this one. It differs, so that mixing them up fails. */
export const uidOf = ({ id }: Principal) => 10_000_000 + (Number(id) % 1_000_000_000);

export function checkTexts<Details extends object>(details: Details): Details {
  if (Object.values(details).every((value) => typeof value !== "string" || value.length <= MAX_TEXT_LENGTH))
    return details;
  throw invalid("ParamError", `a remark or contact detail has at most ${MAX_TEXT_LENGTH} characters`);
}

export function createUser(scope: Scope, name: string, details: UserDetails, id?: string): User {
  // Guess: the rule is not published, so this is a wide one.
  if (!/^[\p{L}\p{N}_+=,.@:[\]-]{1,64}$/u.test(name)) {
    throw invalid("UserNameIllegal", "a user's name has 1 to 64 letters, digits and _+=,.@:[]-");
  }
  if (findPrincipal(scope, "user", { name })) throw invalid("SubUserNameInUse", `there is already a user ${name}`);
  if (countPrincipals(scope, "user") >= MOST_USERS) {
    throw invalid("SubUserFull", `an account has at most ${MOST_USERS} users`);
  }
  checkTags(details.tags ?? []);
  return createPrincipal(scope, { kind: "user", id: id ?? newId(scope, "user"), name, details: checkTexts(details) });
}

export function updateUser(scope: Scope, user: User, changes: UserDetails): void {
  const given = Object.entries(checkTexts(changes)).filter(([, value]) => value !== undefined);
  savePrincipal(scope, { ...user, details: { ...user.details, ...Object.fromEntries(given) } });
}
