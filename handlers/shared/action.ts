import type { AccountSettings } from "../../core/accounts.ts";
import type { Access, Attempt, Resource } from "../../core/authorization/access.ts";
import type { NewBody } from "../../core/buckets/body.ts";
import type { Caller } from "../../core/identity/caller.ts";
import type { Journal } from "../../core/journal/journal.ts";
import type { Rate } from "../../core/rate-limiter.ts";
import type { Schema } from "../../core/schema/schema.ts";
import type { Scope } from "../../core/scope.ts";
import type { Catalogue } from "./errors.ts";

/** All that an action knows of its call. */
export interface CallContext<Settings extends AccountSettings = AccountSettings> extends Scope<Settings> {
  caller: Caller;
  attempt: Attempt;
  access: Access;
  journal: Pick<Journal, "lastUse">;
  /** For links that the emulator serves itself: its address as the caller knows it, and the sandbox. */
  baseUrl: string;
  sandboxId: string;
  /** What an upload to a bucket has sent. */
  body?: NewBody | undefined;
  /** The region, where the protocol has it as a common parameter and the call gave one. */
  region?: string | undefined;
}

/** What is written for one action. Routing, input types and the coverage table follow from it. */
export interface Declaration<Input, Output, Settings extends AccountSettings> {
  /** Each must be permitted before `run` starts. An empty list means that a valid key is enough. */
  resources(input: Input, call: CallContext<Settings>): readonly Resource[];
  /** Does slow work that needs no state, without holding up other calls. `run` must also do without it. */
  prepare?(): Promise<void>;
  run(input: Input, call: CallContext<Settings>): Output;
  /** Where this action's codes differ from its API's. */
  errors?: Catalogue;
  /** Where its limit differs from its API's. */
  rate?: Rate;
  /** Behaviour that no source confirms. */
  guesses?: readonly string[];
}

export interface Action extends Declaration<unknown, object | undefined, AccountSettings> {
  name: string;
  input: Schema;
}

/** Indexes what the modules export. */
export function actionsOf(...modules: Record<string, Action>[]): ReadonlyMap<string, Action> {
  return new Map(modules.flatMap(Object.values).map((action: Action) => [action.name, action]));
}
