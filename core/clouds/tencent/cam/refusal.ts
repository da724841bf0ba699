import { closest, distance } from "fastest-levenshtein";
import { Refusal } from "../../../refusal.ts";

export type Place = readonly (string | number)[];

/** A broken rule of CAM or of tags. Only those APIs have codes for these, so it carries its own. */
export class CodedRefusal extends Refusal {
  readonly code: string;
  /** Where in a policy document or grant the fault lies. */
  readonly place: Place;

  constructor(code: string, reason: string, place: Place = []) {
    super("bad-config", reason);
    this.code = code;
    this.place = place;
  }
}

export function invalid(kind: string, reason: string, place?: Place): CodedRefusal {
  return new CodedRefusal(`InvalidParameter.${kind}`, reason, place);
}

/** The choice that a word is most likely a misspelling of. */
export function misspelling(word: string, choices: readonly string[]): string | undefined {
  const lowerCase = choices.map((choice) => choice.toLowerCase());
  const nearest = closest(word.toLowerCase(), lowerCase);
  return distance(word.toLowerCase(), nearest) <= 2 ? choices[lowerCase.indexOf(nearest)] : undefined;
}

export function hint(word: string, choices: readonly string[]): string {
  const meant = misspelling(word, choices);
  return meant ? `; did you mean "${meant}"?` : `; the choices are ${choices.join(", ")}`;
}
