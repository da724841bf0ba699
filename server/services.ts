import type { Sandboxes } from "./sandboxes.ts";
import type { Trace } from "./trace.ts";

/** What the parts of one emulator share. */
export interface Services {
  sandboxes: Sandboxes;
  /** Hears of every call once it is answered. */
  report(trace: Trace): void;
}
