import { parse as parseYaml } from "yaml";
import { canonicalName, isDomainName } from "../../core/domains/names.ts";
import { plainOf } from "../../core/lookalikes.ts";
import { isRecord } from "../../core/schema/schema.ts";
import { didYouMean } from "../../core/spelling.ts";
import { hostOf } from "../../core/tasks/urls.ts";
import { parseIso } from "../../core/time.ts";
import { UsageError } from "../../core/usage-error.ts";
import { API_IDS, type ApiId } from "../../handlers/services.ts";
import { LooseJson } from "../../seed/files/loose-json.ts";
import { Unreadable } from "../../seed/source.ts";
import type { Circumstances } from "./world.ts";

const MOST_CASES = 2000;

/** A call, and whether it must be allowed. */
export interface Expectation extends Circumstances {
  allowed: boolean;
  action: string;
  resource?: string | undefined;
  api?: ApiId | undefined;
  input?: Record<string, unknown> | undefined;
}

/** A domain's name without the URL or the policy's prefix around it. */
export const nameIn = (resource: string) =>
  canonicalName(hostOf(resource) ?? resource.replace(/^(.*:)?domain\//, "")).replace(/^\./, "*.");

/** The domain that an expectation is about, which the account must have. */
export const domainOf = ({ resource = "" }: Pick<Expectation, "resource">) => [nameIn(resource)].filter(isDomainName);

/** `"ACTION [RESOURCE]"`. */
export function readCall(text: string, allowed: boolean): Expectation {
  const [action, resource, more] = text.trim().split(/\s+/);
  if (!action || more) throw new UsageError(`A call is "ACTION" or "ACTION RESOURCE", not "${text}".`);
  return { allowed, action, resource };
}

export function readTime(text: string): number {
  const time = parseIso(text);
  if (time === undefined) throw new UsageError(`A time is written as 2030-01-31T08:00:00Z, not "${text}".`);
  return time;
}

export function readApi(text: string): ApiId {
  const api = API_IDS.find((id) => id === text);
  if (!api) throw new UsageError(`There is no API "${text}"${didYouMean(text, API_IDS)}`);
  return api;
}

const MEMBERS = [
  "allow",
  "deny",
  "action",
  "resource",
  "expect",
  "allowed",
  "name",
  "api",
  "input",
  "sourceIp",
  "secure",
  "time",
  "tags",
];

function verdictOf(word: unknown): boolean {
  if (/^(allow(ed)?|true)$/i.test(String(word))) return true;
  if (/^(deny|denied|refused|false)$/i.test(String(word))) return false;
  throw new UsageError("A case needs allow or deny.");
}

function readLine(line: string): Expectation {
  const [, word, call = ""] = /^(?:-{1,2}\s*)?(\w+):?\s+["']?(.*?)["']?$/.exec(line.trim()) ?? [];
  return readCall(call, verdictOf(word));
}

function readCase(entry: unknown, allowed?: boolean): Expectation[] {
  if (Array.isArray(entry)) return entry.flatMap((one) => readCase(one, allowed));
  if (typeof entry === "string") return [allowed === undefined ? readLine(entry) : readCall(entry, allowed)];
  if (entry === null && allowed !== undefined) return [];
  if (!isRecord(entry)) throw new UsageError('A case is a text such as "allow ACTION RESOURCE", or a mapping.');
  const unknown = Object.keys(entry).find((key) => !MEMBERS.includes(key));
  if (unknown !== undefined) throw new UsageError(`A case has no member "${unknown}"${didYouMean(unknown, MEMBERS)}`);
  const { action, resource = "", expect = entry.allowed ?? allowed, api, input, sourceIp, secure, time, tags } = entry;
  if ((input !== undefined && !isRecord(input)) || (tags !== undefined && !isRecord(tags))) {
    throw new UsageError("The input and the tags of a case are mappings.");
  }
  if (secure !== undefined && !/^(true|false)$/.test(String(secure))) {
    throw new UsageError("In a case, secure is true or false.");
  }
  if (action !== undefined && (entry.allow !== undefined || entry.deny !== undefined)) {
    throw new UsageError("A case has either an action, or calls under allow and deny.");
  }
  const stray = ["resource", "expect", "allowed"].find((key) => action === undefined && key in entry);
  if (stray) throw new UsageError(`A case with "${stray}" needs an action. Or write allow: ACTION RESOURCE.`);
  const shared = {
    ...(api !== undefined && { api: readApi(String(api)) }),
    ...(input && { input }),
    ...(sourceIp !== undefined && { sourceIp: String(sourceIp) }),
    ...(secure !== undefined && { secure: String(secure) === "true" }),
    ...(time !== undefined && { time: readTime(String(time)) }),
    ...(tags && { tags: Object.entries(tags).map(([key, value]) => ({ key, value: String(value) })) }),
  };
  const calls =
    action === undefined
      ? [...readCase(entry.allow ?? [], true), ...readCase(entry.deny ?? [], false)]
      : [readCall(`${action} ${resource}`, verdictOf(expect))];
  if (calls.length === 0) throw new UsageError("A case needs a call.");
  return calls.map((call) => ({ ...shared, ...call }));
}

function casesOf(text: string): Expectation[] {
  const lines = text.split("\n").map((line) => line.replace(/(^|\s)#.*/, "").trim());
  const first = lines.find(Boolean) ?? "";
  if (/^(--)?(allow|deny)\s+[^\s:]/i.test(plainOf(first))) {
    return lines.flatMap((line, index) => {
      try {
        return line ? readLine(line) : [];
      } catch (error) {
        throw new UsageError(`line ${index + 1}: ${(error as Error).message}`);
      }
    });
  }
  const value: unknown = /^([[{]|\/[/*])/.test(first)
    ? new LooseJson(text).value()
    : parseYaml(text, { logLevel: "error" });
  return readCase(isRecord(value) && Object.keys(value).join() === "cases" ? value.cases : (value ?? []));
}

/** One case to a line, or YAML or JSON. A file without a case is refused, since it would check nothing. */
export function readCases(text: string, name: string): Expectation[] {
  try {
    const cases = casesOf(text);
    if (cases.length === 0 || cases.length > MOST_CASES) throw new UsageError(`It must hold 1 to ${MOST_CASES} cases.`);
    return cases;
  } catch (error) {
    if (error instanceof Unreadable) throw new UsageError(error.describeIn(text, name));
    throw new UsageError(`${name}: ${(error as Error).message.split("\n", 1)}`);
  }
}
