import { encodePath, percentEncode, splitList } from "../../../core/text.ts";
import { DAY, SECOND } from "../../../core/time.ts";
import { ApiError } from "../../../handlers/shared/errors.ts";
import type { Address, Credentials, RestRequest } from "../buckets/request.ts";
import { type Encode, type Pair, sorted } from "./query.ts";
import { contentTypeSlips, METHOD_SLIPS, malformed, type RestStyle, UNSORTED } from "./rest.ts";
import { authorizationFields, hmac, type Reading, type Sign, type Signature, sha256 } from "./signature.ts";
import { asItIs, ENCODING_SLIPS, formatSuspects, type Slip, secretSuspects } from "./suspects.ts";

const V4 = "OSS4-HMAC-SHA256";
const LONGEST_URL = 7 * DAY;

/** The parameters that V1 signs. Those of operations that are not emulated are refused before any signature is read. */
const SIGNED_BY_V1 =
  /^(acl|continuation-token|delete|objectMeta|partNumber|policy|publicAccessBlock|security-token|sequential|uploadId|uploads|website|callback(-var)?|response-(cache-control|content-(type|language|disposition|encoding)|expires)|x-oss-(traffic-limit|request-payer|ac-[a-z-]+))$/;

interface Style extends RestStyle {
  /** What follows the name of a parameter that has no value. */
  afterBare: string;
}

const pathOf = ({ bucket, key }: Address) => (bucket === undefined ? "/" : `/${bucket}/${key}`);

function headerLines(headers: Iterable<Pair>, isSigned: (name: string) => boolean): string {
  const lines = sorted([...headers].filter(([name]) => name.startsWith("x-oss-") || isSigned(name)));
  return lines.map(([name, value]) => `${name}:${value.trim()}\n`).join("");
}

function queryOf(pairs: Pair[], { encode, arrange, afterBare }: Style): string {
  const encoded = arrange(pairs.map(([name, value]) => [encode(name), encode(value)]));
  return encoded.map(([name, value]) => (value === "" ? name + afterBare : `${name}=${value}`)).join("&");
}

interface Scheme {
  claimed: string;
  format: "base64" | "hex";
  encode: Encode;
  /** Readings beside the documented one that real clients use. */
  variants: Partial<Style>[];
  slips: readonly Slip<Style>[];
  read(style: Style): Reading;
  sign: Sign;
}

function signatureOf({ method, headers }: RestRequest, address: Address, scheme: Scheme): Signature {
  const { claimed, sign, encode } = scheme;
  const [path, contentType] = [pathOf(address), headers.get("content-type") ?? ""];
  const read = (steps: Partial<Style>) =>
    scheme.read({ method, path, contentType, encode, arrange: sorted, afterBare: "", ...steps });
  return {
    claimed,
    sign,
    *readings() {
      for (const steps of [{}, ...scheme.variants]) yield read(steps);
    },
    *suspects() {
      const slips: Slip<Style>[] = [
        ["missing-bucket", { path: `/${address.key}` }],
        ["other-path", { path: path.replace(/\/$/, "") }, "without its last slash"],
        UNSORTED,
        ...scheme.slips,
        ...METHOD_SLIPS,
        ...contentTypeSlips(contentType),
      ];
      for (const [mistake, steps, detail] of slips) yield { mistake, detail, readings: [read(steps)] };
      yield* formatSuspects(sign, scheme.format);
      yield* secretSuspects(sign);
    },
  };
}

/** `date` is a header's text, or a URL's `Expires`. */
function v1Signature(request: RestRequest, address: Address, claimed: string, date: string): Signature {
  const { headers, query } = request;
  return signatureOf(request, address, {
    claimed,
    format: "base64",
    encode: asItIs,
    variants: [],
    slips: [
      ["encoded-path", { path: encodePath(pathOf(address)) }],
      ["encoded-values", { encode: percentEncode }],
    ],
    read(style) {
      const subresources = queryOf(
        [...query].filter(([name]) => SIGNED_BY_V1.test(name)),
        style,
      );
      const rest = headerLines(headers, () => false) + style.path + (subresources && `?${subresources}`);
      return {
        stringToSign: [style.method, headers.get("content-md5") ?? "", style.contentType, date, rest].join("\n"),
      };
    },
    sign: ({ stringToSign }, secret) => hmac("sha1", secret, stringToSign).toString("base64"),
  });
}

interface V4Fields {
  credential: string | undefined;
  additional: string | undefined;
  claimed: string | undefined;
  /** As it was sent: ossutil signs the text of its Date header. */
  time: string;
}

