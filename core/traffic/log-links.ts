import { createHmac } from "node:crypto";
import type { Domain, Region } from "../domains/domain.ts";
import { domainAt } from "../domains/repository.ts";
import { equalSecrets } from "../secrets.ts";
import { secretOf } from "../store/secrets.ts";
import type { Store } from "../store/store.ts";
import { DAY, SECOND } from "../time.ts";

const LOGS_PATH = "/_cdnsim/logs";
const LINK_LIFE = DAY;

/** What a link leads to. */
export interface LogTarget {
  /** Of one account and name: a name that was deleted and added again has several. */
  domains: readonly Domain[];
  /** Both, if absent. */
  region: Region | undefined;
  hour: number;
}

/**
 * Guards against a link that was forged, was altered or outlived its state, as the clouds' signatures do.
 * The secret outlasts a reset, after which an id may be another domain's, so the domains are signed too.
 */
function signatureOf(store: Store, domains: readonly Domain[], path: string, expires: string): string {
  const secret = store.cached("constant", "log links' secret", () => secretOf(store, "log-links"));
  const signed = [path, expires, domains.map(({ account, id, createdAt }) => [account, id, createdAt])];
  return createHmac("sha256", secret).update(JSON.stringify(signed)).digest("base64url").slice(0, 22);
}

/** `file` is the end of the path in the cloud's own layout, as in `20240102/03/name.gz`. */
export function logLink(
  { store, baseUrl, sandboxId, now }: { store: Store; baseUrl: string; sandboxId: string; now: number },
  { domains, region, hour }: LogTarget,
  file: string,
): string {
  const target = [domains.map(({ id }) => id).join("."), region ?? "all", hour / SECOND].join("_");
  const path = `/${[sandboxId, target, ...file.split("/")].map(encodeURIComponent).join("/")}`;
  const expires = String(Math.floor((now + LINK_LIFE) / SECOND));
  return `${baseUrl}${LOGS_PATH}${path}?st=${signatureOf(store, domains, path, expires)}&e=${expires}`;
}

/** The sandbox that a path below `LOGS_PATH` names. */
export function sandboxIdOf(path: string): string {
  return decodeURIComponent(path.split("/")[1] ?? "");
}

/** What a path below `LOGS_PATH` leads to, or why it is refused. */
export function openLink(store: Store, now: number, path: string, query: URLSearchParams): LogTarget | string {
  const [ids = "", region, seconds] = (path.split("/")[2] ?? "").split("_");
  const domains = /^\d{1,15}(\.\d{1,15}){0,999}$/.test(ids)
    ? ids.split(".").flatMap((id) => domainAt(store, Number(id)) ?? [])
    : [];
  const expires = query.get("e") ?? "";
  if (domains.length === 0 || !equalSecrets(query.get("st") ?? "", signatureOf(store, domains, path, expires))) {
    return "the link's signature is wrong";
  }
  if (!(now < Number(expires) * SECOND)) return "the link has expired: list the logs again";
  return {
    domains,
    region: region === "mainland" || region === "overseas" ? region : undefined,
    hour: Number(seconds) * SECOND,
  };
}
