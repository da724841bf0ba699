import { readFileSync, statSync } from "node:fs";
import { hasAdvice, retype } from "../core/lookalikes.ts";
import { oneLine } from "../core/one-line.ts";
import { unheard } from "../core/scope.ts";
import { type Finding, heardBy, Mistake, type Path } from "../core/seeding/mistake.ts";
import { misspelling } from "../core/spelling.ts";
import type { Image } from "../core/store/images.ts";
import { UsageError } from "../core/usage-error.ts";
import { checkSeed } from "./check.ts";
import { readPolicyFile } from "./files/policy-file.ts";
import { decodeText } from "./files/text.ts";
import { Enough, Findings, isBelow } from "./findings.ts";
import { readJson } from "./json-source.ts";
import { checkRoom, MAX_JSON_BYTES, MAX_YAML_BYTES, MOST_FINDINGS, SeedTooLarge } from "./limits.ts";
import { readPolicyFilesWith } from "./policy-text.ts";
import { toImage } from "./seed.ts";
import { lineAt, type Source, sourceOf, Unreadable } from "./source.ts";
import { readYaml } from "./yaml-source.ts";

readPolicyFilesWith(readPolicyFile);

type Warn = (warning: string) => void;

/** All that is wrong with a seed. Each entry is one line that begins with its place. */
export class SeedMistakes extends UsageError {
  readonly mistakes: readonly string[];
  readonly warnings: readonly string[];

  /** `hints` are the warnings that may explain a mistake. */
  constructor(mistakes: string[], warnings: string[] = [], hints: string[] = []) {
    super([...mistakes, ...hints.map((hint) => `warning: ${hint}`)].join("\n"));
    this.mistakes = mistakes;
    this.warnings = warnings;
  }
}

function describePath(path: Path): string {
  return path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${step.slice(0, 100)}`))
    .join("")
    .slice(1);
}

/** The findings as lines, in the order of the text. */
function describe(findings: readonly Finding[], source: Source, name: string): string[] {
  const lines = findings.length > 0 ? source.linesOf(findings.map(({ path }) => path)) : [];
  return findings
    .map((finding, index) => ({ ...finding, line: lines[index] ?? 0 }))
    .sort((a, b) => a.line - b.line)
    .map(({ line, path, message }) => [line ? `${name}:${line}` : name, describePath(path), message])
    .map((parts) => oneLine(parts.filter(Boolean).join(": ")));
}

function build(source: Source, name: string, warn: Warn): Image {
  const findings = new Findings();
  const { mistakes, warnings } = findings;
  const ending: string[] = [];
  let image: Image | undefined;
  try {
    const seed = checkSeed(source, findings);
    image = heardBy(findings, () => toImage(seed));
  } catch (error) {
    if (error instanceof Mistake) mistakes.push({ path: error.path, message: error.message });
    else if (error instanceof Enough)
      ending.push(`${name}: there may be more mistakes; at most ${MOST_FINDINGS} are shown`);
    // With parts left out, a loader may meet a state that no whole seed gives.
    else if (mistakes.length === 0) throw error;
  }
  const warned = describe(warnings, source, name);
  if (findings.moreWarnings > 0) warned.push(`${name}: and ${findings.moreWarnings} more warnings`);
  if (image === undefined || mistakes.length > 0) {
    image?.release();
    const unexplained = mistakes.filter(({ message }) => !hasAdvice(message));
    const hints = warnings.filter(({ path }) => unexplained.some((mistake) => isBelow(path, mistake.path)));
    throw new SeedMistakes([...describe(mistakes, source, name), ...ending], warned, describe(hints, source, name));
  }
  for (const warning of warned) warn(warning);
  return image;
}

export function buildFromObject(seed: unknown, warn: Warn = unheard): Image {
  return build(sourceOf(seed), "seed", warn);
}

function decode(bytes: Buffer, name: string): string {
  try {
    return decodeText(bytes, name);
  } catch (error) {
    throw error instanceof UsageError ? new SeedMistakes([error.message]) : error;
  }
}

/** JSON is spared the YAML parser, which needs a hundred times a text's size. */
function parse(text: string, size: number, name: string): Source {
  const json = /^[ \t\n]*\{/.test(text) ? readJson(text, name) : undefined;
  if (json && "value" in json) return json;
  if (size <= MAX_YAML_BYTES) return readYaml(text);
  if (json) throw new Unreadable(json);
  throw new SeedTooLarge(`${name}: a seed in YAML has at most ${MAX_YAML_BYTES} bytes. Write a larger one in JSON.`);
}

/** Reads YAML or JSON. `name` is what messages call the text. */
export function buildFromBytes(bytes: Buffer, name: string, warn: Warn = unheard): Image {
  checkRoom(name, bytes.length);
  const text = decode(bytes, name);
  try {
    return build(parse(text, bytes.length, name), name, warn);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    throw new SeedMistakes(
      error.flaws.map(({ offset, cause }) => oneLine(`${name}:${lineAt(text, offset)}: ${cause}`)),
    );
  }
}

function readSeedFile(path: string): Buffer {
  try {
    if (statSync(path).size > MAX_JSON_BYTES) throw new Error(`it has more than ${MAX_JSON_BYTES} bytes`);
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "ENOENT" ? 'there is no such file, and the built-in seeds are "demo" and "empty"' : message;
    const meant = code === "ENOENT" && misspelling(path, ["demo", "empty"]);
    const advice = meant ? `; did you mean "${meant}"?` : `${retype(path)}.`;
    throw new UsageError(`Cannot read the seed ${path}: ${cause}${advice}`, { cause: error });
  }
}

export function buildFromFile(path: string, warn?: Warn): Image {
  return buildFromBytes(readSeedFile(path), path, warn);
}
