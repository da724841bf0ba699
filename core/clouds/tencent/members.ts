import type { DetailDomain } from "./models/cdn.generated.ts";

/** What a read shows of a domain beside its configuration. */
const IDENTITY = [
  "ResourceId",
  "AppId",
  "Domain",
  "Cname",
  "Status",
  "ProjectId",
  "ServiceType",
  "CreateTime",
  "UpdateTime",
  "Area",
  "Disable",
  "Readonly",
  "Tag",
] as const;

type Identity = (typeof IDENTITY)[number];

export const isIdentity = (member: string) => IDENTITY.some((one) => one === member);

/** A domain's whole configuration, as API 3.0 shapes it. */
export type Members = { [Name in Exclude<keyof DetailDomain, Identity>]-?: NonNullable<DetailDomain[Name]> };
