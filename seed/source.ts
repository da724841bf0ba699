import type { Path } from "../core/seeding/mistake.ts";

/** How a value, or its key, stands in a seed's text. */
export interface Written {
  text: string;
  /** Without quotes, so that it was typed and not exported. */
  isBare: boolean;
  /** Between brackets or braces, where a comma would have ended it. */
  isInFlow: boolean;
}

/** A parsed seed that still knows its text. */
export interface Source {
  value: unknown;
  written(path: Path): Written | undefined;
  /** The line of each path, or of its deepest step that is there. Empty for a seed that has no text. */
  linesOf(paths: readonly Path[]): number[];
}

/** For a seed that has no text. */
export const sourceOf = (value: unknown): Source => ({ value, written: () => undefined, linesOf: () => [] });

/** What is wrong with a text, and at which of its characters. */
export interface Flaw {
  offset: number;
  cause: string;
}

/** A text that cannot be read as far as a value. */
export class Unreadable extends Error {
  readonly flaws: readonly Flaw[];

  constructor(...flaws: Flaw[]) {
    super(flaws[0]?.cause);
    this.flaws = flaws;
  }

  /** The first flaw, after its place in the text of this name. */
  describeIn(text: string, name: string): string {
    return `${name}:${lineAt(text, this.flaws[0]?.offset ?? 0)}: ${this.message}`;
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) line++;
  return line;
}