function readV4(request: RestRequest, { credential = "", additional = "", claimed, time }: V4Fields) {
  const [, keyId, scope = "", day, region] =
    /^([^/]+)\/((\d{8})\/([^/]+)\/oss\/aliyun_v4_request)$/.exec(credential) ?? [];
  if (!keyId || !claimed) {
    throw malformed(
      "a V4 signature needs a Signature, and a Credential like <id>/<yyyymmdd>/<region>/oss/aliyun_v4_request",
    );
  }
  const signedAt = readTime(time);
  if (day !== new Date(signedAt).toISOString().slice(0, 10).replaceAll("-", "")) {
    throw malformed("the Credential's date is not the date of signing in UTC");
  }
  const names = ["content-md5", ...splitList(additional, ";")];
  const scheme: Scheme = {
    claimed,
    format: "hex",
    encode: percentEncode,
    // Guess: accepted. ali-oss signs an empty listing parameter so.
    variants: [{ afterBare: "=" }],
    slips: ENCODING_SLIPS,
    read(style) {
      const headers = new Map(request.headers).set("content-type", style.contentType);
      const lines = headerLines(
        headers,
        (name) => names.includes(name) || (name === "content-type" && style.contentType !== ""),
      );
      const query = queryOf(
        [...request.query].filter(([name]) => name !== "x-oss-signature"),
        style,
      )
        // A subresource stays bare even then.
        .replace(/(^|&)(acl|delete|uploads)=(?=&|$)/, "$1$2");
      const parts = [style.method, encodePath(style.path, style.encode), query, lines, additional, "UNSIGNED-PAYLOAD"];
      const canonicalRequest = parts.join("\n");
      return { canonicalRequest, stringToSign: [V4, time, scope, sha256(canonicalRequest)].join("\n") };
    },
    sign({ stringToSign }, secret) {
      let key: Buffer = Buffer.from(`aliyun_v4${secret}`);
      for (const part of scope.split("/")) key = hmac("sha256", key, part);
      return hmac("sha256", key, stringToSign).toString("hex");
    },
  };
  return {
    keyId,
    region,
    signedAt,
    version: 4 as const,
    signatureFor: (address: Address) => signatureOf(request, address, scheme),
  };
}

function readTime(text: string): number {
  const iso = text.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/, "$1-$2-$3T$4:$5:$6Z");
  const time = iso !== text || /^\w{3}, \d\d? \w{3} \d{4} [\d:]{8} GMT$/.test(text) ? Date.parse(iso) : Number.NaN;
  if (!Number.isNaN(time)) return time;
  throw new ApiError({ code: "AccessDenied", status: 403 }, "a signed request needs a valid Date or x-oss-date");
}

function readSeconds({ query }: RestRequest, name: string): number {
  const text = query.get(name) ?? "";
  if (/^\d{1,12}$/.test(text)) return Number(text) * SECOND;
  throw malformed(`${name} must be a whole number of seconds`);
}

function fromHeader(request: RestRequest, authorization: string): Omit<Credentials, "token"> {
  const time = request.headers.get("x-oss-date") ?? request.headers.get("date") ?? "";
  if (authorization.startsWith(`${V4} `)) {
    const fields = authorizationFields(authorization);
    const [credential, additional, claimed] = ["Credential", "AdditionalHeaders", "Signature"].map((name) =>
      fields.get(name),
    );
    return readV4(request, { credential, additional, claimed, time });
  }
  const [, keyId, claimed = ""] = /^OSS ([^:\s]+):(\S+)$/.exec(authorization) ?? [];
  if (!keyId) throw malformed(`Authorization must be OSS <id>:<signature>, or begin with ${V4}`);
  return {
    keyId,
    version: 1,
    signedAt: readTime(time),
    signatureFor: (address) => v1Signature(request, address, claimed, time),
  };
}

function fromUrl(request: RestRequest): Omit<Credentials, "token"> {
  const { query } = request;
  const keyId = query.get("OSSAccessKeyId");
  if (keyId !== undefined) {
    const [expiresAt, claimed = "", date = ""] = [
      readSeconds(request, "Expires"),
      query.get("Signature"),
      query.get("Expires"),
    ];
    // It does not say when it was signed.
    return {
      keyId,
      version: 1,
      signedAt: 0,
      expiresAt,
      signatureFor: (address) => v1Signature(request, address, claimed, date),
    };
  }
  if (query.get("x-oss-signature-version") !== V4) throw malformed(`x-oss-signature-version must be ${V4}`);
  const lifetime = readSeconds(request, "x-oss-expires");
  if (lifetime > LONGEST_URL) throw malformed(`x-oss-expires is at most ${LONGEST_URL / SECOND}`);
  const [credential, additional, claimed, time = ""] = ["credential", "additional-headers", "signature", "date"].map(
    (name) => query.get(`x-oss-${name}`),
  );
  const credentials = readV4(request, { credential, additional, claimed, time });
  return { ...credentials, expiresAt: credentials.signedAt + lifetime };
}

/** Nothing for a request that is not signed. */
export function readOss(request: RestRequest): Credentials | undefined {
  const { headers, query } = request;
  const authorization = headers.get("authorization");
  const isInUrl = query.has("OSSAccessKeyId") || query.has("x-oss-signature-version");
  if (authorization && isInUrl) throw malformed("a request is signed in its header or in its URL, not in both");
  if (!authorization && !isInUrl) return undefined;
  // Guess: the header security-token, which alibabacloud-oss-v2 sends with V1, is accepted.
  const [token] = ["x-oss-security-token", "security-token"].flatMap(
    (name) => headers.get(name) ?? query.get(name) ?? [],
  );
  return { ...(authorization ? fromHeader(request, authorization) : fromUrl(request)), token };
}
