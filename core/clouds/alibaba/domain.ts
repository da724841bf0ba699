import type { Certificate } from "../../certificates.ts";
import type { Area, Domain } from "../../domains/domain.ts";
import { requireDomain } from "../../domains/repository.ts";
import type { Scope } from "../../scope.ts";
import { storedName } from "./names.ts";
import type { Origin } from "./origins.ts";

/** Only API 2014-11-11 can add a `liveStream` domain. */
export const CDN_TYPES = ["web", "download", "video", "liveStream"] as const;
export type CdnType = (typeof CDN_TYPES)[number];

/** One record of a configuration function, as API 2018-05-10 shapes it. */
export interface Rule {
  id: string;
  /** The function, such as `gzip`. */
  name: string;
  /** Only those that were sent: clients compare what they read with what they wrote. */
  args: Record<string, string>;
  /** The `condition` rule under which alone this one applies. */
  parentId?: string;
  /** Its status is `configuring` until then. */
  readyAt: number;
}

export interface InstalledCertificate {
  /** Its id and name in the certificate service. */
  id: string;
  name: string;
  type: "upload" | "cas";
  region: string;
  installedAt: number;
  certificate: Certificate;
}

export interface AlibabaConfig {
  cdnType: CdnType;
  origins: Origin[];
  /** Oldest first. */
  rules: Rule[];
  resourceGroup: string;
  /** Present while HTTPS is on. */
  certificate?: InstalledCertificate;
  /** The id of its ShangMi certificate. */
  smCertificate?: string;
  checkUrl?: string;
  topLevelDomain?: string;
  /** Where a live domain's streams are published, and where they are reported. */
  region?: string;
  notifyUrl?: string;
  /** Why its review failed. Only a seed sets this and the next two. */
  description?: string;
  /** Closed by the cloud for illegal content. */
  blocked?: boolean;
  /** Its DNS record does not point at its CNAME. */
  cnameMissing?: boolean;
  /** What a seed kept without the rules: its origins, and the rules with these ids. */
  kept?: { origins: boolean; rules: string[] };
}

export type AlibabaDomain = Domain<AlibabaConfig>;

/** Finds a domain by the name that a caller typed. */
export function requireAlibabaDomain(scope: Scope, typed: string): AlibabaDomain {
  return requireDomain(scope, storedName(typed));
}

/** Guess: `all` stands for the star of a wildcard, which is why that name cannot be added beside one. */
export function cnameOf({ name }: Pick<Domain, "name">): string {
  return `${name.replace("*", "all")}.w.kunlunsl.com`;
}

/** Alibaba calls an area a scope, or a coverage. */
export const SCOPES = { mainland: "domestic", overseas: "overseas", global: "global" } as const;

export function areaOf(scope: string): Area | undefined {
  if (scope === "domestic") return "mainland";
  return scope === "overseas" || scope === "global" ? scope : undefined;
}
