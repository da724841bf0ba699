import type { Rule } from "../../../core/clouds/alibaba/domain.ts";
import { requireFunction } from "../../../core/clouds/alibaba/functions/index.ts";
import { ruleStatus, type Setting } from "../../../core/clouds/alibaba/rules.ts";
import { parseJson } from "../../../core/schema/json.ts";
import { ApiError } from "../../shared/errors.ts";
import { commaList, malformed } from "../shared/parameters.ts";
import { MAX_LISTED, objectsOf } from "./parameters.ts";

export function functionNames(text: string | undefined): string[] {
  const names = commaList("FunctionNames", text, MAX_LISTED);
  for (const name of names) requireFunction(name);
  return names;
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

export function ruleView(rule: Rule, now: number) {
  return {
    ConfigId: rule.id,
    ParentId: rule.parentId ?? "0",
    FunctionName: rule.name,
    FunctionArgs: Object.entries(rule.args).map(([ArgName, ArgValue]) => ({ ArgName, ArgValue })),
    Status: ruleStatus(rule, now),
  };
}
