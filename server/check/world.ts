import { type Account, listAccounts } from "../../core/accounts.ts";
import type { Policy } from "../../core/authorization/engine.ts";
import type { Tag } from "../../core/cloud.ts";
import type { DomainPolicies } from "../../core/clouds/tencent/cam/action-rules.ts";
import { canonicalName, isDomainName } from "../../core/domains/names.ts";
import { allDomains, saveDomain } from "../../core/domains/repository.ts";
import type { Caller } from "../../core/identity/caller.ts";
import { findPrincipal } from "../../core/identity/principals.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { heardBy } from "../../core/seeding/mistake.ts";
import { UsageError } from "../../core/usage-error.ts";
import type { CallContext } from "../../handlers/shared/action.ts";
import { toImage } from "../../seed/seed.ts";
import { contextOf } from "../calls/perform.ts";
import type { Route } from "../calls/routing.ts";
import { RULES } from "../control/clouds.ts";
import { operatorRequest } from "../control/operations.ts";
import { scratchSandbox } from "../emulator/scratch.ts";
import { UNFILLED } from "./placeholders.ts";
import type { Holding } from "./policies.ts";

const MOST_TARGETS = 200;
const HOLDER = "holder";

/** A domain, or a pattern of them, with a name that stands for it. */
export interface SampleDomain {
  label: string;
  sample: string;
}

/** No policy names it, so only a grant on every domain covers it. */
export const OTHER_DOMAIN = "unnamed.cdnsim-check.test";

/** What conditions can ask about a call. */
export interface Circumstances {
  sourceIp?: string | undefined;
  secure?: boolean | undefined;
  time?: number | undefined;
  /** Of every domain. */
  tags?: readonly Tag[] | undefined;
}

/** The domains that the policies name, and then any other. */
export function targetsOf({ policies }: Holding): SampleDomain[] {
  const patterns = policies.flatMap(({ statements }) =>
    statements.flatMap(({ resources: { any, except = [] } }) => [...any, ...except]),
  );
  const labels = patterns.flatMap((one) => /^(?:qcs::cdn|acs:(?:cdn|\*)):.*:domain\/(.+)$/.exec(one)?.[1] ?? []);
  const named = [...new Set(labels.map(canonicalName))].flatMap((label) => {
    const filled = label
      .replace(/^\*(?=[a-z\d][^.]*\.)/, "any.")
      .replaceAll("*", "any")
      .replaceAll("?", "x")
      .replace(/^\./, "*.");
    const sample = filled.includes(".") ? filled : `${filled}.test`;
    return label !== "*" && !label.includes(UNFILLED) && isDomainName(sample) ? [{ label, sample }] : [];
  });
  if (named.length > MOST_TARGETS) throw new UsageError(`The policies name more than ${MOST_TARGETS} domains.`);
  return [...named, { label: named.length > 0 ? "any other domain" : "every domain", sample: OTHER_DOMAIN }];
}

/** An account of its own, with these domains and one user, in which questions go the way of real calls. */
export class World {
  readonly sandbox: Sandbox;
  readonly #caller: Caller;

  constructor({ cloud, account }: Holding, names: readonly string[], domainPolicies: DomainPolicies) {
    const domains = [...new Set(names)].map((name) => ({ name }));
    const members = { domains, quotas: { domains: domains.length }, users: [{ name: HOLDER }] };
    const seed =
      cloud === "tencent"
        ? { tencent: [{ uin: account.id, appId: Number(account.appId), domainPolicies, ...members }] }
        : { alibaba: [{ id: account.id, ...members }] };
    // Permission is checked before existence, so a name that the cloud would not add can still be asked about.
    const seeded = heardBy({ warning() {}, mistake() {} }, () => toImage(seed));
    this.sandbox = scratchSandbox(seeded);
    const [home] = listAccounts(this.sandbox.store, cloud) as [Account];
    this.#caller = { account: home, principal: findPrincipal(this.sandbox.scope(home), "user", { name: HOLDER }) };
  }

  /** The context of a call by a user who holds these policies. */
  call(route: Route, policies: readonly Policy[], circumstances: Circumstances = {}, setting?: DomainPolicies) {
    const { account } = this.#caller;
    const settings = setting ? { ...account.settings, domainPolicies: setting } : account.settings;
    const caller = { ...this.#caller, account: { ...account, settings } };
    const request = operatorRequest(circumstances, "127.0.0.1");
    const plain = contextOf(this.sandbox, caller, route, request);
    const scope = { ...plain, now: circumstances.time ?? plain.now };
    const call: CallContext = { ...scope, access: RULES[account.cloud].accessWith(scope, plain.attempt, policies) };
    return { call, request };
  }

  tagDomains(tags: readonly Tag[]): void {
    const scope = this.sandbox.scope(this.#caller.account);
    for (const domain of allDomains(scope)) {
      if (tags.length + domain.tags.length > 0) saveDomain(scope, { ...domain, tags: [...tags] });
    }
  }

  close(): void {
    this.sandbox.close();
  }
}
