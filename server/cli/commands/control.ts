import { readFile } from "node:fs/promises";
import { Argument, type Command } from "commander";
import { CLOUDS } from "../../../core/cloud.ts";
import { oneLine } from "../../../core/one-line.ts";
import { UsageError } from "../../../core/usage-error.ts";
import type { Call, ClockState, FaultRule, LeastPrivilege } from "../../types.ts";
import { wholeNumber } from "../flags.ts";
import { callLine, printWarning, terminalJson } from "../terminal.ts";
import { nameStatement } from "./explanation.ts";
import { addRemoteCommand, type Remote } from "./remote.ts";
import { addVisitCommand } from "./visit.ts";

const printJson = (value: unknown) => console.log(terminalJson(value));

const parseWhole = wholeNumber(9);

function addStateCommands(program: Command): void {
  addRemoteCommand(program, "reset", "go back to the seed", async (remote) => {
    await remote.send("POST", "reset");
  });

  addRemoteCommand(program, "load", "replace the state with a seed", async (remote, [seed = ""]) => {
    const cannotRead = (error: Error) => Promise.reject(new UsageError(`Cannot read the seed: ${error.message}`));
    const isBuiltIn = seed === "demo" || seed === "empty";
    const body = isBuiltIn ? Buffer.from(seed) : await readFile(seed).catch(cannotRead);
    // The emulator does not know the file's name.
    const placed = (lines: string) => lines.replace(/(?<=^|^warning: )seed(?=:)/gm, () => oneLine(seed));
    const { warnings = [] } = await remote.send<{ warnings?: string[] }>("POST", "seed", body).catch((error) => {
      throw error instanceof UsageError ? new UsageError(placed(error.message)) : error;
    });
    for (const warning of warnings) printWarning(placed(warning));
  }).argument("<demo|empty|FILE>");

  addRemoteCommand(program, "export", "print the state as a seed", async (remote, _, options) => {
    printJson(await remote.send("GET", "export", options));
  }).option("--private-keys", "include the private keys of certificates");

  addRemoteCommand(program, "snapshot", "save or restore the state under a name", async (remote, [verb, name = ""]) => {
    const path = `snapshots/${encodeURIComponent(name)}`;
    await (verb === "save" ? remote.send("PUT", path) : remote.send("POST", `${path}/restore`));
  })
    .addArgument(new Argument("<verb>").choices(["save", "restore"]))
    .argument("<name>");
}

async function clock(remote: Remote, [verb, value]: string[]): Promise<void> {
  const takesValue = verb === "advance" || verb === "set";
  if (takesValue !== (value !== undefined))
    throw new UsageError("Only advance and set take a value, and they need one.");
  const change = takesValue ? { [verb]: value } : { frozen: verb === "freeze" };
  const { now, frozen } = await (verb
    ? remote.send<ClockState>("POST", "clock", change)
    : remote.send<ClockState>("GET", "clock"));
  console.log(frozen ? `${now} frozen` : now);
}

async function faults(remote: Remote, [verb = "list", action]: string[], { delay, ...rule }: Record<string, unknown>) {
  if (verb !== "add" && (action || delay || Object.keys(rule).length > 0))
    throw new UsageError("Only add takes a rule.");
  if (verb === "add") printJson(await remote.send("POST", "faults", { action, delayMs: delay, ...rule }));
  else if (verb === "clear") await remote.send("DELETE", "faults");
  else printJson((await remote.send<{ faults: FaultRule[] }>("GET", "faults")).faults);
}

async function calls(remote: Remote, [requestId]: string[], { json, ...filter }: Record<string, unknown>) {
  if (requestId && Object.keys(filter).length > 0) throw new UsageError("Give a request id or filters, not both.");
  if (requestId) return printJson(await remote.send("GET", `calls/${encodeURIComponent(requestId)}`));
  const { calls: found } = await remote.send<{ calls: Call[] }>("GET", "calls", filter);
  if (json) return printJson(found);
  for (const call of found) console.log(`${call.time} ${call.requestId} ${callLine(call)}`);
}

/** Only the policy goes to standard output, so that it can be saved as it is. */
async function policy(remote: Remote, _: string[], options: Record<string, unknown>): Promise<void> {
  const found = await remote.send<LeastPrivilege>("GET", "least-privilege", options);
  printJson(found.policy);
  const remarks = [
    `calls: ${found.calls}; decided again under this policy, ${found.proven ? "all are" : "not all are"} allowed`,
    ...found.stillRefused.map(({ reason }) => `still refused: ${reason}`),
    ...found.unused.map((one) => `unused: ${nameStatement(one)}`),
    ...found.notes,
  ];
  for (const remark of remarks) console.error(oneLine(remark));
  if (!found.proven) process.exitCode = 1;
}

export function addControlCommands(program: Command): void {
  addStateCommands(program);
  addVisitCommand(program);

  addRemoteCommand(program, "clock", "show, move or stop the clock", clock)
    .addArgument(new Argument("[verb]").choices(["advance", "set", "freeze", "unfreeze"]))
    .argument("[value]", "a duration such as 5m, or a time in ISO 8601");

  addRemoteCommand(program, "faults", "list, add or clear fault rules", faults)
    .addArgument(new Argument("[verb]").choices(["list", "add", "clear"]))
    .argument("[action]", "every action, if absent")
    .option("--key <ID>", "only this key's calls")
    .option("--times <number>", "hit so many calls, not all", parseWhole)
    .option("--skip <number>", "let so many pass first", parseWhole)
    .option("--error <CODE>", "answer with this error")
    .option("--throttle", "answer with the API's throttling error")
    .option("--delay <milliseconds>", "hold the reply back", parseWhole)
    .option("--drop <before|after>", "close the connection before the call runs, or after")
    .option("--fail-tasks", "let the purges or prefetches end in failure");

  addRemoteCommand(program, "calls", "print the journal, or one call in full", calls)
    .argument("[request id]")
    .option("--action <name>")
    .option("--key <ID>")
    .option("--outcome <ok|denied|error|dropped>")
    .option("--code <CODE>", "the error's code")
    .option("--limit <number>", "only the newest so many", parseWhole)
    .option("--json", "every call in full");

  addRemoteCommand(program, "policy", "print the smallest policy that allows a key's journalled calls", policy)
    .requiredOption("--key <ID>")
    .option(`--cloud <${CLOUDS.join("|")}>`, "if both have a key of that id")
    .option("--include-denied", "also allow the calls that were denied");
}
