import type { Call } from "../../api/types.d.ts";
import { toJson } from "../../lib/json.ts";
import { useLoad } from "../../lib/load.ts";
import { hrefOf } from "../../lib/router.ts";
import { useOperator } from "../../lib/session.ts";
import { formatSecond } from "../../lib/time.ts";
import { Code } from "../../ui/code.tsx";
import { DecisionView } from "../../ui/decision.tsx";
import { Icon } from "../../ui/icon.tsx";
import { Badge, Card, Facts, Page } from "../../ui/layout.tsx";
import { Await } from "../../ui/states.tsx";
import { actionOf, durationOf, OUTCOMES } from "./outcomes.ts";

function Signature({ mistake, canonicalRequest, stringToSign }: NonNullable<Call["signature"]>) {
  return (
    <Card
      title="Signature"
      about={mistake ? `The likely mistake: ${mistake}` : "Compare these with what the client signed."}
    >
      <div class="body stack">
        {canonicalRequest && <Code label="Canonical request" text={canonicalRequest} />}
        {stringToSign && <Code label="String to sign" text={stringToSign} />}
      </div>
    </Card>
  );
}

function CallView({ call }: { call: Call }) {
  const { outcome, error, reason, signature, decision, input, reply } = call;
  const facts = {
    Caller: call.caller,
    Key: call.key ?? (call.caller && "None: the operator's call"),
    Account: call.account,
    API: call.api,
    Time: formatSecond(call.time),
    Took: durationOf(call),
    From: call.sourceIp,
    "Fault rule": call.fault,
  };
  return (
    <>
      <div class="card">
        <Facts facts={facts} />
      </div>
      {reason && outcome !== "denied" && (
        <div class="verdict bad">
          <Icon name="alert" />
          <div>
            <strong>{error?.code ?? OUTCOMES[outcome].label}</strong>
            <p>{reason}</p>
          </div>
        </div>
      )}
      {signature && <Signature {...signature} />}
      <div class={decision ? "columns major top" : "stack"}>
        {decision && (
          <Card title="Permission">
            <div class="body">
              <DecisionView decision={decision} />
            </div>
          </Card>
        )}
        <div class="stack">
          {input !== undefined && <Code label="Input" text={toJson(input)} />}
          {reply !== undefined && <Code label="Reply" text={toJson(reply)} />}
        </div>
      </div>
    </>
  );
}

export function CallDetail({ requestId }: { requestId: string }) {
  const { control } = useOperator();
  const loaded = useLoad(() => control.call(requestId), [requestId]);
  const call = loaded.result?.data;
  const about = (
    <span class="row">
      {call && <Badge {...OUTCOMES[call.outcome]} />}
      <code>{requestId}</code>
    </span>
  );
  return (
    <Page title={call ? actionOf(call) : "Call"} about={about} back={{ href: hrefOf("/calls"), label: "Calls" }}>
      <Await loaded={loaded}>{(found) => <CallView call={found} />}</Await>
    </Page>
  );
}
