import { generateKeyPairSync, type KeyObject } from "node:crypto";
import { parseJson } from "../../core/schema/json.ts";
import { isRecord } from "../../core/schema/schema.ts";
import { unicodeEscape } from "../../core/text.ts";
import { DAY } from "../../core/time.ts";
import { wallClock } from "../../core/timers.ts";
import { selfSignedCertificate } from "../transport/tls/certificates.ts";
import { itemsOf, recordOf } from "./account.ts";

/** Members of Tencent's configuration, and arguments of Alibaba's functions. */
const SECRET_NAME =
  /(secret|access|private)_?(key|id)$|key(alpha|beta|gamma)$|secret$|password$|token$|^(?!hashkey)\w+_key(\d|_list)?$|^(pkey|dkey|sslpri|ak|sk)$/i;

/** A header or parameter whose value proves who sends it. */
const SECRET_FIELD = /(?<!-allow-\w*)(auth|token|secret|passw|signature|cookie|credential|verify|[-_]key$|api-?key)/i;

/** The names of a field's name and value, in Tencent's rules and in Alibaba's arguments. */
const FIELDS = [
  ["HeaderName", "HeaderValue"],
  ["header_name", "header_value"],
  ["key", "value"],
] as const;

/** What the edge sends to an origin, which may know the CDN by it. Any visitor can read a response's headers. */
const FOR_ORIGINS = /^(RequestHeaders?|set_(l2_)?req_header|origin_request_header)$/;

/** Alibaba's arguments that list the `name=value` which are sent to an origin or an authentication server. */
const PAIR_LISTS = /^(remote_auth_custom_(args|header)|(add|modify)_argument)$/;

/** A condition on a header, a cookie or a parameter may be a secret way in. */
const CRITERION = /\{[^{}]*"matchType":\s*"(?:header|cookie|querystring)"[^{}]*\}/g;

/** Fields and values that prove nothing about their sender. Referer and User-Agent are used as passwords. */
const PLAIN_FIELD = /^(host|accept(-\w+)?|cache-control|pragma|content-type|range|x-forwarded-(for|host|port|proto))$/i;
const PLAIN_VALUE = /^(on|off|true|false|yes|no|https?|\d?)$/i;

/** A value that the edge fills in, such as `$http_token`. A password may hold a `$` too. */
const OF_VARIABLES = /^(\$(\{\w+\}|[a-z][a-z\d_]*(?![a-z\d_]))[ :,;/-]*)+$/;

const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY-----[\s\S]*?(?:-----END [A-Z ]*PRIVATE KEY-----|$)/g;
const CHAIN = /(?:-----BEGIN CERTIFICATE-----[^-]*(?:-----END CERTIFICATE-----\s*)?)+/g;

