import { resolve } from "node:path";
import { parse as parseYaml } from "yaml";
import { MAX_DEPTH } from "../../core/schema/json.ts";
import { isRecord } from "../../core/schema/schema.ts";
import { Mistake } from "../../core/seeding/mistake.ts";
import { UsageError } from "../../core/usage-error.ts";
import { Unreadable } from "../source.ts";
import { type Found, LooseJson, valuesAt } from "./loose-json.ts";
import { decodeText, readBytes } from "./text.ts";

/** A Terraform state is far longer than its policies. */
export const MAX_POLICY_FILE = 8 * 1024 * 1024;
const MAX_YAML = 256 * 1024;

export interface FoundPolicy {
  document: Record<string, unknown>;
  /** What the cloud's own reader may not take. */
  liberties: string[];
}

/** In a text of another kind: a document, or a quoted text that holds one. */
const EMBEDDED = /\{(?=\s*["']?(?:version|statement)["']?\s*[:=])|"(?=\{(?:\s|\\[nrt])*\\"(?:version|statement)\\")/gi;

const isDocument = (value: Record<string, unknown>) =>
  Object.entries(value).some(([key, member]) => /^statement$/i.test(key.trim()) && typeof member === "object");

function decoded(text: string): string {
  try {
    return /^%7B/i.test(text) ? decodeURIComponent(text.replaceAll("+", " ")) : text;
  } catch {
    return text;
  }
}

/** Looks through a wrapper, such as a CLI's reply or a Terraform plan. */
function* documentsIn({ value, liberties }: Found, depth = 0): Generator<FoundPolicy> {
  if (depth > MAX_DEPTH) return;
  if (typeof value === "string") {
    const text = decoded(value.trim());
    if (!text.startsWith("{") || !/statement/i.test(text)) return;
    for (const inner of sequenceOf(text)) yield* documentsIn(inner, depth + 1);
  } else if (isRecord(value) && isDocument(value)) yield { document: value, liberties };
  else if (typeof value === "object" && value !== null) {
    if (isRecord(value) && value.IsDefaultVersion === false) return;
    for (const [key, member] of Object.entries(value)) {
      // A plan holds what a policy was, too.
      if (key !== "before" && key !== "prior_state") yield* documentsIn({ value: member, liberties: [] }, depth + 1);
    }
  }
}

function sequenceOf(text: string): Found[] {
  const reader = new LooseJson(text);
  const values: unknown[] = [];
  while (reader.peek() !== "") values.push(reader.value());
  return values.map((value) => ({ value, liberties: [...reader.liberties] }));
}

function fromYaml(text: string): Found[] {
  try {
    // Every scalar stays text, so that `version: 2.0` is read as it was written.
    const options = { schema: "failsafe", logLevel: "error" } as const;
    return text.length > MAX_YAML ? [] : [{ value: parseYaml(text, options), liberties: [] }];
  } catch {
    return [];
  }
}

function valuesOf(text: string): Found[] {
  const reader = new LooseJson(text);
  const first = reader.peek();
  if (/^(["{｛]|\[\s*[{"])/.test(first + text.slice(reader.offset + 1, reader.offset + 200))) return sequenceOf(text);
  const embedded = valuesAt(text, EMBEDDED);
  return embedded.length > 0 ? embedded : fromYaml(text);
}

/** Every different policy in a text: never none. */
export function policiesIn(text: string, name: string): FoundPolicy[] {
  try {
    const found = valuesOf(text).flatMap((value) => [...documentsIn(value)]);
    if (found.length > 0) return [...new Map(found.map((one) => [JSON.stringify(one.document), one])).values()];
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    throw new UsageError(`${error.describeIn(text, name)}.`);
  }
  throw new UsageError(
    `${name}: there is no policy in it. A policy has a "statement" (Tencent) or a "Statement" (Alibaba).`,
  );
}

/** The text of the one policy in a file that a seed names. `base` is the seed's folder. */
export function readPolicyFile(file: string, base: string): string {
  try {
    const [policy, another] = policiesIn(decodeText(readBytes(resolve(base, file), MAX_POLICY_FILE), file), file);
    if (another) throw new UsageError(`${file} holds several policies; give each a file of its own`);
    return JSON.stringify(policy?.document);
  } catch (error) {
    throw error instanceof UsageError ? new Mistake(error.message, ["file"]) : error;
  }
}
