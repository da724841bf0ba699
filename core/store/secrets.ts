import { randomBytes } from "node:crypto";
import { Kept } from "./kept.ts";
import type { Store } from "./store.ts";

const secrets = new Kept<string>("secret");

type Purpose = "admin-token" | "log-links";

export function keepSecret(store: Store, purpose: Purpose, secret: string): void {
  secrets.put(store, purpose, secret);
}

/** A random secret of this store alone, made when it is first asked for. */
export function secretOf(store: Store, purpose: Purpose): string {
  const known = secrets.get(store, purpose);
  if (known) return known.data;
  const secret = randomBytes(24).toString("base64url");
  keepSecret(store, purpose, secret);
  return secret;
}
