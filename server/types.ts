// The library's public types. They stand alone, so that users need no other package's types.

export interface EmulatorOptions {
  /** 0, the default, picks a free one. */
  port?: number;
  /** 127.0.0.1 by default. */
  host?: string;
  /** `demo` (the default), `empty`, the path of a seed file, or a seed itself. */
  seed?: string | object;
  /** A SQLite file that keeps the state. Without one it is in memory. */
  data?: string;
  /** How long deployments and tasks stay in progress: `instant` (the default), `realistic`, or a duration such as `30s`. */
  pace?: string;
  /** Enforce the vendors' calls-per-second limits. */
  rateLimits?: boolean;
  /** Where the edge really fetches each domain from, as in `{ "www.example.com": "http://127.0.0.1:3000" }`. */
  origins?: Record<string, string>;
  /** Guards the control API and the console. One is made if `host` is not loopback. */
  adminToken?: string;
  /** How many sandboxes may be open beside the default one: 200 by default. */
  maxSandboxes?: number;
  /** How long an unused sandbox is kept: `30m` by default. */
  sandboxIdle?: string;
  /** No line for each call. True by default. */
  quiet?: boolean;
}

export type CloudName = "tencent" | "alibaba";

export type ApiName =
  | "tencent-api2"
  | "tencent-api3"
  | "tencent-cam"
  | "tencent-sts"
  | "tencent-tag"
  | "tencent-ssl"
  | "alibaba-2014"
  | "alibaba-2018"
  | "alibaba-ram"
  | "alibaba-sts"
  | "alibaba-cas";

/** `demo`, `empty`, a seed, or a seed's text in YAML or JSON. Never a file's path. */
export type PostedSeed = string | object;

export interface Credentials {
  id: string;
  secret: string;
}

export interface AccessKey extends Credentials {
  cloud: CloudName;
  account: string;
  /** `root`, or a user's name. */
  owner: string;
}

export interface SdkOptions {
  /** For a client of `tencentcloud-sdk-nodejs`. */
  tencent(keyId?: string): {
    credential: { secretId: string; secretKey: string };
    region: string;
    profile: { httpProfile: { endpoint: string; protocol: string } };
  };
  /** For `qcloudapi-sdk`. */
  qcloud(keyId?: string): { SecretId: string; SecretKey: string; host: string; protocol: string; serviceType: string };
  /** For `@alicloud/cdn20180510` and its kin. */
  alibaba(keyId?: string): { accessKeyId: string; accessKeySecret: string; endpoint: string; protocol: string };
  /** For `@alicloud/pop-core`; add an `apiVersion`. */
  popCore(keyId?: string): { accessKeyId: string; accessKeySecret: string; endpoint: string };
}

export interface ClockState {
  /** ISO 8601, as every time here is. */
  now: string;
  frozen: boolean;
}

/** Which calls a rule hits, and exactly one of `error`, `throttle`, `delayMs`, `drop` and `failTasks`. */
export interface Fault {
  /** Every action, if absent or `*`. */
  action?: string;
  api?: ApiName;
  key?: string;
  /** How many matching calls pass before the first hit. */
  skip?: number;
  /** Without it, the rule holds until it is removed. */
  times?: number;
  /** Any code. It comes in the caller's own envelope, with `message` and the HTTP `status` if they are given. */
  error?: string | number;
  message?: string;
  status?: number;
  throttle?: true;
  /** The call runs at once, and its reply is held back. */
  delayMs?: number;
  /** Closes the connection before the call runs, or after it has committed. */
  drop?: "before" | "after";
  /** The call succeeds, and the purges or prefetches that it starts end in failure. */
  failTasks?: true;
}

export interface FaultRule extends Omit<Fault, "api"> {
  id: number;
  api?: string;
  hits: number;
}

/** Something that only the cloud can do to an account. `cloud` and `account` are needed where several fit. */
export type Incident = { cloud?: CloudName; account?: string } & (
  | { kind: "review-rejected" | "domain-locked" | "domain-unlocked"; domain: string }
  | { kind: "account-overdue" | "account-paid" }
  | { kind: "quota-spent"; quota: "url" | "directory" | "prefetch"; leave?: number }
);

/** How one statement of one policy fared. */
export interface StatementResult {
  layer: "identity" | "session";
  policy: string;
  /** How the caller came by the policy, such as `group ops`. */
  via?: string;
  /** Counted from 0 within the policy. */
  index: number;
  effect: "allow" | "deny";
  result: "matched" | "other-action" | "other-resource" | "condition-failed";
  failedCondition?: { operator: string; key: string; values: string[] };
  /** The statement as it was written. */
  source: unknown;
}

