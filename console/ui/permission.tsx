import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Ask } from "../api/actor.ts";
import { isAllowed, type Verdict } from "../api/control.ts";
import { t } from "../i18n/index.ts";
import { useLoad } from "../lib/load.ts";
import { useActing } from "../lib/session.ts";
import { Button, type ButtonProps } from "./button.tsx";
import { Icon } from "./icon.tsx";
import { Failure, Loading, ReasonDialog, Refused } from "./states.tsx";

/** The server's answers, in the order of the questions. */
export function useVerdicts(asks: Ask[]) {
  const { actor } = useActing();
  return useLoad(() => actor.ask(asks), asks);
}

export interface Guard {
  /** Absent while it is being asked for. */
  verdict: Verdict | undefined;
  /** Why it cannot be done now, even with permission. */
  obstacle?: string | undefined;
}

/** A button that may be refused. It then keeps its place and the keyboard's focus, and a click says why. */
export function GuardedButton({ verdict, obstacle, ...button }: Guard & ButtonProps) {
  const [isExplaining, setExplaining] = useState(false);
  if (!verdict) return <Button {...button} disabled />;
  const isPermitted = isAllowed(verdict);
  if (isPermitted && !obstacle) return <Button {...button} />;
  const reason = isPermitted ? obstacle : "invalid" in verdict ? verdict.invalid : verdict;
  const title = isPermitted ? t("Not possible now") : t("Not permitted");
  return (
    <>
      <button
        type="button"
        class={`button refused ${button.kind === "quiet" ? "quiet" : ""}`}
        aria-label={t("{name} ({remark})", {
          name: String(button.label ?? button.children),
          remark: title.toLowerCase(),
        })}
        aria-haspopup="dialog"
        title={t("{title}. Click to see why.", { title })}
        onClick={() => setExplaining(true)}
      >
        {!isPermitted && <Icon name="lock" />}
        {button.children}
      </button>
      {isExplaining && reason && <ReasonDialog title={title} reason={reason} onClose={() => setExplaining(false)} />}
    </>
  );
}

/** Shows its content if the server would allow the call, and else the refusal. */
export function IfPermitted({ ask, children }: { ask: Ask; children: ComponentChildren }) {
  const { result, error, retry } = useVerdicts([ask]);
  const verdict = result?.data[0];
  if (isAllowed(verdict)) return children;
  return (
    <div class="card">
      {verdict &&
        ("invalid" in verdict ? <Failure error={new Error(verdict.invalid)} /> : <Refused decision={verdict} />)}
      {!verdict && (error ? <Failure error={error} retry={retry} /> : <Loading />)}
    </div>
  );
}
