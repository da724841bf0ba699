import { createHmac } from "node:crypto";
import type { Scope } from "../scope.ts";
import { equalSecrets } from "../secrets.ts";
import { secretOf } from "../store/secrets.ts";
import type { Store } from "../store/store.ts";
import { SECOND } from "../time.ts";

const FILES_PATH = "/_cdnsim/files";

/** A file that is made as it is read. */
export interface Download {
  type: string;
  pieces: Iterable<Buffer>;
}

/** What a link leads to. The account is named twice, since after a reset its row may be another's. */
export interface FileTarget<Subject> {
  row: number;
  accountId: string;
  subject: Subject;
}

function signatureOf(store: Store, path: string, expires: string): string {
  const secret = secretOf(store, "log-links");
  return createHmac("sha256", secret).update(`file ${expires} ${path}`).digest("base64url").slice(0, 22);
}

/** A signed link that carries its subject, so that giving one out stores nothing. */
export function fileLink<Subject>(
  { store, account, baseUrl, sandboxId, now }: Scope & { baseUrl: string; sandboxId: string },
  subject: Subject,
  name: string,
  life: number,
): string {
  const target: FileTarget<Subject> = { row: account.row, accountId: account.id, subject };
  const path = `/${encodeURIComponent(sandboxId)}/${Buffer.from(JSON.stringify(target)).toString("base64url")}/${name}`;
  const expires = String(Math.floor((now + life) / SECOND));
  return `${baseUrl}${FILES_PATH}${path}?Expires=${expires}&Signature=${signatureOf(store, path, expires)}`;
}

/** What a path below `FILES_PATH` leads to, or why it is refused. */
export function openFileLink<Subject>(
  store: Store,
  now: number,
  path: string,
  query: URLSearchParams,
): FileTarget<Subject> | string {
  const expires = query.get("Expires") ?? "";
  if (!/^\d+$/.test(expires) || !equalSecrets(query.get("Signature") ?? "", signatureOf(store, path, expires))) {
    return "the link's signature is wrong";
  }
  if (now >= Number(expires) * SECOND) return "the link has expired: ask for a new one";
  return JSON.parse(Buffer.from(path.split("/")[2] ?? "", "base64url").toString());
}
