import { SERVICE } from "../../../../core/authorization/access.ts";
import { requireAlibabaDomain } from "../../../../core/clouds/alibaba/domain.ts";
import { shownName } from "../../../../core/clouds/alibaba/names.ts";
import { type LogConfig, logConfigs } from "../../../../core/clouds/alibaba/traffic/log-configs.ts";
import { LOGS_KEPT } from "../../../../core/clouds/alibaba/traffic/logs.ts";
import { allDomains } from "../../../../core/domains/repository.ts";
import { ApiError } from "../../../shared/errors.ts";
import { perSecond } from "../../shared/call.ts";
import { LOG_GUESSES, listLogs } from "../../shared/cdn/statistics/logs.ts";
import { checkSpan, readSpan } from "../../shared/cdn/statistics/ranges.ts";
import { domainsOrAll, theDomain } from "../../shared/resources.ts";
import { action } from "../action.ts";

const rate = perSecond(100);

export const DescribeCdnDomainLogs = action("DescribeCdnDomainLogs", {
  resources: domainsOrAll,
  run(input, call) {
    const span = checkSpan(readSpan(input, call.now), call.now, { history: LOGS_KEPT, longest: Infinity });
    const { name, page, total, PageNumber, PageSize } = listLogs(call, input, span, "0000");
    const detail = {
      DomainName: name,
      LogCount: page.length,
      PageInfos: { PageIndex: PageNumber, PageSize, Total: total },
      LogInfos: { LogInfoDetail: page },
    };
    return { DomainLogDetails: { DomainLogDetail: [detail] } };
  },
  rate,
  guesses: LOG_GUESSES,
});

const notFound = (code: string, reason: string) => new ApiError({ code, status: 404 }, reason);
const describe = ({ tag, remark, sample }: LogConfig) => ({ Tag: tag, Remark: remark, Sample: sample });
const guesses = ["Only a seed makes a configuration, and log files keep the standard line"];

export const ListUserCustomLogConfig = action("ListUserCustomLogConfig", {
  resources: () => [SERVICE],
  run(_input, call) {
    const ConfigId = logConfigs.all(call).map(({ id }) => id);
    // The spelling is Alibaba's.
    if (ConfigId.length === 0) throw notFound("ConfgIds.NotFound", "the account has no custom log configuration");
    return { ConfigIds: { ConfigId } };
  },
  rate,
  guesses,
});

export const DescribeCustomLogConfig = action("DescribeCustomLogConfig", {
  resources: () => [SERVICE],
  run({ ConfigId }, call) {
    const config = logConfigs.get(call, ConfigId);
    if (!config) throw notFound("Config.NotFound", "the account has no log configuration of that id");
    return describe(config);
  },
  rate,
  guesses,
});

export const DescribeDomainCustomLogConfig = action("DescribeDomainCustomLogConfig", {
  resources: theDomain,
  run({ DomainName }, call) {
    const { id } = requireAlibabaDomain(call, DomainName);
    const config = logConfigs.all(call).find(({ domains }) => domains.includes(id));
    if (!config) throw notFound("Config.NotFound", `${DomainName} has no custom log configuration`);
    return { ConfigId: config.id, ...describe(config) };
  },
  rate,
  guesses,
});

export const ListDomainsByLogConfigId = action("ListDomainsByLogConfigId", {
  resources: () => [SERVICE],
  run({ ConfigId }, call) {
    const config = logConfigs.get(call, ConfigId);
    if (!config) {
      throw new ApiError({ code: "InvalidConfigId", status: 403 }, "the account has no log configuration of that id");
    }
    const Domain = allDomains(call).flatMap(({ id, name }) => (config.domains.includes(id) ? shownName(name) : []));
    if (Domain.length === 0) throw notFound("Domains.NotFound", "no domain has that log configuration");
    return { Domains: { Domain } };
  },
  rate,
  guesses,
});
