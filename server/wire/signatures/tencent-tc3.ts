import { LRUCache } from "lru-cache";
import { Refusal } from "../../../core/refusal.ts";
import { percentEncode } from "../../../core/text.ts";
import { formatDate, HOUR, SECOND } from "../../../core/time.ts";
import { type HttpRequest, header } from "../wire.ts";
import { canonicalRequestOf, headerBlock, type Parts, partSlips, partsOf } from "./canonical-request.ts";
import { joinPairs, type Pair, sorted } from "./query.ts";
import {
  authorizationFields,
  type Hash,
  hmac,
  hmacWith,
  type Reading,
  type Sign,
  type Signature,
  type Suspect,
  sha256,
} from "./signature.ts";
import {
  asItIs,
  ENCODING_SLIPS,
  formatSuspects,
  ORDER_SLIPS,
  type Slip,
  secretSuspects,
  TENCENT_HOSTS,
} from "./suspects.ts";

export const TC3 = "TC3-HMAC-SHA256";
const UNSIGNED = "UNSIGNED-PAYLOAD";
const SCOPE = /^([^/]+)\/([^/]+)\/([^/]+)\/tc3_request$/;

interface Credential {
  keyId: string;
  date: string;
  service: string;
  signedHeaders: string;
  claimed: string;
}

export function parseTc3Authorization(authorization: string): Credential {
  const fields = authorizationFields(authorization);
  const [, keyId, date, service] = SCOPE.exec(fields.get("Credential") ?? "") ?? [];
  const [signedHeaders, claimed] = [fields.get("SignedHeaders"), fields.get("Signature")];
  if (!authorization.startsWith(`${TC3} `) || !keyId || !date || !service || !signedHeaders || !claimed) {
    throw new Refusal(
      "malformed-authorization",
      `Authorization must read "${TC3} Credential=<id>/<date>/<service>/tc3_request, SignedHeaders=<names>, Signature=<hex>"`,
    );
  }
  const names = signedHeaders.split(";");
  if (!names.includes("content-type") || !names.includes("host") || new Set(names).size < names.length) {
    throw new Refusal("malformed-authorization", "SignedHeaders must hold content-type and host, and no name twice");
  }
  return { keyId, date, service, signedHeaders, claimed };
}

interface Scope {
  date: string;
  service: string;
}

function deriveKey(firstKey: string, { date, service }: Scope, hash: Hash = "sha256"): Buffer {
  return hmac(hash, hmac(hash, hmac(hash, firstKey, date), service), "tc3_request");
}

/** Saves three HMACs of a call's four. It memoizes a pure function, so emulators that share it cannot tell. */
const derivedKeys = new LRUCache<string, (text: string) => string>({ max: 256 });
const MAX_CACHED_NAME = 512;

function signerOf(secret: string, scope: Scope): (text: string) => string {
  // Neither part of a scope can hold a slash, so no two of these are alike.
  const name = `${scope.date}/${scope.service}/${secret}`;
  let signer = derivedKeys.get(name);
  if (!signer) {
    signer = hmacWith(deriveKey(`TC3${secret}`, scope));
    if (name.length <= MAX_CACHED_NAME) derivedKeys.set(name, signer);
  }
  return signer;
}

function signWith(keyFor: (secret: string) => Buffer, hash: Hash = "sha256"): Sign {
  return ({ stringToSign }, secret) => hmac(hash, keyFor(secret), stringToSign).toString("hex");
}

/** The cloud refuses any scope but its own, however well it is signed. */
function flawOf(written: Scope, right: Scope, time: number): Suspect | undefined {
  if (written.date !== right.date) {
    const isLocal = [-12 * HOUR, 14 * HOUR].some((offset) => formatDate(time, offset) === written.date);
    return { mistake: isLocal ? "local-date" : "wrong-date", detail: `it must be ${right.date}` };
  }
  if (written.service !== right.service) return { mistake: "wrong-service", detail: `it must be ${right.service}` };
  return undefined;
}

