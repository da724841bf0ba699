import { requireAlibabaDomain } from "../../../core/clouds/alibaba/domain.ts";
import { namedResources, shownName } from "../../../core/clouds/alibaba/names.ts";
import { deleteRules, rulesOf, setRule } from "../../../core/clouds/alibaba/rules.ts";
import { stagedRules } from "../../../core/clouds/alibaba/staged-rules.ts";
import { Refusal } from "../../../core/refusal.ts";
import { ApiError, type Catalogue } from "../../shared/errors.ts";
import { type AlibabaContext, perSecond } from "../shared/call.ts";
import { malformedValueError } from "../shared/parameter-errors.ts";
import { commaList, malformed } from "../shared/parameters.ts";
import { theDomain } from "../shared/resources.ts";
import { action } from "./action.ts";
import { isImplied, withCertificateOption } from "./certificate-option.ts";
import { functionNames, readFunctions, ruleView } from "./functions.ts";
import { batchOf, eachNamedIn, MAX_BATCH, MAX_LISTED } from "./parameters.ts";

/** More than a batch are read, so that the action can refuse them with its own code. */
const namesToSet = (text: string) => batchOf("DomainNames", text, MAX_LISTED);

export const BatchSetCdnDomainConfig = action("BatchSetCdnDomainConfig", {
  resources: ({ DomainNames }, call) => namedResources(call, ...namesToSet(DomainNames)),
  run({ DomainNames, Functions }, call) {
    const names = namesToSet(DomainNames);
    const settings = readFunctions(Functions);
    if (names.length * settings.length > MAX_BATCH) {
      throw new ApiError("TooManyDomains", `domains times functions may be at most ${MAX_BATCH}`);
    }
    const staging = names.find((typed) => stagedRules(call, requireAlibabaDomain(call, typed)).length > 0);
    if (staging) throw new ApiError("ConfigurationConflicts", `${staging} has staged rules: publish or roll them back`);
    const DomainConfigModel = names.flatMap((typed) =>
      settings.map((setting) => {
        const before = requireAlibabaDomain(call, typed);
        const { domain, rule } = setRule(
          call,
          before,
          isImplied(before, setting) ? { ...setting, id: undefined } : setting,
        );
        return { DomainName: shownName(domain.name), FunctionName: rule.name, ConfigId: Number(rule.id) };
      }),
    );
    return { DomainConfigList: { DomainConfigModel } };
  },
  rate: perSecond(30),
  guesses: [
    "One refused rule refuses the batch",
    "A staged rule of any function refuses it",
    "Which functions repeat; the others have one rule for each parent, which is overwritten and keeps its id",
    "Which broken rule gives which code",
    "The code for an exclusive pair",
    "Only the rule passes through configuring, not the domain",
  ],
});

export const DescribeCdnDomainConfigs = action("DescribeCdnDomainConfigs", {
  resources: theDomain,
  run({ DomainName, FunctionNames, ConfigId }, call) {
    const names = functionNames(FunctionNames);
    const domain = requireAlibabaDomain(call, DomainName);
    const rules = names.length > 0 ? withCertificateOption(domain, names) : domain.config.rules;
    const DomainConfig = rules
      .filter(({ id }) => ConfigId === undefined || id === ConfigId)
      .map((rule) => ruleView(rule, call.now))
      .map((view) => ({ ...view, FunctionArgs: { FunctionArg: view.FunctionArgs } }));
    return { DomainConfigs: { DomainConfig } };
  },
  rate: perSecond(100),
  guesses: [
    "A rule without a parent shows 0",
    "A new domain has no rules but oss_auth",
    "The value added to l2_oss_key",
    "https_option shows the certificate when it is asked for by name, and cert_id only until the function is set",
  ],
});

const CONDITION_IN_USE = "A condition that a rule depends on cannot be deleted";

export const DeleteSpecificConfig = action("DeleteSpecificConfig", {
  resources: theDomain,
  run({ DomainName, ConfigId }, call) {
    const domain = requireAlibabaDomain(call, DomainName);
    const doomed = commaList("ConfigId", ConfigId, MAX_LISTED).map((id) => {
      const rule = domain.config.rules.find((candidate) => candidate.id === id);
      if (!rule) throw new Refusal("no-such-rule", `${DomainName} has no rule with the id ${id}`);
      return rule;
    });
    deleteRules(call, domain, doomed);
    return {};
  },
  rate: perSecond(30),
  guesses: ["The code for an unknown id", CONDITION_IN_USE],
});

const eachOfBatch = (parameter: string, text: string, call: AlibabaContext) =>
  batchOf(parameter, text).map((typed) => requireAlibabaDomain(call, typed));

export const BatchDeleteCdnDomainConfig = action("BatchDeleteCdnDomainConfig", {
  resources: eachNamedIn("DomainNames"),
  run({ DomainNames, FunctionNames }, call) {
    const names = functionNames(FunctionNames);
    for (const domain of eachOfBatch("DomainNames", DomainNames, call)) {
      deleteRules(call, domain, rulesOf(domain, ...names));
    }
    return {};
  },
  rate: perSecond(30),
  guesses: ["One refused domain refuses the batch", "A function that is not set is passed over", CONDITION_IN_USE],
});

/** These actions' parameters are their function's arguments, with `wait_url` written `WaitUrl`. */
function asParameter({ facts: { parameter = "parameter" } }: Refusal) {
  const name = parameter.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
  return malformedValueError(name);
}

const AS_PARAMETERS: Catalogue = { "bad-argument": asParameter, "bad-header-name": asParameter };

export const SetReqHeaderConfig = action("SetReqHeaderConfig", {
  resources: eachNamedIn("DomainName"),
  run({ DomainName, Key, Value, ConfigId }, call) {
    const setting = { name: "set_req_header", args: { key: Key, value: Value }, id: ConfigId?.toString() };
    for (const domain of eachOfBatch("DomainName", DomainName, call)) setRule(call, domain, setting);
    return {};
  },
  errors: AS_PARAMETERS,
  guesses: ["It writes a rule of set_req_header", "The codes for bad values"],
});

export const SetWaitingRoomConfig = action("SetWaitingRoomConfig", {
  resources: theDomain,
  run({ DomainName, AllowPct, GapTime, MaxTimeWait, WaitUri, WaitUrl }, call) {
    if (!URL.canParse(WaitUrl)) throw malformed("WaitUrl", "WaitUrl must be a URL");
    const args = {
      allow_pct: String(AllowPct),
      gap_time: String(GapTime),
      max_time_wait: String(MaxTimeWait),
      wait_uri: WaitUri,
      wait_url: WaitUrl,
    };
    setRule(call, requireAlibabaDomain(call, DomainName), { name: "waiting_room", args });
    return {};
  },
  errors: AS_PARAMETERS,
  guesses: ["It is kept as a rule of waiting_room, and the edge queues nobody", "The codes for bad values"],
});
