import { useState } from "preact/hooks";
import type { Call, CallFilter } from "../../api/types.d.ts";
import { CLOUDS } from "../../clouds/index.ts";
import { useLoad } from "../../lib/load.ts";
import { currentParams, hrefOf, setParams } from "../../lib/router.ts";
import { useOperator } from "../../lib/session.ts";
import { formatSecond, SECOND } from "../../lib/time.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox, Select } from "../../ui/fields.tsx";
import { FormDialog } from "../../ui/form.tsx";
import { Badge, Page } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Search } from "../../ui/search.tsx";
import { Await, Empty } from "../../ui/states.tsx";
import { Table } from "../../ui/table.tsx";
import { actionOf, durationOf, OUTCOMES } from "./outcomes.ts";

const MOST_SHOWN = 200;

const SOURCES = { clients: { label: "Clients" }, operator: { label: "Console and controls" } };

function keyIn<Key extends string>(table: Record<Key, unknown>, text: string | undefined): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => key === text);
}

function Filter({ param, label, among }: { param: string; label: string; among: Record<string, { label: string }> }) {
  const choices = Object.entries(among).map(([value, { label }]) => ({ value, label }));
  return (
    <Select
      label={label}
      value={keyIn(among, currentParams()[param]) ?? ""}
      choices={[{ value: "", label: "Any" }, ...choices]}
      onChange={(value) => setParams({ [param]: value })}
    />
  );
}

function CallTable({ calls }: { calls: Call[] }) {
  return (
    <Table
      label="Calls"
      rows={calls.toReversed()}
      keyOf={({ sequence }) => sequence}
      columns={[
        { head: "Time", class: "muted", cell: ({ time }) => formatSecond(time).slice(11) },
        { head: "Action", cell: (call) => <Link href={hrefOf(`/calls/${call.requestId}`)}>{actionOf(call)}</Link> },
        { head: "Caller", class: "clipped", cell: ({ caller, key }) => caller ?? key ?? "–" },
        { head: "API", class: "extra muted", cell: ({ api, cloud }) => api ?? cloud },
        { head: "Outcome", cell: ({ outcome }) => <Badge {...OUTCOMES[outcome]} /> },
        { head: "Reason", class: "long muted", cell: ({ reason }) => <span class="clamped">{reason}</span> },
        { head: "Took", class: "end extra muted", cell: durationOf },
      ]}
    />
  );
}

export function CallList() {
  const { control } = useOperator();
  const [isLive, setLive] = useState(true);
  const [isClearing, setClearing] = useState(false);
  const params = currentParams();
  const filter: CallFilter = {
    action: params.action,
    key: params.key,
    outcome: keyIn(OUTCOMES, params.outcome),
    cloud: keyIn(CLOUDS, params.cloud),
    source: keyIn(SOURCES, params.source),
  };
  const calls = useLoad(
    () => control.calls({ ...filter, limit: MOST_SHOWN, brief: true }),
    [filter],
    isLive ? SECOND : undefined,
  );
  const actions = (
    <>
      <Checkbox label="Live" checked={isLive} onChange={setLive} />
      <Button onClick={() => setClearing(true)}>Clear</Button>
    </>
  );
  return (
    <Page title="Calls" about={`The newest ${MOST_SHOWN} API calls that match, with secrets masked.`} actions={actions}>
      <div class="filters">
        <Search param="action" label="Action" placeholder="Its whole name" />
        <Search param="key" label="Key" placeholder="Its whole id" />
        <Filter param="outcome" label="Outcome" among={OUTCOMES} />
        <Filter param="cloud" label="Cloud" among={CLOUDS} />
        <Filter param="source" label="Made by" among={SOURCES} />
      </div>
      <div class="card">
        <Await loaded={calls}>
          {(all) =>
            all.length > 0 ? (
              <CallTable calls={all} />
            ) : (
              <Empty icon="pulse" title={Object.values(filter).some(Boolean) ? "No call matches" : "No calls yet"}>
                Point an SDK here with a snippet from <Link href={hrefOf("/keys")}>Keys</Link>.
              </Empty>
            )
          }
        </Await>
      </div>
      {isClearing && (
        <FormDialog
          title="Clear the journal?"
          submit="Clear"
          danger
          onSubmit={() => control.clearCalls().then(() => "Cleared the journal.")}
          onClose={() => setClearing(false)}
        >
          <p>Least-privilege policies are written from it, and will start again from nothing.</p>
        </FormDialog>
      )}
    </Page>
  );
}
