import type { ServerResponse } from "node:http";
import { startTimer } from "../../core/timers.ts";
import { sendReply } from "../transport/http.ts";
import type { Trace } from "./trace.ts";

/** Sends a call's reply, unless a rule drops it or holds it back. */
export function replyTo(response: ServerResponse, { reply, fault }: Trace): void {
  if (!reply || fault?.drop) {
    response.destroy();
  } else if (fault?.delayMs) {
    const timer = startTimer(fault.delayMs, () => sendReply(response, reply));
    response.once("close", timer.cancel);
  } else {
    sendReply(response, reply);
  }
}
