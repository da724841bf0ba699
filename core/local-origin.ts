import { statSync } from "node:fs";
import { resolve } from "node:path";
import { ipVersionOf } from "./addresses.ts";
import { isHostName } from "./domains/names.ts";
import { retype } from "./lookalikes.ts";
import { UsageError } from "./usage-error.ts";

/** A mapped origin is a URL, or else the absolute path of a folder. */
export function isOriginUrl(address: string): boolean {
  return /^https?:\/\//.test(address);
}

/** How a configuration names an origin or an authentication server: a host, with or without a port. */
export function isServerAddress(text: string): boolean {
  const [, plain, bracketed] = /^(?:([^:]+)|\[(.+:.+)\]):[1-9]\d{0,4}$/.exec(text) ?? [];
  const host = plain ?? bracketed ?? text;
  return ipVersionOf(host) > 0 || isHostName(host);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Checks where the operator says that a domain is fetched from. `base` is what a folder is relative to.
 * What came over HTTP has none: it may name no folder, and is not told whether one exists.
 */
export function readLocalOrigin(subject: string, text: string, base: string | undefined): string {
  if (/^https?:\/\/[^/]/.test(text) && URL.canParse(text)) return text;
  const wanted = `${subject} must be a URL such as http://127.0.0.1:3000`;
  if (base === undefined) {
    throw new UsageError(
      `${wanted}, not "${text}"${retype(text)}. Only the command line, the library and a seed file can name a folder.`,
    );
  }
  const folder = resolve(base, text);
  if (text !== "" && isFolder(folder)) return folder;
  const isPath = text !== "" && !text.includes("://");
  throw new UsageError(
    `${wanted} or a folder, not "${text}"${retype(text)}.${isPath ? ` There is no folder ${folder}.` : ""}`,
  );
}
