// Whether a request meets a `condition`.
import { isInRange } from "../../../addresses.ts";
import { matchesWildcard } from "../../../authorization/wildcard.ts";
import { forwardedAddress } from "../../../cache/access-lists.ts";
import { cookieOf, fieldOf } from "../../../cache/fields.ts";
import { type EdgeRequest, formatTarget } from "../../../cache/messages.ts";
import { decoded, extensionOf, spellingsOf } from "../../../cache/paths.ts";
import { expressionOf, matchOf } from "../../../cache/patterns.ts";
import { parameterOf } from "../../../cache/query.ts";
import { own } from "../../../schema/schema.ts";
import { CHINA_OFFSET, DAY, MINUTE } from "../../../time.ts";
import { whereaboutsOf } from "../../../traffic/whereabouts.ts";
import { type Group, isGroup, type MatchType, type Test } from "../conditions.ts";

/** Matching costs the product of two lengths, so one of them is bounded. */
const MAX_COMPARED = 8192;

/** The address from which the second tier of nodes hears the first. */
const NODE_ADDRESS = "203.0.113.1";

export const schemeOf = ({ secure }: EdgeRequest) => (secure ? "https" : "http");

const VARIABLES: Record<string, (request: EdgeRequest) => string | undefined> = {
  uri: ({ path }) => path,
  args: ({ query }) => query,
  query_string: ({ query }) => query,
  request_uri: formatTarget,
  request_method: ({ method }) => method,
  scheme: schemeOf,
  host: ({ host }) => host,
  remote_addr: ({ address }) => address,
  server_protocol: () => "HTTP/1.1",
  // So the guide to remote authentication spells it.
  http_x_forward_for: ({ headers }) => fieldOf(headers, "x-forwarded-for"),
};

function variableOf(name: string, request: EdgeRequest): string | undefined {
  const known = own(VARIABLES, name);
  if (known) return known(request);
  const [, kind, rest = ""] = /^(arg|cookie|http)_(.+)$/.exec(name) ?? [];
  if (kind === "arg") return parameterOf(request.query, rest);
  if (kind === "cookie") return cookieOf(request.headers, rest);
  return kind && fieldOf(request.headers, rest.replaceAll("_", "-"));
}

/** Puts in the values of nginx's variables. */
export function withVariables(text: string, request: EdgeRequest): string {
  return text.replace(/\$(\w+)/g, (_, name) => variableOf(name, request) ?? "");
}

const templateOf = (object = "") => (object.includes("$") ? object : `$${object}`);

/** Guess: any other source than the connection is the forwarded address, whose word is not published. */
const isConnection = ({ object = "CONNECTING_IP" }: Test) => object.toUpperCase() === "CONNECTING_IP";
const addressOf = (request: EdgeRequest, test: Test) =>
  isConnection(test) ? request.address : forwardedAddress(request);

function placesOf(request: EdgeRequest, test: Test): (string | undefined)[] {
  const address = addressOf(request, test);
  const whereabouts = (address === request.address && request.whereabouts) || whereaboutsOf(address);
  return whereabouts ? [...whereabouts.codes, whereabouts.place, whereabouts.carrier] : [];
}

const fileOf = (path: string) => path.slice(path.lastIndexOf("/") + 1);
const withDecoded = (text: string | undefined) => (text?.includes("%") ? [text, decoded(text)] : [text]);

