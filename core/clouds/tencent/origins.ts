import { ipVersionOf, isInternalAddress } from "../../addresses.ts";
import { isHostName } from "../../domains/names.ts";
import { Refusal } from "../../refusal.ts";
import type { Origin } from "./models/cdn.generated.ts";

const STORAGE_TYPES = ["cos", "third_party", "igtm", "image", "ftp"];
const ADDRESS_KINDS: Record<string, (host: string) => boolean> = {
  ip: (host) => ipVersionOf(host) === 4,
  ipv6: (host) => ipVersionOf(host) === 6,
  domain: isHostName,
  domainv6: isHostName,
};

/** `host`, `host:port`, `host:port:weight` or `host::weight`. IPv6 needs brackets to take a port. */
export function parseOrigin(entry: string): { host: string; port?: number; weight?: number } | undefined {
  if (ipVersionOf(entry) === 6) return { host: entry };
  const match = /^(?:\[([^\]]+)\]|([^:]+))(?::(\d{0,6})(?::(\d{1,4}))?)?$/.exec(entry);
  if (!match) return undefined;
  const [, bracketed, plain, port, weight] = match;
  return {
    host: bracketed ?? plain ?? "",
    ...(port && { port: Number(port) }),
    ...(weight && { weight: Number(weight) }),
  };
}

/** A type such as `ip_domain` names the kinds of address that it may mix. */
function kindsOf(type: string, member: string): ((host: string) => boolean)[] {
  if (STORAGE_TYPES.includes(type)) return [isHostName];
  const kinds = Object.entries(ADDRESS_KINDS).filter(([kind]) => type.split("_").includes(kind));
  if (kinds.length === 0 || kinds.map(([kind]) => kind).join("_") !== type) {
    throw new Refusal("bad-origin", `Origin.${member} must be a type such as ip, domain or cos, not "${type}"`);
  }
  return kinds.map(([, fits]) => fits);
}

function checkEntries(entries: string[], type: string, member: string, domain: string): void {
  const kinds = kindsOf(type, member);
  for (const entry of entries) {
    const { host = "", port = 80, weight } = parseOrigin(entry) ?? {};
    if (!kinds.some((fits) => fits(host))) throw new Refusal("bad-origin", `${entry} is not an origin of type ${type}`);
    if (isInternalAddress(host)) throw new Refusal("private-origin", `the origin ${host} is not a public address`);
    if (host.toLowerCase() === domain) throw new Refusal("bad-origin", `${domain} cannot be its own origin`);
    if (port < 1 || port > 65535) throw new Refusal("bad-origin", `the port of ${entry} must be from 1 to 65535`);
    if (weight === undefined) continue;
    if (member === "BackupOriginType") throw new Refusal("bad-origin", `the backup origin ${entry} takes no weight`);
    if (weight < 1 || weight > 100) throw new Refusal("bad-origin", `the weight of ${entry} must be from 1 to 100`);
  }
}

export function checkOrigin(origin: Origin, domain: string): void {
  const type = origin.OriginType ?? "";
  if (!origin.Origins?.length) throw new Refusal("bad-origin", "Origin.Origins must name at least one origin");
  checkEntries(origin.Origins, type, "OriginType", domain);
  if (origin.BackupOrigins?.length) {
    checkEntries(origin.BackupOrigins, origin.BackupOriginType ?? "", "BackupOriginType", domain);
  }
  if ((type === "cos" || type === "third_party") && !origin.ServerName) {
    throw new Refusal("bad-origin-host", `Origin.ServerName is required for an origin of type ${type}`);
  }
  if (type === "third_party" && !origin.OriginCompany) {
    throw new Refusal("bad-origin", "Origin.OriginCompany is required for an origin of type third_party");
  }
}

/** The type that fits these addresses, for callers that do not name one. */
export function originTypeOf(entries: readonly string[]): string {
  const families = entries.map((entry) => ipVersionOf(parseOrigin(entry)?.host ?? ""));
  const kinds = [families.includes(4) && "ip", families.includes(6) && "ipv6", families.includes(0) && "domain"];
  return kinds.filter(Boolean).join("_");
}
