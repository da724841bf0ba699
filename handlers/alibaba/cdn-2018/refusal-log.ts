import type { Cause } from "../../../core/cache/cloud-edge.ts";
import { shownName } from "../../../core/clouds/alibaba/names.ts";
import { own } from "../../../core/schema/schema.ts";
import { DAY, formatIso, SECOND } from "../../../core/time.ts";
import type { Request } from "../../../core/traffic/request.ts";
import { visitsIn } from "../../../core/traffic/visits.ts";
import { perSecond } from "../shared/call.ts";
import { readDomains } from "../shared/cdn/statistics/query.ts";
import { checkSpan, readSpan } from "../shared/cdn/statistics/ranges.ts";
import { paging } from "../shared/parameters.ts";
import { domainsOrAll } from "../shared/resources.ts";
import { action } from "./action.ts";

const SUBJECTS = {
  Ip: ({ client }: Request) => client,
  Referer: ({ referer }: Request) => referer,
  UserAgent: ({ userAgent }: Request) => userAgent,
  // Without the query, which may hold a signature.
  Url: ({ path }: Request) => path,
};

type Rule = [name: string, subject: keyof typeof SUBJECTS];

/** The refusals of access rules, each with its function and what that looked at. */
const RULES: Record<string, Rule> = {
  "account-block": ["full_domains_block_ip", "Ip"],
  "address-blocked": ["ip_black_list_set", "Ip"],
  "address-not-allowed": ["ip_allow_list_set", "Ip"],
  district: ["ali_location", "Ip"],
  referer: ["referer", "Referer"],
  "agent-blocked": ["ali_ua", "UserAgent"],
  "agent-not-allowed": ["ali_ua", "UserAgent"],
  "signature-missing": ["aliauth", "Url"],
  "signature-expired": ["aliauth", "Url"],
  "signature-wrong": ["aliauth", "Url"],
  "remote-check": ["cdn_remote_auth", "Url"],
} satisfies { [Known in Cause]?: Rule };

export const DescribeDomainCcActivityLog = action("DescribeDomainCcActivityLog", {
  resources: domainsOrAll,
  run(input, call) {
    const { RuleName, TriggerObject, Value } = input;
    const { slice, echo } = paging(input, 1000, 30);
    const { from, to } = checkSpan(readSpan(input, call.now), call.now, { longest: 31 * DAY, history: 30 * DAY });
    const entries = readDomains(call, input.DomainName, 20).flatMap((domain) =>
      visitsIn(call.store, domain.id, { from, to: to + SECOND }).flatMap((visit) => {
        const [name, subject] = own(RULES, visit.refusedBy ?? "") ?? [];
        return name && subject ? [{ domain, at: visit.at, name, subject, value: SUBJECTS[subject](visit) }] : [];
      }),
    );
    const wanted = entries
      .filter(({ name, value }) => name === (RuleName ?? name) && value === (Value ?? value))
      .filter(({ subject }) => subject.toLowerCase() === (TriggerObject ?? subject).toLowerCase())
      .reverse()
      .sort((a, b) => b.at - a.at);
    const ActivityLog = slice(wanted).map(({ domain, at, name, subject, value }) => ({
      TimeStamp: formatIso(at),
      DomainName: shownName(domain.name),
      RuleName: name,
      TriggerObject: subject,
      Value: value,
      Action: "deny",
      Ttl: 0,
    }));
    return { ActivityLog, PageIndex: echo.PageNumber, PageSize: echo.PageSize, Total: wanted.length };
  },
  rate: perSecond(50),
  guesses: [
    "On the cloud it logs rate limiting, which cdnsim lacks. Here it has each real visit that an access rule refused",
    "The names of rules and triggers",
    "Newest first",
  ],
});
