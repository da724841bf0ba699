// The forms that several functions share. A form refuses what is plainly something else, and no more.
import { ipVersionOf, isAddressRange } from "../../../addresses.ts";
import { parseJson } from "../../../schema/json.ts";
import { isRecord } from "../../../schema/schema.ts";
import { between, form, listOf, matching, type ValueRule, word } from "./values.ts";

export const SWITCH = word("on", "off");
export const WHOLE = { ...between(0, Number.MAX_SAFE_INTEGER), wanted: "a whole number", valid: "60", invalid: "-1" };
export const PORT = between(1, 65_535);
export const STATUS_CODE = { ...between(100, 999), valid: "404" };
export const PATH = matching(/^\//, "a path that starts with /", "/static/", "static/");
export const HEADER_NAME = matching(/^[\w!#$%&'*+.^`|~-]+$/, "a header's name", "X-From", "X From");
export const ONE_LINE = matching(/^[^\r\n\0]*$/, "one line of text", "text", "a\r\nb");
export const PARAMETER_NAME = matching(/^[^\s&=?#,|]+$/, "a query parameter's name", "id", "a=1");
export const PAIR = matching(/^[^=]+=/, "like name=value", "a=1", "a");
export const WEB_URL = matching(
  /^https?:\/\/[^\s/?#]\S*$/i,
  "a URL that starts with http:// or https://",
  "https://example.com/page",
  "example.com/page",
);

export const EXTENSIONS = listOf(matching(/^[^/\s;|，\p{Cc}]+$/u, "an extension", "jpg", "jpg;png"));

export const ADDRESS_RANGE = form("an IP address or a CIDR range", isAddressRange, "203.0.113.0/24", "203.0.113.0/33");
export const ADDRESSES = listOf(ADDRESS_RANGE, "commas", 5000);

const isHost = (value: string) => ipVersionOf(value) > 0 || /^[\w-]+(\.[\w-]+)*\.?$/.test(value);

export const HOST = form("a host name, with no scheme or path", isHost, "origin.example.com", "http://example.com/");

/** Reads `host`, `host:port` or `[address]:port`. */
export function splitAddress(text = ""): { address: string; port: number | undefined } {
  const [, name, bracketed, port] = /^(?:([^:]+)|\[(.+)\]):(\d+)$/.exec(text) ?? [];
  return { address: name ?? bracketed ?? text, port: port ? Number(port) : undefined };
}

export const HOST_AND_PORT: ValueRule = {
  ...HOST,
  accepts(value) {
    const { address, port } = splitAddress(value);
    return isHost(address) && (port === undefined || PORT.accepts(String(port)));
  },
};

/** PCRE has a few constructs that JavaScript lacks. They are taken out before the pattern is tried. */
function compiles(pattern: string): boolean {
  const plain = pattern
    .replace(/\\Q.*?(\\E|$)|\\./g, "x")
    .replace(/\(\?[a-zA-Z-]+\)|\(\?#[^)]*\)|\(\*\w+\)|\(\?(\d+|P[=>]\w+)\)/g, "(?:)")
    .replace(/\(\?(P?<\w+>|'\w+'|[>|]|[a-zA-Z-]+:)/g, "(")
    .replace(/([*+?}])\+/g, "$1")
    .replace(/(?<=\[[^\]]{0,200})(x-.|.-x)/g, "x");
  try {
    new RegExp(plain);
    return true;
  } catch {
    return false;
  }
}

const MAX_PATTERN_LENGTH = 8192;

/** Guess: one that does not compile is refused. A very long one is not tried. */
export const PATTERN = form(
  "a regular expression",
  (value) => value.length > MAX_PATTERN_LENGTH || compiles(value),
  "^/old/(.*)$",
  "^/old/(",
);

export const NO_SCHEME = matching(
  /^(?!\^?https?\??:)/i,
  "a pattern for the path alone, with no scheme or host",
  "^/old/(.*)$",
  "^http://example.com/old",
);

/** The id and the secret of a key, as the functions for private buckets take it. */
export const KEY_AND_SECRET = /^access_id=(\S+) access_secret=(\S+)$/;

export function jsonList(
  wanted: string,
  accepts: (item: Record<string, unknown>) => boolean,
  good: object,
  bad: unknown,
) {
  const isList = (list: unknown) => Array.isArray(list) && list.every((item) => isRecord(item) && accepts(item));
  const samples = [JSON.stringify([good]), JSON.stringify([bad])] as const;
  return form(`a JSON list of ${wanted}`, (value) => isList(parseJson(value)), ...samples);
}
