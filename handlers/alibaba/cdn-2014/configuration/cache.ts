import { OptionalText, oneOf, Text } from "../../../../core/schema/types.ts";
import { CACHE_KINDS, type CacheKind } from "./mapping.ts";
import { readWhole, wellFormed } from "./parameters.ts";
import { type Arguments, adding, deleting, modifying, setter } from "./setter.ts";

const lifetime = { CacheContent: Text, TTL: Text, Weight: OptionalText };

function readLifetime(
  { content, form }: CacheKind,
  input: { CacheContent: string; TTL: string; Weight?: string },
): Arguments {
  return {
    [content]: wellFormed("CacheContent", input.CacheContent, form),
    ttl: readWhole("TTL", input.TTL, 0, 99_999_999),
    weight: readWhole("Weight", input.Weight ?? "1", 1, 99),
  };
}

const guesses = ["Which contents are malformed", "TTL has the range that it has in 2018-05-10"];

function addingRule(name: string, kind: CacheKind) {
  return setter(name, { input: lifetime, change: (input) => adding(kind.name, readLifetime(kind, input)), guesses });
}

function modifyingRule(name: string, kind: CacheKind) {
  return setter(name, {
    input: { ConfigID: Text, ...lifetime },
    change: (input) => modifying(kind.name, input.ConfigID, readLifetime(kind, input)),
    guesses,
  });
}

export const SetFileCacheExpiredConfig = addingRule("SetFileCacheExpiredConfig", CACHE_KINDS.suffix);
export const SetPathCacheExpiredConfig = addingRule("SetPathCacheExpiredConfig", CACHE_KINDS.path);
export const ModifyFileCacheExpiredConfig = modifyingRule("ModifyFileCacheExpiredConfig", CACHE_KINDS.suffix);
export const ModifyPathCacheExpiredConfig = modifyingRule("ModifyPathCacheExpiredConfig", CACHE_KINDS.path);

export const DeleteCacheExpiredConfig = setter("DeleteCacheExpiredConfig", {
  input: { CacheType: oneOf("suffix", "path"), ConfigID: Text },
  change: ({ CacheType, ConfigID }) => deleting(CACHE_KINDS[CacheType].name, ConfigID),
  guesses: ["The code for an unknown id"],
});
