import type { Static, TObject } from "@sinclair/typebox";
import type { AlibabaScope } from "../../core/clouds/alibaba/account.ts";

export const liveStreamMembers = {};

type LiveStreamSeed = Static<TObject<typeof liveStreamMembers>>;

/** Runs after the account's domains are loaded. */
export function loadLiveStreams(_scope: AlibabaScope, _seed: LiveStreamSeed): void {}

export function exportLiveStreams(_scope: AlibabaScope): LiveStreamSeed {
  return {};
}
