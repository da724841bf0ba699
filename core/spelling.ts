import { distance } from "fastest-levenshtein";
import { hasLookalike, plainOf, retype } from "./lookalikes.ts";

const LONGEST_WORD = 200;

/** The choices that are fewest edits away from a word, whatever its case, if that is at most `edits`. */
function nearestOf(word: string, choices: readonly string[], edits: number): string[] {
  if (word.length > LONGEST_WORD) return [];
  const plain = plainOf(word).toLowerCase();
  const distances = choices.map((choice) => distance(plain, choice.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b), edits);
  return choices.filter((_, index) => distances[index] === least);
}

/** The choice that a word is most likely a misspelling of. */
export function misspelling(word: string, choices: readonly string[]): string | undefined {
  return nearestOf(word, choices, 2)[0];
}

/** The end of a message about an unknown word. */
export function didYouMean(word: string, choices: readonly string[]): string {
  if (choices.length === 0 || word.length > LONGEST_WORD) return "";
  if (hasLookalike(word) && !choices.some(hasLookalike)) return retype(word);
  const meant = nearestOf(word, choices, Math.max(2, Math.floor(word.length / 3)));
  return meant.length > 0 ? `; did you mean "${meant.join('" or "')}"?` : `; the choices are ${choices.join(", ")}`;
}

/** The same as the end of a sentence, and left out if it would be long. */
export function shortHint(word: string, choices: readonly string[]): string {
  const hint = didYouMean(word, [...new Set(choices)]);
  return hint.length > 200 ? "." : hint.endsWith("?") ? hint : `${hint}.`;
}