/** The query is signed as it is sent, so the mistake is to sign it in one spelling and send another. */
function* querySlips(query: string): Iterable<Slip<Parts>> {
  if (query === "") return;
  const decoded = [...new URLSearchParams(query)];
  const raw = query.split("&").map((pair): Pair => [pair.split("=", 1)[0] ?? "", pair]);
  const rejoined = (pairs: Pair[]) => ({ query: pairs.map(([, pair]) => pair).join("&") });
  yield ["sorted-query", rejoined(sorted(raw))];
  for (const [mistake, { arrange = sorted }, detail] of ORDER_SLIPS) yield [mistake, rejoined(arrange(raw)), detail];
  yield ["space-as-percent-20", { query: query.replaceAll("+", "%20") }, "and sent as +"];
  yield ["encoded-asterisk", { query: query.replace(/[!'()*]/g, percentEncode) }];
  for (const [mistake, { encode = asItIs }, detail] of ENCODING_SLIPS) {
    yield [mistake, { query: joinPairs(decoded, encode) }, detail];
  }
}

/** The Node SDK sends its endpoint's port but signs without it, and no SDK lower-cases the values. */
function* spellings(request: HttpRequest, signed: Parts, signedHeaders: string, heading: string): Iterable<Reading> {
  const portless = signed.host === request.headers.host ? signed.host.replace(/:\d+$/, "") : signed.host;
  for (const host of portless === signed.host ? [portless] : [signed.host, portless]) {
    const block = headerBlock(request, { names: signed.names, contentType: signed.contentType, host });
    const lowered = block.toLowerCase();
    for (const lines of lowered === block ? [block] : [lowered, block]) {
      const canonicalRequest = canonicalRequestOf(signed, lines, signedHeaders);
      yield { canonicalRequest, stringToSign: heading + sha256(canonicalRequest) };
    }
  }
}

/** `product` is the service that a vendor's host names. On a local host, SDKs put anything there, such as `127`. */
export function tc3Signature(
  request: HttpRequest,
  credential: Credential,
  timestamp: string,
  product?: string,
): Signature {
  const { signedHeaders, claimed } = credential;
  const time = Number(timestamp) * SECOND;
  const scope = { date: formatDate(time, 0), service: product ?? credential.service };
  const flaw = flawOf(credential, scope, time);
  const isGet = request.method === "GET";
  const signedBody = header(request, "x-tc-content-sha256") === UNSIGNED ? UNSIGNED : isGet ? "" : request.body;
  const parts = partsOf(request, signedHeaders, isGet ? request.query : "", sha256(signedBody));
  const sign: Sign = ({ stringToSign }, secret) => signerOf(secret, scope)(stringToSign);

  const readingsOf = (signed: Parts, { date, service }: Scope = scope) =>
    spellings(request, signed, signedHeaders, `${TC3}\n${timestamp}\n${date}/${service}/tc3_request\n`);

  function* suspects(): Iterable<Suspect> {
    const signUnder = (signed: Scope) => signWith((secret) => deriveKey(`TC3${secret}`, signed));
    if (flaw) yield { ...flaw, readings: readingsOf(parts, credential), sign: signUnder(credential) };
    yield* secretSuspects(signUnder(scope));
    yield* formatSuspects(sign, "hex");
    yield { mistake: "missing-prefix", sign: signWith((secret) => deriveKey(secret, scope)) };
    yield { mistake: "extra-ampersand", sign: signWith((secret) => deriveKey(`TC3${secret}&`, scope)) };
    for (const hash of ["sha1", "sha256"] as const) {
      const signWithSha1 = signWith((secret) => deriveKey(`TC3${secret}`, scope, hash), "sha1");
      yield { mistake: "wrong-hash", detail: "SHA-1 for SHA-256", sign: signWithSha1 };
    }
    for (const slips of [partSlips(request, parts, signedHeaders, TENCENT_HOSTS), querySlips(parts.query)]) {
      for (const [mistake, steps, detail] of slips)
        yield { mistake, detail, readings: readingsOf({ ...parts, ...steps }) };
    }
  }

  return { claimed, flaw, readings: () => readingsOf(parts), sign, suspects };
}
