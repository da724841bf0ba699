import { Refusal } from "../refusal.ts";

/**
 * The host that a purge or prefetch acts on: no user, no port, in lower case. Authorization, the
 * task and the edge all read a URL through the same parser, so they cannot disagree about it.
 */
export function hostOf(url: string): string | undefined {
  return /^https?:\/\/[^/\\]/i.test(url) ? URL.parse(url)?.hostname : undefined;
}

export function requireHost(url: string): string {
  const host = hostOf(url);
  if (host === undefined) {
    throw new Refusal("bad-url", `${url} is not a URL that starts with http:// or https://`, { value: url });
  }
  return host;
}