/** Secrets inside a URL or a script. The first group is what comes before one. */
const EMBEDDED = [
  /(:\/\/[^/\s:@]*:)([^/\s@]+)(?=@)/g,
  /([?&][\w-]*(?:key|token|secret|sign|signature|password|auth)=)([^&\s"'$]{4,})/gi,
  /((?:key\d?|token|secret|password|salt)\\?["']?\s*[=:]\s*\\?["'])([^"'\\\s]{6,})(?=\\?["'])/gi,
  // As in the key of Alibaba's private bucket: `access_id=... access_secret=...`.
  /((?:^|[\s;,|])[\w-]*(?:access_id|secret|secret_?key|password|token)=)([^\s&;,|"'$][^\s&;,|"']*)/gi,
  /(\b(?:Bearer|Basic) )([\w+/=.~-]{8,})/g,
  /()\b(AKID[A-Za-z0-9]{28,}|LTAI[A-Za-z0-9]{12,})\b/g,
];

const looksRandom = (text: string) => /^(?=.*\d)(?=.*[a-z])[\w+/=-]{20,}$/i.test(text);

/** Letters and digits, without the marks that divide a name, a version or a path. */
const looksLikePassword = (text: string) => /^(?=.*\d)(?=.*[a-z])[^\s./,;:=_-]{6,}$/i.test(text);

/** A shorter secret would be found in ordinary words. */
const MIN_SOUGHT = 8;
const MIN_SOUGHT_WORD = 12;

const STAND_IN = /^standin\d{6}x+$/;

export const isStandIn = (value: unknown) => /standin\d{6}|BEGIN CERTIFICATE/.test(JSON.stringify(value) ?? "");

/** Takes the secrets out of replies. A stand-in is numbered, so it says nothing of the secret, and it works as a key. */
export class StandIns {
  readonly #made = new Map<string, string>();
  /** The names of the fields whose values stay, though only their owner can tell that they are no secrets. */
  readonly doubtful = new Set<string>();
  #count = 0;
  #key: KeyObject | undefined;
  #anyCertificate: string | undefined;

  /** One secret always gets the same one. Masked keys that look alike may differ, so each gets its own. */
  for(secret: string): string {
    const made =
      this.#made.get(secret) ??
      `standin${String(++this.#count).padStart(6, "0")}`.padEnd(secret.length < 32 ? 16 : 32, "x");
    if (!secret.includes("**")) this.#made.set(secret, made);
    return made;
  }

  /** Its private key is dropped, since a seed needs none. */
  certificate(hosts: string[], notBefore = wallClock() - DAY, notAfter = wallClock() + 365 * DAY): string {
    this.#key ??= generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;
    return selfSignedCertificate(hosts, this.#key, { notBefore: Math.min(notBefore, notAfter - DAY), notAfter });
  }

  anyCertificate(): string {
    this.#anyCertificate ??= this.certificate(["stand-in.example"]);
    return this.#anyCertificate;
  }

  /** A copy without the secrets that its names and forms give away. `name` is that of its member or function. */
  scrub<Value>(value: Value, name = "", isForOrigin = FOR_ORIGINS.test(name)): Value {
    if (typeof value === "string") return this.#text(value, name) as Value;
    if (typeof value === "number" && SECRET_NAME.test(name)) return this.for(String(value)) as Value;
    if (Array.isArray(value)) return value.map((item) => this.scrub(item, name, isForOrigin)) as Value;
    if (!isRecord(value)) return value;
    const members = Object.entries(value).map(([key, member]) => {
      const field = FIELDS.find(([, holder]) => holder === key);
      if (field && typeof member === "string") return [key, this.#field(String(value[field[0]]), member, isForOrigin)];
      return [key, this.scrub(member, key, isForOrigin || FOR_ORIGINS.test(key))];
    });
    return Object.fromEntries(members);
  }

  /** Replaces each secret that was found anywhere, wherever else it stands: in a script or a remark, say. */
  sweep<Value>(value: Value): Value {
    const secrets = [...this.#made].flatMap(([secret, made]) => {
      if (secret.length < (/[\dA-Z]/.test(secret) ? MIN_SOUGHT : MIN_SOUGHT_WORD)) return [];
      const text = secret.replace(/[^\w]/g, unicodeEscape);
      // A short one may be part of a name or an id by chance.
      return { secret, made, form: new RegExp(secret.length < 16 ? `(?<![\\w.])${text}(?!\\w|\\.\\w)` : text, "g") };
    });
    const swept = (_key: string, member: unknown) =>
      typeof member === "string"
        ? secrets.reduce(
            (text, { secret, made, form }) => (text.includes(secret) ? text.replace(form, made) : text),
            member,
          )
        : member;
    return JSON.parse(JSON.stringify(value, swept));
  }

  /** The value of a header or a parameter. */
  #field(name: string, value: string, isForOrigin: boolean): string {
    if (OF_VARIABLES.test(value)) return value;
    const mayProve = isForOrigin && !PLAIN_FIELD.test(name) && !PLAIN_VALUE.test(value);
    const isNamedSecret = (mayProve || value.length >= 4) && SECRET_FIELD.test(name);
    if (isNamedSecret || looksRandom(value) || (mayProve && looksLikePassword(value))) return this.for(value);
    const text = this.#text(value, "");
    if (mayProve && text === value) this.doubtful.add(name);
    return text;
  }

  #text(text: string, name: string): string {
    if (text === "") return text;
    if (SECRET_NAME.test(name) && !/^(on|off)$/.test(text)) return this.for(text);
    if (name === "rule") this.#noteConditions(text);
    // An argument of a function that cdnsim does not know may be a key under any name.
    if (/^[a-z]/.test(name) && /^[A-Za-z\d+=]{24,}$/.test(text) && looksRandom(text)) return this.for(text);
    const replaced = (_: string, before: string, secret: string) =>
      before + (STAND_IN.test(secret) ? secret : this.for(secret));
    const keyless = text.replace(PRIVATE_KEY, (key) => this.for(key));
    const plain = EMBEDDED.reduce((rest, form) => rest.replace(form, replaced), keyless);
    return (PAIR_LISTS.test(name) ? this.#pairs(plain, name) : plain).replace(CHAIN, () => this.anyCertificate());
  }

  #pairs(list: string, argument: string): string {
    const pair = argument.startsWith("remote_auth") ? /([^=|]+)=([^|]*)/g : /([^=\s]+)=(\S*)/g;
    return list.replace(pair, (whole, name: string, value: string) =>
      STAND_IN.test(value) ? whole : `${name}=${this.#field(name, value, true)}`,
    );
  }

  #noteConditions(rule: string): void {
    for (const [criterion] of rule.matchAll(CRITERION)) {
      const { matchObject, matchValue } = recordOf(parseJson(criterion));
      if (!itemsOf(matchValue).every((one) => PLAIN_VALUE.test(String(one)))) this.doubtful.add(String(matchObject));
    }
  }
}
