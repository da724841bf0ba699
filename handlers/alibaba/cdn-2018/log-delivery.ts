import { SERVICE } from "../../../core/authorization/access.ts";
import { requireAlibabaDomain } from "../../../core/clouds/alibaba/domain.ts";
import {
  deleteLogstore,
  deliveriesTo,
  deliveryOf,
  deliveryPeriods,
  findLogstore,
  isSameTarget,
  type Logstore,
  type LogstoreAddress,
  logstores,
  setDelivery,
} from "../../../core/clouds/alibaba/log-delivery.ts";
import { shownName } from "../../../core/clouds/alibaba/names.ts";
import { bucketOf, bucketStarts, zeros } from "../../../core/traffic/grid.ts";
import { MEASURES } from "../../../core/traffic/request.ts";
import { Traffic } from "../../../core/traffic/traffic.ts";
import { ApiError } from "../../shared/errors.ts";
import { type AlibabaContext, perSecond } from "../shared/call.ts";
import { timeOf } from "../shared/cdn/statistics/points.ts";
import { BY_DAY, BY_FIVE_MINUTES, BY_HOUR, chooseGrid, readSpan } from "../shared/cdn/statistics/ranges.ts";
import { commaList } from "../shared/parameters.ts";
import { action } from "./action.ts";
import { batchOf, eachNamedIn, MAX_BATCH } from "./parameters.ts";

type Named = { Project: string; Logstore: string; Region: string };

const targetOf = ({ Project, Logstore, Region }: Named) => ({ project: Project, logstore: Logstore, region: Region });
const shown = ({ project, logstore, region }: LogstoreAddress) => ({
  Project: project,
  Logstore: logstore,
  Region: region,
});

const noLogstore = (reason: string) =>
  new ApiError({ code: "LogstoreNotExist", status: 404, message: "Logstore does not exist" }, reason);

const ofAccount = { resources: () => [SERVICE], rate: perSecond(100) };
const ofDomains = {
  resources: eachNamedIn("Domain"),
  errors: { "bad-config": "InvalidParameter" },
  rate: perSecond(100),
};

const ANY_LOGSTORE = "Any Logstore exists, and nothing is sent to it";

function requireDelivery(call: AlibabaContext, typed: string) {
  const domain = requireAlibabaDomain(call, typed);
  const delivery = deliveryOf(call, domain);
  // Terraform takes this code to mean that the resource is gone.
  if (!delivery) throw new ApiError({ code: "Domain.NotFound", status: 404 }, `${typed} has no real-time log delivery`);
  return { domain, ...delivery };
}

export const CreateRealTimeLogDelivery = action("CreateRealTimeLogDelivery", {
  ...ofDomains,
  run(input, call) {
    for (const typed of batchOf("Domain", input.Domain)) {
      const domain = requireAlibabaDomain(call, typed);
      const old = deliveryOf(call, domain);
      if (old && !isSameTarget(old.target, targetOf(input))) {
        throw new ApiError(
          "InvalidParameter",
          `${typed} delivers to ${old.target.logstore}, and can have one Logstore`,
        );
      }
      setDelivery(call, domain, targetOf(input), "online");
    }
    return {};
  },
  guesses: [ANY_LOGSTORE, "A second Logstore is refused, and the same one again passes"],
});

export const ModifyRealtimeLogDelivery = action("ModifyRealtimeLogDelivery", {
  ...ofDomains,
  run(input, call) {
    const { domain, target, status } = requireDelivery(call, input.Domain);
    if (isSameTarget(target, targetOf(input))) return {};
    setDelivery(call, domain, target, "deleted");
    setDelivery(call, domain, targetOf(input), status);
    return {};
  },
  guesses: [ANY_LOGSTORE, "The status stays"],
});

/** What the call names of the Logstore must be the domain's. */
function switching(status: "online" | "offline" | "deleted") {
  return (input: { Domain: string } & Partial<Named>, call: AlibabaContext) => {
    for (const typed of batchOf("Domain", input.Domain)) {
      const { domain, target } = requireDelivery(call, typed);
      if (!isSameTarget(target, targetOf({ ...shown(target), ...input }))) {
        throw noLogstore(`${typed} delivers to ${target.project}/${target.logstore} in ${target.region}`);
      }
      setDelivery(call, domain, target, status);
    }
    return {};
  };
}

const switches = { ...ofDomains, guesses: ["The codes for no delivery, and for another Logstore"] };

export const EnableRealtimeLogDelivery = action("EnableRealtimeLogDelivery", { ...switches, run: switching("online") });

export const DisableRealtimeLogDelivery = action("DisableRealtimeLogDelivery", {
  ...switches,
  run: switching("offline"),
});

