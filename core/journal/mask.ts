import { hasKeyBody } from "../private-keys.ts";
import { parseJson } from "../schema/json.ts";
import { isRecord } from "../schema/schema.ts";
import { percentEncode } from "../text.ts";
import { holdsPrivateKey, MAY_HIDE_A_KEY } from "./key-members.ts";

export const MASK = "***";

/** How the names of secret parameters and members end, on both clouds. Those from `key1` on sign URLs. */
const SECRET =
  "secret(?:_?access)?_?key|secret|(?<!next|client|pagination)token|private_?key|sslpri|password|key[12]|key(?:alpha|beta|gamma)|safetychain";

const SECRET_NAME = new RegExp(`(?:${SECRET})$`, "i");
const PEM_HEADING = /PRIVATE(?: |\+|%20|%2B|%2520)KEY/;

/** Several patterns, since one with all these alternatives takes twice as long. */
const SUSPECT = [
  new RegExp(`(?:${SECRET})\\\\*"(?!:null|:"")`, "i"),
  /PRIVATE.{1,5}KEY/i,
  /","time_format"(?<!"","time_format")/i,
  ...MAY_HIDE_A_KEY,
];

/** Whether JSON text may hold a secret. Most does not, and is then kept without being walked. */
const isSuspect = (text: string) => SUSPECT.some((pattern) => pattern.test(text));

/** A secret as it stands in a signed text: in a query, in a query that was encoded again, or in a header. */
const SIGNED_FORMS = [
  new RegExp(`((?:${SECRET})=)[^&\\n]+`, "gi"),
  new RegExp(`((?:${SECRET})%3D).+?(?=%26|$)`, "gim"),
  /^(x-[a-z-]{1,40}token:).+/gim,
];

/** Up to the end of the block, or of the text if the block was cut short. Taken for a domain, it is in lower case. */
const PEM_BLOCK = new RegExp(`${PEM_HEADING.source}-----[^]*?(?:${PEM_HEADING.source}-----|$)`, "gi");

export const withoutKeyBlocks = (text: string) => text.replace(PEM_BLOCK, `PRIVATE KEY-----${MASK}`);

/** A shorter value would be found in ordinary words. It is still masked where its name gives it away. */
const MIN_SOUGHT = 6;
/** With more secrets than this in one call, a text that might quote one is masked whole. */
const MAX_SOUGHT = 100;

function spellingsOf(secret: string): Set<string> {
  // Through UTF-8, since JSON can hold half a surrogate pair and that cannot be encoded.
  const encoded = percentEncode(Buffer.from(secret).toString());
  return new Set([secret, secret.toLowerCase(), JSON.stringify(secret).slice(1, -1), encoded, percentEncode(encoded)]);
}

/** A reply for the operator, who may see the secrets of access keys but no certificate's private key. */
export function withoutPrivateKeys(value: unknown): unknown {
  if (typeof value === "string") return hasKeyBody(value) ? MASK : withoutKeyBlocks(value);
  if (Array.isArray(value)) return value.map(withoutPrivateKeys);
  if (!isRecord(value) || "toJSON" in value) return value;
  const shown = (name: string) => (holdsPrivateKey(value, name) ? MASK : withoutPrivateKeys(value[name]));
  return Object.fromEntries(Object.keys(value).map((name) => [name, shown(name)]));
}

/** Masks the parts of one call. What it finds in one part, it also seeks in the texts that follow. */
export class Masker {
  readonly #secrets = new Set<string>();
  /** Each as JSON text has it too, where a line break is escaped. */
  readonly #sought = new Set<string>();

  /** Tells it of a value that is secret wherever it stands. */
  seek(secret: string | undefined): void {
    if (!secret || secret.length < MIN_SOUGHT || this.#secrets.size > MAX_SOUGHT) return;
    this.#secrets.add(secret);
    // A domain's name is put in lower case wherever it is quoted.
    for (const form of [secret, JSON.stringify(secret).slice(1, -1)]) this.#sought.add(form).add(form.toLowerCase());
  }

  /** Takes JSON text, and gives JSON text. */
  json(text: string): string {
    return isSuspect(text) || this.#holdsKnown(text) ? JSON.stringify(this.#value(JSON.parse(text), 0)) : text;
  }

  /** For what is kept as objects. Gives the value itself unless `quoted`, its part that the caller chose, holds a secret. */
  members<Value>(value: Value, quoted: string): Value {
    return this.#holdsKnown(quoted) ? (this.#copy(value) as Value) : value;
  }

  /** For messages, reasons, canonical requests and strings to sign. */
  text(text: string): string {
    return SIGNED_FORMS.reduce((masked, form) => masked.replace(form, `$1${MASK}`), this.#withoutKnown(text));
  }

  #holdsKnown(text: string): boolean {
    for (const form of this.#sought) if (text.includes(form)) return true;
    return false;
  }

  #copy(value: unknown): unknown {
    if (typeof value === "string") return this.#holdsKnown(value) ? this.#withoutKnown(value) : value;
    if (Array.isArray(value)) return value.map((item) => this.#copy(item));
    if (value instanceof Map) return new Map(this.#copy([...value]) as [unknown, unknown][]);
    return isRecord(value) ? Object.fromEntries(this.#copy(Object.entries(value)) as [string, unknown][]) : value;
  }

  #withoutKnown(text: string): string {
    if (this.#secrets.size > MAX_SOUGHT) return MASK;
    let masked = text;
    for (const secret of this.#secrets) {
      for (const spelling of spellingsOf(secret)) masked = masked.replaceAll(spelling, MASK);
    }
    return withoutKeyBlocks(masked);
  }

  #value(value: unknown, nesting: number): unknown {
    if (typeof value === "string") return this.#string(value, nesting);
    if (Array.isArray(value)) return value.map((item) => this.#value(item, nesting));
    if (!isRecord(value)) return value;
    // Alibaba's functions take their arguments as pairs of a name and a value, and so does ModifyDomainConfig.
    const argument = value.argName ?? value.ArgName ?? value.Route;
    const isSecretPair = typeof argument === "string" && SECRET_NAME.test(argument);
    const members = Object.entries(value).map(([name, member]) => {
      // In a host's record on Tencent 2.0, the key that signs URLs has no telling name.
      const isSigningKey = name === "key" && "time_format" in value;
      const isKey = isSigningKey || holdsPrivateKey(value, name);
      const isSecret = SECRET_NAME.test(name) || isKey || (isSecretPair && /^(arg)?Value$/i.test(name));
      return [this.#secrets.has(name) ? MASK : name, isSecret ? this.#hide(member) : this.#value(member, nesting)];
    });
    return Object.fromEntries(members);
  }

  #hide(value: unknown): unknown {
    if (value === null || value === "" || typeof value === "boolean") return value;
    this.seek(typeof value === "string" ? value : JSON.stringify(value));
    return MASK;
  }

  /** Several parameters are JSON inside text. If such text is malformed, nobody can tell which part is secret. */
  #string(text: string, nesting: number): string {
    if (/^\s*[[{]/.test(text) && isSuspect(text)) {
      const inner = nesting < 3 ? parseJson(text) : undefined;
      if (inner !== undefined) return JSON.stringify(this.#value(inner, nesting + 1));
      this.seek(text);
      return MASK;
    }
    // In the wrong parameter, a key is also quoted by reasons and in the names of resources.
    if (hasKeyBody(text)) {
      this.seek(text);
      return MASK;
    }
    return PEM_HEADING.test(text) || this.#holdsKnown(text) ? this.#withoutKnown(text) : text;
  }
}
