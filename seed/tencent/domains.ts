import { type Static, Type } from "@sinclair/typebox";
import type { TencentScope } from "../../core/clouds/tencent/account.ts";
import { HOLDS } from "../../core/clouds/tencent/domain.ts";
import { addDomain } from "../../core/clouds/tencent/domains.ts";
import type { UpdateDomainConfigRequest } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { description } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { schemaOf } from "../../core/clouds/tencent/models/schema.ts";
import { originTypeOf } from "../../core/clouds/tencent/origins.ts";
import { checkTags } from "../../core/clouds/tencent/tags.ts";
import { DELETED, type Move } from "../../core/domains/lifecycle.ts";
import { oneOf } from "../../core/schema/types.ts";
import { DEFAULT_ORIGIN, placeDomain, tagsOf } from "../domains.ts";
import { Mistake } from "../mistake.ts";
import { AreaSeed, domainMembers, mapping } from "../schema-parts.ts";

const STATUSES = {
  online: { to: "online" },
  offline: { to: "offline" },
  processing: { via: "processing", to: "online" },
  closing: { via: "closing", to: "offline" },
  rejected: { to: "rejected" },
  deleted: { to: DELETED },
} satisfies Record<string, Move>;

const { $defs, properties: { Domain: _, ...configMembers } = {} } = schemaOf(description, "UpdateDomainConfigRequest");

/** The models that `config` refers to. They belong at the root of the seed's schema. */
export const configModels = $defs;

export const TencentDomainSeed = mapping({
  ...domainMembers,
  project: Type.Optional(Type.Integer({ minimum: 0 })),
  serviceType: Type.Optional(oneOf("web", "download", "media", "hybrid", "dynamic")),
  status: Type.Optional(oneOf("online", "offline", "processing", "closing", "rejected", "deleted")),
  disabled: Type.Optional(oneOf(...HOLDS)),
  locked: Type.Optional(AreaSeed),
  config: Type.Optional(
    Type.Unsafe<Omit<UpdateDomainConfigRequest, "Domain">>({
      type: "object",
      description: "Members of UpdateDomainConfig",
      properties: configMembers,
      additionalProperties: false,
    }),
  ),
});

export function loadDomain(scope: TencentScope, seed: Static<typeof TencentDomainSeed>): void {
  const { name, origins = [DEFAULT_ORIGIN], config, disabled, locked, status = disabled ? "offline" : "online" } = seed;
  if (disabled && status !== "offline") throw new Mistake("a disabled domain must be offline", ["status"]);
  const settings = {
    ProjectId: seed.project,
    ServiceType: seed.serviceType,
    Area: seed.area,
    ...config,
    Origin: { Origins: origins, OriginType: originTypeOf(config?.Origin?.Origins ?? origins), ...config?.Origin },
  };
  const domain = addDomain(scope, name, settings, checkTags(tagsOf(seed)));
  placeDomain(scope, { ...domain, config: { ...domain.config, hold: disabled, lock: locked } }, seed, STATUSES[status]);
}
