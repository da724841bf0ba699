import { orRefusal, Refusal } from "../refusal.ts";
import { isRecord } from "../schema/schema.ts";
import type { Statement } from "./engine.ts";

type Compile = (document: unknown) => Statement[];

/** Why the grammar refuses a document, if it does. */
export function faultOf(compile: Compile, document: unknown): string | undefined {
  const compiled = orRefusal(() => compile(document));
  return compiled instanceof Refusal ? compiled.message : undefined;
}

export const keptPolicyWarning = (fault: string) =>
  `${fault}; the policy is kept, but a statement that cannot be read allows nothing, and a deny holds without its condition`;

/**
 * For a stored policy, which a seed may have kept although the grammar refuses it. What cannot be read never widens a
 * grant: an allow matches nothing, and a deny holds whatever its condition is. `wrap` makes a document of one statement.
 */
export function compileStored(compile: Compile, document: unknown, wrap: (statement: unknown) => unknown): Statement[] {
  const whole = orRefusal(() => compile(document));
  if (!(whole instanceof Refusal)) return whole;
  const written = isRecord(document) ? [document.statement ?? document.Statement ?? []].flat() : [];
  return written.filter(isRecord).map((source): Statement => {
    const effect = /^deny$/i.test(String(source.effect ?? source.Effect)) ? "deny" : "allow";
    const { condition: _, Condition: __, ...unconditional } = source;
    const [readable] = [source, ...(effect === "deny" ? [unconditional] : [])].flatMap((one) => {
      const compiled = orRefusal(() => compile(wrap(one)));
      return compiled instanceof Refusal ? [] : compiled;
    });
    return { effect, actions: { any: [] }, resources: { any: [] }, conditions: [], ...readable, source };
  });
}
