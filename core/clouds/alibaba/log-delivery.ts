import { Type } from "@sinclair/typebox";
import type { Domain } from "../../domains/domain.ts";
import { domainAt, findDomainById } from "../../domains/repository.ts";
import { Refusal } from "../../refusal.ts";
import { oneOf } from "../../schema/types.ts";
import type { Scope } from "../../scope.ts";
import { durationOf, writeDuration } from "../../seeding/durations.ts";
import { eachOf, Mistake } from "../../seeding/mistake.ts";
import { Duration, mapping, Name, optionalList } from "../../seeding/schema-parts.ts";
import { storedKind } from "../../store/kinds.ts";
import { Records } from "../../store/records.ts";
import { requireAlibabaDomain } from "./domain.ts";
import { shownName } from "./names.ts";

/** A Logstore of Log Service. cdnsim has no Log Service, so any name passes, and nothing is sent. */
export interface LogstoreAddress {
  project: string;
  logstore: string;
  region: string;
}

interface Delivery {
  domain: number;
  /** A deleted one stays for its counts. */
  status: "online" | "offline" | "deleted";
  /** When it was online, oldest first. */
  periods: { from: number; to?: number }[];
}

export interface Logstore extends LogstoreAddress {
  deliveries: Delivery[];
}

export const logstores = new Records<Logstore>("alibaba-logstore");

/** Ours, all three. */
const MAX_LOGSTORES = 200;
const MAX_PERIODS = 50;
const MAX_NAME = 128;

const keyOf = ({ region, project, logstore }: LogstoreAddress) => JSON.stringify([region, project, logstore]);

export const isSameTarget = (a: LogstoreAddress, b: LogstoreAddress) => keyOf(a) === keyOf(b);
export const findLogstore = (scope: Scope, target: LogstoreAddress) => logstores.get(scope, keyOf(target));
export const deleteLogstore = (scope: Scope, target: LogstoreAddress) => logstores.delete(scope, keyOf(target));

function openLogstore(scope: Scope, target: LogstoreAddress): Logstore {
  const known = findLogstore(scope, target);
  if (known) return known;
  const { project, logstore, region } = target;
  if ([project, logstore, region].some((name) => name.length > MAX_NAME || name.includes(","))) {
    throw new Refusal("bad-config", `a project, Logstore or region is one name of at most ${MAX_NAME} characters`);
  }
  if (logstores.all(scope).length >= MAX_LOGSTORES) {
    throw new Refusal("bad-config", `cdnsim keeps at most ${MAX_LOGSTORES} Logstores for an account`);
  }
  if (!/^[a-z]{2}(-[a-z\d]+)+$/.test(region)) scope.warn(`${region} does not look like a region, such as cn-shanghai`);
  return { project, logstore, region, deliveries: [] };
}

/** The deliveries that stand: neither they nor their domains were deleted. */
export function deliveriesTo(scope: Scope, { deliveries }: Logstore) {
  return deliveries.flatMap(({ domain: id, ...delivery }) => {
    const domain = delivery.status === "deleted" ? undefined : findDomainById(scope, id);
    return domain ? [{ ...delivery, domain }] : [];
  });
}

/** A domain delivers to one Logstore at most. */
export function deliveryOf(scope: Scope, { id }: Domain) {
  for (const { deliveries, ...target } of logstores.all(scope)) {
    const found = deliveries.find(({ domain, status }) => domain === id && status !== "deleted");
    if (found) return { target, status: found.status };
  }
  return undefined;
}

export function setDelivery(
  scope: Scope,
  { id }: Domain,
  target: LogstoreAddress,
  status: Delivery["status"],
  at = scope.now,
) {
  const logstore = openLogstore(scope, target);
  const old = logstore.deliveries.find(({ domain }) => domain === id);
  if (old?.status === status) return;
  const periods = (old?.periods ?? []).slice(1 - MAX_PERIODS).map(({ from, to = at }) => ({ from, to }));
  const delivery = { domain: id, status, periods: status === "online" ? [...periods, { from: at }] : periods };
  const deliveries = [...logstore.deliveries.filter((other) => other !== old), delivery];
  logstores.put(scope, keyOf(target), { ...logstore, deliveries });
}

/** Each time during which domains delivered to these Logstores, with the domains. */
export function deliveryPeriods({ store }: Scope, chosen: readonly Logstore[]) {
  const groups = new Map<string, { from: number; to: number; domains: Domain[] }>();
  for (const { domain: id, periods } of chosen.flatMap(({ deliveries }) => deliveries)) {
    const domain = domainAt(store, id);
    for (const { from, to = Number.POSITIVE_INFINITY } of periods) {
      const group = groups.get(`${from} ${to}`) ?? { from, to, domains: [] };
      if (domain) group.domains.push(domain);
      groups.set(`${from} ${to}`, group);
    }
  }
  return [...groups.values()];
}

const DeliverySeed = mapping({
  name: Name,
  status: Type.Optional(oneOf("online", "offline")),
  age: Type.Optional({ ...Duration, description: "How long it has been delivering" }),
});
const LogstoreSeed = mapping({ project: Name, logstore: Name, region: Name, domains: optionalList(DeliverySeed) });

export const logstoreKind = storedKind({
  in: logstores,
  times: { "deliveries.periods.from": "moves", "deliveries.periods.to": "moves" },
  seed: {
    members: { logstores: optionalList(LogstoreSeed, "Where real-time logs go, and of which domains") },
    load(scope, seed) {
      eachOf("logstores", seed.logstores, ({ domains, ...target }) => {
        if (findLogstore(scope, target)) throw new Mistake(`the Logstore ${target.logstore} is listed twice`);
        logstores.put(scope, keyOf(target), openLogstore(scope, target));
        eachOf("domains", domains, (item) => {
          const domain = requireAlibabaDomain(scope, shownName(item.name));
          if (deliveryOf(scope, domain)) throw new Mistake(`${item.name} already delivers its logs`);
          setDelivery(scope, domain, target, item.status ?? "online", scope.now - (durationOf(item, "age") ?? 0));
        });
      });
    },
    export: (scope) => ({
      logstores: logstores.all(scope).map((held) => ({
        project: held.project,
        logstore: held.logstore,
        region: held.region,
        domains: deliveriesTo(scope, held).map(({ domain, status, periods }) => ({
          name: shownName(domain.name),
          ...(status === "online"
            ? { age: writeDuration(scope.now - (periods.at(-1)?.from ?? scope.now)) }
            : { status: "offline" as const }),
        })),
      })),
    }),
  },
  notExported: { "deliveries.periods.to": "A seed has no deliveries that are over" },
  references: { "deliveries.domain": "domains" },
});
