import { isHostName } from "../../../domains/names.ts";
import { EVERY_PATH } from "../defaults.ts";
import {
  among,
  atLeast,
  between,
  coded,
  doubted,
  firm,
  like,
  list,
  longest,
  narrowed,
  type Rule,
  relation,
  value,
} from "./rule.ts";

export const SWITCH = firm(among("on", "off"));
export const ONLY_SWITCH = { Switch: SWITCH };
export const LIST_TYPE = firm(among("blacklist", "whitelist"));
export const LIFETIME = firm(between(0, 365 * 86400));
export const AMOUNT = atLeast(0);
export const HOST_NAME = value("must be a host name", isHostName, "origin.example.net", "http://origin.example.net/");
export const FULL_URL = like(
  /^https?:\/\//i,
  "an address that starts with http:// or https://",
  "https://example.com",
  "example.com",
);
export const ABSOLUTE = like(/^\//, "a path that starts with /", "/a", "a");
export const REFUSING_STATUS = doubted(
  value<number>("is not a status from 400 to 699", (code) => code === 0 || (code >= 400 && code < 700), 403, 200),
);

/** The switch of a feature that the cloud opens to approved accounts only. */
export const FOR_APPROVED = [
  SWITCH,
  doubted(value("is on, which Tencent allows to approved accounts only", (word) => word !== "on", "off", "on")),
];

/** The descriptions name the statuses. Any other error status was let pass by the first release. */
export function errorStatus(...named: string[] | number[]): Rule[] {
  const sample = (status: number) => (typeof named[0] === "string" ? String(status) : status);
  const rule = { ...among(...named), invalid: sample(502) };
  return [firm({ ...rule, holds: (status) => /^[45]\d\d$/.test(String(status)), invalid: sample(200) }), rule];
}

function hasNoGap(versions: string[]): boolean {
  const minors = [...new Set(versions.map((version) => Number(version.split(".")[1] ?? 0)))];
  return minors.length === 0 || Math.max(...minors) - Math.min(...minors) < minors.length;
}

export const WITHOUT_GAP = list(
  "must be versions without a gap",
  hasNoGap,
  ["TLSv1.2", "TLSv1.3"],
  ["TLSv1", "TLSv1.2"],
);

export const USUAL_TYPES = ["all", "file", "directory", "path"];
export const WITH_INDEX = [...USUAL_TYPES, "index"];

const CONTENTS: Record<string, { wanted: string; pattern: RegExp; valid: string; invalid: string }> = {
  all: { wanted: "*", pattern: /^\*$/, valid: "*", invalid: "jpg" },
  file: { wanted: "extensions such as jpg", pattern: /^[^/\s]+$/, valid: "jpg", invalid: "/a.jpg" },
  directory: { wanted: "paths that start with /", pattern: /^\//, valid: "/a/", invalid: "a/" },
  path: { wanted: "paths that start with /", pattern: /^\//, valid: "/a.html", invalid: "a.html" },
  index: { wanted: "/", pattern: /^\/$/, valid: "/", invalid: "/index.html" },
  contentType: { wanted: "types such as text/html", pattern: /^[^/\s]+\/\S/, valid: "text/html", invalid: "html" },
  default: { wanted: '"no max-age"', pattern: /^no max-age$/, valid: "no max-age", invalid: "*" },
};

/**
 * The two members with which a rule says what it covers: a type, and contents that fit the type. `tolerated` are
 * the types that the first release took.
 */
export function covering(
  types: string[],
  { type = "RuleType", contents = "RulePaths", tolerated = [...WITH_INDEX, ...types] } = {},
) {
  const entriesOf = (rule: Record<string, unknown>, word: string) =>
    rule[type] === word ? [rule[contents] ?? []].flat().map(String) : undefined;
  const sample = (word: string, entry: string) => ({ [type]: word, [contents]: [entry] });
  const fitting = Object.entries(CONTENTS)
    .filter(([word]) => types.includes(word))
    .map(([word, { wanted, pattern, valid, invalid }]) => {
      const fits = (rule: Record<string, unknown>) => {
        const entries = entriesOf(rule, word);
        return !entries || (entries.length > 0 && entries.every((entry) => pattern.test(entry)));
      };
      return relation(`must hold ${wanted} where ${type} is ${word}`, fits, sample(word, valid), sample(word, invalid));
    });
  const withoutDots = relation<Record<string, unknown>>(
    "has an extension with a dot, which Tencent's examples write without",
    (rule) => !entriesOf(rule, "file")?.some((entry) => entry.startsWith(".")),
    sample("file", "jpg"),
    sample("file", ".jpg"),
  );
  return {
    [type]: tolerated.length > 0 ? narrowed(tolerated, ...types) : among(...types),
    [contents]: [...fitting, ...(types.includes("file") ? [doubted(withoutDots)] : [])],
  };
}

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/** A path with wildcards, which is matched against a request's. `takesStars` tells whether a star is one. */
export function pathPattern<Model>(
  name: string,
  isPlain: (rule: Model) => boolean,
  takesStars: (rule: Model) => boolean,
  starred = {},
): Rule[] {
  const textOf = (rule: Model) => String((rule as Record<string, unknown>)[name] ?? "");
  const stars = (times: number) => ({ ...starred, [name]: "/*".repeat(times) });
  return [
    longest(1024, "/"),
    relation<Model>(
      "must be a path that starts with /",
      (rule) => !isPlain(rule) || textOf(rule).startsWith("/"),
      { [name]: "/a" },
      { [name]: "a" },
    ),
    relation<Model>(
      "cannot have a query",
      (rule) => !isPlain(rule) || !textOf(rule).includes("?"),
      { [name]: "/a" },
      { [name]: "/a?b=1" },
    ),
    coded(
      "InvalidParameter.PathRegexTooManySubPattern",
      relation<Model>(
        "has at most 5 wildcards",
        (rule) => !takesStars(rule) || count(textOf(rule), /\*/g) <= 5,
        stars(5),
        stars(6),
      ),
    ),
  ];
}

/** The path that takes the place of a matched one, apart from its start and its length. */
export const REPLACEMENT = [
  value<string>("cannot have a query", (path) => !path.includes("?"), "/a", "/a?b=1"),
  value<string>("can use only the captures $1 to $5", (path) => !/\$[06-9]/.test(path), "/$5", "/$6"),
  value<string>("uses at most 10 captures", (path) => count(path, /\$\d/g) <= 10, "/$1".repeat(10), "/$1".repeat(11)),
];

export const HEADER = {
  HeaderMode: firm(among("set", "add", "del")),
  HeaderName: [
    firm(
      like(/^[\w!#$%&'*+.^`|~-]{0,100}$/, "a header name of at most 100 characters", "a".repeat(100), "a".repeat(101)),
    ),
    doubted(like(/./, "a name: a blank one sets nothing", "X-A", "")),
  ],
  HeaderValue: firm(
    relation<{ HeaderMode: string; HeaderValue?: string | null }>(
      "is required unless HeaderMode is del",
      ({ HeaderMode, HeaderValue }) => !["set", "add"].includes(HeaderMode) || typeof HeaderValue === "string",
      { HeaderMode: "del", HeaderValue: null },
      { HeaderMode: "set", HeaderValue: null },
    ),
  ),
};

/** For a list of header rules, since the limit depends on which list it is. */
export function headerValues(most: number, covered: object = EVERY_PATH): Rule {
  const sample = (length: number) => ({
    HeaderMode: "set",
    HeaderName: "X-A",
    HeaderValue: "a".repeat(length),
    ...covered,
  });
  const fits = ({ HeaderValue }: { HeaderValue?: string | null }) =>
    (HeaderValue ?? "").length <= most && !/[\r\n]/.test(HeaderValue ?? "");
  return value(`takes a HeaderValue of one line and at most ${most} characters`, fits, sample(most), sample(most + 1));
}
