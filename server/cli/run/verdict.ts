import { oneLine } from "../../../core/one-line.ts";
import { counted } from "../../../core/text.ts";
import type { StaleUrl } from "../../types.ts";
import type { Refused, WatchReport } from "../../watch/report.ts";
import { terminalJson } from "../terminal.ts";
import type { Ending } from "./child.ts";
import { type Keys, ROOT_KEYS } from "./key-variables.ts";

export const FAILURES = ["denied", "error", "warning", "stale"] as const;

export type Failure = (typeof FAILURES)[number];

/** All that is known once the command has ended. */
export interface RunResult extends WatchReport {
  ending: Ending;
  keys: Keys;
  stale: StaleUrl[];
}

/** Of each section. The report file has them all. */
const MOST_SHOWN = 10;
const LONGEST_POLICY = 2000;

const times = (count: number) => (count > 1 ? ` (${count} times)` : "");

/** Each item is a line, or a line and those under it. */
function section(title: string, items: (string | string[])[]): string[] {
  if (items.length === 0) return [];
  const shown = items.slice(0, MOST_SHOWN).flatMap((item) => {
    const [first, ...rest] = [item].flat();
    return [`  ${first}`, ...rest.map((line) => `    ${line}`)];
  });
  const more = items.length > MOST_SHOWN ? [`  and ${items.length - MOST_SHOWN} more`] : [];
  return ["", title, ...shown, ...more];
}

function callLines({ actions }: RunResult): string[] {
  return [...new Set(actions.map(({ cloud }) => cloud))].map((cloud) => {
    const made = actions.filter((one) => one.cloud === cloud);
    const names = made
      .slice(0, 3 * MOST_SHOWN)
      .map(({ action, count }) => (count > 1 ? `${action} x${count}` : action));
    return `${cloud}: ${names.join(", ")}${made.length > names.length ? ", ..." : ""}`;
  });
}

/** Refusals of one action with one code are told once, so that a loop cannot hide the others. */
function refusalLines({ refusals }: RunResult): string[][] {
  const groups = new Map<string, Refused[]>();
  for (const one of refusals.filter(({ cause }) => cause !== "not-emulated")) {
    const name = `${one.cloud} ${one.key ?? "-"} ${one.action}: ${one.code}`;
    groups.set(name, [...(groups.get(name) ?? []), one]);
  }
  return [...groups].map(([name, alike]) => [
    name + times(alike.reduce((sum, { count }) => sum + count, 0)),
    ...alike.slice(0, 3).flatMap(({ reason, fix }) => [reason, ...(fix ? [`fix: grant ${JSON.stringify(fix)}`] : [])]),
    ...(alike.length > 3 ? [`and ${counted(alike.length - 3, "other reason")}`] : []),
  ]);
}

/** A program that keeps its keys in its code or in a file never sees those that it was given. */
function keyLines({ refusals, keys }: RunResult): string[][] {
  const strange = refusals.filter(({ cause }) => cause === "unknown-key" || cause === "bad-signature");
  return [...new Map(strange.map((one) => [`${one.cloud} ${one.key}`, one])).values()].map(({ cloud, key, cause }) => {
    if (cause === "bad-signature") {
      return [
        `The ${cloud} key ${key} is known, but a signature did not match.`,
        "If the command reads that key's secret from its own code or a file, give the seed the same secret.",
      ];
    }
    const { id, secret } = keys[cloud];
    // The built-in secret is public, and a seed's own is not.
    const given = `the key id ${id} and ${secret === ROOT_KEYS[cloud].secret ? `the secret ${secret}` : "its secret"}`;
    const account = cloud === "tencent" ? 'uin: "100000000001"' : 'id: "1000000000000001"';
    return [
      `The emulator has no ${cloud} key ${key}. The command takes it from its own code, a file or a variable.`,
      `Either put ${given} there,`,
      `or add that key to a seed, for --seed FILE: ${cloud}: [{ ${account}, keys: [{ id: ${key}, secret: ... }] }]`,
    ];
  });
}

const UNITS = { day: 86_400, hour: 3600, minute: 60 };

