import { isIP } from "node:net";
import { isHostName } from "../../domains/names.ts";
import { Refusal } from "../../refusal.ts";

export const ORIGIN_TYPES = ["ipaddr", "domain", "oss", "fc_domain"] as const;

export const PRIMARY = 20;
export const BACKUP = 30;
const MAX_ORIGINS = 20;

export interface Origin {
  content: string;
  type: (typeof ORIGIN_TYPES)[number];
  /** 443 means HTTPS. */
  port: number;
  priority: number;
  weight: number;
}

/** An origin as it was sent, where numbers may be text. */
export type OriginInput = { [Member in keyof Origin]?: unknown };

/** `parameter` names the member at fault, or is `Mismatch` if the content is not of its type. */
function badOrigin(parameter: string, reason: string): Refusal {
  return new Refusal("bad-origin", reason, { parameter });
}

function wholeNumber(member: string, value: unknown, least: number, most: number): number {
  const number = typeof value === "string" && /^\d+$/.test(value) ? Number(value) : value;
  if (typeof number === "number" && Number.isInteger(number) && number >= least && number <= most) return number;
  throw badOrigin(member, `an origin's ${member.toLowerCase()} is a whole number from ${least} to ${most}`);
}

function readOrigin({ content, type: typed, port = 80, priority = PRIMARY, weight = 10 }: OriginInput): Origin {
  const type = ORIGIN_TYPES.find((candidate) => candidate === typed);
  if (!type) throw badOrigin("Type", `an origin's type is one of ${ORIGIN_TYPES.join(", ")}`);
  if (typeof content !== "string" || !(isIP(content) || isHostName(content))) {
    throw badOrigin("Content", "an origin's content is an IP address or a host name, with no scheme, port or path");
  }
  if ((type === "ipaddr") !== isIP(content) > 0) throw badOrigin("Mismatch", `${content} is not of the type ${type}`);
  const rank = [PRIMARY, BACKUP].find((known) => known === priority || String(known) === priority);
  if (!rank) throw badOrigin("Priority", `an origin's priority is ${PRIMARY} (primary) or ${BACKUP} (backup)`);
  return {
    content,
    type,
    port: wholeNumber("Port", port, 1, 65_535),
    priority: rank,
    weight: wholeNumber("Weight", weight, 0, 100),
  };
}

export function readOrigins(origins: readonly OriginInput[]): Origin[] {
  if (origins.length === 0 || origins.length > MAX_ORIGINS) {
    throw badOrigin("Sources", `a domain has from 1 to ${MAX_ORIGINS} origins`);
  }
  return origins.map(readOrigin);
}

export function originTypeOf(content: string): Origin["type"] {
  if (isIP(content)) return "ipaddr";
  return /\.oss-[a-z0-9-]+\.aliyuncs\.com$/.test(content) ? "oss" : "domain";
}