export interface Decision {
  action: string;
  allowed: boolean;
  reason: string;
  /** One for each resource that policies were asked about. */
  checks: {
    action: string;
    resource: string;
    /** The condition keys of the call. */
    context: Record<string, string[]>;
    outcome: "allowed" | "denied" | "not-allowed";
    decidedBy?: StatementResult;
    statements: StatementResult[];
  }[];
  /** The smallest grant that would have allowed the call. */
  fix?: unknown;
  notes: string[];
}

export type Outcome = "ok" | "denied" | "error" | "dropped";

/** A journalled call. Secrets, tokens and private keys read `***`. */
export interface Call {
  sequence: number;
  requestId: string;
  time: string;
  durationMs: number;
  cloud: CloudName;
  api?: string;
  action?: string;
  key?: string;
  account?: string;
  /** `root`, a user, or a role and its session. */
  caller?: string;
  sourceIp: string;
  outcome: Outcome;
  error?: { code: string; message: string };
  reason?: string;
  /** The id of the fault rule that hit it. */
  fault?: number;
  input?: unknown;
  reply?: unknown;
  decision?: Decision;
  /** For a signature that did not match: what cdnsim signed, and the client's mistake if it is a usual one. */
  signature?: { stringToSign?: string; canonicalRequest?: string; mistake?: string };
}

export interface CallFilter {
  action?: string;
  key?: string;
  outcome?: Outcome;
  code?: string;
  cloud?: CloudName;
  /** `operator` is a call made without a key, as the console's are. */
  source?: "clients" | "operator";
  /** Leaves out each call's input, reply, decision and signature. */
  brief?: boolean;
  /** Only calls with a higher `sequence`. */
  after?: number;
  /** Only the newest so many. */
  limit?: number;
}

/** A key, or else an account and at most one of `user` and `role`. The account may be left out if a cloud has one. */
export interface Identity {
  key?: string;
  cloud?: CloudName;
  account?: string;
  user?: string;
  role?: string;
}

export interface Operation extends Identity {
  action: string;
  /** By default, the newest API of the caller's cloud that has the action. */
  api?: ApiName;
  /** The action's parameters. */
  input?: Record<string, unknown>;
  /** For policies' conditions: 127.0.0.1 and false by default. */
  sourceIp?: string;
  secure?: boolean;
}

export interface Performed {
  requestId: string;
  api: string;
  outcome: "ok" | "denied" | "error";
  /** The action's own members, without the envelope. */
  data?: unknown;
  error?: { code: string; message: string };
  reason?: string;
  decision?: Decision;
}

export interface Question extends Operation {
  /** A domain, a URL, `project/1001`, or a name as policies write it. It is put into the parameter that takes it. */
  resource?: string;
}

export interface Answer extends Decision {
  api: string;
  account: string;
  caller: string;
  /** The parameters that were decided on. */
  input: Record<string, unknown>;
  /** What the real call would be refused with. */
  error?: { code: string; message: string };
}

export interface DomainsQuestion extends Identity {
  actions: string[];
}

export interface DomainsAnswer {
  /** Those on which at least one of the actions is permitted, deleted ones included. */
  domains: { name: string; project: number; status: string; deleted: boolean; actions: string[] }[];
  /** On how many of each project's domains each action is permitted. Alibaba's are all in project 0. */
  projects: { id: number; permitted: Record<string, "all" | "some" | "none"> }[];
  /** The actions that are permitted on anything, such as a name that is yet to be added. */
  somewhere: string[];
  /** Whether domains beyond the newest 1,000 were left out. */
  more: boolean;
}

export interface LeastPrivilege {
  cloud: CloudName;
  /** In that cloud's grammar. */
  policy: unknown;
  /** How many journalled calls it was written from. */
  calls: number;
  /** Whether every one of them was allowed when decided again under this policy alone. */
  proven: boolean;
  stillRefused: { requestId: string; action: string; reason: string }[];
  /** The statements of the key's present policies that none of its calls matched. */
  unused: Pick<StatementResult, "policy" | "via" | "index" | "effect" | "source">[];
  notes: string[];
}

