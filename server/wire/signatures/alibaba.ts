import { Refusal } from "../../../core/refusal.ts";
import { percentEncode } from "../../../core/text.ts";
import { type Parameters, parseForm } from "../parameters.ts";
import { type HttpRequest, header } from "../wire.ts";
import { canonicalRequestOf, headerBlock, type Parts, partSlips, partsOf } from "./canonical-request.ts";
import { type Encode, joinPairs, type Pair, type QueryStyle, sorted } from "./query.ts";
import {
  authorizationFields,
  type Hash,
  hmac,
  type Reading,
  type Sign,
  type Signature,
  type Suspect,
  sha256,
} from "./signature.ts";
import { asItIs, ENCODING_SLIPS, formatSuspects, otherMethod, SORTING_SLIPS, secretSuspects } from "./suspects.ts";

export const ACS3 = "ACS3-HMAC-SHA256";

const HOSTS = ["cdn", "cdn.ap-southeast-1", "ram", "sts"].map((product) => `${product}.aliyuncs.com`);

/** What is on the wire is not canonical, so the decoded values are encoded again. */
function canonicalQuery(pairs: Pair[], { arrange = sorted, encode = percentEncode }: Partial<QueryStyle>): string {
  return joinPairs(arrange(pairs), encode);
}

function signWith(hash: Hash, keySuffix: string, format: "base64" | "hex"): Sign {
  return ({ stringToSign }, secret) => hmac(hash, secret + keySuffix, stringToSign).toString(format);
}

interface RpcStyle extends QueryStyle {
  method: string;
  encodeAgain: Encode;
}

/** Signature V1: HMAC-SHA1 over the parameters of both the query and the body. */
export function rpcSignature(request: HttpRequest, parameters: Parameters): Signature {
  const pairs = [...parameters].filter(([name]) => name !== "Signature");
  const sign = signWith("sha1", "&", "base64");

  function readings(style: Partial<RpcStyle> = {}): Reading[] {
    const { method = request.method, encodeAgain = percentEncode } = style;
    const canonicalRequest = canonicalQuery(pairs, style);
    return [{ canonicalRequest, stringToSign: `${method}&%2F&${encodeAgain(canonicalRequest)}` }];
  }

  function* suspects(): Iterable<Suspect> {
    yield { mistake: "missing-ampersand", sign: signWith("sha1", "", "base64") };
    yield { mistake: "wrong-hash", detail: "SHA-256 for SHA-1", sign: signWith("sha256", "&", "base64") };
    yield* formatSuspects(sign, "base64");
    yield* secretSuspects(sign);
    for (const [mistake, style, detail] of [...SORTING_SLIPS, ...ENCODING_SLIPS]) {
      yield { mistake, detail, readings: readings(style) };
      // A client's one wrong encoder serves both rounds.
      if (style.encode && mistake !== "double-encoding")
        yield { mistake, detail, readings: readings({ ...style, encodeAgain: style.encode }) };
    }
    yield { mistake: "single-encoding", readings: readings({ encodeAgain: asItIs }) };
    const sparingAmpersands: Encode = (text) => percentEncode(text).replaceAll("%26", "&");
    yield {
      mistake: "single-encoding",
      detail: "its & must be %26",
      readings: readings({ encodeAgain: sparingAmpersands }),
    };
    const method = otherMethod(request.method);
    yield { mistake: "other-method", detail: `signed ${method}`, readings: readings({ method }) };
  }

  return { claimed: parameters.get("Signature") ?? "", readings, sign, suspects };
}

interface Credential {
  keyId: string;
  signedHeaders: string;
  claimed: string;
}

export function parseAcs3Authorization(request: HttpRequest): Credential {
  const authorization = header(request, "authorization") ?? "";
  const fields = authorizationFields(authorization);
  const [keyId, signedHeaders, claimed] = ["Credential", "SignedHeaders", "Signature"].map((name) => fields.get(name));
  if (!authorization.startsWith(`${ACS3} `) || !keyId || !signedHeaders || !claimed) {
    throw new Refusal(
      "malformed-authorization",
      `Authorization must read "${ACS3} Credential=<id>,SignedHeaders=<names>,Signature=<hex>"`,
    );
  }
  // Guess: the documentation requires these to be signed; the code for leaving one out is not stated.
  // It asks for host too, but Alibaba's own aliyun-java-sdk-core does not sign it.
  const names = signedHeaders.split(";");
  const mustBeSigned = ["x-acs-action", "x-acs-version", "x-acs-date", "x-acs-signature-nonce"];
  if (!mustBeSigned.every((name) => names.includes(name)) || new Set(names).size < names.length) {
    throw new Refusal(
      "malformed-authorization",
      `SignedHeaders must hold ${mustBeSigned.join(", ")}, and no name twice`,
    );
  }
  return { keyId, signedHeaders, claimed };
}

/** Signature V3. The body is hashed here: `x-acs-content-sha256` is not trusted. */
export function acs3Signature(request: HttpRequest, { signedHeaders, claimed }: Credential): Signature {
  const pairs = [...parseForm(request.query)];
  const parts = partsOf(request, signedHeaders, canonicalQuery(pairs, {}), sha256(request.body));
  const sign = signWith("sha256", "", "hex");

  function readings(steps: Partial<Parts> = {}): Reading[] {
    const signed = { ...parts, ...steps };
    const canonicalRequest = canonicalRequestOf(signed, headerBlock(request, signed), signedHeaders);
    return [{ canonicalRequest, stringToSign: `${ACS3}\n${sha256(canonicalRequest)}` }];
  }

  function* suspects(): Iterable<Suspect> {
    yield { mistake: "extra-ampersand", sign: signWith("sha256", "&", "hex") };
    yield { mistake: "wrong-hash", detail: "SHA-1 for SHA-256", sign: signWith("sha1", "", "hex") };
    yield* formatSuspects(sign, "hex");
    yield* secretSuspects(sign);
    for (const [mistake, style, detail] of [...SORTING_SLIPS, ...ENCODING_SLIPS]) {
      yield { mistake, detail, readings: readings({ query: canonicalQuery(pairs, style) }) };
    }
    for (const [mistake, steps, detail] of partSlips(request, parts, signedHeaders, HOSTS)) {
      yield { mistake, detail, readings: readings(steps) };
    }
    const payload = header(request, "x-acs-content-sha256") ?? "";
    const detail = "x-acs-content-sha256 is not the hash of the body that came";
    yield { mistake: "other-body", detail, readings: readings({ payload }) };
  }

  return { claimed, readings, sign, suspects };
}
