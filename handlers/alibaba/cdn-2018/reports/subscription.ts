import {
  reportIdOf,
  subscribe,
  subscriptionOf,
  unsubscribe,
} from "../../../../core/clouds/alibaba/reports/subscriptions.ts";
import { formatIso } from "../../../../core/time.ts";
import { ApiError } from "../../../shared/errors.ts";
import type { AlibabaContext } from "../../shared/call.ts";
import { commaList, readBounds, unsupported } from "../../shared/parameters.ts";
import { domainsOrAll } from "../../shared/resources.ts";
import { action } from "../action.ts";
import { common, contentOf, readNames } from "./common.ts";

const EXISTS = { code: "SubscriptionAlreadyExists", message: "The subscription already exists." };
const ABSENT = { code: "SubscriptionNotFound", message: "The subscription is not found." };

const readIds = (list: string) => commaList("ReportIds", list, 100).map(reportIdOf);

function requireSubscription(call: AlibabaContext) {
  const subscription = subscriptionOf(call);
  if (!subscription) throw new ApiError(ABSENT, "the account has no custom report: CreateCdnSubTask makes one");
  return subscription;
}

export const CreateCdnSubTask = action("CreateCdnSubTask", {
  ...common,
  resources: domainsOrAll,
  run({ ReportIds, DomainName }, call) {
    const subscription = { reports: readIds(ReportIds), domains: readNames(call, DomainName), createdAt: call.now };
    if (subscriptionOf(call))
      throw new ApiError(EXISTS, "an account has one custom report: UpdateCdnSubTask changes it");
    subscribe(call, subscription);
    return {};
  },
});

export const UpdateCdnSubTask = action("UpdateCdnSubTask", {
  ...common,
  resources: domainsOrAll,
  run({ ReportIds, DomainName, ...times }, call) {
    const old = requireSubscription(call);
    const { from = old.from, to = old.to } = readBounds(times);
    if (to !== undefined && to <= (from ?? old.createdAt))
      throw unsupported("EndTime", "EndTime must follow the start");
    const reports = ReportIds === undefined ? old.reports : readIds(ReportIds);
    subscribe(call, { ...old, reports, domains: readNames(call, DomainName), from, to });
    return {};
  },
});

export const DeleteCdnSubTask = action("DeleteCdnSubTask", {
  ...common,
  run(_input, call) {
    requireSubscription(call);
    unsubscribe(call);
    return {};
  },
});

export const DescribeCdnSubList = action("DescribeCdnSubList", {
  ...common,
  run(_input, call) {
    const held = subscriptionOf(call);
    if (!held) return contentOf([]);
    const { reports, createdAt, from = createdAt, to } = held;
    const domains = held.domains.length > 0 ? held.domains : ["all"];
    const term = { effectiveFrom: formatIso(from), effectiveEnd: to === undefined ? undefined : formatIso(to) };
    const status = call.now < (to ?? Number.POSITIVE_INFINITY) ? "enable" : "disable";
    return contentOf([{ subId: 1, reportId: reports, createTime: formatIso(createdAt), domains, ...term, status }]);
  },
  guesses: ["There is no end until UpdateCdnSubTask sets one"],
});