function staleLines({ url, reason, secondsLeft, purge }: StaleUrl): string[] {
  const [unit, seconds] = Object.entries(UNITS).find(([, size]) => secondsLeft >= 2 * size) ?? ["second", 1];
  return [`${url}, for ${counted(Math.round(secondsLeft / seconds), unit)}`, reason, `fix: ${purge}`];
}

function policyLines({ policies }: RunResult): string[][] {
  return policies
    .filter(({ isEmpty }) => !isEmpty)
    .map(({ cloud, key, policy }) => {
      const text = JSON.stringify(policy);
      return [`${cloud} ${key}:`, text.length > LONGEST_POLICY ? "too long to show: --report FILE writes it" : text];
    });
}

function noteLines({ calls, refusals, reachedHosts, refusedHandshakes, ending, notes }: RunResult): string[] {
  const wasSilent = calls + reachedHosts.length + refusedHandshakes.length === 0 && ending.code < 126;
  return [
    ...(wasSilent
      ? ["no call arrived; if the command made one, it went past the emulator, which --isolate prevents"]
      : []),
    ...(refusals.some(({ cause }) => cause === "no-such-domain")
      ? ["the emulator has only its seed's domains: cdnsim init writes a seed for yours, and --seed FILE loads it"]
      : []),
    ...(ending.hadLeftovers ? ["the command left processes running, and they were ended"] : []),
    ...notes,
  ];
}

/** Those of `wanted` that apply. */
export function failuresOf({ denied, errors, warnings, stale }: RunResult, wanted: readonly Failure[]): Failure[] {
  const counts = { denied, error: errors, warning: warnings.length, stale: stale.length };
  return wanted.filter((failure) => counts[failure] > 0);
}

/** Short enough to read in a CI log. */
export function verdictOf(result: RunResult, failures: readonly Failure[]): string {
  const { ending, calls, denied, errors, warnings, stale } = result;
  const counts = [
    counted(calls, "call"),
    `${denied} denied`,
    counted(errors, "error"),
    counted(warnings.length, "warning"),
    ...(stale.length > 0 ? [counted(stale.length, "stale URL")] : []),
  ];
  const lines = [
    "",
    `cdnsim: the command ${ending.how}. ${counts.join(", ")}.`,
    ...callLines(result).map((line) => `  ${line}`),
    ...section(ending.code === 0 ? "Refused, although the command exited with 0:" : "Refused:", refusalLines(result)),
    ...section("Keys:", keyLines(result)),
    ...section("Stale, so visitors would still get the old file:", stale.map(staleLines)),
    ...section("Warnings:", warnings),
    ...section("Not emulated:", result.notEmulated),
    ...section("Other hosts, which were refused (--pass HOST lets the command reach one):", result.otherHosts),
    ...section(
      "TLS handshakes that the command refused (if it has its own list of CAs, add the file in $SSL_CERT_FILE):",
      result.refusedHandshakes,
    ),
    ...section(`Least-privilege policy${denied > 0 ? ", with the denied calls" : ""}:`, policyLines(result)),
    ...section("Notes:", noteLines(result)),
    ...(failures.length > 0 ? ["", `cdnsim: failed by --fail-on ${failures.join()}.`] : []),
  ];
  // In pieces, since a policy may be longer than what oneLine keeps.
  return lines.map((line) => line.replace(/.{1,500}/gsu, (piece) => oneLine(piece))).join("\n");
}

/** What --report writes. */
export function reportOf(result: RunResult): string {
  const { calls, denied, errors, warnings, notEmulated, otherHosts, stale } = result;
  const { actions, refusals, refusedHandshakes, notes, ending } = result;
  // Both clouds may have a key of one id.
  const named = result.policies.map(({ cloud, key, policy }, index, all) => [
    all.findIndex((other) => other.key === key) === index ? key : `${cloud}:${key}`,
    policy,
  ]);
  const report = { calls, denied, errors, warnings, notEmulated, otherHosts, stale: stale.map(({ url }) => url) };
  const details = { exitCode: ending.code, actions, refusals, staleDetails: stale, refusedHandshakes, notes };
  return `${terminalJson({ ...report, policies: Object.fromEntries(named), ...details })}\n`;
}
