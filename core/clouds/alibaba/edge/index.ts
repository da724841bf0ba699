import type { CloudEdge } from "../../../cache/cloud-edge.ts";
import { readingScope } from "../../../scope.ts";
import { blockOn } from "../blocked-addresses.ts";
import { type AlibabaConfig, cnameOf } from "../domain.ts";
import { inStaging, STAGING_ADDRESSES } from "../staging.ts";
import { compile } from "./compile.ts";
import { marks } from "./marks.ts";
import { refuse } from "./refusals.ts";

export const alibabaEdge: CloudEdge<AlibabaConfig> = {
  cnameOf,
  hostBehind: (cname) => /^(.+)\.w\.kunlunsl\.com$/.exec(cname)?.[1],
  compile,
  staging: {
    addresses: STAGING_ADDRESSES,
    view: (store, domain, now) => inStaging(readingScope(store, domain.account, now), domain),
  },
  accountBlock: (store, { account }, address, now) => blockOn(readingScope(store, account, now), address),
  // Stopping a domain points its CNAME at the origin.
  bypassesClosed: () => true,
  purgeOf: (url, kind) => ({
    action: "RefreshObjectCaches",
    input:
      kind === "url"
        ? { ObjectType: "File", ObjectPath: url }
        : { ObjectType: "Directory", ObjectPath: url, Force: true },
  }),
  prefetchHeaders: { "accept-encoding": "gzip" },
  refuse,
  marks,
};
