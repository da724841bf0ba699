import type { AccountSettings } from "../../core/accounts.ts";
import type { Access, Attempt, Authority, Resource } from "../../core/authorization/access.ts";
import type { Cloud } from "../../core/cloud.ts";
import type { Caller } from "../../core/identity/caller.ts";
import type { Rate } from "../../core/rate-limiter.ts";
import type { Schema } from "../../core/schema/schema.ts";
import type { Scope } from "../../core/scope.ts";
import type { Catalogue, Denials } from "./errors.ts";

/** All that an action knows of its call. */
export interface Call<Settings extends AccountSettings = AccountSettings> extends Scope<Settings> {
  caller: Caller;
  attempt: Attempt;
  access: Access;
  /** For links that the emulator serves itself: its address as the caller knows it, and the sandbox. */
  baseUrl: string;
  sandboxId: string;
}

/** What is written for one action. Routing, input types and the coverage table follow from it. */
export interface Declaration<Input, Output, Settings extends AccountSettings> {
  /** Each must be permitted before `run` starts. An empty list means that a valid key is enough. */
  resources(input: Input, call: Call<Settings>): readonly Resource[];
  run(input: Input, call: Call<Settings>): Output;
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

export interface Api {
  /** The name of its folder. */
  id: string;
  cloud: Cloud;
  /** The prefix of its actions in policies. */
  service: string;
  actions: ReadonlyMap<string, Action>;
  /** Every action that the real API has, emulated or not. */
  published: readonly string[];
  /** Actions that the vendor removed. */
  retired?: readonly string[];
  authority: Authority;
  /** What holds for every action once it is authorized, such as that the service is open. */
  admit?(scope: Scope): void;
  errors: Catalogue;
  denied: Denials;
  /** Absent if no limit is published. */
  rate?: Rate;
}

/** Indexes what the modules export. */
export function actionsOf(...modules: Record<string, Action>[]): ReadonlyMap<string, Action> {
  return new Map(modules.flatMap(Object.values).map((action: Action) => [action.name, action]));
}
