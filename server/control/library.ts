import type { Sandbox } from "../../core/sandbox.ts";
import { accessKeys, sdkOptions } from "../keys.ts";
import type { Services } from "../services.ts";
import type { Controls, Emulator } from "../types.ts";
import type { ControlName, InputOf, OutputOf } from "./controls.ts";

type Invoke = <Name extends ControlName>(name: Name, input: InputOf<Name>) => Promise<OutputOf<Name>>;

const nothing = () => undefined;

/** As if over HTTP: the caller shares no object with the emulator, and sees the same values. */
function copy(value: unknown) {
  return JSON.parse(JSON.stringify(value));
}

function invoker(services: Services, { id: sandboxId }: Sandbox, url: string): Invoke {
  const place = { services, sandboxId, host: url.slice("http://".length) };
  let loading: Promise<typeof import("./controls.ts")> | undefined;
  return async (name, input) => {
    const sent = copy(input);
    loading ??= import("./controls.ts");
    const { CONTROLS, invoke } = await loading;
    return copy(await invoke(CONTROLS[name], sent, place));
  };
}

/** The compiler holds each public method against its control's schemas. */
function controlsOf(call: Invoke, sandbox: Sandbox, url: string): Controls {
  return {
    url,
    sdk: sdkOptions(sandbox, url),
    keys: () => accessKeys(sandbox.store),
    reset: () => call("reset", {}).then(nothing),
    seed: async (seed) => (await call("loadSeed", { seed })).keys,
    export: () => call("exportSeed", {}),
    clock: {
      get: () => call("getClock", {}),
      advance: (advance) => call("setClock", { advance }),
      set: async (time) => call("setClock", { set: typeof time === "string" ? time : time.toISOString() }),
      freeze: (frozen = true) => call("setClock", { frozen }),
    },
    faults: {
      add: (fault) => call("addFault", fault),
      list: async () => (await call("listFaults", {})).faults,
      remove: (id) => call("removeFault", { id }).then(nothing),
      clear: () => call("clearFaults", {}).then(nothing),
    },
    calls: {
      list: async (filter = {}) => (await call("listCalls", filter)).calls,
      get: (requestId) => call("getCall", { requestId }),
      clear: () => call("clearCalls", {}).then(nothing),
    },
    snapshots: {
      save: (name) => call("saveSnapshot", { name }),
      restore: (name) => call("restoreSnapshot", { name }).then(nothing),
      list: async () => (await call("listSnapshots", {})).snapshots,
      delete: (name) => call("deleteSnapshot", { name }).then(nothing),
    },
    origins: {
      set: (domain, origin) => call("setOrigin", { domain, url: origin }).then(nothing),
      list: async () => (await call("listOrigins", {})).origins,
      delete: (domain) => call("deleteOrigin", { domain }).then(nothing),
    },
    cause: (incident) => call("causeIncident", incident).then(nothing),
    accounts: async () => (await call("listAccounts", {})).accounts,
    authorize: (question) => call("authorize", question),
    authorizeAll: async (questions) => (await call("authorizeAll", { questions })).answers,
    authorizeDomains: (question) => call("authorizeDomains", question),
    leastPrivilege: (key, options) => call("getLeastPrivilege", { ...options, key }),
    perform: (operation) => call("perform", operation),
  };
}

export function libraryOf(services: Services, url: string): Omit<Emulator, "port" | "adminToken" | "close"> {
  const { sandboxes } = services;
  const call = invoker(services, sandboxes.main, url);
  return {
    ...controlsOf(call, sandboxes.main, url),
    health: () => call("getHealth", {}),
    caCertificate: () => call("getCaCertificate", {}),
    openApi: () => call("getOpenApi", {}),
    sandboxes: {
      async create(settings = {}) {
        const { id } = await call("createSandbox", settings);
        const sandbox = sandboxes.find(id);
        if (!sandbox) throw new Error(`The sandbox ${id} was closed as soon as it was made.`);
        const controls = controlsOf(invoker(services, sandbox, url), sandbox, url);
        return { ...controls, id, close: async () => sandboxes.delete(id) };
      },
      list: async () => (await call("listSandboxes", {})).sandboxes,
      delete: (id) => call("deleteSandbox", { id }).then(nothing),
    },
  };
}
