import { isDeepStrictEqual } from "node:util";
import { DEFAULT_QUOTAS } from "../../../core/clouds/tencent/account.ts";
import { DEFAULTS, type ServiceType } from "../../../core/clouds/tencent/defaults.ts";
import { HOLDS } from "../../../core/clouds/tencent/domain.ts";
import { isIdentity } from "../../../core/clouds/tencent/members.ts";
import { description } from "../../../core/clouds/tencent/models/cdn.generated.ts";
import { parseMember } from "../../../core/clouds/tencent/models/schema.ts";
import { originTypeOf } from "../../../core/clouds/tencent/origins.ts";
import { isRecord, own } from "../../../core/schema/schema.ts";
import { TencentDomainSeed } from "../../../seed/tencent/domain-schema.ts";
import { isBlank, itemsOf, recordOf, type Sent, type SentAccount, textOf, withoutBlanks } from "../account.ts";
import { ageOf, choiceOf, oldestFirst, tagsIn, timeOf } from "../domains.ts";
import type { StandIns } from "../stand-ins.ts";

/** What a seed says in its own words, or works out. */
const isNoConfiguration = (member: string) => isIdentity(member) || member === "Product";

const withoutNulls = (value: unknown): unknown =>
  JSON.parse(JSON.stringify([value], (_, member) => member ?? undefined))[0];

function isUsual(value: unknown, usual: unknown): boolean {
  if (value === null || value === undefined || (isBlank(value) && isBlank(usual))) return true;
  if (!isRecord(value)) return usual !== undefined && isDeepStrictEqual(withoutNulls(value), withoutNulls(usual));
  return Object.entries(value).every(([name, member]) => isUsual(member, own(recordOf(usual), name)));
}

/** Only what differs from the defaults, what the model requires, and what tells how a setting that is on works. */
function pruned(value: unknown, usual: unknown, model: string): unknown {
  if (!isRecord(value)) return withoutNulls(value);
  const members = Object.entries(value).flatMap(([name, member]) => {
    if (member === null || member === undefined) return [];
    const { type, isRequired } = parseMember(own(own(description.models, model), name) ?? "");
    const inner = own(recordOf(usual), name);
    const isTelling =
      name === "Switch" || (value.Switch === "on" && typeof member !== "object" && member !== "off" && member !== "");
    return isRequired || isTelling || !isUsual(member, inner) ? [[name, pruned(member, inner, type)]] : [];
  });
  return Object.fromEntries(members);
}

const certificateIn = ({ Https }: Sent) => recordOf(recordOf(Https).CertInfo);
const hasCertificate = (sent: Sent) =>
  recordOf(sent.Https).Switch === "on" || !isBlank(certificateIn(sent).CertId ?? certificateIn(sent).ExpireTime);

function httpsOf({ Https }: Sent, standIns: StandIns): Sent | undefined {
  if (!isRecord(Https)) return undefined;
  const { CertInfo, SslStatus: _, ClientCertInfo, ...settings } = Https;
  const Message = textOf(recordOf(CertInfo).Message);
  const needsClient = !isBlank(ClientCertInfo) || settings.VerifyClient === "on";
  return {
    ...settings,
    ...(Message && { CertInfo: { Message } }),
    ...(needsClient && { ClientCertInfo: { Certificate: standIns.anyCertificate() } }),
  };
}

function domainSeed(name: string, sent: Sent, standIns: StandIns, certificate: Sent | undefined): Sent {
  const serviceType = choiceOf(sent.ServiceType, Object.keys(DEFAULTS));
  const defaults: Sent = DEFAULTS[(serviceType ?? "web") as ServiceType];
  const { Origins, OriginType, ServerName, ...origin } = recordOf(sent.Origin);
  const origins = itemsOf(Origins).map(String);
  const isStorage = OriginType === "cos" || OriginType === "third_party";
  const Origin = {
    OriginType: OriginType === originTypeOf(origins) ? undefined : OriginType,
    ServerName: ServerName === name && !isStorage ? undefined : ServerName,
    ...origin,
  };
  const members = Object.entries({ ...sent, Origin, Https: httpsOf(sent, standIns) })
    .filter(
      ([key, value]) =>
        !isNoConfiguration(key) && (!isUsual(value, own(defaults, key)) || (key === "Https" && certificate)),
    )
    .map(
      ([key, value]) =>
        [
          key,
          pruned(value, own(defaults, key), parseMember(own(description.models.DetailDomain, key) ?? "").type),
        ] as const,
    );
  const isWritable = ([key]: readonly [string, unknown]) =>
    Object.hasOwn(TencentDomainSeed.properties.config.properties, key);
  const status = choiceOf(sent.Status, ["online", "offline", "processing", "closing", "rejected"]);
  const seed = withoutBlanks({
    name,
    origins,
    project: Number(sent.ProjectId) || undefined,
    serviceType,
    area: choiceOf(sent.Area, ["mainland", "overseas", "global"]),
    status,
    disabled: status === "offline" ? choiceOf(sent.Disable, ["normal", ...HOLDS]) : undefined,
    locked: choiceOf(sent.Readonly, ["normal", "mainland", "overseas", "global"]),
    resourceId: /^cdn-[a-z0-9]{8}$/.exec(String(sent.ResourceId))?.[0],
    age: ageOf(sent.CreateTime),
  });
  const parts = {
    tags: tagsIn(sent),
    config: Object.fromEntries(members.filter(isWritable)),
    kept: Object.fromEntries(members.filter((one) => !isWritable(one))),
    certificate: certificate ?? {},
  };
  return { ...seed, ...Object.fromEntries(Object.entries(parts).filter(([, part]) => Object.keys(part).length > 0)) };
}

/** The members of an account's seed that hold its domains. */
export function tencentDomains(account: SentAccount, standIns: StandIns): Sent {
  const all = oldestFirst(account);
  const hosted = new Map<string, Sent>();
  function certificateOf(domain: string, sent: Sent): Sent {
    const { CertId, CertName, DeployTime, ExpireTime } = certificateIn(sent);
    const id = textOf(CertId);
    const hosts = id ? all.filter(([, other]) => certificateIn(other).CertId === id).map(([name]) => name) : [domain];
    const made =
      (id && hosted.get(id)) ||
      withoutBlanks({
        id,
        name: textOf(CertName),
        certificate: standIns.certificate(hosts, timeOf(DeployTime), timeOf(ExpireTime)),
      });
    if (id) hosted.set(id, made);
    return made;
  }
  const domains = all.map(([name, sent]) =>
    domainSeed(name, sent, standIns, hasCertificate(sent) ? certificateOf(name, sent) : undefined),
  );
  return {
    quotas: domains.length > DEFAULT_QUOTAS.domains ? { domains: 2 * domains.length } : undefined,
    certificates: [...hosted.values()],
    domains,
  };
}
