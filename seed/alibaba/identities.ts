import type { Static, TObject } from "@sinclair/typebox";
import type { Scope } from "../../core/scope.ts";

export const identityMembers = {};

export function loadIdentities(_scope: Scope, _seed: Static<TObject<typeof identityMembers>>): void {}
