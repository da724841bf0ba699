import type { Tag } from "../cloud.ts";
import type { Domain } from "../domains/domain.ts";
import { canonicalName } from "../domains/names.ts";
import { findDomain, findServingDomain } from "../domains/repository.ts";
import type { Caller } from "../identity/caller.ts";
import type { Scope } from "../scope.ts";
import type { Request, Verdict } from "./engine.ts";

/** What an action must be authorized for. Each cloud spells these in its own resource names. */
export type Resource = (
  | { kind: "service" }
  /** Every domain at once: account totals and account-wide lists. */
  | { kind: "all-domains" }
  /** A grant of the action on anything at all. A list then shows what `permits` lets through. */
  | { kind: "any" }
  | { kind: "project"; project: number }
  /** `project` is absent when the account has no such domain. */
  | { kind: "domain"; name: string; project?: number; tags: readonly Tag[] }
  | { kind: "project-move"; from: number; to: number }
  /** A full name in the cloud's own grammar, such as a role's. */
  | { kind: "named"; name: string; aliases?: readonly string[]; inBucket?: { name: string; key?: string } }
) & {
  /** The action that policies must allow, without its prefix, where it is not the call's own. */
  action?: string;
  /** Condition keys that only this action supplies. */
  context?: Request["context"];
  requestTags?: readonly Tag[];
  /** Names that the call is about, but is not checked on: a list's filter, or a host that a wildcard domain serves. */
  about?: readonly string[];
  /** The filter of a list that is checked on all domains regardless. It only helps to explain a refusal. */
  searched?: readonly string[];
  /** Alibaba's resource group, where the call names one. Otherwise a domain's own counts. */
  group?: string;
};

export const SERVICE: Resource = { kind: "service" };
export const ALL_DOMAINS: Resource = { kind: "all-domains" };
export const ANY: Resource = { kind: "any" };

export function resourceOf({ name, project, tags }: Domain): Resource {
  return { kind: "domain", name, project, tags };
}

/** Permission is checked before existence, so a name that the account lacks is a resource too. */
export function domainResource(scope: Scope, name: string): Resource {
  const domain = findDomain(scope, name);
  return domain ? resourceOf(domain) : { kind: "domain", name: canonicalName(name), tags: [] };
}

/** Each host is checked on the domain that would serve it. */
export function hostResources(scope: Scope, hosts: readonly string[]): Resource[] {
  return [...new Set(hosts)].map((name) => {
    const domain = findServingDomain(scope, name);
    if (!domain) return { kind: "domain", name, tags: [] };
    return domain.name === name ? resourceOf(domain) : { ...resourceOf(domain), about: [name] };
  });
}

/** One question to the engine, and its answer. */
export interface Check {
  resource: Resource;
  /** The resource as the cloud's messages name it. */
  name: string;
  request: Request;
  verdict: Verdict;
}

export const isAllowed = ({ verdict }: Check) => verdict.outcome === "allowed";
/** By a deny, and not for the want of an allow. */
export const isDenied = ({ verdict }: Check) => verdict.outcome === "denied";

export interface Denial {
  /** Whether nothing allows the action at all, or only this domain, project or account-wide use. */
  of: "action" | "domain" | "project" | "account";
  check: Check;
  /** The smallest grant that would have allowed the call, in the cloud's grammar. A deny has none. */
  fix?: unknown;
}

export interface Decision {
  /** With its service, as in `cdn:StopCdnDomain`. */
  action: string;
  /** One line, for the terminal and the reply's header. */
  reason: string;
  /** None for the account's own key, or for an action that needs no grant. */
  checks: Check[];
  /** Present if the call is refused. */
  denial?: Denial;
  /** What else the caller should know, such as a setting that decided the call. */
  notes?: string[];
  /** Those of the notes that the caller hears even if the call passes. */
  warnings?: string[];
}

/** The facts of a call that policies can depend on. */
export interface Attempt {
  caller: Caller;
  /** The API's id, such as `tencent-api2`. */
  api: string;
  /** What the action begins with in a policy. */
  prefix: string;
  action: string;
  sourceIp: string;
  secure: boolean;
}

/** What one caller may do with one action. */
export interface Access {
  /** Every resource must be permitted. */
  decide(resources: readonly Resource[]): Decision;
  /** Which domains a list may show. Undefined means all of them. */
  permits: ((domain: Domain) => boolean) | undefined;
  /** Set if `permits` lets through exactly the domains of these projects, so that a list can use an index instead. */
  projects?: readonly number[] | undefined;
}

/** A cloud's permission rules: they gather the caller's policies and put questions to the engine. */
export type Authority = (scope: Scope, attempt: Attempt) => Access;

/** An account's own key may do anything in that account. */
export function ownerAccess({ prefix, action }: Attempt): Access {
  return {
    decide: () => ({ action: `${prefix}:${action}`, reason: "the account's own key", checks: [] }),
    permits: undefined,
  };
}
