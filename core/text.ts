const UNRESERVED = /^[\w.~-]*$/;

/** RFC 3986, as the signature schemes encode: stricter than encodeURIComponent, which leaves these five. */
export function percentEncode(text: string): string {
  if (UNRESERVED.test(text)) return text;
  return encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Encodes each segment, and keeps the slashes. */
export const encodePath = (path: string, encode = percentEncode) => path.split("/").map(encode).join("/");

export function splitList(text: string | null | undefined, separator: string | RegExp): string[] {
  return text
    ? text
        .split(separator)
        .map((item) => item.trim())
        .filter(Boolean)
    : [];
}

/** Of a text that is not blank. */
export const wordsOf = (text: string) => text.trim().split(/\s+/);

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** As JSON and JavaScript can write any character: `\uXXXX` for each of its UTF-16 units. */
export const unicodeEscape = (text: string) =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
