import { isRecord } from "../../core/schema/schema.ts";
import { itemsOf, recordOf, recordsOf, type Sent, SentAccount, textOf, withoutBlanks } from "./account.ts";
import { fromApi2014 } from "./alibaba/api2014.ts";
import type { StandIns } from "./stand-ins.ts";
import { fromApi2 } from "./tencent/api2.ts";

/** Some SDKs begin each name with a small letter. */
export function capitalized(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(capitalized);
  if (!isRecord(value)) return value;
  const members = Object.entries(value).map(([key, one]) => [
    key.replace(/^_?(.)/, (_, first) => first.toUpperCase()),
    capitalized(one),
  ]);
  return Object.fromEntries(members);
}

/** What one reply, or one file of them, was about. */
export interface Reading {
  /** Whether any part of it was of use. */
  isUsed: boolean;
  /** Alibaba's domains that it described, in order. */
  named: string[];
  /** Alibaba's functions come without their domain's name. `after` is the one that was described last. */
  functions: { rules: Sent[]; domain?: string | undefined; after?: string | undefined }[];
  problems: string[];
}

export const newReading = (): Reading => ({ isUsed: false, named: [], functions: [], problems: [] });

/** The cloud shows a domain's certificate as arguments of this function. They are no setting. */
const isOfCertificate = (name: unknown, argument: string) =>
  name === "https_option" && /^(cert|pkey|dkey|https$)/.test(argument);

/** Finds what it can use in replies of any shape, by their members: with or without an envelope, or a filtered part. */
export class Replies {
  readonly tencent = new SentAccount("tencent");
  readonly alibaba = new SentAccount("alibaba");
  readonly #standIns: StandIns;
  /** By a domain's name or resource id. */
  readonly #tags = new Map<string, Map<string, string>>();

  constructor(standIns: StandIns) {
    this.#standIns = standIns;
  }

  add(value: unknown, reading = newReading(), domain?: string): Reading {
    if (Array.isArray(value)) for (const item of value) this.add(item, reading, domain);
    if (!isRecord(value)) return reading;
    const code = textOf(recordOf(value.Error).Code ?? (value.Message === undefined ? undefined : value.Code));
    if (code && /^[A-Za-z][\w.]{1,100}$/.test(code) && code !== "OK")
      reading.problems.push(`it holds the error ${code}`);
    if (this.#addItem(value, reading)) {
      reading.isUsed = true;
      return reading;
    }
    if (Array.isArray(value.Domains)) this.tencent.total = Math.max(this.tencent.total, Number(value.TotalNumber) || 0);
    else if (value.Domains) this.alibaba.total = Math.max(this.alibaba.total, Number(value.TotalCount) || 0);
    const name = textOf(value.DomainName) ?? domain;
    for (const [key, member] of Object.entries(value)) {
      if (key === "DomainConfigs" || key === "DomainConfig")
        this.#addFunctions(key === "DomainConfig" ? value : member, reading, name);
      else if (key !== "Headers") this.add(member, reading, name);
    }
    return reading;
  }

  setFunctions(domain: string, rules: Sent[]): void {
    const all = [...recordsOf(this.alibaba.addDomain(domain, {}).Functions), ...rules];
    const Functions = [...new Map(all.map((rule, index) => [rule.id ?? `#${index}`, rule])).values()];
    this.alibaba.addDomain(domain, { Functions });
  }

  /** The accounts, with the tags that came apart from their domains. */
  accounts(): SentAccount[] {
    for (const account of [this.tencent, this.alibaba]) {
      for (const [name, { ResourceId }] of account.domains) {
        const tags = this.#tags.get(name) ?? this.#tags.get(String(ResourceId));
        if (tags) account.addDomain(name, { Tag: [...tags].map(([TagKey, TagValue]) => ({ TagKey, TagValue })) });
      }
    }
    return [this.tencent, this.alibaba];
  }

