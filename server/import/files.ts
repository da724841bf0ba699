import { basename } from "node:path";
import { isDomainName } from "../../core/domains/names.ts";
import { UsageError } from "../../core/usage-error.ts";
import { valuesAt } from "../../seed/files/loose-json.ts";
import { decodeText, readBytes } from "../../seed/files/text.ts";
import { Unreadable } from "../../seed/source.ts";
import type { SentAccount } from "./account.ts";
import { capitalized, newReading, type Reading, Replies } from "./replies.ts";
import type { StandIns } from "./stand-ins.ts";

const MAX_FILE = 64 * 1024 * 1024;

/** Where a reply begins. What lies between replies, such as a prompt or a log's prefix, is passed over. */
const REPLY = /\{(?=\s*(?:["'}]|\/[/*]|\w+:\s))|\[(?=\s*\{)/g;

interface File extends Reading {
  path: string;
  /** The domain that the command line gave for it. */
  given: string | undefined;
}

function textIn(path: string, encoding: string | undefined): string {
  const bytes = readBytes(path, MAX_FILE);
  try {
    return decodeText(bytes, path, encoding);
  } catch (error) {
    throw new UsageError(`${(error as Error).message} Or name its code page, as in --encoding gbk.`);
  }
}

function readFile(argument: string, replies: Replies, encoding: string | undefined): File {
  const [, given, path = argument] = /^([\w.*-]+\.[a-z][\w-]*)=(.+)$/i.exec(argument) ?? [];
  const text = textIn(path, encoding);
  const file = { ...newReading(), path, given };
  try {
    for (const { value } of valuesAt(text, REPLY)) replies.add(capitalized(value), file);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    throw new UsageError(`${error.describeIn(text, path)}.`);
  }
  return file;
}

/** The longest of the domains that a file's path holds, with any marks between the labels. */
function namedBy(path: string, domains: readonly string[]): string | undefined {
  const plain = (text: string) => `.${text.toLowerCase().replace(/[^a-z\d]+/g, ".")}.`.replace(/\.+/g, ".");
  const [found] = domains.filter((name) => plain(path).includes(plain(name))).sort((a, b) => b.length - a.length);
  return found;
}

/** Functions of the wrong domain would be worse than none, so a doubt stops the import. */
function placeFunctions(files: readonly File[], replies: Replies, warn: (warning: string) => void): void {
  const domains = [...replies.alibaba.domains.keys()];
  const single = (file: File | undefined) => (new Set(file?.named).size === 1 ? file?.named[0] : undefined);
  const isPaired = files.every((file, index) => file.functions.length === 0 || single(files[index - 1]));
  for (const [index, file] of files.entries()) {
    const stem = basename(file.path).replace(/\.\w+$/, "");
    // In a file of details and functions by turns, each reply of functions follows its own domain.
    const byTurns = new Set(file.functions.map(({ after }) => after)).size === new Set(file.named).size;
    for (const { rules, domain, after } of file.functions) {
      const sure =
        file.given ??
        domain ??
        (byTurns ? after : undefined) ??
        namedBy(file.path, domains) ??
        (domains.length === 1 ? domains[0] : undefined) ??
        (domains.length === 0 && isDomainName(stem) ? stem : undefined);
      const name = sure ?? (isPaired ? single(files[index - 1]) : undefined);
      if (!name) {
        throw new UsageError(
          `${file.path}: Alibaba's reply does not say whose functions these are. Give it as DOMAIN=${file.path}, or put the domain in its name.`,
        );
      }
      if (!sure) warn(`${file.path}: its functions are taken to be those of ${name}, the domain of the file before it`);
      replies.setFunctions(name, rules);
    }
  }
}

/** Reads saved replies, of both clouds, in any order. */
export function readFiles(
  paths: readonly string[],
  encoding: string | undefined,
  standIns: StandIns,
  warn: (warning: string) => void,
): SentAccount[] {
  const replies = new Replies(standIns);
  const files = paths.map((path) => readFile(path, replies, encoding));
  placeFunctions(files, replies, warn);
  for (const { path, isUsed, problems } of files) {
    for (const problem of new Set(problems)) warn(`${path}: ${problem}`);
    if (!isUsed && problems.length === 0)
      warn(`${path}: it holds no domain, tag or project in JSON, so it is left out`);
  }
  const accounts = replies.accounts().filter(({ domains }) => domains.size > 0);
  if (accounts.length === 0) {
    throw new UsageError(
      "No file holds a domain. Save Tencent's DescribeDomainsConfig or Alibaba's DescribeUserDomains, as JSON.",
    );
  }
  for (const { cloud, domains, total } of accounts) {
    if (total > domains.size)
      warn(`a list has ${total} domains and the files hold ${domains.size}: a page may be missing`);
    const bare = [...domains.values()].filter(
      (sent) => !(cloud === "tencent" ? "Cache" in sent || "Https" in sent : "Functions" in sent),
    );
    const action = cloud === "tencent" ? "DescribeDomainsConfig" : "DescribeCdnDomainConfigs";
    if (bare.length > 0)
      warn(
        `no file holds the configuration of ${bare.length} of the domains, so they get the defaults: save ${action}`,
      );
  }
  return accounts;
}
