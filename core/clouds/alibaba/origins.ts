import { ipVersionOf } from "../../addresses.ts";
import { canonicalName, isHostName } from "../../domains/names.ts";
import { Refusal } from "../../refusal.ts";

export const ORIGIN_TYPES = ["ipaddr", "domain", "oss", "fc_domain"] as const;

export const PRIMARY = 20;
export const BACKUP = 30;
const MAX_ORIGINS = 20;

/** Of a domain or an origin, by the page of limits. */
export const MAX_NAME_LENGTH = 67;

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

/** `parameter` names the member at fault. It is `Mismatch` for content of another type, and `Count` for too many. */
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
  if (typeof content !== "string" || !(ipVersionOf(content) || isHostName(content))) {
    throw badOrigin("Content", "an origin's content is an IP address or a host name, with no scheme, port or path");
  }
  if ((type === "ipaddr") !== ipVersionOf(content) > 0)
    throw badOrigin("Mismatch", `${content} is not of the type ${type}`);
  return {
    content,
    type,
    port: wholeNumber("Port", port, 1, 65_535),
    // The page names 20 and 30 only, but Terraform's tests send 40 and read it back.
    priority: wholeNumber("Priority", priority, 0, 100),
    weight: wholeNumber("Weight", weight, 0, 100),
  };
}

export function readOrigins(origins: readonly OriginInput[]): Origin[] {
  if (origins.length === 0 || origins.length > MAX_ORIGINS) {
    throw badOrigin(origins.length > 0 ? "Count" : "Sources", `a domain has from 1 to ${MAX_ORIGINS} origins`);
  }
  return origins.map(readOrigin);
}

/** What only the guides say of a domain's origins. */
export function* originDoubts(domain: string, origins: readonly Origin[]): Generator<string> {
  for (const { content, type, priority } of origins) {
    if (canonicalName(content) === domain) yield `the origin ${content} is the accelerated name itself`;
    if (content.length > MAX_NAME_LENGTH) yield `an origin's name should have at most ${MAX_NAME_LENGTH} characters`;
    if (type === "oss" && !content.endsWith(".aliyuncs.com")) yield `${content} is not the host name of an OSS bucket`;
    if (priority !== PRIMARY && priority !== BACKUP) {
      yield `only the priorities ${PRIMARY} (primary) and ${BACKUP} (backup) are documented, not ${priority}`;
    }
  }
}

export function originTypeOf(content: string): Origin["type"] {
  if (ipVersionOf(content)) return "ipaddr";
  return /\.oss-[a-z0-9-]+\.aliyuncs\.com$/.test(content) ? "oss" : "domain";
}
