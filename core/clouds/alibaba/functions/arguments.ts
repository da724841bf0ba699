import { Refusal, type RefusalKind } from "../../../refusal.ts";
import { own } from "../../../schema/schema.ts";
import { misspelling } from "../../../spelling.ts";
import type { Breach } from "./breaches.ts";
import { conditionBreaches } from "./condition-limits.ts";
import type { Arguments, ConfigFunction } from "./declaration.ts";
import { HEADER_NAME } from "./forms.ts";
import { requireFunction } from "./index.ts";
import type { Force, ValueRule } from "./values.ts";

/** Ours. The text of the longest IP list fits. */
const MAX_ARGUMENTS = 64;
export const MAX_RULE_LENGTH = 256 * 1024;

const SWITCHES = ["enable", "enabled", "switch", "iquic_enable", "client_certificate_verify"];

export const isSwitchedOff = (args: Arguments) => SWITCHES.some((name) => args[name] === "off");

/** A function's arguments by their plain names. */
export function argumentsOf({ args }: ConfigFunction) {
  return new Map(
    Object.entries(args).map(([key, rules]) => [
      key.replace("!", ""),
      { required: key.endsWith("!"), rules: [rules].flat() },
    ]),
  );
}

function kindOf(name: string, rule: ValueRule): RefusalKind {
  if (name === "condition") return "bad-condition";
  return rule === HEADER_NAME ? "bad-header-name" : "bad-argument";
}

function ownBreaches(name: string, args: Arguments): Breach[] {
  const declared = requireFunction(name);
  const known = argumentsOf(declared);
  const breaches: Breach[] = [];
  function add(usual: Force, kind: RefusalKind, reason: string, parameter?: string): void {
    const force = usual === "firm" && declared.tolerant ? "stated" : usual;
    // No source says whether a function that is off still needs its other arguments.
    const isMoot = force === "stated" && parameter !== undefined && !own(args, parameter) && isSwitchedOff(args);
    breaches.push({ force: isMoot && known.has(parameter) ? "advised" : force, kind, reason, facts: { parameter } });
  }

  for (const [parameter, value = ""] of Object.entries(args)) {
    const argument = known.get(parameter);
    if (!argument) {
      const meant = misspelling(parameter, [...known.keys()]);
      const reason = `${name} has no argument ${parameter.slice(0, 100)}${meant ? `; did you mean ${meant}?` : ""}`;
      add(declared.others ?? "firm", "unknown-argument", reason, parameter);
    } else if (argument.required || value !== "") {
      const broken = argument.rules.find((rule) => !rule.accepts(value));
      const verb = broken?.force === "advised" ? "should" : "must";
      if (broken)
        add(broken.force, kindOf(name, broken), `${parameter} of ${name} ${verb} be ${broken.wanted}`, parameter);
      else if (value === "") add("advised", "missing-argument", `${parameter} of ${name} is blank`, parameter);
    }
  }
  for (const [parameter, { required }] of known) {
    if (!required || args[parameter] !== undefined) continue;
    add("firm", "missing-argument", `${name} needs the argument ${parameter}`, parameter);
  }
  // The vendor's examples send an empty text for an argument that they do not use.
  const given = Object.fromEntries(Object.entries(args).filter(([, value]) => value !== ""));
  for (const { holds, force, kind, reason, parameter } of declared.constraints ?? []) {
    if (!holds(given)) add(force, kind, `${name} ${reason}`, parameter);
  }
  return name === "condition" && breaches.length === 0 ? conditionBreaches(args.rule ?? "") : breaches;
}

/** The rules that a function's arguments break. `stored` are the arguments that they would replace. */
export function argumentBreaches(name: string, args: Arguments, stored?: Arguments): Breach[] {
  if (Object.keys(args).length > MAX_ARGUMENTS || JSON.stringify(args).length > MAX_RULE_LENGTH) {
    throw new Refusal("bad-argument", `a rule has at most ${MAX_ARGUMENTS} arguments of ${MAX_RULE_LENGTH} characters`);
  }
  const breaches = ownBreaches(name, args);
  const before = stored && breaches.length > 0 ? ownBreaches(name, stored) : [];
  return breaches.map((breach) => {
    const { parameter = "" } = breach.facts ?? {};
    const isUnchanged = own(args, parameter) === own(stored, parameter);
    return { ...breach, isStored: isUnchanged && before.some(({ reason }) => reason === breach.reason) };
  });
}
