import { withTypingAdvice } from "../../../lookalikes.ts";
import { Refusal } from "../../../refusal.ts";

export type Place = readonly (string | number)[];

/** A broken rule that has a code of its own in API 3.0: one of CAM, tags, projects or a domain's configuration. */
export class CodedRefusal extends Refusal {
  readonly code: string;
  /** Where in a policy document or grant the mistake lies. */
  readonly place: Place;

  constructor(code: string, reason: string, place: Place = []) {
    super("bad-config", reason);
    this.code = code;
    this.place = place;
  }
}

export function invalid(kind: string, reason: string, place?: Place): CodedRefusal {
  return new CodedRefusal(`InvalidParameter.${kind}`, place ? withTypingAdvice(reason) : reason, place);
}
