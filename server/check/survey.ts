import { domainResource, type Resource, SERVICE } from "../../core/authorization/access.ts";
import { namesAction, type Policy, type Statement } from "../../core/authorization/engine.ts";
import type { DomainPolicies } from "../../core/clouds/tencent/cam/action-rules.ts";
import { findDomain } from "../../core/domains/repository.ts";
import { UsageError } from "../../core/usage-error.ts";
import type { Action, CallContext } from "../../handlers/shared/action.ts";
import type { Api } from "../../handlers/shared/service.ts";
import type { Route } from "../calls/routing.ts";
import { questionOf } from "../control/questions.ts";
import { OTHER_DOMAIN, type SampleDomain, type World } from "./world.ts";

/** Keys that differ between two calls of one action on one domain. */
const CIRCUMSTANTIAL =
  /^(qcs:(ip|current_time|\w+_tag|uin|mfa)|acs:(SourceIp|CurrentTime|SecureTransport|MFAPresent|SourceVpc|\w+Tag\/.*))$/s;

const isConditional = ({ conditions }: Statement) => conditions.some(({ key }) => CIRCUMSTANTIAL.test(key));

export const hasCircumstances = (policies: readonly Policy[]) =>
  policies.some((one) => one.statements.some(isConditional));

/** The policies as they are when every circumstance favours the allows, or the denies. */
export function favouring(effect: Statement["effect"], policies: readonly Policy[]): Policy[] {
  function settle(statement: Statement): Statement {
    if (!isConditional(statement)) return statement;
    if (statement.effect !== effect) return { ...statement, actions: { any: [] } };
    return { ...statement, conditions: statement.conditions.filter(({ key }) => !CIRCUMSTANTIAL.test(key)) };
  }
  return policies.map((policy) => ({ ...policy, statements: policy.statements.map(settle) }));
}

/** What each action is authorized for when it is called on OTHER_DOMAIN. That follows from its declaration alone. */
const probed = new WeakMap<Action, readonly Resource[]>();

function probe(action: Action, call: CallContext): readonly Resource[] {
  try {
    return questionOf(action, call, { domain: OTHER_DOMAIN }).resources;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // It takes its domain inside another parameter, or none at all.
    const takesDomain = Object.keys(action.input.properties ?? {}).some((name) => /^(domain|host)/i.test(name));
    return [takesDomain ? domainResource(call, OTHER_DOMAIN) : SERVICE];
  }
}

function aimedAt(resource: Resource, name: string, call: CallContext): Resource {
  if (resource.kind === "domain") return { ...resource, ...domainResource(call, name) };
  return resource.about ? { ...resource, about: [name] } : resource;
}

/** One action of CDN, on one target or on the account as a whole. */
export interface Cell {
  route: Route;
  target: SampleDomain | undefined;
}

export const cellKey = ({ route, target }: Cell) => `${route.api.id} ${route.action.name} ${target?.label}`;

/** Puts CDN's actions to policies, on each of the domains that they name. */
export class Survey {
  readonly apis: readonly Api[];
  readonly targets: readonly SampleDomain[];
  readonly #world: World;

  constructor(world: World, apis: readonly Api[], targets: readonly SampleDomain[]) {
    this.#world = world;
    this.apis = apis;
    this.targets = targets;
  }

  get routes(): Route[] {
    const apis = this.apis.filter(({ prefix }) => prefix === "cdn");
    return apis.flatMap((api) => [...api.actions.values()].map((action) => ({ api, action })));
  }

  /** Empty if a valid key is enough. */
  resourcesOf(route: Route): readonly Resource[] {
    const resources = probed.get(route.action) ?? probe(route.action, this.#world.call(route, []).call);
    probed.set(route.action, resources);
    return resources;
  }

  /** Whether the action is about one domain, or lists those that are permitted. */
  concernsDomains(route: Route): boolean {
    const isList = /^Describe(Domains|Purge|Push|Cert)/.test(route.action.name);
    return this.resourcesOf(route).some(({ kind, about }) => kind === "domain" || about || (kind === "any" && isList));
  }

  /** A few of the domains that a statement names, and any other: enough to learn what it reaches. */
  narrowedTo({ resources }: Statement): Survey {
    const names = ({ label }: SampleDomain) =>
      resources.any.some((one) => one.toLowerCase().endsWith(`domain/${label}`));
    return new Survey(this.#world, this.apis, [...this.targets.filter(names).slice(0, 3), ...this.targets.slice(-1)]);
  }

  /** The calls that the policies allow, of those that need a grant. */
  allowed(
    policies: readonly Policy[],
    { setting, routes = this.routes }: { setting?: DomainPolicies; routes?: Route[] } = {},
  ) {
    const allows = policies.flatMap(({ statements }) => statements.filter(({ effect }) => effect === "allow"));
    return routes
      .filter(({ action }) => allows.some((statement) => namesAction(statement, `cdn:${action.name}`)))
      .flatMap((route): Cell[] => {
        const { call } = this.#world.call(route, policies, {}, setting);
        const resources = this.resourcesOf(route);
        const passes = (asked: readonly Resource[]) => {
          const { denial, checks } = call.access.decide(asked);
          return !denial && checks.length > 0;
        };
        if (!this.concernsDomains(route)) return passes(resources) ? [{ route, target: undefined }] : [];
        return this.targets.flatMap((target) => {
          const domain = findDomain(call, target.sample);
          const isHidden = resources[0]?.kind === "any" && domain && call.access.permits?.(domain) === false;
          return !isHidden && passes(resources.map((one) => aimedAt(one, target.sample, call)))
            ? [{ route, target }]
            : [];
        });
      });
  }
}
