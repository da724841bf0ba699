import { createHash } from "node:crypto";
import { canonicalName, isWithin } from "../../domains/names.ts";
import { registrableName } from "../../domains/registrable.ts";
import { checkDomainName } from "../../domains/registration.ts";
import { PRESENT } from "../../domains/repository.ts";
import { Refusal } from "../../refusal.ts";
import type { Scope } from "../../scope.ts";
import { eachOf } from "../../seeding/mistake.ts";
import { Name, optionalList } from "../../seeding/schema-parts.ts";
import { storedKind } from "../../store/kinds.ts";
import { Records } from "../../store/records.ts";

/** The names that an account has verified, which are mostly root domains. One covers all its subdomains. */
const verifiedRoots = new Records<string>("alibaba-verified-root");

/** Ours. */
const MAX_VERIFIED = 10_000;

/** What the owner must publish. It is the same for every name under one root, and differs by account. */
export function verificationContent({ account }: Scope, name: string): string {
  checkDomainName(name);
  const digest = createHash("sha256").update(`${account.id} ${registrableName(name)}`);
  return `verify_${digest.digest("hex").slice(0, 32)}`;
}

export function isVerified(scope: Scope, name: string): boolean {
  const labels = name.split(".").slice(-127);
  return labels.some((_, index) => verifiedRoots.get(scope, labels.slice(index).join(".")) !== undefined);
}

/** Whether another account has a domain of this name or below it, or a wildcard that serves it. */
function isOthers({ store, account, now }: Scope, name: string): boolean {
  const sql = `SELECT 1 FROM domains WHERE cloud = 'alibaba' AND account != ? AND ${PRESENT}
    AND (name IN (?, ?) OR substr(name, ?) = ?)`;
  const below = `.${name}`;
  return store.get(sql, account.row, now, name, name.replace(/^[^.]*/, "*"), -below.length, below) !== undefined;
}

const withoutStar = (name: string) => name.replace(/^\*\./, "");

function markVerified(scope: Scope, name: string): void {
  if (verifiedRoots.all(scope).length >= MAX_VERIFIED) {
    throw new Refusal("too-many-domains", `an account verifies at most ${MAX_VERIFIED} root domains`);
  }
  verifiedRoots.put(scope, name, name);
}

/**
 * A record is taken to be published, unless that would let one account take another's domain. So under a root that
 * accounts share, only the name itself is verified. A seed that lists it as `unverified` says that it can be.
 */
export function verifyOwnership(scope: Scope, name: string): void {
  checkDomainName(name);
  if (isVerified(scope, name)) return;
  const { noOwnershipRecord, unverified } = scope.account.settings.lookups;
  if (isWithin(name, noOwnershipRecord)) {
    throw new Refusal("ownership-record-missing", `the seed says that the record of ${name} is not published`);
  }
  const candidates = [registrableName(name), withoutStar(name)];
  const proven = candidates.find((one) => isWithin(name, unverified) || !isOthers(scope, one));
  if (proven) markVerified(scope, proven);
  else {
    const reason = `another account has ${name}; list it under lookups.unverified in the seed to let this one verify it`;
    throw new Refusal("ownership-record-missing", reason);
  }
}

export function checkOwnership(scope: Scope, name: string): void {
  const { unverified, noOwnershipRecord } = scope.account.settings.lookups;
  if (isWithin(name, [...unverified, ...noOwnershipRecord]) && !isVerified(scope, name)) {
    throw new Refusal("ownership-unverified", `the ownership of ${registrableName(name)} was not verified`);
  }
}

function seededName(written: string): string {
  const name = canonicalName(written);
  checkDomainName(name);
  return name;
}

export const verifiedRootKind = storedKind({
  in: verifiedRoots,
  times: {},
  seed: {
    members: {
      verified: optionalList(Name, "Root domains whose ownership it has verified"),
      verifiedSubdomains: optionalList(Name, "Names that it has verified without their root"),
    },
    load(scope, seed) {
      eachOf("verified", seed.verified, (name) => markVerified(scope, registrableName(seededName(name))));
      eachOf("verifiedSubdomains", seed.verifiedSubdomains, (name) =>
        markVerified(scope, withoutStar(seededName(name))),
      );
    },
    export(scope) {
      const names = verifiedRoots.all(scope);
      const subdomains = names.filter((name) => name !== registrableName(name));
      return {
        verified: names.filter((name) => name === registrableName(name)),
        ...(subdomains.length > 0 && { verifiedSubdomains: subdomains }),
      };
    },
  },
});
