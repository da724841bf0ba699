import type { Cause, Denial } from "../../../cache/cloud-edge.ts";
import type { BufferedResponse } from "../../../cache/messages.ts";

/**
 * A status, and the text of `X-Tengine-Error`, which a denial's value completes. Guess: all but those
 * for unknown domains, addresses, referers, agents, regions and signatures.
 */
const REFUSALS: Record<Cause, [status: number, error: string]> = {
  "unknown-domain": [403, "non-existent domain"],
  closed: [403, "non-existent domain"],
  "url-too-long": [414, "request uri too large"],
  "upload-too-large": [413, "request entity too large"],
  loop: [508, "loop detected"],
  "https-refused": [403, "https is off"],
  "account-block": [403, "denied by IP ACL = blacklist"],
  "address-blocked": [403, "denied by IP ACL = blacklist"],
  "address-not-allowed": [403, "denied by IP ACL = not in whitelist"],
  referer: [403, "denied by Referer ACL"],
  "agent-blocked": [403, "denied by UA ACL = blacklist"],
  "agent-not-allowed": [403, "denied by UA ACL = not in whitelist"],
  "signature-missing": [403, "denied by req auth: no url arg "],
  "signature-expired": [403, "denied by req auth: expired timestamp="],
  "signature-wrong": [403, "denied by req auth: invalid md5hash="],
  port: [403, "denied by port"],
  rate: [403, "denied by rate limit"],
  district: [403, "denied by region_block"],
  "blocked-request": [403, "denied by ACL"],
  "blocked-parameter": [403, "denied by ACL"],
  unverifiable: [403, "denied by req auth"],
  "remote-check": [403, "denied by remote auth"],
  "usage-cap": [403, "denied by usage cap"],
  "pattern-too-slow": [500, "rewrite failed"],
  "origin-down": [502, "forward connect failed"],
  "origin-slow": [504, "forward timeout"],
  "origin-cut-off": [502, "forward connection closed"],
};

const TITLES: Record<number, string> = { 403: "403 Forbidden", 502: "502 Bad Gateway", 504: "504 Gateway Time-out" };

function pageOf(status: number, error: string): string {
  const title = TITLES[status] ?? String(status);
  const sorry = status === 403 ? "<p>You don't have permission to access the URL on this server." : "";
  return [
    '<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">',
    "<html>",
    `<head><title>${title}</title></head>`,
    "<body>",
    `<h1>${title}</h1>`,
    `${sorry}<p>${error}</p><hr/>Powered by Tengine</body>`,
    "</html>\r\n",
  ].join("\r\n");
}

export function refuse({ cause, value = "", status: chosen }: Denial): BufferedResponse {
  const [usual, text] = REFUSALS[cause];
  const status = chosen ?? usual;
  // The value is the visitor's, and goes into a header and a page.
  const error = `${text}${value.slice(0, 100).replace(/\W/g, "_")}`.trim();
  return {
    status,
    headers: [
      ["Content-Type", "text/html"],
      ["X-Tengine-Error", error],
    ],
    body: Buffer.from(pageOf(status, error)),
  };
}
