import { retype } from "../../core/lookalikes.ts";
import { Refusal } from "../../core/refusal.ts";
import { wordsOfPattern } from "../../core/schema/pattern-words.ts";
import { own } from "../../core/schema/schema.ts";
import { readInput } from "../../core/schema/validate.ts";
import { misspelling, shortHint } from "../../core/spelling.ts";
import { UsageError } from "../../core/usage-error.ts";
import type { Runtime } from "../emulator/runtime.ts";
import { type Control, ControlError } from "./declaration.ts";

export interface Place {
  runtime: Runtime;
  /** The default sandbox, if absent. */
  sandboxId: string | undefined;
  host: string;
  folderBase?: string;
}

function toUsageError({ kind, facts, message }: Refusal, { input }: Control): UsageError {
  const { parameter = "", value = "", expected } = facts;
  const schema = own(input.properties, parameter);
  const [pattern, choices]: [string?, unknown[]?] = [schema?.pattern, schema?.enum];
  const form = expected === "pattern" && pattern && wordsOfPattern(pattern);
  if (form) return new UsageError(`${parameter} must be ${form}${retype(value)}.`);
  const meant = expected === "enum" && choices && misspelling(value, choices.map(String));
  if (meant) return new UsageError(`${message}; did you mean "${meant}"?`);
  if (kind !== "unknown-parameter") return new UsageError(`${message}.`);
  return new UsageError(`Unknown member "${parameter}"${shortHint(parameter, Object.keys(input.properties))}`);
}

/** Checks the input and runs a control, for HTTP and for the library alike. */
export async function invoke(control: Control, sent: unknown, place: Place): Promise<unknown> {
  const { runtime, sandboxId, host, folderBase } = place;
  const { sandboxes } = runtime;
  const sandbox = sandboxId === undefined ? sandboxes.main : sandboxes.find(sandboxId);
  const gone = () =>
    new ControlError(404, `The sandbox ${sandbox?.id ?? sandboxId} does not exist, or has been closed.`);
  if (!sandbox || sandbox.closed) throw gone();
  try {
    return await control.run(readInput(sent, control.input), { runtime, sandbox, host, folderBase });
  } catch (error) {
    if (sandbox.closed) throw gone();
    throw error instanceof Refusal ? toUsageError(error, control) : error;
  }
}
