import { type Static, type TObject, Type } from "@sinclair/typebox";
import { presetsOf } from "../../core/clouds/alibaba/ram/presets.ts";
import {
  KeySeed,
  mapping,
  Name,
  NumericId,
  optionalFlag,
  optionalList,
  optionalText,
  presetNames,
  TagsSeed,
} from "../../core/seeding/schema-parts.ts";
import { SERVICES } from "../../handlers/services.ts";
import { KeptPolicy } from "../policy-text.ts";

export type Document = string | object;

const documentSeed = (description: string) => Type.Unsafe<Document>({ type: ["object", "string"], description });

const VersionNumber = Type.Integer({ minimum: 1, maximum: 1_000_000_000 });
const PolicyDocument = documentSeed("A RAM policy, inline or as JSON text");

const PolicySeed = mapping({
  name: Name,
  description: optionalText(),
  tags: TagsSeed,
  document: PolicyDocument,
  kept: KeptPolicy,
  version: Type.Optional(VersionNumber),
  otherVersions: optionalList(mapping({ version: VersionNumber, document: PolicyDocument }), "Those not in force"),
  lastVersion: Type.Optional({
    ...VersionNumber,
    description: "The highest number so far, if that version was deleted",
  }),
});

const attached = {
  presets: presetNames(presetsOf(SERVICES)),
  policies: optionalList(documentSeed("A RAM policy, inline or as JSON text, or the name of one of the account's")),
};

const grants = {
  ...attached,
  inResourceGroups: optionalList(mapping({ id: Name, ...attached }), "Grants on one resource group's domains"),
};

export const identityMembers = {
  policies: optionalList(PolicySeed, "Custom policies, which users, groups and roles refer to by name"),
  groups: optionalList(mapping({ name: Name, id: Type.Optional(Name), comments: optionalText(), ...grants })),
  users: optionalList(
    mapping({
      name: Name,
      id: Type.Optional(NumericId),
      displayName: optionalText(),
      comments: optionalText(),
      email: optionalText(),
      mobilePhone: optionalText(),
      login: Type.Optional(mapping({ mustResetPassword: optionalFlag(), mustBindMfa: optionalFlag() })),
      keys: optionalList(KeySeed),
      groups: optionalList(Name),
      ...grants,
    }),
  ),
  roles: optionalList(
    mapping({
      name: Name,
      id: Type.Optional(NumericId),
      description: optionalText(),
      trust: Type.Optional(documentSeed("The trust policy; by default it trusts the role's own account")),
      maxSessionDuration: Type.Optional(Type.Integer({ description: "In seconds" })),
      tags: TagsSeed,
      ...grants,
    }),
  ),
};

export type IdentitiesSeed = Static<TObject<typeof identityMembers>>;
export type GrantsSeed = Static<TObject<typeof grants>>;
export type PolicySeed = Static<typeof PolicySeed>;
