// Where a certificate's private key travels under a name that does not say so.
import { KEY_START } from "../private-keys.ts";

/** How PEM text starts in Base64. */
const ENCODED_PEM = "LS0tLS1CRUdJTi";

/** How PEM without its first line starts, for RSA, EC and Ed25519. The key of a tag or an object does not. */
const BARE_KEY = /^\s*M(I[GHI]|H[cQg]|C4|E[EI])[A-Za-z0-9+/]{61}/;

/** Patterns for JSON text in which `holdsPrivateKey` or `hasKeyBody` may find something. */
export const MAY_HIDE_A_KEY = [/"Key":"[^"]{40}/, new RegExp(`application/zip|${ENCODED_PEM}`), KEY_START];

export function holdsPrivateKey(parent: Record<string, unknown>, name: string): boolean {
  const value = parent[name];
  if (typeof value !== "string" || value === "") return false;
  if (name === "Key" && ("Cert" in parent || BARE_KEY.test(value))) return true;
  if (name === "Content" && parent.ContentType === "application/zip") return true;
  if (value.startsWith(ENCODED_PEM)) return Buffer.from(value, "base64").includes("PRIVATE KEY");
  return /private_?key$/i.test(name);
}
