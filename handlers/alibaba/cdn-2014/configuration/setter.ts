// The store keeps the rules of 2018-05-10. Alibaba publishes no mapping to them: ours follows both versions' descriptions.
import { type Static, type TObject, type TProperties, Type } from "@sinclair/typebox";
import { type AlibabaDomain, type Rule, requireAlibabaDomain } from "../../../../core/clouds/alibaba/domain.ts";
import { rivalOf } from "../../../../core/clouds/alibaba/functions/index.ts";
import { deleteRules, rulesOf, setRule } from "../../../../core/clouds/alibaba/rules.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { Text } from "../../../../core/schema/types.ts";
import type { Action } from "../../../shared/action.ts";
import type { Catalogue } from "../../../shared/errors.ts";
import type { AlibabaContext } from "../../shared/call.ts";
import { byParameter, malformedValueError } from "../../shared/parameter-errors.ts";
import { malformed } from "../../shared/parameters.ts";
import { theDomain } from "../../shared/resources.ts";
import { PARAMETER_TEXTS } from "../errors.ts";
import { unconditional } from "./mapping.ts";

/** What a setter does to its domain, once its parameters have passed. */
export type Change = (call: AlibabaContext, domain: AlibabaDomain) => void;

/** An undefined argument is taken out of the rule. */
export type Arguments = Record<string, string | undefined>;

const configurationErrors: Catalogue = {
  "wrong-type": byParameter(malformedValueError, PARAMETER_TEXTS),
  "no-such-rule": {
    code: "InvalidConfigID.NotFound",
    message: "Cannot find the specific value of parameter ConfigID in our system.",
  },
};

interface Setter<Parameters extends TProperties> extends Pick<Action, "errors" | "guesses"> {
  input: Parameters;
  change(input: Static<TObject<Parameters>>): Change;
}

/** Declares an action that changes the configuration of `DomainName` and answers with nothing. */
export function setter<Parameters extends TProperties>(name: string, declaration: Setter<Parameters>): Action {
  const { input, change, errors, guesses } = declaration;
  return {
    name,
    input: Type.Object<TProperties>({ DomainName: Text, ...input }),
    resources: theDomain,
    run(parameters: Static<TObject<Parameters>> & { DomainName: string }, call: AlibabaContext) {
      change(parameters)(call, requireAlibabaDomain(call, parameters.DomainName));
      return {};
    },
    errors: { ...configurationErrors, ...errors },
    guesses,
  };
}

/** This version takes shorter signing keys, and an empty list of referers. */
const OWN_RULES = ["auth_key1", "auth_key2", "refer_domain_allow_list", "refer_domain_deny_list"];

/** Guess: a rule keeps the arguments that this version has no parameter for. */
export function writeRule(
  call: AlibabaContext,
  domain: AlibabaDomain,
  name: string,
  args: Arguments,
  old?: Rule,
): void {
  const entries = Object.entries({ ...old?.args, ...args });
  const kept = entries.filter((entry): entry is [string, string] => entry[1] !== undefined);
  setRule(call, domain, { name, args: Object.fromEntries(kept), id: old?.id }, { checked: OWN_RULES });
}

/** Sets a function that a domain has once. This version cannot delete its rival, so that is replaced. */
export function setting(name: string, args: Arguments): Change {
  return (call, domain) => {
    const rival = rivalOf(name);
    const cleared = rival ? deleteRules(call, domain, rulesOf(domain, rival)) : domain;
    writeRule(call, cleared, name, args, unconditional(domain, name));
  };
}

export function clearing(...names: string[]): Change {
  return (call, domain) => deleteRules(call, domain, rulesOf(domain, ...names));
}

export function adding(name: string, args: Arguments): Change {
  return (call, domain) => writeRule(call, domain, name, args);
}

function requireRule(domain: AlibabaDomain, name: string, id: string): Rule {
  if (!/^\d{1,20}$/.test(id)) throw malformed("ConfigID", "ConfigID must be the digits of one id");
  const rule = rulesOf(domain, name).find((candidate) => candidate.id === id);
  if (!rule) throw new Refusal("no-such-rule", `${domain.name} has no ${name} rule with the id ${id}`);
  return rule;
}

export function modifying(name: string, id: string, args: Arguments): Change {
  return (call, domain) => writeRule(call, domain, name, args, requireRule(domain, name, id));
}

export function deleting(name: string, id: string): Change {
  return (call, domain) => deleteRules(call, domain, [requireRule(domain, name, id)]);
}
