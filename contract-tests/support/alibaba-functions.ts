import { argumentsOf } from "../../core/clouds/alibaba/functions/arguments.ts";
import { FUNCTIONS } from "../../core/clouds/alibaba/functions/index.ts";

/** Lays changes over arguments. An undefined one takes its argument out. */
export function withChanges(args, changes) {
  return Object.fromEntries(Object.entries({ ...args, ...changes }).filter(([, value]) => value !== undefined));
}

/** The fewest arguments that a function takes without a warning, each with its strictest rule's valid value. */
export function validArguments(name) {
  const known = argumentsOf(FUNCTIONS[name]);
  const sample = (parameter) => known.get(parameter).rules.at(-1).valid;
  const args = Object.fromEntries([...known].flatMap(([key, { required }]) => (required ? [[key, sample(key)]] : [])));
  for (const { holds, parameter } of FUNCTIONS[name].constraints ?? []) {
    if (!holds(args)) args[parameter] = sample(parameter);
  }
  return args;
}
