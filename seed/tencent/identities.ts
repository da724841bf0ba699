import type { Static, TObject } from "@sinclair/typebox";
import type { TencentScope } from "../../core/clouds/tencent/account.ts";

export const identityMembers = {};

export function loadIdentities(_scope: TencentScope, _seed: Static<TObject<typeof identityMembers>>): void {}
