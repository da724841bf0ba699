import { isDeepStrictEqual } from "node:util";
import type { Account } from "../../../core/accounts.ts";
import { appIdOf } from "../../../core/clouds/tencent/account.ts";
import { compilePolicy, parseDocument } from "../../../core/clouds/tencent/cam/grammar.ts";
import { isDomainPattern } from "../../../core/clouds/tencent/cam/names.ts";
import { CodedRefusal, invalid } from "../../../core/clouds/tencent/cam/refusal.ts";
import { isRecord } from "../../../core/schema/schema.ts";

/** STS has fewer codes than CAM for a bad policy. The misspelling is Tencent's. */
function kindFor({ code }: CodedRefusal): string {
  if (code.endsWith(".PolicyDocumentLengthOverLimit")) return "PolicyTooLong";
  if (code.endsWith(".PolicyDocumentError")) return "StrategyFormatError";
  return code.includes(".Resource") ? "ResouceError" : "StrategyInvalid";
}

/** Guess: as in a form, a plus is a space. Go's and Java's encoders write one so. */
function decode(encoded: string): string {
  try {
    return decodeURIComponent(encoded.replaceAll("+", " "));
  } catch {
    throw invalid("StrategyFormatError", "Policy must be URL-encoded, and holds a broken escape");
  }
}

const ANYONE = ["*", { qcs: "*" }, { qcs: ["*"] }];

/** The description forbids a principal, yet Tencent's own COS helpers send one for anyone, and get their keys. */
function withoutAnyone(text: string): string {
  const document = parseDocument(text);
  const statements = isRecord(document) ? [document.statement].flat().filter(isRecord) : [];
  const open = statements.filter(({ principal }) => ANYONE.some((form) => isDeepStrictEqual(form, principal)));
  for (const statement of open) delete statement.principal;
  return open.length > 0 ? JSON.stringify(document) : text;
}

function compile(encoded: string, root: string) {
  const decoded = decode(encoded);
  try {
    const text = withoutAnyone(decoded);
    return { text, statements: compilePolicy(parseDocument(text), root) };
  } catch (error) {
    throw error instanceof CodedRefusal ? invalid(kindFor(error), error.message) : error;
  }
}

function isForeign(account: Account, pattern: string): boolean {
  if (pattern.startsWith("qcs::cdn:")) return !isDomainPattern(account.id, pattern);
  const appId = /^qcs::cos:[^:]*:uid\/(\d+):/.exec(pattern)?.[1];
  return appId !== undefined && appId !== appIdOf(account);
}

/** Gives the text of a session's policy, which is URL-encoded inside its parameter, in a JSON body too. */
export function readSessionPolicy(encoded: string, account: Account): string {
  const { text, statements } = compile(encoded, account.id);
  const foreign = statements
    .flatMap(({ effect, resources }) => (effect === "allow" ? resources.any : []))
    .find((pattern) => isForeign(account, pattern));
  if (foreign) throw invalid("GrantOtherResource", `${foreign} is not a resource of the account ${account.id}`);
  return text;
}
