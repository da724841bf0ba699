import { type Static, Type } from "@sinclair/typebox";
import { mapping, optionalFlag } from "../../../seeding/schema-parts.ts";
import { storedKind } from "../../../store/kinds.ts";
import { Records } from "../../../store/records.ts";

const Restrictions = mapping({
  refusesV1Signatures: optionalFlag("Its buckets take only V4 signatures"),
  refusesPublicEndpoints: optionalFlag("Objects of its mainland buckets cannot be reached at the public host"),
  blocksPublicAccess: optionalFlag("Its buckets begin with Block Public Access on"),
});

/** One item for each account: the rules that OSS has for newer accounts only. */
export const ossRestrictions = new Records<Static<typeof Restrictions>>("oss-restrictions");

export const ossRestrictionKind = storedKind({
  in: ossRestrictions,
  times: {},
  seed: {
    members: { oss: Type.Optional({ ...Restrictions, description: "OSS's rules for newer accounts. All are off" }) },
    load(scope, { oss }) {
      if (oss) ossRestrictions.put(scope, "", oss);
    },
    export: (scope) => ({ oss: ossRestrictions.get(scope, "") }),
  },
});
