import { Type } from "@sinclair/typebox";
import { findDomainById, findServingDomain } from "../../../domains/repository.ts";
import { oneOf } from "../../../schema/types.ts";
import { durationOf, writeDuration } from "../../../seeding/durations.ts";
import { eachOf, Mistake } from "../../../seeding/mistake.ts";
import { Duration, mapping, Name, optionalList } from "../../../seeding/schema-parts.ts";
import { storedKind } from "../../../store/kinds.ts";
import { Records } from "../../../store/records.ts";
import { requireHost } from "../../../tasks/urls.ts";

const VIOLATION_STATUSES = ["forbid", "release", "delay", "reject", "complain"] as const;

/** A URL that the cloud's content scan has flagged. Only a seed makes them. */
interface Violation {
  id: number;
  domainId: number;
  url: string;
  status: (typeof VIOLATION_STATUSES)[number];
  foundAt: number;
}

export const violations = new Records<Violation>("tencent-violation");

const ViolationSeed = mapping({
  url: Name,
  status: Type.Optional(oneOf(...VIOLATION_STATUSES)),
  age: Type.Optional(Duration),
});

export const violationKind = storedKind({
  in: violations,
  times: { foundAt: "moves" },
  seed: {
    members: { violations: optionalList(ViolationSeed) },
    load(scope, seed) {
      eachOf("violations", seed.violations, (item) => {
        const { url, status = "forbid" } = item;
        const domain = findServingDomain(scope, requireHost(url));
        if (!domain) throw new Mistake(`no domain of the account serves ${url}`);
        const id = scope.store.next("tencent-violation");
        const foundAt = scope.now - (durationOf(item, "age") ?? 0);
        violations.put(scope, String(id), { id, domainId: domain.id, url, status, foundAt });
      });
    },
    export: (scope) => ({
      violations: violations
        .all(scope)
        .filter(({ domainId }) => findDomainById(scope, domainId))
        .map(({ url, status, foundAt }) => ({ url, status, age: writeDuration(scope.now - foundAt) })),
    }),
  },
  references: { domainId: "domains" },
});
