import type { Tag } from "../../core/cloud.ts";
import type { TencentScope } from "../../core/clouds/tencent/account.ts";
import { configure, overDefaults } from "../../core/clouds/tencent/configuration.ts";
import { DEFAULTS } from "../../core/clouds/tencent/defaults.ts";
import type { TencentConfig, TencentDomain } from "../../core/clouds/tencent/domain.ts";
import { addDomain, type Changes } from "../../core/clouds/tencent/domains.ts";
import { isIdentity } from "../../core/clouds/tencent/members.ts";
import { description } from "../../core/clouds/tencent/models/cdn.generated.ts";
import { parseMember } from "../../core/clouds/tencent/models/schema.ts";
import { originTypeOf } from "../../core/clouds/tencent/origins.ts";
import { orRefusal, Refusal } from "../../core/refusal.ts";
import { isRecord, own } from "../../core/schema/schema.ts";
import { firstViolation } from "../../core/schema/validate.ts";
import { at, Mistake } from "../../core/seeding/mistake.ts";
import { configModels, TencentDomainSeed } from "./domain-schema.ts";

// A domain with `kept` is one that the cloud holds, so what our rules refuse of it is a warning.

const KEPT = "it is kept, as the cloud holds it";

const configSchema = { ...TencentDomainSeed.properties.config, $defs: configModels };

export function addKeptDomain(scope: TencentScope, typed: string, settings: Changes, tags: Tag[]): TencentDomain {
  const excuse = ({ message }: Refusal) => scope.warn(`${message}; ${KEPT}`);
  return addDomain(scope, typed, settings, { tags, isInherited: true, excuse });
}

/** What the rules say against a member, if anything. */
function faultOf(
  scope: TencentScope,
  { name: domain, area }: TencentDomain,
  config: TencentConfig,
  name: string,
  value: unknown,
) {
  if (!Object.hasOwn(DEFAULTS.web, name)) return `cdnsim knows no member ${name}`;
  // No request can set it, so there is no rule.
  if (!Object.hasOwn(TencentDomainSeed.properties.config.properties, name)) return undefined;
  const violation = firstViolation({ [name]: value }, configSchema);
  if (violation)
    return `${violation.instancePath.slice(1).replaceAll("/", ".")} ${violation.message} ${violation.params.additionalProperty ?? ""}`.trim();
  const configured = orRefusal(() =>
    configure({ ...scope, warn() {} }, { name: domain, area, isInherited: true }, config, { [name]: value }),
  );
  return configured instanceof Refusal ? configured.message : undefined;
}

/** Whether lists and objects stand where the model has them. The edge and API 2.0 rely on that much. */
function hasShape(model: string, name: string, value: unknown): boolean {
  const notation = own(own(description.models, model), name);
  if (!notation || value === null || value === undefined) return true;
  const { type, isList } = parseMember(notation);
  const fits = (item: unknown) =>
    own(description.models, type)
      ? isRecord(item) && Object.entries(item).every(([inner, member]) => hasShape(type, inner, member))
      : typeof item !== "object";
  return isList ? Array.isArray(value) && value.every(fits) : fits(value);
}

/** Stores members as they are, over their defaults. */
export function withKept(
  scope: TencentScope,
  domain: TencentDomain,
  config: TencentConfig,
  kept: Record<string, unknown>,
): TencentConfig {
  const defaults: Record<string, unknown> = DEFAULTS[config.serviceType];
  const members = Object.entries(kept).map(([name, value]) =>
    at(["kept", name], () => {
      const usual = own(defaults, name);
      if (isIdentity(name)) throw new Mistake(`${name} is no part of the configuration`);
      if (
        !hasShape("DetailDomain", name, value) ||
        (usual && (isRecord(usual) !== isRecord(value) || Array.isArray(usual) !== Array.isArray(value)))
      ) {
        throw new Mistake(`${name} has another shape than the cloud gives it`);
      }
      const { CertInfo = null } = config.members.Https ?? {};
      const extra =
        name === "Https" && isRecord(value)
          ? { CertInfo, SslStatus: value.Switch === "on" ? "deployed" : "closed" }
          : {};
      const filled =
        name === "Origin" && isRecord(value)
          ? { ServerName: domain.name, OriginType: originTypeOf([value.Origins].flat().map(String)), ...value }
          : value;
      const fault = faultOf(scope, domain, config, name, filled);
      if (fault) scope.warn(`${fault}; ${KEPT}`);
      const member = overDefaults(name, usual, filled);
      return [name, isRecord(member) ? { ...member, ...extra } : member];
    }),
  );
  return { ...config, members: { ...config.members, ...Object.fromEntries(members) }, kept: Object.keys(kept) };
}
