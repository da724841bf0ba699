import { parseJson } from "../../../core/schema/json.ts";
import { isRecord } from "../../../core/schema/schema.ts";
import { percentEncode, unicodeEscape } from "../../../core/text.ts";
import { joinPairs, type Pair, sorted } from "./query.ts";
import { formEncode, plusEncode } from "./suspects.ts";

/** A larger body is not written anew: that would take some thirty times its size. */
const MAX_REWRITTEN = 128 * 1024;

const STRING_OR_SEPARATOR = /"(?:[^"\\]|\\.)*"|[,:]/g;

function withSortedKeys(_name: string, value: unknown): unknown {
  if (!isRecord(value) || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((name) => [name, value[name]]),
  );
}

/** As the JSON writers of JavaScript, Python, PHP and Go do by default or are often told to. */
function* jsonSpellings(value: unknown): Iterable<string> {
  for (const replacer of [undefined, withSortedKeys]) {
    const compact = JSON.stringify(value, replacer);
    const spaced = compact.replace(STRING_OR_SEPARATOR, (token) => (token.length === 1 ? `${token} ` : token));
    for (const text of [compact, spaced, JSON.stringify(value, replacer, 2), JSON.stringify(value, replacer, 4)]) {
      const ascii = text.replace(/[\u0080-\uffff]/g, unicodeEscape);
      yield* [text, ascii, ascii.replaceAll("/", "\\/"), text.replace(/[<>&]/g, unicodeEscape)];
    }
  }
}

function* formSpellings(pairs: Pair[]): Iterable<string> {
  for (const ordered of [pairs, sorted(pairs)]) {
    for (const encode of [percentEncode, encodeURIComponent, plusEncode, formEncode]) yield joinPairs(ordered, encode);
  }
}

/** Other texts of the same JSON or form. */
export function otherSerializations(body: Buffer): Set<string> {
  if (body.length === 0 || body.length > MAX_REWRITTEN) return new Set();
  const sent = body.toString();
  const json = parseJson(sent);
  const spellings = json === undefined ? formSpellings([...new URLSearchParams(sent)]) : jsonSpellings(json);
  const others = new Set([sent.trim(), `${sent}\n`, ...spellings]);
  others.delete(sent);
  return others;
}
