import { type Static, Type } from "@sinclair/typebox";
import { CERTIFICATE_REGIONS } from "../../core/clouds/alibaba/certificates.ts";
import { CDN_TYPES } from "../../core/clouds/alibaba/domain.ts";
import { ORIGIN_TYPES } from "../../core/clouds/alibaba/origins.ts";
import { DELETED, type Move } from "../../core/domains/lifecycle.ts";
import { oneOf } from "../../core/schema/types.ts";
import {
  domainMembers,
  mapping,
  Name,
  optionalFlag,
  optionalList,
  optionalText,
  PrivateKeySeed,
  SmallId,
  TextByName,
} from "../../core/seeding/schema-parts.ts";

export const STATUSES = {
  online: { to: "online" },
  offline: { to: "offline" },
  configuring: { via: "configuring", to: "online" },
  configure_failed: { to: "configure_failed" },
  checking: { via: "checking", to: "online" },
  check_failed: { to: "check_failed" },
  stopping: { via: "stopping", to: "offline" },
  deleting: { via: "deleting", to: DELETED },
  deleted: { to: DELETED },
} satisfies Record<string, Move>;

export const STATUS_NAMES = Object.keys(STATUSES) as (keyof typeof STATUSES)[];

const Whole = Type.Optional(Type.Integer());

const SourceSeed = mapping({
  content: Name,
  type: Type.Optional(oneOf(...ORIGIN_TYPES)),
  port: Whole,
  priority: Whole,
  weight: Whole,
});

export const FunctionSeed = mapping({
  name: Name,
  args: TextByName,
  id: Type.Optional(SmallId),
  parent: Type.Optional(Type.String({ ...SmallId, description: "The id of a condition of the same domain" })),
});

export const InstalledSeed = mapping({
  id: Type.Optional(Type.String({ ...SmallId, description: "Alone, one of the account's hosted certificates" })),
  name: Type.Optional(Name),
  certificate: optionalText("The chain in PEM form, leaf first. It may have expired"),
  privateKey: PrivateKeySeed,
  type: Type.Optional(oneOf("upload", "cas")),
  region: Type.Optional(oneOf(...CERTIFICATE_REGIONS)),
});

export const AlibabaDomainSeed = mapping({
  ...domainMembers,
  cdnType: Type.Optional(oneOf(...CDN_TYPES)),
  status: Type.Optional(oneOf(...STATUS_NAMES)),
  sources: optionalList(SourceSeed, "Origins in full, in place of origins"),
  functions: optionalList(FunctionSeed, "Rules, as BatchSetCdnDomainConfig names their functions and arguments"),
  staged: optionalList(FunctionSeed, "Rules in staging. One with the id of a rule in functions takes its place"),
  kept: Type.Optional({
    ...mapping({
      sources: optionalList(mapping({ ...SourceSeed.properties, type: Type.Optional(Name) })),
      functions: optionalList(FunctionSeed),
    }),
    description: "Origins and rules that the cloud holds. They load even if the rules refuse them",
  }),
  certificate: Type.Optional(InstalledSeed),
  smCertificate: Type.Optional(SmallId),
  resourceGroup: Type.Optional(Name),
  checkUrl: Type.Optional(Name),
  topLevelDomain: Type.Optional(Name),
  region: optionalText("Where a live domain's streams are published"),
  notifyUrl: optionalText("Where a live domain's streams are reported. It is never contacted"),
  description: optionalText("Why its review failed"),
  blocked: optionalFlag("Whether the cloud closed it for illegal content"),
  cnameMissing: optionalFlag("Whether its DNS record does not point at its CNAME"),
});

export type AlibabaDomainSeed = Static<typeof AlibabaDomainSeed>;
