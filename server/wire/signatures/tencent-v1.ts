import { unescape as percentDecode } from "node:querystring";
import { percentEncode } from "../../../core/text.ts";
import type { Parameters } from "../parameters.ts";
import type { HttpRequest } from "../wire.ts";
import { joinPairs, type Pair, type QueryStyle, sorted } from "./query.ts";
import { type Hash, hmac, type Reading, type Sign, type Signature, type Suspect } from "./signature.ts";
import {
  asItIs,
  formatSuspects,
  formEncode,
  otherHosts,
  otherMethod,
  plusEncode,
  type Slip,
  SORTING_SLIPS,
  secretSuspects,
  TENCENT_HOSTS,
} from "./suspects.ts";

const dotted = ([name, value]: Pair): Pair => [name.replaceAll("_", "."), value];
const dottedUnlessLeading = (pair: Pair): Pair => (pair[0].startsWith("_") ? pair : dotted(pair));

/** Clients turn `_` in a name into `.` after sorting, before sorting, or not at all. */
function* spellings(pairs: Pair[], arrange: QueryStyle["arrange"]): Iterable<Pair[]> {
  const arranged = arrange(pairs);
  if (pairs.some(([name]) => name.includes("_"))) {
    yield arranged.map(dotted);
    yield arranged.map(dottedUnlessLeading);
    yield arrange(pairs.map(dotted));
  }
  yield arranged;
}

export interface Leniency {
  /** The one that was sent is first. */
  hosts: readonly string[];
  /** Some clients take a posted value that starts with `@` for a file, and send it unsigned. */
  unsignedAtValues?: boolean;
}

interface Style extends QueryStyle {
  hosts: readonly string[];
  method: string;
  path: string;
}

/** This scheme signs decoded values, so any encoding is a mistake. */
const ENCODING_SLIPS: readonly Slip<Style>[] = [
  ["space-as-percent-20", { encode: (text) => text.replaceAll(" ", "%20") }],
  ["double-encoding", { encode: (text) => percentDecode(text) }, "the values that were sent"],
  ["encoded-values", { encode: percentEncode }],
  ["encoded-values", { encode: encodeURIComponent }],
  ["encoded-values", { encode: plusEncode }],
  ["encoded-values", { encode: formEncode }],
];

function* slipsOf({ method, path, query, body }: HttpRequest, sentHost: string): Iterable<Slip<Style>> {
  yield* SORTING_SLIPS;
  const withPlus = { encode: (text: string) => text.replaceAll(" ", "+") };
  yield query.includes("+") || body.includes("+")
    ? ["unencoded-plus", withPlus, "if a space was meant, sign it as a space"]
    : ["space-as-plus", withPlus];
  yield* ENCODING_SLIPS;
  for (const host of otherHosts(sentHost, TENCENT_HOSTS)) {
    yield ["other-host", { hosts: [host] }, `signed ${host}, sent ${sentHost}`];
  }
  yield ["other-method", { method: otherMethod(method) }, `signed ${otherMethod(method)}`];
  yield ["other-method", { method: method.toLowerCase() }, "signed in lower case"];
  for (const other of ["", "/", "/v2/index.php"].filter((candidate) => candidate !== path)) {
    yield ["other-path", { path: other }, `signed ${other || "none"}, sent ${path}`];
  }
}

function signWith(hash: Hash): Sign {
  return ({ stringToSign }, secret) => hmac(hash, secret, stringToSign).toString("base64");
}

function* readingsOf(
  request: HttpRequest,
  pairs: Pair[],
  leniency: Leniency,
  style: Partial<Style>,
): Iterable<Reading> {
  const {
    arrange = sorted,
    encode = asItIs,
    hosts = leniency.hosts,
    method = request.method,
    path = request.path,
  } = style;
  const plain = leniency.unsignedAtValues ? pairs.filter(([, value]) => !value.startsWith("@")) : pairs;
  for (const signed of plain.length < pairs.length ? [pairs, plain] : [pairs]) {
    for (const spelling of spellings(signed, arrange)) {
      const query = joinPairs(spelling, encode);
      for (const host of hosts) yield { stringToSign: `${method}${host}${path}?${query}` };
    }
  }
}

/** HmacSHA1 and HmacSHA256 over the sorted parameters: all of API 2.0, and the older way of API 3.0. */
export function tencentV1Signature(request: HttpRequest, parameters: Parameters, leniency: Leniency): Signature {
  const isSha256 = parameters.get("SignatureMethod") === "HmacSHA256";
  const sign = signWith(isSha256 ? "sha256" : "sha1");
  const pairs = [...parameters].filter(([name]) => name !== "Signature");

  const readings = (style: Partial<Style> = {}) => readingsOf(request, pairs, leniency, style);

  function* suspects(): Iterable<Suspect> {
    yield isSha256
      ? { mistake: "wrong-hash", detail: "SHA-1, but SignatureMethod is HmacSHA256", sign: signWith("sha1") }
      : { mistake: "wrong-hash", detail: "SHA-256 needs exactly SignatureMethod=HmacSHA256", sign: signWith("sha256") };
    yield { mistake: "extra-ampersand", sign: (reading, secret) => sign(reading, `${secret}&`) };
    yield* formatSuspects(sign, "base64");
    yield* secretSuspects(sign);
    for (const [mistake, style, detail] of slipsOf(request, leniency.hosts[0] ?? "")) {
      yield { mistake, detail, readings: readings(style) };
    }
  }

  return { claimed: parameters.get("Signature") ?? "", readings, sign, suspects };
}
