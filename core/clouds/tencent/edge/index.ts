import { randomInt } from "node:crypto";
import type { Cause, CloudEdge } from "../../../cache/cloud-edge.ts";
import type { Field } from "../../../cache/fields.ts";
import { cnameOf, type TencentConfig } from "../domain.ts";
import { cap, isSentToOrigin } from "./caps.ts";
import { compile } from "./compile.ts";

/** Guesses: 418, the statuses for user agents, HTTPS, ports, regions and slow patterns, and which failure of an origin gets which. */
const STATUSES: Record<Cause, number> = {
  "unknown-domain": 418,
  closed: 404,
  "url-too-long": 414,
  "upload-too-large": 413,
  loop: 423,
  "https-refused": 514,
  "account-block": 514,
  "address-blocked": 514,
  "address-not-allowed": 514,
  referer: 403,
  "agent-blocked": 403,
  "agent-not-allowed": 403,
  "signature-missing": 403,
  "signature-expired": 403,
  "signature-wrong": 403,
  port: 514,
  rate: 514,
  district: 514,
  "blocked-request": 403,
  "blocked-parameter": 403,
  unverifiable: 403,
  "remote-check": 403,
  "usage-cap": 404,
  "pattern-too-slow": 500,
  "origin-down": 502,
  "origin-slow": 564,
  "origin-cut-off": 564,
};

const LOOKUPS = { hit: "Cache Hit", miss: "Cache Miss", edge: "Return Directly" };

export const tencentEdge: CloudEdge<TencentConfig> = {
  cnameOf,
  hostBehind: (cname) => /^(.+)\.cdn\.dnsv1\.com$/.exec(cname)?.[1],
  compile,
  bypassesClosed: isSentToOrigin,
  cap,
  purgeOf: (url, kind) =>
    kind === "url"
      ? { action: "PurgeUrlsCache", input: { Urls: [url] } }
      : { action: "PurgePathCache", input: { Paths: [url], FlushType: "delete" } },
  prefetchHeaders: { "user-agent": "TencentCdn" },
  refuse: ({ cause, status }) => ({ status: status ?? STATUSES[cause], headers: [], body: Buffer.alloc(0) }),
  marks: ({ source }): Field[] => [
    ...(source === "edge" ? [["Server", "Lego Server"] as const] : []),
    ["X-NWS-LOG-UUID", String((BigInt(randomInt(2 ** 32)) << 32n) + BigInt(randomInt(2 ** 32)))],
    ["X-Cache-Lookup", LOOKUPS[source]],
  ],
};
