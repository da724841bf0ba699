import type { RefusalKind } from "../../../refusal.ts";
import { SWITCH } from "./forms.ts";
import type { Force, ValueRule } from "./values.ts";

export type Arguments = Readonly<Partial<Record<string, string>>>;

/** A rule between the arguments of one function. It sees a blank argument as absent. */
export interface Constraint {
  /** Follows the function's name. */
  reason: string;
  holds(args: Arguments): boolean;
  force: Force;
  kind: RefusalKind;
  parameter?: string;
  /** What breaks it, when laid over valid arguments. */
  invalid: Arguments;
}

export interface ConfigFunction {
  /** Its `FuncId`, where that is published. */
  id?: number;
  /** How many rules of it a domain may have. Without this there is one for each parent, which a setting overwrites. */
  most?: number;
  /** Whether a `condition` may be its parent. Where no source says, one gives a warning. */
  parent?: boolean;
  /** A name ends in `!` if it is required. Each has its rules, loosest first, or `FREE`. */
  args: Record<string, ValueRule | ValueRule[]>;
  constraints?: Constraint[];
  /** What an argument that is not listed leads to, if not what the function's other rules do. */
  others?: Force;
  /** None of its rules is firmer than `stated`. */
  tolerant?: boolean;
  /** The guides say that a wildcard domain cannot have it. */
  exactOnly?: boolean;
  /** The guides ask for a certificate first. */
  needsCertificate?: boolean;
}

export type Functions = Readonly<Record<string, ConfigFunction>>;

/** Guess: this is stated for the cache, header and rewrite functions and for conditions only. */
export const MANY = 50;

export const ENABLE = { "enable!": SWITCH };

export function all(rule: ValueRule | ValueRule[], ...names: string[]): ConfigFunction["args"] {
  return Object.fromEntries(names.map((name) => [name, rule]));
}

export function constraint(reason: string, holds: Constraint["holds"], invalid: Arguments): Constraint {
  return { reason, holds, invalid, force: "stated", kind: "arguments-conflict" };
}

export const doubt = (rule: Constraint): Constraint => ({ ...rule, force: "advised" });

/** An argument that is required, under its name or another that the vendor has used for it. */
export function needs(parameter: string, otherName = parameter): Constraint {
  const holds = (args: Arguments) => (args[parameter] ?? args[otherName]) !== undefined;
  const invalid = { [parameter]: undefined, [otherName]: undefined };
  return { ...constraint(`needs the argument ${parameter}`, holds, invalid), kind: "missing-argument", parameter };
}

/** An argument that is required while another has one of these values. */
export function needsWith(parameter: string, other: string, ...values: string[]): Constraint {
  return {
    ...needs(parameter),
    reason: `needs the argument ${parameter} when ${other} is ${values.join(" or ")}`,
    holds: (args) => args[parameter] !== undefined || !values.includes(args[other] ?? ""),
    invalid: { [parameter]: undefined, [other]: values[0] },
  };
}

/** An argument that does nothing unless another has this value. */
export function onlyWith(parameter: string, sample: string, other: string, value: string): Constraint {
  const holds = (args: Arguments) => args[parameter] === undefined || args[other] === value;
  return doubt(constraint(`ignores ${parameter} unless ${other} is ${value}`, holds, { [parameter]: sample }));
}
