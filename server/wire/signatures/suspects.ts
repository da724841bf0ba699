import { unescape as percentDecode } from "node:querystring";
import { percentEncode } from "../../../core/text.ts";
import type { Mistake } from "./mistakes.ts";
import { type Encode, type Pair, type QueryStyle, sorted } from "./query.ts";
import type { Sign, Suspect } from "./signature.ts";

/* Mistakes that several schemes share. */

/** A mistake, as the steps that it takes otherwise. */
export type Slip<Style> = [mistake: Mistake, steps: Partial<Style>, detail?: string];

const WHITE_SPACE = {
  "\n": "a line feed",
  "\r\n": "a CR LF",
  "\r": "a carriage return",
  " ": "a space",
  "\t": "a tab",
};

export function* secretSuspects(sign: Sign): Iterable<Suspect> {
  const suspect = (detail: string, change: Encode): Suspect => ({
    mistake: "white-space-in-secret",
    detail,
    sign: (reading, secret) => sign(reading, change(secret)),
  });
  for (const [space, name] of Object.entries(WHITE_SPACE)) {
    yield suspect(`${name} after it`, (secret) => secret + space);
    yield suspect(`${name} before it`, (secret) => space + secret);
  }
  yield suspect("a space on each side", (secret) => ` ${secret} `);
  yield suspect("less than the key has", (secret) => secret.trim());
}

export function* formatSuspects(sign: Sign, format: "base64" | "hex"): Iterable<Suspect> {
  const suspect = (mistake: Mistake, detail: string, change: Encode): Suspect => ({
    mistake,
    detail,
    sign: (reading, secret) => change(sign(reading, secret)),
  });
  if (format === "hex") {
    const wanted = "it is lower-case hex";
    yield suspect("signature-format", wanted, (right) => right.toUpperCase());
    yield suspect("signature-format", wanted, (right) => Buffer.from(right, "hex").toString("base64"));
    return;
  }
  const wanted = "it is the Base64 of the raw bytes";
  const toHex = (right: string) => Buffer.from(right, "base64").toString("hex");
  yield suspect("signature-format", wanted, toHex);
  yield suspect("signature-format", wanted, (right) => btoa(toHex(right)));
  yield suspect("unencoded-plus", "in the signature itself", (right) => right.replaceAll("+", " "));
  yield suspect("double-encoding", "the signature itself", percentEncode);
}

function sortedBy(keyOf: Encode): QueryStyle["arrange"] {
  return (pairs) =>
    pairs
      .map((pair) => ({ pair, key: keyOf(pair[0]) }))
      .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
      .map(({ pair }) => pair);
}

const padNumbers: Encode = (name) => name.replace(/\d+/g, (digits) => digits.padStart(6, "0"));
const withoutEmpty = (pairs: Pair[]) => pairs.filter(([, value]) => value !== "");

export const ORDER_SLIPS: readonly Slip<QueryStyle>[] = [
  ["numeric-sort", { arrange: sortedBy(padNumbers) }],
  ["case-insensitive-sort", { arrange: sortedBy((name) => name.toLowerCase()) }],
  ["numeric-sort", { arrange: sortedBy((name) => padNumbers(name.toLowerCase())) }, "and without regard to case"],
];

/** For the schemes that sort. */
export const SORTING_SLIPS: readonly Slip<QueryStyle>[] = [
  ...ORDER_SLIPS,
  ["unsorted-parameters", { arrange: (pairs) => pairs }],
  ["empty-values-dropped", { arrange: (pairs) => sorted(withoutEmpty(pairs)) }],
];

export const asItIs: Encode = (text) => text;
/** As Java's URLEncoder and URLSearchParams. */
export const formEncode: Encode = (text) => new URLSearchParams([["", text]]).toString().slice(1);
export const plusEncode: Encode = (text) => percentEncode(text).replaceAll("%20", "+");

/** For the schemes that sign percent-encoded text. */
export const ENCODING_SLIPS: readonly Slip<QueryStyle>[] = [
  ["space-as-plus", { encode: plusEncode }],
  ["unencoded-plus", { encode: (text) => percentEncode(text.replaceAll(" ", "+")) }],
  ["unencoded-asterisk", { encode: encodeURIComponent }],
  ["unencoded-asterisk", { encode: (text) => percentEncode(text).replaceAll("%2A", "*") }],
  ["encoded-tilde", { encode: (text) => percentEncode(text).replaceAll("~", "%7E") }],
  ["form-encoding", { encode: formEncode }],
  ["double-encoding", { encode: (text) => percentEncode(percentDecode(text)) }, "the values that were sent"],
  ["double-encoding", { encode: (text) => percentEncode(percentEncode(text)) }, "the values that were signed"],
  ["unencoded-values", { encode: asItIs }],
];

export const otherMethod = (method: string) => (method === "GET" ? "POST" : "GET");

/** What a client signs that changed its endpoint in one place only. */
export function otherHosts(sent: string, vendorHosts: readonly string[]): string[] {
  const plain = sent.replace(/^https?:\/\//, "");
  const [name, port] = [plain.replace(/:\d+$/, ""), /:\d+$/.exec(plain)?.[0] ?? ""];
  const variants = [plain, name, `${name}:80`, `${name}:443`, `http://${plain}`, `https://${plain}`];
  return [...new Set([...vendorHosts, ...variants, `localhost${port}`, `127.0.0.1${port}`])].filter(
    (host) => host !== sent,
  );
}

export const TENCENT_HOSTS = [
  ...["cdn", "cdn.intl", "cam", "sts", "tag"].map((product) => `${product}.tencentcloudapi.com`),
  "cdn.api.qcloud.com",
];

/** HTTP libraries add a charset, or set a type of their own, after the request was signed. */
export function otherContentTypes(sent: string): string[] {
  const types = [sent.split(";", 1)[0]?.trim() ?? "", "application/json", "application/x-www-form-urlencoded"];
  const charsets = ["", "; charset=utf-8", ";charset=utf-8", "; charset=UTF-8", ";charset=UTF-8"];
  return [...new Set(types.flatMap((type) => charsets.map((charset) => type + charset)))].filter(
    (type) => type !== sent,
  );
}