/** What a test looks at. It passes if any of them does. */
const SUBJECTS: Record<MatchType, (request: EdgeRequest, test: Test) => (string | undefined)[]> = {
  scheme: (request) => [schemeOf(request)],
  method: ({ method }) => [method],
  uri: ({ path }) => spellingsOf(path),
  basename: ({ path }) => spellingsOf(path).map((one) => fileOf(one).replace(/\.[^.]*$/, "")),
  extension: ({ path }) => spellingsOf(path).map((one) => extensionOf(one) && `.${extensionOf(one)}`),
  hostname: ({ host }) => [host],
  clientip: (request, test) => [addressOf(request, test)],
  clientipVer: (request, test) => [/:[^.]*$/.test(addressOf(request, test)) ? "v6" : "v4"],
  geolocation: placesOf,
  querystring: ({ query }, { object = "" }) => withDecoded(parameterOf(query, object)),
  header: ({ headers }, { object = "" }) => [fieldOf(headers, object)],
  cookie: ({ headers }, { object = "" }) => [cookieOf(headers, object)],
  useragent: ({ headers }) => [fieldOf(headers, "user-agent") ?? ""],
  range: ({ lot }) => [String(lot)],
  time: ({ at }) => [String(Math.floor(((at + CHINA_OFFSET) % DAY) / MINUTE))],
  ngxvar: (request, { object }) => [withVariables(templateOf(object), request) || undefined],
};

const WITH_WILDCARDS: readonly MatchType[] = ["uri", "basename", "extension", "querystring", "cookie", "useragent"];

/** Guesses: both ends are included, and a span may pass midnight. */
function isInSpan(minute: number, span: string): boolean {
  const [from = 0, to = 0] = span
    .split("~")
    .map((time) => time.split(":").reduce((sum, part) => sum * 60 + Number(part), 0));
  return from <= to ? from <= minute && minute <= to : minute >= from || minute <= to;
}

function fits({ type, operator, caseSensitive }: Test, text: string, value: string, request: EdgeRequest): boolean {
  if (operator === "regex") return matchOf(caseSensitive ? value : `(?i)${value}`, text, request.budget) !== undefined;
  if (operator !== "equals" && operator !== "contains") {
    const excess = text.trim() === "" ? Number.NaN : Number(text) - Number(value);
    return (operator.startsWith("g") ? excess > 0 : excess < 0) || (operator.endsWith("e") && excess === 0);
  }
  if (type === "clientip") return isInRange(text, value);
  if (type === "range") return Number(text) < Number.parseFloat(value);
  if (type === "time") return isInSpan(Number(text), value);
  const [wanted, seen] = caseSensitive ? [value, text] : [value.toLowerCase(), text.toLowerCase()];
  return WITH_WILDCARDS.includes(type) ? matchesWildcard(wanted, seen.slice(0, MAX_COMPARED), true) : wanted === seen;
}

function passes(test: Test, request: EdgeRequest): boolean {
  const texts = SUBJECTS[test.type](request, test).filter((text) => text !== undefined);
  const found = texts.some(
    (text) => test.operator === "exists" || test.values.some((value) => fits(test, text, value, request)),
  );
  return found !== test.negate;
}

export function meets({ logic, criteria }: Group, request: EdgeRequest): boolean {
  const holds = (criterion: Test | Group) =>
    isGroup(criterion) ? meets(criterion, request) : passes(criterion, request);
  return logic === "and" ? criteria.every(holds) : criteria.some(holds);
}

/** The request as the second tier has it, where the functions for the origin run. */
export function onSecondTier(request: EdgeRequest): EdgeRequest {
  const headers = [...request.headers, ["X-Forwarded-For", request.address] as const];
  return { ...request, headers, address: NODE_ADDRESS, whereabouts: undefined };
}

/** What in a condition the edge cannot work out. */
export function unknownIn({ criteria }: Group): string | undefined {
  for (const one of criteria) {
    const unknown = isGroup(one) ? unknownIn(one) : unknownOf(one);
    if (unknown) return unknown;
  }
  return undefined;
}

function unknownOf({ type, object, operator, values }: Test): string | undefined {
  const pattern = operator === "regex" ? values.find((value) => !expressionOf(value)) : undefined;
  if (pattern !== undefined) return `the regular expression ${pattern}`;
  const names = type === "ngxvar" ? (templateOf(object).match(/(?<=\$)\w+/g) ?? []) : [];
  const name = names.find((one) => !own(VARIABLES, one) && !/^(arg|cookie|http)_./.test(one));
  return name && `the variable $${name}`;
}
