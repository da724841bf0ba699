import { type TProperties, type TSchema, Type } from "@sinclair/typebox";
import { oneOf } from "../schema/types.ts";

/** A mapping that refuses unknown keys, so that a misspelt one is never ignored. */
export function mapping<Properties extends TProperties>(properties: Properties) {
  return Type.Object(properties, { additionalProperties: false });
}

export function optionalList<Item extends TSchema>(item: Item, description?: string) {
  return Type.Optional(Type.Array(item, { description }));
}

export const optionalText = (description?: string) => Type.Optional(Type.String({ description }));
export const optionalFlag = (description?: string) => Type.Optional(Type.Boolean({ description }));

export const TextByName = Type.Unsafe<Record<string, string>>({
  type: "object",
  additionalProperties: { type: "string" },
});

export const Name = Type.String({ minLength: 1 });

/** Any service's preset may be named, so the known ones are only offered. */
export function presetNames(presets: readonly { name: string }[]) {
  return optionalList(Type.String({ ...Name, examples: presets.map(({ name }) => name) }), "The cloud's own policies");
}

/** Text, since long ids do not fit a number. One that is written as a number is read as its digits. */
export const NumericId = Type.String({ pattern: "^[0-9]{1,20}$" });

/** For an id that replies show as a number. */
export const SmallId = Type.String({ ...NumericId, pattern: "^[1-9][0-9]{0,14}$" });

export const Duration = Type.String({
  pattern: "^(\\d+(\\.\\d+)?(ms|s|m|h|d))+$",
  description: "Such as 90d or 1h30m",
});

export const AreaSeed = oneOf("mainland", "overseas", "global");

export const KeySeed = mapping({
  id: Type.String({ pattern: "^[A-Za-z0-9._@+-]{1,128}$" }),
  secret: Name,
  active: optionalFlag(),
  description: Type.Optional(Type.String({ maxLength: 1024 })),
});

export const TagsSeed = Type.Optional(TextByName);

export const PrivateKeySeed = optionalText("In PEM form. It is kept, and an export has it only on request");

export const CertificateSeed = mapping({
  id: Name,
  name: optionalText("Its common name by default"),
  certificate: Type.String({ description: "The chain in PEM form, leaf first" }),
  privateKey: PrivateKeySeed,
  tags: TagsSeed,
});

/** What a domain has on either cloud. */
export const domainMembers = {
  name: Name,
  area: Type.Optional(AreaSeed),
  origins: optionalList(Name),
  bucket: Type.Optional(Type.String({ ...Name, description: "One of the seed's buckets, in place of origins" })),
  tags: TagsSeed,
  age: Type.Optional(Duration),
  statusFor: Type.Optional(Duration),
  localOrigin: optionalText("Where the edge really fetches from: a URL, or a folder relative to the seed file"),
  traffic: Type.Optional(
    mapping({
      requestsPerDay: Type.Integer({ minimum: 0, maximum: 10_000_000 }),
      area: Type.Optional({ ...AreaSeed, description: "Where its visitors are; the domain's area by default" }),
    }),
  ),
};
