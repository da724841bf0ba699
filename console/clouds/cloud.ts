import type { Actor, Ask } from "../api/actor.ts";
import type { Credentials } from "../api/types.d.ts";
import type { AccessApi, PrincipalKind } from "./access.ts";
import type { Buckets, ObjectStore } from "./buckets.ts";
import type { Certificates } from "./certificates.ts";
import type { FormName, SettingsForm } from "./forms.ts";

// The pages' view of a cloud. It holds no vendor's shapes, and says which action to ask about, never who may.

export type Tone = "good" | "busy" | "bad" | "idle";

export interface Status {
  label: string;
  tone: Tone;
}

export interface DomainStatus extends Status {
  /** The one of the two that makes sense next. */
  next: "start" | "stop";
  /** Why the cloud would not delete a domain in this status. */
  keptBecause?: string;
}

export interface Choice {
  value: string;
  label: string;
}

export interface Page<Row> {
  rows: Row[];
  total: number;
}

export interface Paging {
  /** Counted from 1. */
  page: number;
  size: number;
}

export interface Domain {
  name: string;
  status: DomainStatus;
  /** A lock or a hold that the cloud has put on it. */
  hold?: string | undefined;
  project: number;
  cname: string;
  type: string;
  area: string;
  origins: string[];
  createdAt: number;
  updatedAt: number;
}

export interface CacheRule {
  /** Where the cloud gives rules ids. */
  id?: string | undefined;
  kind: string;
  /** Several are joined with commas. */
  match: string;
  seconds: number;
}

/** By the cloud's own names, to be edited as JSON. */
export type Settings = Record<string, unknown>;

export interface Configuration {
  settings: Settings;
  /** Absent if the domain has rules of a kind that only the JSON can show. */
  cacheRules: CacheRule[] | undefined;
}

export interface NewDomain {
  name: string;
  project: number;
  type: string;
  area: string;
  origins: string[];
}

export interface Domains {
  list(query: Paging & { search: string; project: number | undefined }): Promise<Page<Domain>>;
  /** Nothing, if the cloud shows the caller no such domain. */
  get(name: string): Promise<Domain | undefined>;
  configuration(name: string): Promise<Configuration | undefined>;
  add(domain: NewDomain): Promise<unknown>;
  start(name: string): Promise<unknown>;
  stop(name: string): Promise<unknown>;
  delete(name: string): Promise<unknown>;
  setOrigins(name: string, origins: string[]): Promise<unknown>;
  /** `before` is what the caller could read, which may be nothing. */
  setCacheRules(name: string, rules: CacheRule[], before: Settings): Promise<unknown>;
  setSettings(name: string, after: Settings, before: Settings): Promise<unknown>;
  askToAdd(name: string, project: number): Ask;
  /** Present where the cloud has projects. */
  projects?: {
    move(name: string, project: number): Promise<unknown>;
    askToMove(name: string, project: number): Ask;
  };
}

export type Metric =
  | "traffic"
  | "bandwidth"
  | "requests"
  | "hitRate"
  | "statusCodes"
  | "originTraffic"
  | "originBandwidth"
  | "originStatusCodes";

export type Ranking = "domainsByTraffic" | "urlsByTraffic" | "urlsByRequests";

/** Times are in milliseconds. Without a project or a domain, it is the whole account's. */
export interface Selection {
  project?: number | undefined;
  domain?: string | undefined;
  area: string;
  from: number;
  to: number;
  step: number;
}

export interface Series {
  times: number[];
  lines: { name: string; values: number[] }[];
  /** A rate over the whole range, which its points alone do not give. */
  average?: number | undefined;
}

export interface Ranked {
  name: string;
  value: number;
}

export interface Statistics {
  series(metric: Metric, selection: Selection): Promise<Series>;
  top(ranking: Ranking, selection: Selection): Promise<Ranked[] | { unavailable: string }>;
}

export type TaskKind = "url" | "directory" | "prefetch";

export interface Task {
  url: string;
  status: Status;
  createdAt: number;
}

export interface Quota {
  area?: string;
  left: number;
  total: number;
}

export interface Tasks {
  submit(kind: TaskKind, urls: string[]): Promise<unknown>;
  quotas(kind: TaskKind): Promise<Quota[]>;
  history(kind: TaskKind, now: number, paging: Paging): Promise<Page<Task>>;
}

export interface LogFile {
  name: string;
  from: number;
  bytes: number;
  url: string;
}

export type Logs = (domain: string, span: { from: number; to: number }) => Promise<LogFile[]>;

export type Feature =
  | "statistics"
  | "view"
  | "logs"
  | "add"
  | "start"
  | "stop"
  | "delete"
  | "setOrigins"
  | "configure"
  | "setCertificate"
  | "listCertificates"
  | "listBuckets"
  | "listUsers"
  | "listPolicies"
  | TaskKind;

export interface CloudApi {
  domains: Domains;
  statistics: Statistics;
  tasks: Tasks;
  logs: Logs;
  access: AccessApi;
  buckets: Buckets;
  certificates: Certificates;
}

export interface Cloud {
  label: string;
  /** The action that each feature calls. */
  actions: Record<Feature, string>;
  /** The columns of the access table, each with an action that stands for it. */
  featureSets: { label: string; action: string }[];
  /** What the vendor's own console calls each kind of caller, and the policies that it provides. */
  terms: Record<"account" | PrincipalKind | "preset", string>;
  /** The button that starts or stops a domain, what a visitor meets afterwards, and the news that it is done. */
  lifecycle: Record<DomainStatus["next"], { verb: string; warning: string; done(name: string): string }>;
  /** Whether a list leaves out the domains that the caller may not view. Otherwise it is whole or refused. */
  listsViewableOnly: boolean;
  domainTypes: Choice[];
  domainAreas: Choice[];
  statisticsAreas: Choice[];
  cacheRuleKinds: (Choice & { example: string })[];
  /** What the JSON editor says of its format, and shows while it is empty. */
  settingsHelp: { text: string; example: Settings };
  objectStore: ObjectStore;
  forms: Record<FormName, SettingsForm>;
  /** What a new policy starts as: it may purge one domain. */
  examplePolicy(account: string, domain: string): object;
  /** Whether a document only stands for a grant by project. */
  isProjectGrant?(document: string): boolean;
  statusOf(status: string): DomainStatus;
  nodeSnippet(key: Credentials, address: URL): string;
  connect(actor: Actor): CloudApi;
}
