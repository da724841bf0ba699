import { hash } from "node:crypto";
import { percentEncode, splitList } from "../../../core/text.ts";
import { SECOND } from "../../../core/time.ts";
import type { Address, Credentials, RestRequest } from "../buckets/request.ts";
import { type Pair, sorted } from "./query.ts";
import { contentTypeSlips, METHOD_SLIPS, malformed, type RestStyle, UNSORTED } from "./rest.ts";
import { hmac, type Reading, type Sign, type Signature } from "./signature.ts";
import { ENCODING_SLIPS, formatSuspects, otherHosts, type Slip, secretSuspects } from "./suspects.ts";

const FIELDS = [
  "q-sign-algorithm",
  "q-ak",
  "q-sign-time",
  "q-key-time",
  "q-header-list",
  "q-url-param-list",
  "q-signature",
];
const TOKEN = "x-cos-security-token";

type Fields = ReadonlyMap<string, string>;

interface Style extends RestStyle {
  host: string;
}

function fieldsOf({ headers, query }: RestRequest): Fields | undefined {
  const text = headers.get("authorization") || (query.get("sign")?.startsWith("q-sign-") && query.get("sign"));
  if (!text) return query.has("q-sign-algorithm") ? query : undefined;
  return new Map(text.split("&", 20).map((field): Pair => [field.split("=", 1).join(), field.replace(/^[^=]*=?/, "")]));
}

function periodOf(fields: Fields, name: string): [number, number] {
  const [, start, end] = /^(\d{1,12});(\d{1,12})$/.exec(fields.get(name) ?? "") ?? [];
  if (start === undefined) throw malformed(`${name} must be two times in Unix seconds, as start;end`);
  return [Number(start) * SECOND, Number(end) * SECOND];
}

/** Only the listed names count. One that was not sent is signed as empty. */
function listed(list: string | undefined, sent: Iterable<Pair>, { encode, arrange }: Style): string {
  const values = new Map(splitList(list?.toLowerCase(), ";").map((name): [string, string[]] => [name, []]));
  for (const [name, value] of sent) {
    (values.get(percentEncode(name).toLowerCase()) ?? values.get(name.toLowerCase()))?.push(value);
  }
  const pairs = [...values].flatMap(([name, all]) => (all.length > 0 ? all : [""]).map((value): Pair => [name, value]));
  return arrange(pairs)
    .map(([name, value]) => `${name}=${encode(value)}`)
    .join("&");
}

function signatureOf(request: RestRequest, fields: Fields, { key }: Address): Signature {
  const { method, path } = request;
  const [host = "", contentType = ""] = [request.headers.get("host"), request.headers.get("content-type")];
  const documented: Style = { method, path, host, contentType, encode: percentEncode, arrange: sorted };
  const query = [...request.query].map(
    ([name, value]): Pair => [name, name === TOKEN ? value.replaceAll(" ", "+") : value],
  );
  function read(steps: Partial<Style>): Reading {
    const style = { ...documented, ...steps };
    const headers = new Map(request.headers).set("host", style.host).set("content-type", style.contentType);
    const lists = [
      listed(fields.get("q-url-param-list"), query, style),
      listed(fields.get("q-header-list"), headers, style),
    ];
    const canonicalRequest = `${[style.method.toLowerCase(), style.path, ...lists].join("\n")}\n`;
    return {
      canonicalRequest,
      stringToSign: `sha1\n${fields.get("q-sign-time")}\n${hash("sha1", canonicalRequest)}\n`,
    };
  }
  const keyOf = (secret: string) => hmac("sha1", secret, fields.get("q-key-time") ?? "");
  const sign: Sign = ({ stringToSign }, secret) =>
    hmac("sha1", keyOf(secret).toString("hex"), stringToSign).toString("hex");
  return {
    claimed: fields.get("q-signature") ?? "",
    sign,
    *readings() {
      // Python signs the host without its port. A client whose endpoint holds the bucket's path signs only the key.
      for (const signed of new Set([path, `/${key}`])) {
        for (const name of new Set([host, host.replace(/:\d+$/, "")])) yield read({ path: signed, host: name });
      }
    },
    *suspects() {
      const slips: Slip<Style>[] = [
        ["encoded-path", { path: request.rawPath }],
        ["other-path", { path: path.slice(1) }, "without its first slash"],
        UNSORTED,
        ...ENCODING_SLIPS,
        ...METHOD_SLIPS,
        ...otherHosts(host, []).map((other): Slip<Style> => ["other-host", { host: other }, other]),
        ...contentTypeSlips(contentType),
      ];
      for (const [mistake, steps, detail] of slips) yield { mistake, detail, readings: [read(steps)] };
      yield {
        mistake: "raw-sign-key",
        sign: ({ stringToSign }, secret) => hmac("sha1", keyOf(secret), stringToSign).toString("hex"),
      };
      yield* formatSuspects(sign, "hex");
      yield* secretSuspects(sign);
    },
  };
}

/** Nothing for a request that is not signed. */
export function readCos(request: RestRequest): Credentials | undefined {
  const fields = fieldsOf(request);
  if (!fields) return undefined;
  const missing = FIELDS.find((name) => !fields.has(name));
  if (missing) throw malformed(`the signature has no ${missing}`);
  if (fields.get("q-sign-algorithm") !== "sha1") throw malformed("q-sign-algorithm must be sha1");
  const [signed, keyed] = [periodOf(fields, "q-sign-time"), periodOf(fields, "q-key-time")];
  return {
    keyId: fields.get("q-ak") ?? "",
    // Node's client puts it in a URL unencoded, so a space there is a plus.
    token: request.headers.get(TOKEN) ?? request.query.get(TOKEN)?.replaceAll(" ", "+"),
    signedAt: signed[0],
    expiresAt: Math.min(signed[1], keyed[1]),
    signatureFor: (address) => signatureOf(request, fields, address),
  };
}
