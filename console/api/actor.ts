import type { Control, Verdict } from "./control.ts";
import type { ApiName, Identity, Performed, Question } from "./types.d.ts";

/** A question of permission, without its asker. */
export type Ask = Pick<Question, "action" | "api" | "input" | "resource">;

/** A call that the cloud's API refused. */
export class CallError extends Error {
  readonly call: Performed;

  constructor(call: Performed) {
    super(call.reason);
    this.call = call;
  }
}

/** For what a page can do without. Any other failure is still thrown. */
export function unlessDenied(error: unknown): undefined {
  if (error instanceof CallError && error.call.outcome === "denied") return undefined;
  throw error;
}

/** For what may not exist. */
export const unlessCode = (code: RegExp) => (error: unknown) => {
  if (error instanceof CallError && code.test(error.call.error?.code ?? "")) return undefined;
  throw error;
};

/** Someone whom the console acts as. The server decides every call and every question. */
export interface Actor {
  perform<Data>(api: ApiName | undefined, action: string, input: object): Promise<Data>;
  ask(asks: Ask[]): Promise<Verdict[]>;
}

export function actorOf(control: Control, identity: Identity, warn?: (warnings: string[]) => void): Actor {
  return {
    async perform<Data>(api: ApiName | undefined, action: string, input: object) {
      const call = await control.perform({ ...identity, api, action, input: { ...input } });
      if (call.outcome !== "ok") throw new CallError(call);
      // What a read is warned of is the console's own doing, and stays in the journal.
      if (call.warnings?.length && !/^(Describe|List|Get)/.test(action)) warn?.(call.warnings);
      return call.data as Data;
    },
    ask: (asks) => control.authorizeAll(asks.map((ask) => ({ ...identity, ...ask }))),
  };
}
