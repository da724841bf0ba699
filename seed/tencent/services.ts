import type { Static, TObject } from "@sinclair/typebox";
import type { TencentScope } from "../../core/clouds/tencent/account.ts";

export const serviceMembers = {};

export function loadServices(_scope: TencentScope, _seed: Static<TObject<typeof serviceMembers>>): void {}
