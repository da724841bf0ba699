import { type Static, Type } from "@sinclair/typebox";
import { Refusal } from "../../core/refusal.ts";
import { readInput } from "../../core/schema/validate.ts";
import { UsageError } from "../../core/usage-error.ts";
import type { Services } from "../services.ts";
import { type Control, ControlError, control, Nothing } from "./control.ts";
import * as accounts from "./controls/accounts.ts";
import * as authorize from "./controls/authorize.ts";
import * as calls from "./controls/calls.ts";
import * as clock from "./controls/clock.ts";
import * as faults from "./controls/faults.ts";
import * as incidents from "./controls/incidents.ts";
import * as leastPrivilege from "./controls/least-privilege.ts";
import * as origins from "./controls/origins.ts";
import * as perform from "./controls/perform.ts";
import * as reach from "./controls/reach.ts";
import * as server from "./controls/server.ts";
import * as snapshots from "./controls/snapshots.ts";
import * as state from "./controls/state.ts";
import { nearest } from "./identities.ts";
import { describeApi } from "./openapi.ts";

const getOpenApi = control({
  route: "GET openapi.json",
  summary: "This document",
  input: Nothing,
  output: Type.Object({}),
  run: (): object => describeApi(CONTROLS),
});

/** By the names that are their OpenAPI operation ids. */
export const CONTROLS = {
  ...server,
  getOpenApi,
  ...state,
  ...snapshots,
  ...clock,
  ...faults,
  ...incidents,
  ...calls,
  ...accounts,
  ...authorize,
  ...reach,
  ...leastPrivilege,
  ...perform,
  ...origins,
};

export type ControlName = keyof typeof CONTROLS;
export type InputOf<Name extends ControlName> = Static<(typeof CONTROLS)[Name]["input"]>;
export type OutputOf<Name extends ControlName> = Static<(typeof CONTROLS)[Name]["output"]>;

export interface Place {
  services: Services;
  /** The default sandbox, if absent. */
  sandboxId: string | undefined;
  host: string;
}

function toUsageError({ fault, facts: { parameter = "" }, message }: Refusal, { input }: Control): UsageError {
  if (fault !== "unknown-parameter") return new UsageError(`${message}.`);
  return new UsageError(`Unknown member "${parameter}"${nearest(parameter, Object.keys(input.properties))}`);
}

/** Checks the input and runs a control, for HTTP and for the library alike. */
export async function invoke(control: Control, sent: unknown, { services, sandboxId, host }: Place): Promise<unknown> {
  const { sandboxes } = services;
  const sandbox = sandboxId === undefined ? sandboxes.main : sandboxes.find(sandboxId);
  const gone = () =>
    new ControlError(404, `The sandbox ${sandbox?.id ?? sandboxId} does not exist, or has been closed.`);
  if (!sandbox || sandbox.closed) throw gone();
  try {
    return await control.run(readInput(sent, control.input), { services, sandbox, host });
  } catch (error) {
    if (sandbox.closed) throw gone();
    throw error instanceof Refusal ? toUsageError(error, control) : error;
  }
}
