import { type Static, type TObject, Type } from "@sinclair/typebox";
import { FEATURE_SET_NAMES } from "../../core/clouds/tencent/cam/feature-sets.ts";
import { MOST_KEYS } from "../../core/clouds/tencent/cam/keys.ts";
import { presetsOf } from "../../core/clouds/tencent/cam/presets.ts";
import { oneOf } from "../../core/schema/types.ts";
import {
  domainMembers,
  KeySeed,
  mapping,
  Name,
  NumericId,
  optionalFlag,
  optionalList,
  optionalText,
  presetNames,
  SmallId,
} from "../../core/seeding/schema-parts.ts";
import { SERVICES } from "../../handlers/services.ts";
import { KeptPolicy } from "../policy-text.ts";

/** CAM's grammar checks the inside. `version` is declared so that YAML's `2.0` is read as it was written. */
function documentOrText(description: string) {
  const properties = { version: { type: "string" } };
  return Type.Unsafe<object | string>({ type: ["object", "string"], properties, description });
}

const Project = Type.Integer({ minimum: 0 });

const projectGrantMembers = {
  projectAdmin: optionalList(Project, "Projects whose domains the holder administers"),
  featureSets: optionalList(
    mapping({
      sets: Type.Array(oneOf(...FEATURE_SET_NAMES), { minItems: 1 }),
      projects: Type.Array(Project, { minItems: 1 }),
    }),
  ),
};

const holderMembers = {
  name: Name,
  presets: presetNames(presetsOf(SERVICES)),
  ...projectGrantMembers,
  policies: optionalList(documentOrText("A policy document, its JSON text, or the name of one of the account's")),
};

const PolicySeed = mapping({
  name: Name,
  id: Type.Optional(SmallId),
  description: optionalText(),
  tags: domainMembers.tags,
  document: Type.Optional(documentOrText("A policy document, or its JSON text")),
  kept: KeptPolicy,
  ...projectGrantMembers,
});

export const identityMembers = {
  policies: optionalList(PolicySeed, "Named policies, each a document or a project grant"),
  groups: optionalList(mapping({ ...holderMembers, id: Type.Optional(SmallId), remark: optionalText() })),
  users: optionalList(
    mapping({
      ...holderMembers,
      uin: Type.Optional(SmallId),
      keys: Type.Optional(Type.Array(KeySeed, { maxItems: MOST_KEYS })),
      groups: optionalList(Name),
      remark: optionalText(),
      consoleLogin: optionalFlag(),
      phone: optionalText(),
      countryCode: optionalText(),
      email: optionalText(),
      tags: domainMembers.tags,
    }),
  ),
  roles: optionalList(
    mapping({
      ...holderMembers,
      id: Type.Optional(NumericId),
      trust: Type.Optional(documentOrText("Who may assume the role; by default, this account")),
      description: optionalText(),
      consoleLogin: optionalFlag(),
      sessionDuration: Type.Optional(Type.Integer({ minimum: 0, description: "The longest session, in seconds" })),
      tags: domainMembers.tags,
    }),
  ),
};

export type IdentitiesSeed = Static<TObject<typeof identityMembers>>;
export type HolderSeed = Static<TObject<typeof holderMembers>>;
export type PolicySeed = Static<typeof PolicySeed>;
