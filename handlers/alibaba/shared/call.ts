import { type AlibabaSettings, checkService } from "../../../core/clouds/alibaba/account.ts";
import type { Rate } from "../../../core/rate-limiter.ts";
import type { CallContext } from "../../shared/action.ts";
import { typedDeclarer } from "../../shared/typed-action.ts";

export type AlibabaContext = CallContext<AlibabaSettings>;

/** Declares an action that brings its own `input`, since no model is published for it. */
export const action = typedDeclarer<AlibabaSettings>();

const BEFORE_OPENING = ["OpenCdnService", "DescribeUserCdnStatus"];

/** Each version's `admit`. */
export function admit(call: AlibabaContext): void {
  if (!BEFORE_OPENING.includes(call.attempt.action)) checkService(call);
}

export const perSecond = (calls: number): Rate => ({ calls, seconds: 1 });

export const onOff = (isOn: unknown) => (isOn ? "on" : "off");
