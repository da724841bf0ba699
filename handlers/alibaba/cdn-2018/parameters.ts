import type { Tag } from "../../../core/cloud.ts";
import { areaOf } from "../../../core/clouds/alibaba/domain.ts";
import { namedResources } from "../../../core/clouds/alibaba/names.ts";
import type { OriginInput } from "../../../core/clouds/alibaba/origins.ts";
import { checkTags } from "../../../core/clouds/alibaba/tags.ts";
import type { Area } from "../../../core/domains/domain.ts";
import { canonicalName } from "../../../core/domains/names.ts";
import { parseJson } from "../../../core/schema/json.ts";
import { isRecord } from "../../../core/schema/schema.ts";
import type { Scope } from "../../../core/scope.ts";
import { commaList, malformed, tagsOf } from "../shared/parameters.ts";

export const DOMAIN_TYPES = ["web", "download", "video"] as const;
export const MAX_BATCH = 50;
export const MAX_LISTED = 500;

/** The names of a batch action. Two spellings of one name count once. */
export function batchOf(parameter: string, text: string, most = MAX_BATCH): string[] {
  return commaList(parameter, canonicalName(text), most);
}

/** The resources of a batch action, whose names are in this parameter. */
export function eachNamedIn<Parameter extends string>(parameter: Parameter) {
  return (input: Record<Parameter, string>, scope: Scope) =>
    namedResources(scope, ...batchOf(parameter, input[parameter]));
}

export function readArea(parameter: string, scope: unknown, refuse = malformed): Area {
  const area = typeof scope === "string" ? areaOf(scope) : undefined;
  if (!area) throw refuse(parameter, "the scope must be one of domestic, overseas, global");
  return area;
}

export function readTags(tags: readonly { Key?: string; Value?: string }[] = []): Tag[] {
  return checkTags(tagsOf(tags));
}

/** A list of objects, with their keys in lower case: Terraform and the documentation each mix cases. Null is absent. */
export function objectsOf(parameter: string, list: unknown): Record<string, unknown>[] {
  if (!Array.isArray(list) || !list.every(isRecord)) {
    throw malformed(parameter, `${parameter} must be a JSON list of objects`);
  }
  return list.map((item) =>
    Object.fromEntries(Object.entries(item).map(([key, value]) => [key.toLowerCase(), value ?? undefined])),
  );
}

export function readSources(text: string): OriginInput[] {
  return objectsOf("Sources", parseJson(text));
}