export const DeleteRealtimeLogDelivery = action("DeleteRealtimeLogDelivery", {
  ...switches,
  run: switching("deleted"),
});

export const DescribeDomainRealtimeLogDelivery = action("DescribeDomainRealtimeLogDelivery", {
  ...ofDomains,
  run({ Domain }, call) {
    const { target, status } = requireDelivery(call, Domain);
    return { ...shown(target), Status: status };
  },
  errors: { "no-such-domain": { code: "Domain.NotFound", status: 404 } },
  guesses: ["The status and text of Domain.NotFound, which an unknown domain gets too"],
});

export const DeleteRealTimeLogLogstore = action("DeleteRealTimeLogLogstore", {
  ...ofAccount,
  run(input, call) {
    const logstore = findLogstore(call, targetOf(input));
    if (!logstore) throw noLogstore(`the account has no delivery to ${input.Logstore}`);
    const { length } = deliveriesTo(call, logstore);
    if (length > 0) call.warn(`the deliveries of ${length} domains were deleted with their Logstore`);
    deleteLogstore(call, logstore);
    return {};
  },
  guesses: ["Its deliveries and their counts go with it"],
});

export const ListRealtimeLogDelivery = action("ListRealtimeLogDelivery", {
  ...ofAccount,
  run(_input, call) {
    const RealtimeLogDeliveryInfo = logstores.all(call).flatMap((logstore) =>
      deliveriesTo(call, logstore).map(({ domain, status }) => ({
        ...shown(logstore),
        DmId: domain.id,
        Domain: shownName(domain.name),
        Status: status,
      })),
    );
    return { Content: { RealtimeLogDeliveryInfo } };
  },
});

export const ListRealtimeLogDeliveryInfos = action("ListRealtimeLogDeliveryInfos", {
  ...ofAccount,
  run: (_input, call) => ({ Content: { RealtimeLogDeliveryInfos: logstores.all(call).map(shown) } }),
  guesses: ["A Logstore is listed until DeleteRealTimeLogLogstore, even without domains"],
});

export const ListRealtimeLogDeliveryDomains = action("ListRealtimeLogDeliveryDomains", {
  ...ofAccount,
  run(input, call) {
    const lists = (["Project", "Logstore", "Region"] as const).map(
      (name) => [name, commaList(name, input[name], MAX_BATCH)] as const,
    );
    const chosen = logstores.all(call).filter((one) => lists.every(([name, list]) => list.includes(shown(one)[name])));
    if (chosen.length === 0) throw noLogstore("the account has no delivery to such a Logstore");
    const deliveries = chosen.flatMap((logstore) => deliveriesTo(call, logstore));
    const Domains = deliveries.map(({ domain, status }) => ({ DomainName: shownName(domain.name), Status: status }));
    return { Content: { Domains } };
  },
  guesses: ["Only a Logstore that no domain has ever delivered to, or that was deleted, does not exist"],
});

export const DescribeRealtimeDeliveryAcc = action("DescribeRealtimeDeliveryAcc", {
  ...ofAccount,
  run({ Project, LogStore, Interval, ...times }, call) {
    const grid = chooseGrid(readSpan(times, call.now), call.now, [BY_FIVE_MINUTES, BY_HOUR, BY_DAY], Interval);
    if (Interval && Number(Interval) * 1000 !== grid.step) call.warn("Interval does not suit this range");
    const isWanted = ({ project, logstore }: Logstore) =>
      project === (Project ?? project) && logstore === (LogStore ?? logstore);
    const counts = zeros(grid);
    for (const { domains, ...period } of deliveryPeriods(call, logstores.all(call).filter(isWanted))) {
      const [from, to] = [Math.max(period.from, grid.from), Math.min(period.to, grid.to)];
      if (from >= to) continue;
      // A period may start inside a bucket, which is then summed apart.
      const [traffic, first] = [new Traffic(call, domains), bucketOf(grid, from)];
      const next = Math.min(to, bucketStarts(grid)[first + 1] ?? to);
      const rest = next < to ? traffic.series(MEASURES.requests, { from: next, to, step: grid.step }) : [];
      [traffic.total(MEASURES.requests, { from, to: next }), ...rest].forEach((count, index) => {
        counts[first + index] = (counts[first + index] ?? 0) + count;
      });
    }
    const AccData = counts.map((SuccessNum, bucket) => ({ TimeStamp: timeOf(grid, bucket), SuccessNum, FailedNum: 0 }));
    return { ReatTimeDeliveryAccData: { AccData } };
  },
  guesses: ["Each request is one delivery, and none fails"],
});
