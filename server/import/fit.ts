import { CLOUDS, type Cloud } from "../../core/cloud.ts";
import { type Finding, heardBy } from "../../core/seeding/mistake.ts";
import { checkSeed } from "../../seed/check.ts";
import { Enough, Findings } from "../../seed/findings.ts";
import { toImage } from "../../seed/seed.ts";
import { sourceOf } from "../../seed/source.ts";
import { itemsOf, recordOf, recordsOf, type Sent } from "./account.ts";
import { type Draft, TRUSTS_NOBODY } from "./seed.ts";

// What the cloud holds is evidence. So whatever cdnsim's rules refuse moves to `kept`, which loads with a warning.

/** Each round mends up to a load's limit of mistakes. */
const MOST_ROUNDS = 100;

function mistakesOf(draft: Draft): Finding[] {
  const findings = new Findings();
  try {
    const seed = checkSeed(sourceOf(draft), findings);
    heardBy(findings, () => toImage(seed)).release();
  } catch (error) {
    if (!(error instanceof Enough) && findings.mistakes.length === 0) throw error;
  }
  return findings.mistakes;
}

/** The domain with the members and functions of these names moved to `kept`. */
function keeping(domain: Sent, names: ReadonlySet<unknown>): Sent {
  const kept = { ...recordOf(domain.kept) };
  const members = Object.entries(recordOf(domain.config));
  const functions = recordsOf(domain.functions);
  for (const [name, value] of members) if (names.has(name)) kept[name] = value;
  if (functions.some(({ name }) => names.has(name))) kept.functions = functions.filter(({ name }) => names.has(name));
  return {
    ...domain,
    ...(members.length > 0 && { config: Object.fromEntries(members.filter(([name]) => !names.has(name))) }),
    ...(functions.length > 0 && { functions: functions.filter(({ name }) => !names.has(name)) }),
    kept,
  };
}

/**
 * Keeps under the rules each part of a domain that they allow beside the parts before it. An account's domains are
 * much alike, so the parts that were `refused` in others are tried first.
 */
function keepRefused(cloud: Cloud, account: Sent, domain: Sent, refused: Set<unknown>): Sent {
  const { policies: _, groups: __, users: ___, roles: ____, ...setting } = account;
  const loads = (one: Sent) => mistakesOf({ [cloud]: [{ ...setting, domains: [one] }] }).length === 0;
  const likely = keeping(domain, refused);
  if (loads(likely)) return likely;

  const { origins, sources, config, functions, ...bare } = domain;
  const kept = { ...recordOf(domain.kept) };
  let sound: Sent = { ...bare, kept };
  function tryPart(part: Sent, keep: () => void): void {
    if (loads({ ...sound, ...part })) sound = { ...sound, ...part };
    else keep();
  }
  if (cloud === "tencent") {
    const { Origin, ...members } = recordOf(config);
    tryPart({ origins, config: { Origin } }, () =>
      Object.assign(kept, { Origin: { Origins: origins, ...recordOf(Origin) } }),
    );
    for (const [name, value] of Object.entries(members)) {
      tryPart({ config: { ...recordOf(sound.config), [name]: value } }, () => Object.assign(kept, { [name]: value }));
    }
  } else {
    tryPart({ origins, sources }, () =>
      Object.assign(kept, { sources: sources ?? itemsOf(origins).map((content) => ({ content })) }),
    );
    if (functions) sound.functions = [];
    // Conditions come first, since other rules need them.
    for (const rule of recordsOf(functions).sort(
      (a, b) => Number(b.name === "condition") - Number(a.name === "condition"),
    )) {
      tryPart({ functions: [...itemsOf(sound.functions), rule] }, () =>
        Object.assign(kept, { functions: [...itemsOf(kept.functions), rule] }),
      );
    }
  }
  const names = cloud === "tencent" ? Object.keys(kept) : recordsOf(kept.functions).map(({ name }) => name);
  for (const name of names) if (name !== "Origin") refused.add(name);
  const { kept: last, ...rest } = sound;
  return JSON.parse(
    JSON.stringify({ name: rest.name, origins: rest.origins, sources: rest.sources, ...rest, kept: last }),
  );
}

const REMOVED = Symbol("removed");

function withoutRemoved(value: unknown): void {
  if (Array.isArray(value)) value.splice(0, value.length, ...value.filter((item) => item !== REMOVED));
  if (typeof value === "object" && value !== null) Object.values(value).forEach(withoutRemoved);
}

/** Changes a draft until it loads. What cannot even be kept is left out, with a warning. */
export function fit(draft: Draft, warn: (warning: string) => void): void {
  const tried = new WeakSet<object>();
  const refused = new Set<unknown>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const mistakes = mistakesOf(draft);
    if (mistakes.length === 0) return;
    const changed = new Set<string>();
    for (const { path, message } of mistakes) {
      const [cloud, account] = [CLOUDS.find((one) => one === path[0]), recordsOf(recordOf(draft)[String(path[0])])[0]];
      const [, , list = "", index, member = "", inner] = path;
      if (!cloud || !account || changed.has(`${cloud} ${list} ${index}`)) continue;
      changed.add(`${cloud} ${list} ${index}`);
      const items = account[list];
      if (!Array.isArray(items) || typeof index !== "number") {
        warn(`left out: ${list}, since ${message}`);
        delete account[list];
        continue;
      }
      const item = recordOf(items[index]);
      const held = item[member];
      if (list === "domains" && !tried.has(item)) {
        items[index] = keepRefused(cloud, account, item, refused);
        tried.add(items[index]);
      } else if (list === "policies" && item.document && !item.kept) item.kept = true;
      else if (list === "roles" && item.trust !== TRUSTS_NOBODY[cloud] && (member === "trust" || member === "")) {
        warn(`left out: the trust policy of ${item.name}, so nobody can assume it here: ${message}`);
        item.trust = TRUSTS_NOBODY[cloud];
      } else if (Array.isArray(held) && typeof inner === "number") {
        warn(`left out: one of the ${member} of ${item.name}, since ${message}`);
        held[inner] = REMOVED;
      } else if (held !== undefined && member !== "name") {
        warn(`left out: the ${member} of ${item.name}, since ${message}`);
        delete item[member];
      } else {
        warn(`left out: ${item.name ?? item.id} of the ${list}, since ${message}`);
        items[index] = REMOVED;
      }
    }
    withoutRemoved(draft);
  }
}
