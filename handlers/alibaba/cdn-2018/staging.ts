import { SERVICE } from "../../../core/authorization/access.ts";
import { requireAlibabaDomain } from "../../../core/clouds/alibaba/domain.ts";
import { shownName } from "../../../core/clouds/alibaba/names.ts";
import { ruleStatus } from "../../../core/clouds/alibaba/rules.ts";
import { keepStaged, stagedRules } from "../../../core/clouds/alibaba/staged-rules.ts";
import { checkStaged, publishStaged, STAGING_ADDRESSES, stageRule } from "../../../core/clouds/alibaba/staging.ts";
import { checkOperation } from "../../../core/clouds/alibaba/status.ts";
import { Refusal } from "../../../core/refusal.ts";
import { ApiError } from "../../shared/errors.ts";
import { type AlibabaContext, perSecond } from "../shared/call.ts";
import { commaList, malformed } from "../shared/parameters.ts";
import { theDomain } from "../shared/resources.ts";
import { action } from "./action.ts";
import { functionNames, readFunctions, ruleView } from "./functions.ts";
import { batchOf, eachNamedIn, MAX_BATCH, MAX_LISTED } from "./parameters.ts";

const common = { resources: theDomain, rate: perSecond(30) };

const NOTHING = { code: "StagingConfig.NotFound", status: 404, message: "The Staging configuration does not exist." };
const TOO_EARLY = {
  code: "StagingConfig.Failed",
  message: "Rules in staging are being configured, please try again later.",
};

function requireStaged(call: AlibabaContext, typed: string) {
  const domain = requireAlibabaDomain(call, typed);
  const rules = stagedRules(call, domain);
  if (rules.length === 0) throw new ApiError(NOTHING, `${typed} has no staged rules`);
  return { domain, rules };
}

export const SetCdnDomainStagingConfig = action("SetCdnDomainStagingConfig", {
  ...common,
  run({ DomainName, Functions }, call) {
    const settings = readFunctions(Functions);
    if (settings.length > MAX_BATCH) throw malformed("Functions", `Functions has at most ${MAX_BATCH} entries`);
    const domain = requireAlibabaDomain(call, DomainName);
    const DomainConfigList = settings.map((setting) => {
      const { id, name } = stageRule(call, domain, setting);
      return { ConfigId: Number(id), DomainName: shownName(domain.name), FunctionName: name };
    });
    return { DomainConfigList };
  },
  guesses: ["Staged rules lie over those of production, and one that replaces another has its id"],
});

export const DescribeCdnDomainStagingConfig = action("DescribeCdnDomainStagingConfig", {
  ...common,
  run({ DomainName, FunctionNames }, call) {
    const names = functionNames(FunctionNames);
    const domain = requireAlibabaDomain(call, DomainName);
    const DomainConfigs = stagedRules(call, domain)
      .filter(({ name }) => names.length === 0 || names.includes(name))
      .map((rule) => ruleView(rule, call.now));
    return { DomainName: shownName(domain.name), DomainConfigs };
  },
  guesses: ["Only the staged rules are listed"],
});

export const DeleteSpecificStagingConfig = action("DeleteSpecificStagingConfig", {
  resources: eachNamedIn("DomainName"),
  run({ DomainName, ConfigId }, call) {
    const ids = commaList("ConfigId", ConfigId, MAX_LISTED);
    const unknown = new Set(ids);
    for (const typed of batchOf("DomainName", DomainName)) {
      const domain = requireAlibabaDomain(call, typed);
      checkOperation(call, domain, "configure");
      const rules = stagedRules(call, domain);
      for (const { id } of rules) unknown.delete(id);
      keepStaged(
        call,
        domain,
        rules.filter(({ id }) => !ids.includes(id)),
      );
      checkStaged(call, domain);
    }
    if (unknown.size > 0) throw new Refusal("no-such-rule", `no staged rule has the id ${[...unknown][0]}`);
    return {};
  },
  rate: perSecond(20),
  guesses: ["The code for an unknown id", "A condition that a rule depends on cannot be deleted"],
});

export const PublishStagingConfigToProduction = action("PublishStagingConfigToProduction", {
  ...common,
  run({ DomainName }, call) {
    const { domain, rules } = requireStaged(call, DomainName);
    const pending = rules.find((rule) => ruleStatus(rule, call.now) !== "success");
    if (pending) throw new ApiError(TOO_EARLY, `the staged rule ${pending.id} is still being configured`);
    publishStaged(call, domain);
    return {};
  },
  guesses: ["Published rules keep their ids, and are checked again"],
});

export const RollbackStagingConfig = action("RollbackStagingConfig", {
  ...common,
  run({ DomainName }, call) {
    keepStaged(call, requireStaged(call, DomainName).domain, []);
    return {};
  },
});

export const DescribeStagingIp = action("DescribeStagingIp", {
  resources: () => [SERVICE],
  run: () => ({ IPV4s: { IPV4: STAGING_ADDRESSES } }),
  rate: perSecond(30),
  guesses: ["The addresses are cdnsim's, and a visit names one in X-Cdnsim-Node"],
});