  #addItem(item: Sent, reading: Reading): boolean {
    const has = (...names: string[]) => names.some((name) => Object.hasOwn(item, name));
    const [domain, domainName, resource] = [item.Domain, item.DomainName, item.ResourceId ?? item.Resource].map(textOf);
    if (domain && has("Origin", "ServiceType", "Cname", "ResourceId")) {
      this.tencent.addDomain(domain, this.#standIns.scrub(item));
      this.tencent.appId ??= Number(item.AppId) || undefined;
    } else if (typeof item.Host === "string" && has("Host_id", "Service_type") && typeof item.Origin === "string") {
      this.tencent.addDomain(item.Host, this.#standIns.scrub(fromApi2(item)));
      this.tencent.id ??= textOf(item.Owner_uin);
      this.tencent.appId ??= Number(item.App_id) || undefined;
      reading.problems.push(
        "of API 2.0, URL signing, headers, caps and backup origins are not read: save DescribeDomainsConfig",
      );
    } else if (domainName && has("DomainStatus", "CdnType", "SourceModels", "Sources")) {
      this.alibaba.addDomain(domainName, this.#standIns.scrub(alibabaDomain(item)));
      reading.named.push(domainName);
    } else if (domainName && has("ServerCertificateStatus", "CertName")) {
      const { ServerCertificateStatus = "on", CertId, CertName, CertType, CertStartTime, CertExpireTime } = item;
      const Certificate = withoutBlanks({ CertId: textOf(CertId), CertName, CertType, CertStartTime, CertExpireTime });
      this.alibaba.addDomain(domainName, {
        ServerCertificateStatus,
        ...(ServerCertificateStatus === "on" && { Certificate }),
      });
    } else if (has("FunctionName") && has("FunctionArgs")) this.#addFunctions([item], reading, undefined);
    else if (resource && has("TagKey", "Tag", "Tags")) this.#addTags(resource.replace(/^qcs:.*\//, ""), item);
    else if (has("ProjectId") && textOf(item.ProjectName))
      this.tencent.projects.set(Number(item.ProjectId), String(item.ProjectName));
    else if (textOf(item.OwnerUin) && has("AppId"))
      Object.assign(this.tencent, { id: textOf(item.OwnerUin), appId: Number(item.AppId) });
    else if (textOf(item.AccountId) && has("Arn"))
      this[String(item.Arn).startsWith("acs:") ? "alibaba" : "tencent"].id = textOf(item.AccountId);
    else return false;
    return true;
  }

  #addTags(resource: string, item: Sent): void {
    const tags = this.#tags.get(resource.toLowerCase()) ?? new Map<string, string>();
    for (const { TagKey, TagValue, Key = TagKey, Value = TagValue } of item.TagKey
      ? [item]
      : recordsOf(item.Tag ?? item.Tags)) {
      tags.set(String(Key), textOf(Value) ?? "");
    }
    this.#tags.set(resource.toLowerCase(), tags);
  }

  #addFunctions(configs: unknown, reading: Reading, domain: string | undefined): void {
    const older = isRecord(configs) && !("DomainConfig" in configs) ? fromApi2014(configs) : undefined;
    if (older?.unread.length)
      reading.problems.push(
        `of API 2014-11-11, ${older.unread.join(", ")} cannot be read: save DescribeCdnDomainConfigs`,
      );
    const rules = (older?.functions ?? recordsOf(configs, "DomainConfig")).flatMap(
      ({ FunctionName: name, FunctionArgs, ConfigId, ParentId }) => {
        const all = recordsOf(FunctionArgs, "FunctionArg").map(
          ({ ArgName, ArgValue }) => [String(ArgName), String(ArgValue ?? "")] as const,
        );
        const args = all.filter(([argument]) => !isOfCertificate(name, argument));
        if (args.length === 0 && all.length > 0) return [];
        const parent = /^[1-9]/.test(String(ParentId)) ? String(ParentId) : undefined;
        return {
          name,
          args: this.#standIns.scrub(Object.fromEntries(args), String(name)),
          id: textOf(ConfigId),
          parent,
        };
      },
    );
    reading.functions.push({ rules, domain, after: reading.named.at(-1) });
    reading.isUsed = true;
  }
}

/** A list and a detail, of either version, say the same under different names. */
function alibabaDomain(item: Sent): Sent {
  const { Sources, SourceModels, SourceType, SourcePort, Coverage, SslProtocol, ...rest } = item;
  const listed = SourceModels ? itemsOf(SourceModels, "SourceModel") : itemsOf(Sources, "Source");
  const sources = listed.map((source) => {
    const { Content, Type, Port, Priority, Weight } = isRecord(source)
      ? source
      : ({ Content: source, Type: SourceType, Port: SourcePort } as Sent);
    return withoutBlanks({ Content, Type, Port, Priority, Weight });
  });
  return withoutBlanks({
    Scope: Coverage,
    ServerCertificateStatus: SslProtocol,
    ...withoutBlanks(rest),
    Sources: sources,
  });
}
