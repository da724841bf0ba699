import { Refusal } from "../../../core/refusal.ts";
import { type Parameters, parseForm } from "../parameters.ts";
import { type HttpRequest, header } from "../wire.ts";
import { authorizationFields, byName, hmac, type Signature, sha256 } from "./signature.ts";

export const ACS3 = "ACS3-HMAC-SHA256";

/** Stricter than encodeURIComponent, which leaves these five. */
function percentEncode(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** What is on the wire is not canonical, so the decoded values are encoded again. */
function canonicalQuery(pairs: [string, string][]): string {
  return pairs
    .sort(byName)
    .map(([name, value]) => `${percentEncode(name)}=${percentEncode(value)}`)
    .join("&");
}

/** Signature V1: HMAC-SHA1 over the parameters of both the query and the body. */
export function rpcSignature({ method }: HttpRequest, parameters: Parameters): Signature {
  return {
    claimed: parameters.get("Signature") ?? "",
    *readings() {
      const canonicalRequest = canonicalQuery([...parameters].filter(([name]) => name !== "Signature"));
      yield { canonicalRequest, stringToSign: `${method}&%2F&${percentEncode(canonicalRequest)}` };
    },
    sign: ({ stringToSign }, secret) => hmac("sha1", `${secret}&`, stringToSign).toString("base64"),
  };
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
  const names = signedHeaders.split(";");
  const mustBeSigned = ["host", "x-acs-action", "x-acs-version", "x-acs-date", "x-acs-signature-nonce"];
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
  return {
    claimed,
    *readings() {
      const names = signedHeaders.split(";").sort();
      const block = names.map((name) => `${name}:${(header(request, name) ?? "").trim()}\n`).join("");
      const query = canonicalQuery([...parseForm(request.query)]);
      const canonicalRequest = [request.method, "/", query, block, signedHeaders, sha256(request.body)].join("\n");
      yield { canonicalRequest, stringToSign: `${ACS3}\n${sha256(canonicalRequest)}` };
    },
    sign: ({ stringToSign }, secret) => hmac("sha256", secret, stringToSign).toString("hex"),
  };
}
