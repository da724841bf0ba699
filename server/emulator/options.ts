import { isInRange } from "../../core/addresses.ts";
import { canonicalName, isDomainName } from "../../core/domains/names.ts";
import { isOriginUrl, isServerAddress, readLocalOrigin } from "../../core/local-origin.ts";
import { retype } from "../../core/lookalikes.ts";
import { type Pace, parsePace } from "../../core/pace.ts";
import { misspelling } from "../../core/spelling.ts";
import { MINUTE, parseDuration } from "../../core/time.ts";
import { UsageError } from "../../core/usage-error.ts";
import type { EmulatorOptions } from "../types.ts";

const MAX_ORIGINS = 1000;

export interface SandboxLimits {
  /** Beside the default one. */
  most: number;
  /** Of their states, seeds and snapshots together. */
  mebibytes: number;
  /** By the wall clock. */
  idleFor: number;
}

export const DEFAULT_SANDBOX_LIMITS: SandboxLimits = { most: 200, mebibytes: 1024, idleFor: 30 * MINUTE };

export function readPace(text: string): Pace {
  const pace = parsePace(text);
  const meant = misspelling(text, ["instant", "realistic"]);
  const advice = meant ? `; did you mean "${meant}"?` : `${retype(text)}.`;
  if (!pace)
    throw new UsageError(`The pace must be instant, realistic or a duration such as 30s, not "${text}"${advice}`);
  return pace;
}

function readDomainPolicies(text: string | undefined): EmulatorOptions["domainPolicies"] {
  if (text === undefined || text === "classic" || text === "current") return text;
  const meant = misspelling(String(text), ["classic", "current"]);
  throw new UsageError(
    `domainPolicies must be classic or current, not "${text}"${meant ? `; did you mean "${meant}"?` : "."}`,
  );
}

/**
 * Checks mappings from a domain to where it is really fetched, and adds them to those that there are.
 * Without a `folderBase`, none may name a folder.
 */
export function addOrigins(
  known: ReadonlyMap<string, string>,
  added: Record<string, string> = {},
  folderBase?: string,
) {
  const origins = new Map(known);
  for (const [name, address] of Object.entries(added)) {
    // A full-width comma would otherwise make a second mapping part of the first one's URL.
    const url = isOriginUrl(address) ? address : "";
    const advice = retype(name + url.replace(/^(https?:\/\/[^/]*\/)[^=＝]*$/, "$1"));
    if (advice) throw new UsageError(`Cannot map ${name} to ${address}${advice}.`);
    if (!isDomainName(name) && !isServerAddress(name)) {
      throw new UsageError(`An origin is mapped to a domain name or a server's address, and "${name}" is not one.`);
    }
    origins.set(canonicalName(name), readLocalOrigin(`The origin of ${name}`, String(address), folderBase));
  }
  if (origins.size > MAX_ORIGINS) throw new UsageError(`At most ${MAX_ORIGINS} origins can be mapped.`);
  return origins;
}

function readSandboxLimits({ maxSandboxes, maxSandboxMib, sandboxIdle }: EmulatorOptions): SandboxLimits {
  const most = maxSandboxes ?? DEFAULT_SANDBOX_LIMITS.most;
  const mebibytes = maxSandboxMib ?? DEFAULT_SANDBOX_LIMITS.mebibytes;
  const idleFor = sandboxIdle === undefined ? DEFAULT_SANDBOX_LIMITS.idleFor : parseDuration(sandboxIdle);
  if (!Number.isInteger(most) || most < 0) throw new UsageError("The most sandboxes must be a whole number.");
  if (!Number.isInteger(mebibytes) || mebibytes < 0) throw new UsageError("The sandboxes' MiB must be a whole number.");
  if (!idleFor) throw new UsageError(`A sandbox's idle time must be a duration such as 30m, not "${sandboxIdle}".`);
  return { most, mebibytes, idleFor };
}

export function isLoopback(host: string): boolean {
  return /^([a-z0-9-]+\.)*localhost$/i.test(host) || isInRange(host, "127.0.0.0/8") || isInRange(host, "::1");
}

function readAdminToken(given: string | undefined): string | undefined {
  if (!given) return undefined;
  if (!/^[!-~]{1,256}$/.test(given))
    throw new UsageError("The admin token must be up to 256 visible ASCII characters.");
  return given;
}

/** The options, checked and with their defaults. The seed and the data file are not opened yet. */
export function readOptions(options: EmulatorOptions) {
  const { seed, data, host = "127.0.0.1", port = 0, rateLimits = false, quiet = true, edgeCertificates } = options;
  return {
    seed,
    data,
    host,
    port,
    rateLimits,
    quiet,
    edgeCertificates,
    pace: readPace(options.pace ?? "instant"),
    origins: addOrigins(new Map(), options.origins, "."),
    limits: readSandboxLimits(options),
    seedDefaults: { domainPolicies: readDomainPolicies(options.domainPolicies) },
    adminToken: readAdminToken(options.adminToken),
  };
}

export type CheckedOptions = ReturnType<typeof readOptions>;