export interface PrincipalInfo {
  kind: "user" | "group" | "role";
  id: string;
  name: string;
  groups: string[];
  keys: (Credentials & { active: boolean })[];
  /** Its own, then its groups'. A project grant's document is the grant as a seed writes it. */
  policies: { name: string; kind: "preset" | "custom" | "project-grant"; via?: string; document: unknown }[];
}

export interface AccountInfo {
  cloud: CloudName;
  id: string;
  opened: boolean;
  overdue: boolean;
  /** Tencent only. */
  domainPolicies?: "classic" | "current";
  /** Without the default project, whose id is 0. */
  projects: { id: number; name: string }[];
  keys: (Credentials & { active: boolean })[];
  principals: PrincipalInfo[];
}

export interface SnapshotInfo {
  name: string;
  /** The clock when it was taken, which restoring goes back to. */
  time: string;
  bytes: number;
}

/** One isolated world, and all that a test can do to it. A mistaken argument rejects with the cause. */
export interface Controls {
  url: string;
  /** Ready-made options that point an SDK here, with the named key or else the cloud's first. */
  sdk: SdkOptions;
  /** Every permanent key. */
  keys(): AccessKey[];
  /** Back to the seed that it started with: state, clock, faults, journal and cache. */
  reset(): Promise<void>;
  /** Replaces the state, whole or not at all, and gives the keys by the seed's ids. */
  seed(seed: PostedSeed): Promise<Record<string, Credentials>>;
  /** The state as a seed that loads back. It holds the keys' secrets. */
  export(): Promise<object>;
  clock: {
    get(): Promise<ClockState>;
    /** By milliseconds, or by a duration such as `5m`. */
    advance(by: string | number): Promise<ClockState>;
    set(time: string | Date): Promise<ClockState>;
    freeze(frozen?: boolean): Promise<ClockState>;
  };
  faults: {
    add(fault: Fault): Promise<FaultRule>;
    list(): Promise<FaultRule[]>;
    remove(id: number): Promise<void>;
    clear(): Promise<void>;
  };
  calls: {
    /** Oldest first. */
    list(filter?: CallFilter): Promise<Call[]>;
    get(requestId: string): Promise<Call>;
    clear(): Promise<void>;
  };
  snapshots: {
    save(name: string): Promise<SnapshotInfo>;
    restore(name: string): Promise<void>;
    list(): Promise<SnapshotInfo[]>;
    delete(name: string): Promise<void>;
  };
  origins: {
    set(domain: string, url: string): Promise<void>;
    list(): Promise<Record<string, string>>;
    delete(domain: string): Promise<void>;
  };
  cause(incident: Incident): Promise<void>;
  accounts(): Promise<AccountInfo[]>;
  /** Decides and explains a call without making it. */
  authorize(question: Question): Promise<Answer>;
  /** A question that cannot be asked gets its cause as `invalid`, and does not spoil the others. */
  authorizeAll(questions: Question[]): Promise<(Answer | { invalid: string })[]>;
  /** Where a caller's policies permit each of some actions on a domain. */
  authorizeDomains(question: DomainsQuestion): Promise<DomainsAnswer>;
  /** The smallest policy that allows a key's journalled calls. Denied ones count only with `includeDenied`. */
  leastPrivilege(key: string, options?: { cloud?: CloudName; includeDenied?: boolean }): Promise<LeastPrivilege>;
  /** Runs an action as anyone, without a signature. It is authorized and journalled as any call is. */
  perform(operation: Operation): Promise<Performed>;
}

export interface SandboxSettings {
  /** Each is the emulator's own unless given. */
  seed?: PostedSeed;
  pace?: string;
  rateLimits?: boolean;
  /** Added to the emulator's. */
  origins?: Record<string, string>;
}

export interface Sandbox extends Controls {
  id: string;
  close(): Promise<void>;
}

export interface Emulator extends Controls {
  port: number;
  /** What HTTP clients of the control API must send as a bearer token, if anything. */
  adminToken: string | undefined;
  health(): Promise<{ status: "ok"; version: string }>;
  /** What clients must trust to use TLS or the proxy, in PEM form. */
  caCertificate(): Promise<string>;
  /** The control API's OpenAPI document. */
  openApi(): Promise<object>;
  sandboxes: {
    /** A world of its own on the same port. Its key ids end in a suffix that leads there. */
    create(settings?: SandboxSettings): Promise<Sandbox>;
    list(): Promise<{ id: string }[]>;
    delete(id: string): Promise<void>;
  };
  close(): Promise<void>;
}
