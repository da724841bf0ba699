import { createRequire } from "node:module";

/** The name that its owner registered: `example.co.uk` for `*.a.example.co.uk`. */
export function registrableName(name: string): string {
  // The list of public suffixes is large and few calls need it.
  const { getDomain }: typeof import("tldts") = createRequire(import.meta.url)("tldts");
  const host = name.replace(/^\*\./, "");
  return getDomain(host) ?? host;
}
