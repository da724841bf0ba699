import type { Tag } from "../../../core/cloud.ts";
import { areaOf } from "../../../core/clouds/alibaba/domain.ts";
import { requireFunction } from "../../../core/clouds/alibaba/functions/index.ts";
import { namedResources } from "../../../core/clouds/alibaba/names.ts";
import type { OriginInput } from "../../../core/clouds/alibaba/origins.ts";
import type { Setting } from "../../../core/clouds/alibaba/rules.ts";
import { checkTags } from "../../../core/clouds/alibaba/tags.ts";
import type { Area } from "../../../core/domains/domain.ts";
import { canonicalName } from "../../../core/domains/names.ts";
import { parseJson } from "../../../core/schema/json.ts";
import { isRecord } from "../../../core/schema/schema.ts";
import type { Scope } from "../../../core/scope.ts";
import { ApiError } from "../../shared/errors.ts";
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

export function functionNames(text: string | undefined): string[] {
  const names = commaList("FunctionNames", text, MAX_LISTED);
  for (const name of names) requireFunction(name);
  return names;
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
function objectsOf(parameter: string, list: unknown): Record<string, unknown>[] {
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

/** Ids come as numbers or as text. Guess: 0 and a blank are none, since that is how a read shows no parent. */
function readId(value: unknown): string | undefined {
  if (value === undefined || value === "" || value === 0 || value === "0") return undefined;
  if ((typeof value === "string" || typeof value === "number") && /^-?\d{1,20}$/.test(String(value))) {
    return String(value);
  }
  throw malformed("Functions", "configId and parentId must be whole numbers");
}

const NO_VALUE = { code: "MissingParameter", message: "The specified ArgValue is missing." };

function readArgument({ argname, argvalue }: Record<string, unknown>): [string, string] {
  if (typeof argname !== "string") throw malformed("FunctionArgs", "each of functionArgs needs an argName");
  if (argvalue === undefined) throw new ApiError(NO_VALUE, "each of functionArgs needs an argValue");
  return [argname, typeof argvalue === "string" ? argvalue : JSON.stringify(argvalue)];
}

export function readFunctions(text: string): Setting[] {
  const entries = objectsOf("Functions", parseJson(text));
  if (entries.length === 0)
    throw new ApiError("MissingParameterFunctions", "Functions must hold at least one function");
  return entries.map(({ functionname: name, functionargs, configid, parentid }) => {
    if (typeof name !== "string" || functionargs === undefined) {
      throw malformed("Functions", "each of Functions needs a functionName and functionArgs");
    }
    const args = Object.fromEntries(objectsOf("FunctionArgs", functionargs).map(readArgument));
    return { name, args, id: readId(configid), parentId: readId(parentid) };
  });
}
