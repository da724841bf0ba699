import { t } from "../i18n/index.ts";
import type {
  AccountInfo,
  Answer,
  CachedCopy,
  Call,
  CallFilter,
  ClockState,
  CloudName,
  DomainsAnswer,
  DomainsQuestion,
  Fault,
  FaultRule,
  Incident,
  LeastPrivilege,
  Operation,
  Performed,
  PolicyReport,
  ProjectGrant,
  Question,
  SnapshotInfo,
  StaleUrl,
  Visit,
} from "./types.d.ts";

export const DEFAULT_SANDBOX = "default";

export type Verdict = Answer | { invalid: string };

export const isAllowed = (verdict: Verdict | undefined) => !!verdict && "allowed" in verdict && verdict.allowed;

export function queryOf(members: object): string {
  const given = Object.entries(members).filter(([, value]) => value !== undefined && value !== "");
  return given.length > 0 ? `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}` : "";
}

async function request<Reply>(method: string, path: string, body?: object): Promise<Reply> {
  // From the origin, since fetch refuses to resolve against an address that has a password in it.
  const url = `${location.origin}/_cdnsim/${path}`;
  const response = await fetch(url, { method, body: body instanceof Blob ? body : body && JSON.stringify(body) }).catch(
    () => {
      throw new Error(t("cdnsim does not answer. Is it still running?"));
    },
  );
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.error);
  return reply;
}

export const sandboxes = {
  list: async () => (await request<{ sandboxes: { id: string }[] }>("GET", "sandboxes")).sandboxes,
  create: (seed: string | undefined) => request<{ id: string }>("POST", "sandboxes", { seed }),
  delete: (id: string) => request("DELETE", `sandboxes/${encodeURIComponent(id)}`),
};

/** The control API of one sandbox. */
export function controlOf(sandbox: string) {
  const prefix = sandbox === DEFAULT_SANDBOX ? "" : `sandboxes/${encodeURIComponent(sandbox)}/`;
  const get = <Reply>(path: string, query = {}) => request<Reply>("GET", prefix + path + queryOf(query));
  const post = <Reply>(path: string, body = {}) => request<Reply>("POST", prefix + path, body);
  const remove = (path: string) => request("DELETE", prefix + path);
  const snapshot = (name: string) => `snapshots/${encodeURIComponent(name)}`;
  return {
    accounts: async () => (await get<{ accounts: AccountInfo[] }>("accounts")).accounts,
    perform: (operation: Operation) => post<Performed>("perform", operation),
    authorizeAll: async (questions: Question[]) =>
      (await post<{ answers: Verdict[] }>("authorize/batch", { questions })).answers,
    authorizeDomains: (question: DomainsQuestion) => post<DomainsAnswer>("authorize/domains", question),
    checkPolicy: (policy: { policy: string; account: string } & Pick<AccountInfo, "cloud" | "domainPolicies">) =>
      post<PolicyReport>("check", policy),
    grantProjects: (grant: ProjectGrant) => post<{ policy: string }>("project-grants", grant),
    leastPrivilege: (query: { key: string; cloud: CloudName; includeDenied: boolean }) =>
      get<LeastPrivilege>("least-privilege", query),
    calls: async (filter: CallFilter) => (await get<{ calls: Call[] }>("calls", filter)).calls,
    call: (requestId: string) => get<Call>(`calls/${encodeURIComponent(requestId)}`),
    clearCalls: () => remove("calls"),
    clock: () => get<ClockState>("clock"),
    setClock: (change: { advance?: string; set?: string; frozen?: boolean }) => post<ClockState>("clock", change),
    faults: async () => (await get<{ faults: FaultRule[] }>("faults")).faults,
    addFault: (fault: Fault) => post<FaultRule>("faults", fault),
    removeFault: (id: number) => remove(`faults/${id}`),
    reset: () => post("reset"),
    loadSeed: (seed: Blob) => post<{ warnings: string[] }>("seed", seed),
    exportSeed: () => get<object>("export"),
    snapshots: async () => (await get<{ snapshots: SnapshotInfo[] }>("snapshots")).snapshots,
    saveSnapshot: (name: string) => request<SnapshotInfo>("PUT", prefix + snapshot(name)),
    restoreSnapshot: (name: string) => post(`${snapshot(name)}/restore`),
    deleteSnapshot: (name: string) => remove(snapshot(name)),
    cause: (incident: Incident) => post("incidents", incident),
    visit: (visit: { url: string; cloud: CloudName; method: string; headers: object; clientIp?: string }) =>
      post<Visit>("visit", visit),
    cache: async () => (await get<{ copies: CachedCopy[] }>("cache")).copies,
    stale: () => get<{ stale: StaleUrl[]; unchecked: { url: string; reason: string }[] }>("stale"),
  };
}

export type Control = ReturnType<typeof controlOf>;
