import { CLOUDS, type Cloud } from "../../core/cloud.ts";
import { findCaller } from "../../core/identity/caller.ts";
import type { Entry } from "../../core/journal/journal.ts";
import { hasLookalike, retype } from "../../core/lookalikes.ts";
import type { Sandbox } from "../../core/sandbox.ts";
import { misspelling, shortHint } from "../../core/spelling.ts";
import { UsageError } from "../../core/usage-error.ts";
import { SERVICES } from "../../handlers/services.ts";
import type { Catalogue } from "../../handlers/shared/errors.ts";
import { loadApis } from "../calls/routing.ts";
import { accessKeys, seedIdOf, wireIdOf } from "../emulator/keys.ts";
import { WIRES } from "../wire/detect.ts";

// A filter that can never match gives an empty list, and a test of "nothing happened" then passes for ever.

interface Filter {
  action?: string;
  key?: string;
  code?: string;
  outcome?: string;
  cloud?: Cloud;
}

const distinct = (words: (string | undefined)[]) => [...new Set(words)].filter((word) => word !== undefined);

async function checkAction(action: string, cloud: Cloud | undefined, entries: Entry[]): Promise<void> {
  const called = entries.filter((entry) => entry.cloud === (cloud ?? entry.cloud)).map((entry) => entry.action);
  if (called.includes(action)) return;
  const apis = await loadApis(SERVICES.filter((service) => service.cloud === (cloud ?? service.cloud)));
  const real = apis.flatMap(({ actions, published, retired = [] }) => [...actions.keys(), ...published, ...retired]);
  if (real.includes(action)) return;
  const advice = shortHint(action.replace(/^(name\/)?[\w-]+:/, ""), distinct([...real, ...called]));
  throw new UsageError(
    `No call has the action ${action}, and there is no such action${cloud ? ` in ${cloud}` : ""}${advice}`,
  );
}

function checkKey(key: string, sandbox: Sandbox, entries: Entry[]): void {
  const id = wireIdOf(sandbox, key);
  const exists = CLOUDS.some((cloud) => findCaller(sandbox.store, cloud, id));
  if (exists || entries.some((entry) => entry.key === id)) return;
  const known = distinct([...accessKeys(sandbox.store).map((one) => one.id), ...entries.map((entry) => entry.key)]);
  const ids = known.map((one) => seedIdOf(sandbox, one));
  throw new UsageError(`No call has the key ${key}, and there is no such key${shortHint(key, ids)}`);
}

function codesOf(catalogue: Catalogue = {}): string[] {
  return Object.values(catalogue).flatMap((entry) =>
    typeof entry === "function" ? [] : [typeof entry === "string" ? entry : entry.code],
  );
}

/** Short codes have real neighbours, as have those with digits or with the short name of a parameter. */
const canBeMisspelt = (code: string) => code.length >= 12 && !/\d|^(Invalid|Missing)\w{1,5}(\.|$)/.test(code);

/** Real codes that look like misspellings of other real ones. */
const REAL_NEIGHBOURS = ["Config.NotFound", "InvalidParameter.ResouceError", "InvalidParameter.ResourceError"];

/** The clouds have more codes than cdnsim knows, so only what is nearly a known one is refused. */
async function checkCode(code: string, sandbox: Sandbox, entries: Entry[]): Promise<void> {
  const seen = [
    ...entries.map(({ error }) => error?.code),
    ...sandbox.faults.all().map(({ error }) => error?.toString()),
  ];
  if (seen.includes(code) || REAL_NEIGHBOURS.includes(code)) return;
  const refuse = (advice: string) =>
    new UsageError(`No call has the code ${code}, and cdnsim knows no such code${advice}`);
  if (hasLookalike(code)) throw refuse(`${retype(code)}.`);
  const holders = (await loadApis()).flatMap((api) => [api, ...api.actions.values()]);
  const catalogued = [...Object.values(WIRES), ...holders].flatMap(({ errors }) => codesOf(errors));
  const known = distinct([...seen, ...catalogued]);
  if (known.includes(code)) return;
  const bare = (text: string) => text.toLowerCase().replace(/[\s._-]/g, "");
  const meant =
    known.find((one) => bare(one) === bare(code) || (code.startsWith("Cdn") && one.endsWith(`.${code}`))) ??
    (canBeMisspelt(code) ? misspelling(code, known) : undefined);
  if (meant) throw refuse(`; did you mean "${meant}"?`);
}

export async function checkFilter({ action, key, code, outcome, cloud }: Filter, sandbox: Sandbox): Promise<void> {
  const entries = sandbox.journal.all().map(({ entry }) => entry);
  if (code !== undefined && outcome === "ok") throw new UsageError("A call whose outcome is ok has no code.");
  if (key !== undefined) checkKey(key, sandbox, entries);
  if (action !== undefined) await checkAction(action, cloud, entries);
  if (code !== undefined) await checkCode(code, sandbox, entries);
}
