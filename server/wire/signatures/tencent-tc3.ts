import { Refusal } from "../../../core/refusal.ts";
import { formatDate, SECOND } from "../../../core/time.ts";
import { type HttpRequest, header } from "../wire.ts";
import { authorizationFields, hmac, type Signature, sha256 } from "./signature.ts";

export const TC3 = "TC3-HMAC-SHA256";
const UNSIGNED = "UNSIGNED-PAYLOAD";

interface Credential {
  keyId: string;
  date: string;
  service: string;
  signedHeaders: string;
  claimed: string;
}

export function parseTc3Authorization(authorization: string): Credential {
  const fields = authorizationFields(authorization);
  const [keyId, date, service, terminator, extra] = (fields.get("Credential") ?? "").split("/", 5);
  const [signedHeaders, claimed] = [fields.get("SignedHeaders"), fields.get("Signature")];
  const hasScope = keyId && date && service && terminator === "tc3_request" && extra === undefined;
  if (!authorization.startsWith(`${TC3} `) || !hasScope || !signedHeaders || !claimed) {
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

/** The Node SDK sends its endpoint's port but signs without it, and no SDK lower-cases the values. */
function* headerBlocks(request: HttpRequest, names: string[]): Iterable<string> {
  const sentHost = header(request, "host") ?? "";
  for (const host of new Set([sentHost, sentHost.replace(/:\d+$/, "")])) {
    const block = names
      .map((name) => `${name}:${name === "host" ? host : (header(request, name) ?? "").trim()}\n`)
      .join("");
    yield* new Set([block.toLowerCase(), block]);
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
  // Not the date that the client wrote: the cloud refuses any but the timestamp's own, in UTC.
  const date = formatDate(Number(timestamp) * SECOND, 0);
  const service = product ?? credential.service;
  const isScopeRight = credential.date === date && credential.service === service;
  return {
    claimed: isScopeRight ? claimed : "",
    *readings() {
      const isGet = request.method === "GET";
      const payload = sha256(
        header(request, "x-tc-content-sha256") === UNSIGNED ? UNSIGNED : isGet ? "" : request.body,
      );
      for (const block of headerBlocks(request, signedHeaders.split(";").sort())) {
        const canonicalRequest = [request.method, "/", isGet ? request.query : "", block, signedHeaders, payload].join(
          "\n",
        );
        const stringToSign = [TC3, timestamp, `${date}/${service}/tc3_request`, sha256(canonicalRequest)].join("\n");
        yield { canonicalRequest, stringToSign };
      }
    },
    sign({ stringToSign }, secret) {
      const key = hmac("sha256", hmac("sha256", hmac("sha256", `TC3${secret}`, date), service), "tc3_request");
      return hmac("sha256", key, stringToSign).toString("hex");
    },
  };
}
